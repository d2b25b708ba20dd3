// verdict: TLE
// kind: quadratic on a deep tree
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
    vector<ll> first(n), second(n);
    for (int i = n - 1; i > 0; i--) {
        int v = order[i], u = parent[v];
        ll reach = first[v] + weight[v];
        if (reach > first[u]) swap(reach, first[u]);
        second[u] = max(second[u], reach);
    }
    for (int start = 0; start < n; start++) {
        ll best = first[start], walked = 0;
        for (int v = start; v != 0; v = parent[v]) {
            int u = parent[v];
            walked += weight[v];
            best = max(best, walked + (first[u] == first[v] + weight[v] ? second[u] : first[u]));
        }
        cout << best << '\n';
    }
}
