// verdict: WA
// kind: comparator drops ties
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
    auto nearer = [&](int a, int b) { return dist[a] < dist[b]; };
    set<int, decltype(nearer)> todo(nearer);
    todo.insert(1);
    while (!todo.empty()) {
        int u = *todo.begin();
        todo.erase(todo.begin());
        for (auto [v, w] : roads[u]) {
            if (dist[u] + w >= dist[v]) continue;
            todo.erase(v);
            dist[v] = dist[u] + w;
            todo.insert(v);
        }
    }
    for (int u = 1; u <= n; u++) cout << (dist[u] == INF ? -1 : dist[u]) << '\n';
}
