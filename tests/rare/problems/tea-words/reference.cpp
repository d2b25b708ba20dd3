#include <iostream>
#include <string>
#include <vector>
using namespace std;

int main() {
    string s;
    cin >> s;
    const vector<string> words = {"tea", "team", "meat", "mate", "eat"};
    vector<char> ok(s.size() + 1);
    ok[0] = 1;
    for (size_t i = 0; i < s.size(); i++) {
        if (!ok[i]) continue;
        for (const string &w : words)
            if (s.compare(i, w.size(), w) == 0) ok[i + w.size()] = 1;
    }
    cout << (ok[s.size()] ? "Yes" : "No") << "\n";
}
