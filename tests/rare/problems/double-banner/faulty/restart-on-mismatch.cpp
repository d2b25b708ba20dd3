// verdict: WA
// kind: missing fallback to a shorter border
// fault: After a mismatch it restarts from the first letter instead of trying shorter borders, so it misses an overlap that begins inside a failed partial match, as in "aabaaa".
#include <iostream>
#include <string>
using namespace std;

int main() {
    int n;
    string s;
    cin >> n >> s;
    int k = 0;
    for (int i = 1; i < n; i++) {
        if (s[i] == s[k]) k++;
        else k = s[i] == s[0] ? 1 : 0;
    }
    cout << 2 * n - k << endl;
}
