// verdict: WA
// kind: equal values mishandled
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

int n;
vector<vector<pair<int, int>>> roads;

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    cin >> n;
    roads.resize(n);
    for (int i = 1; i < n; i++) {
        int u, v, w;
        cin >> u >> v >> w;
        roads[u - 1].push_back({v - 1, w});
        roads[v - 1].push_back({u - 1, w});
    }
    vector<int> order{0}, parent(n, -1), weight(n);
    for (int i = 0; i < n; i++) {
        int u = order[i];
        for (auto [v, w] : roads[u]) {
            if (v == parent[u]) continue;
            parent[v] = u;
            weight[v] = w;
            order.push_back(v);
        }
    }
    vector<ll> down(n), second(n), up(n);
    for (int i = n - 1; i > 0; i--) {
        int v = order[i];
        int u = parent[v];
        ll reach = down[v] + weight[v];
        if (reach > down[u]) {
            second[u] = down[u];
            down[u] = reach;
        } else if (reach < down[u] && reach > second[u]) {
            second[u] = reach;
        }
    }
    for (int i = 1; i < n; i++) {
        int v = order[i], u = parent[v];
        ll other = down[u] == down[v] + weight[v] ? second[u] : down[u];
        up[v] = max(up[u], other) + weight[v];
    }
    for (int u = 0; u < n; u++) cout << max(down[u], up[u]) << '\n';
}
