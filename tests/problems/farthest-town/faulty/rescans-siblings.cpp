// verdict: TLE
// kind: quadratic on a star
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
    vector<ll> down(n), up(n);
    for (int i = n - 1; i > 0; i--) {
        int v = order[i];
        down[parent[v]] = max(down[parent[v]], down[v] + weight[v]);
    }
    for (int i = 1; i < n; i++) {
        int v = order[i], u = parent[v];
        ll best = up[u];
        for (auto [other, w] : roads[u])
            if (other != v && other != parent[u]) best = max(best, down[other] + w);
        up[v] = best + weight[v];
    }
    for (int u = 0; u < n; u++) cout << max(down[u], up[u]) << '\n';
}
