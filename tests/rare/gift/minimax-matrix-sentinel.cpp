// verdict: WA
// kind: sentinel equals a legal weight
// fault: The minimax matrix marks unreachable pairs with 10^9, so a road that asks for exactly 10^9 silver is never used even when the best gift needs it.
#include <bits/stdc++.h>
using namespace std;
const int oo = 1000000000;
int d[200][200], du[200], dv[200];
int main() {
    ios_base::sync_with_stdio(0);
    int n, m;
    long long G, S;
    cin >> n >> m >> G >> S;
    vector<tuple<int, int, int, int>> e;
    while (m--) {
        int x, y, g, s;
        cin >> x >> y >> g >> s;
        e.emplace_back(g, s, x - 1, y - 1);
    }
    sort(e.begin(), e.end());
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) d[i][j] = i == j ? 0 : oo;
    long long ans = LLONG_MAX;
    for (auto [g, s, u, v] : e) {
        int old = d[u][v];
        if (old <= s) continue;
        // Only pairs that the old bottleneck separated can improve.
        vector<int> a, b;
        for (int i = 0; i < n; i++) {
            du[i] = d[u][i], dv[i] = d[v][i];
            if (du[i] < old) a.push_back(i);
            if (dv[i] < old) b.push_back(i);
        }
        for (int i : a)
            for (int j : b) d[i][j] = d[j][i] = max(s, max(du[i], dv[j]));
        int worst = *max_element(d[0], d[0] + n);
        if (worst < oo) ans = min(ans, g * G + worst * S);
    }
    cout << (ans == LLONG_MAX ? -1 : ans) << '\n';
}
