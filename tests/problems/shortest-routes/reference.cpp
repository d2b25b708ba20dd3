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
    using Entry = pair<ll, int>;
    priority_queue<Entry, vector<Entry>, greater<Entry>> heap;
    heap.push({0, 1});
    while (!heap.empty()) {
        auto [d, u] = heap.top();
        heap.pop();
        if (d > dist[u]) continue;
        for (auto [v, w] : roads[u]) {
            if (dist[u] + w >= dist[v]) continue;
            dist[v] = dist[u] + w;
            heap.push({dist[v], v});
        }
    }
    for (int u = 1; u <= n; u++) cout << (dist[u] == INF ? -1 : dist[u]) << '\n';
}
