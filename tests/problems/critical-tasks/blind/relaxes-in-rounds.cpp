// verdict: TLE
// kind: quadratic on a long chain
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

using Graph = vector<vector<int>>;

int n, m;
vector<int> days;

vector<ll> longest(const Graph& next) {
    vector<ll> chain(days.begin(), days.end());
    for (bool changed = true; changed;) {
        changed = false;
        for (int u = 0; u < n; u++)
            for (int v : next[u])
                if (chain[u] + days[v] > chain[v]) chain[v] = chain[u] + days[v], changed = true;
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
    auto head = longest(after), tail = longest(before);
    ll total = *max_element(head.begin(), head.end());
    cout << total << '\n';
    for (int u = 0; u < n; u++)
        if (head[u] + tail[u] - days[u] == total) cout << u + 1 << '\n';
}
