// verdict: WA
// kind: overflow of a packed key
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

const ll INF = 1e18;

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int n, m;
    cin >> n >> m;
    vector<vector<pair<int, int>>> roads(n + 1);
    while (m--) {
        int u, v, w;
        cin >> u >> v >> w;
        roads[u].push_back({v, w});
        roads[v].push_back({u, w});
    }
    vector<ll> dist(n + 1, INF);
    dist[1] = 0;
    const ll BASE = 1000000;
    priority_queue<ll, vector<ll>, greater<ll>> heap;
    heap.push(1);
    while (!heap.empty()) {
        ll d = heap.top() / BASE;
        int u = heap.top() % BASE;
        heap.pop();
        if (u < 1 || u > n || d != dist[u]) continue;
        for (auto [v, w] : roads[u]) {
            if (d + w >= dist[v]) continue;
            dist[v] = d + w;
            heap.push(dist[v] * BASE + v);
        }
    }
    for (int u = 1; u <= n; u++) cout << (dist[u] == INF ? -1 : dist[u]) << '\n';
}
