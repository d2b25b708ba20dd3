// verdict: WA
// kind: greedy choice, rare Yes
// fault: It always strips the longest word that fits, so it answers No when "tea" must be followed by "mate".
#include <iostream>
#include <string>
using namespace std;

int main() {
    string s;
    cin >> s;
    string w[5] = {"team", "meat", "mate", "tea", "eat"};
    size_t p = 0;
    while (p < s.size()) {
        bool found = false;
        for (int i = 0; i < 5 && !found; i++) {
            if (s.substr(p, w[i].size()) == w[i]) {
                p += w[i].size();
                found = true;
            }
        }
        if (!found) {
            cout << "No" << endl;
            return 0;
        }
    }
    cout << "Yes" << endl;
}
