// verdict: WA
// kind: overflow of distances
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

int n;
vector<vector<pair<int, int>>> roads;

vector<int> distances(int from) {
    vector<int> dist(n, -1);
    vector<int> order{from};
    dist[from] = 0;
    for (size_t i = 0; i < order.size(); i++) {
        int u = order[i];
        for (auto [v, w] : roads[u]) {
            if (dist[v] != -1) continue;
            dist[v] = dist[u] + w;
            order.push_back(v);
        }
    }
    return dist;
}

int farthest(const vector<int>& dist) {
    return max_element(dist.begin(), dist.end()) - dist.begin();
}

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
    auto a = distances(farthest(distances(0)));
    auto b = distances(farthest(a));
    for (int u = 0; u < n; u++) cout << max(a[u], b[u]) << '\n';
}
