// verdict: TLE
// kind: quadratic worst case
// fault: It compares letter by letter for every shift, which is quadratic when a long repetitive string breaks its pattern only near the end.
#include <iostream>
#include <string>
using namespace std;

int main() {
    int n;
    string s;
    cin >> n >> s;
    for (int shift = 1; shift <= n; shift++) {
        int i = 0;
        while (i + shift < n && s[i] == s[i + shift]) i++;
        if (i + shift == n) {
            cout << n + shift << endl;
            break;
        }
    }
}
