// verdict: TLE
// kind: quadratic on a long trade-off curve
// fault: Each corner of the gold and silver staircase costs two passes over all roads, which is quadratic when tens of thousands of gifts are Pareto-optimal.
#include <bits/stdc++.h>
using namespace std;
#define rep(i, n) for (int i = 0; i < (int)(n); i++)
struct E { int x, y, w[2]; };
int n, m, par[201];
vector<E> by[2];
int root(int v) { return par[v] == v ? v : par[v] = root(par[v]); }
// Least amount of metal k that connects the cities, given lim of the other metal.
int need(int k, int lim) {
    rep(i, n + 1) par[i] = i;
    int left = n - 1;
    for (const E &e : by[k]) {
        int a = root(e.x), b = root(e.y);
        if (a == b || e.w[!k] > lim) continue;
        par[a] = b;
        if (--left == 0) return e.w[k];
    }
    return -1;
}
int main() {
    cin.tie(0)->sync_with_stdio(0);
    long long G, S, best = -1;
    cin >> n >> m >> G >> S;
    by[0].resize(m);
    for (E &e : by[0]) cin >> e.x >> e.y >> e.w[0] >> e.w[1];
    by[1] = by[0];
    rep(k, 2) sort(by[k].begin(), by[k].end(), [&](const E &a, const E &b) { return a.w[k] < b.w[k]; });
    for (int lim = INT_MAX;;) {
        int a = need(0, lim);
        if (a < 0) break;
        int b = need(1, a);
        if (best < 0 || a * G + b * S < best) best = a * G + b * S;
        lim = b - 1;
    }
    cout << best << "\n";
}
