// verdict: WA
// kind: total exactly zero
// fault: It accepts once two parts are found without checking that anything is left, so it says Yes when the total is 0 and the array splits into only two zero-sum parts.
#include <iostream>
#include <vector>
using namespace std;

bool solve() {
    int n;
    cin >> n;
    vector<long long> a(n);
    long long total = 0;
    for (auto &x : a) {
        cin >> x;
        total += x;
    }
    if (total % 3 != 0) return false;
    long long cur = 0;
    int parts = 0;
    for (auto x : a) {
        cur += x;
        if (cur == total / 3) {
            parts++;
            cur = 0;
        }
    }
    return parts >= 2;
}

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int t;
    cin >> t;
    while (t--) cout << (solve() ? "Yes" : "No") << "\n";
}
