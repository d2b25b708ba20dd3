// verdict: WA
// kind: path count wraps to zero
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

using Graph = vector<vector<int>>;

int n, m;
vector<int> days;

// The longest chain that ends with each task, that task included.
vector<ll> longest(const Graph& next) {
    vector<int> waiting(n), order;
    for (auto& list : next)
        for (int v : list) waiting[v]++;
    for (int u = 0; u < n; u++)
        if (waiting[u] == 0) order.push_back(u);
    vector<ll> chain(n);
    for (size_t i = 0; i < order.size(); i++) {
        int u = order[i];
        chain[u] += days[u];
        for (int v : next[u]) {
            chain[v] = max(chain[v], chain[u]);
            if (--waiting[v] == 0) order.push_back(v);
        }
    }
    return chain;
}

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    cin >> n >> m;
    days.resize(n);
    for (int& d : days) cin >> d;
    Graph after(n), before(n);
    while (m--) {
        int u, v;
        cin >> u >> v;
        after[u - 1].push_back(v - 1);
        before[v - 1].push_back(u - 1);
    }
    auto head = longest(after);
    ll total = *max_element(head.begin(), head.end());
    cout << total << '\n';
    // A task is critical when some longest chain leads from it to the end.
    vector<unsigned> ways(n);
    vector<int> waiting(n), order;
    for (int u = 0; u < n; u++) {
        ways[u] = head[u] == total;
        waiting[u] = after[u].size();
        if (waiting[u] == 0) order.push_back(u);
    }
    for (size_t i = 0; i < order.size(); i++) {
        int v = order[i];
        for (int u : before[v]) {
            if (head[u] + days[v] == head[v]) ways[u] += ways[v];
            if (--waiting[u] == 0) order.push_back(u);
        }
    }
    for (int u = 0; u < n; u++)
        if (ways[u] > 0) cout << u + 1 << '\n';
}
