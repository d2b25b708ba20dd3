// verdict: TLE or RE
// kind: memo misses on zero values
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

using Graph = vector<vector<int>>;

int n, m;
vector<int> days;

ll solve(int u, const Graph& next, vector<ll>& memo) {
    if (memo[u]) return memo[u];
    ll best = 0;
    for (int v : next[u]) best = max(best, solve(v, next, memo));
    return memo[u] = best + days[u];
}

vector<ll> longest(const Graph& next) {
    vector<ll> memo(n);
    for (int u = 0; u < n; u++) solve(u, next, memo);
    return memo;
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
