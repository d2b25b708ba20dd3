// verdict: WA
// kind: state left between tests
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int t;
    cin >> t;
    map<ll, int> seen;
    while (t--) {
        int n;
        ll k;
        cin >> n >> k;
        seen[0] = 1;
        ll prefix = 0;
        ll answer = 0;
        for (int i = 0; i < n; i++) {
            int a;
            cin >> a;
            prefix += a;
            auto it = seen.find(prefix - k);
            if (it != seen.end()) answer += it->second;
            seen[prefix]++;
        }
        cout << answer << '\n';
    }
}
