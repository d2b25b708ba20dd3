// verdict: TLE
// kind: memset per test
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

const int BITS = 21, SIZE = 1 << BITS;
ll keys[SIZE];
int counts[SIZE];

int slot(ll key) {
    int at = (key * 0x9e3779b97f4a7c15ULL) >> (64 - BITS);
    while (counts[at] && keys[at] != key) at = (at + 1) % SIZE;
    return at;
}

void add(ll key) {
    int at = slot(key);
    keys[at] = key;
    counts[at]++;
}

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int t;
    cin >> t;
    while (t--) {
        int n;
        ll k;
        cin >> n >> k;
        memset(keys, 0, sizeof keys);
        memset(counts, 0, sizeof counts);
        add(0);
        ll prefix = 0;
        ll answer = 0;
        for (int i = 0; i < n; i++) {
            int a;
            cin >> a;
            prefix += a;
            answer += counts[slot(prefix - k)];
            add(prefix);
        }
        cout << answer << '\n';
    }
}
