// verdict: WA
// kind: infinity too small
// fault: Infinity is 1e12, so it prints 0 when the shortest path is longer than that, which takes over a thousand heavy edges.
#include <cstdio>
#include <set>
#include <vector>
using namespace std;
using ll = long long;

const ll INF = 1e12, MOD = 1e9 + 7;

int main() {
    int n, m;
    scanf("%d %d", &n, &m);
    vector<vector<pair<int, ll>>> adj(n);
    for (int i = 0; i < m; i++) {
        int a, b;
        ll c;
        scanf("%d %d %lld", &a, &b, &c);
        adj[a - 1].emplace_back(b - 1, c);
        adj[b - 1].emplace_back(a - 1, c);
    }
    vector<ll> d(n, INF), dp(n, 0);
    set<pair<ll, int>> st = {{0, 0}};
    d[0] = 0;
    dp[0] = 1;
    while (!st.empty()) {
        int v = st.begin()->second;
        st.erase(st.begin());
        for (auto [to, c] : adj[v]) {
            if (d[v] + c < d[to]) {
                st.erase({d[to], to});
                d[to] = d[v] + c;
                dp[to] = dp[v];
                st.insert({d[to], to});
            } else if (d[v] + c == d[to]) {
                dp[to] = (dp[to] + dp[v]) % MOD;
            }
        }
    }
    printf("%lld\n", dp[n - 1]);
}
