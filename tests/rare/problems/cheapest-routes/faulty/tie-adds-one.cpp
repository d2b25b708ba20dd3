// verdict: WA
// kind: two ties in a row
// fault: On a tie it adds 1 instead of the predecessor's count, which is wrong when the later of two tied predecessors itself has several shortest paths.
#include <cstdio>
#include <queue>
#include <vector>
using namespace std;
typedef long long ll;

const int MOD = 1e9 + 7;
vector<pair<int, int>> g[20005];
ll dis[20005];
int cnt[20005];
bool vis[20005];

int main() {
    int n, m;
    scanf("%d %d", &n, &m);
    while (m--) {
        int u, v, w;
        scanf("%d %d %d", &u, &v, &w);
        g[u].push_back({v, w});
        g[v].push_back({u, w});
    }
    for (int i = 2; i <= n; i++) dis[i] = 1e18;
    cnt[1] = 1;
    priority_queue<pair<ll, int>> q;
    q.push({0, 1});
    while (!q.empty()) {
        int u = q.top().second;
        q.pop();
        if (vis[u]) continue;
        vis[u] = true;
        for (auto [v, w] : g[u]) {
            if (dis[u] + w < dis[v]) {
                dis[v] = dis[u] + w;
                cnt[v] = cnt[u];
                q.push({-dis[v], v});
            } else if (dis[u] + w == dis[v]) {
                cnt[v] = (cnt[v] + 1) % MOD;
            }
        }
    }
    printf("%d\n", cnt[n]);
}
