// verdict: WA
// kind: heuristic cut-off
// fault: The sweep stops after 1500 tree changes in a row that bring no cheaper gift, so it misses an optimum that comes after a long run of useless improvements.
#include <bits/stdc++.h>
using namespace std;
using ll = long long;
using pii = pair<int, int>;
const int PATIENCE = 1500;
int n, m, X[50000], Y[50000], A[50000], B[50000], uf[201];
int fnd(int x) { return uf[x] < 0 ? x : uf[x] = fnd(uf[x]); }
int main() {
    ll G, S;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<pii> order, mst;
    for (int i = 0; i < m; i++) {
        scanf("%d %d %d %d", X + i, Y + i, A + i, B + i);
        if (X[i] != Y[i]) order.push_back({A[i], i});
    }
    sort(order.begin(), order.end());
    ll best = 4e18;
    int stale = 0;
    for (auto [a, id] : order) {
        if (a * G >= best || stale >= PATIENCE) break;
        pii me(B[id], id);
        mst.insert(lower_bound(mst.begin(), mst.end(), me), me);
        memset(uf, -1, sizeof uf);
        int out = -1;
        for (auto it = mst.begin(); it != mst.end(); ++it) {
            int p = fnd(X[it->second]), q = fnd(Y[it->second]);
            if (p == q) {
                out = it->second;
                mst.erase(it);
                break;
            }
            uf[p] = q;
        }
        if (out == id || (int)mst.size() != n - 1) continue;
        ll cost = a * G + mst.back().first * S;
        if (cost < best) best = cost, stale = 0;
        else stale++;
    }
    printf("%lld\n", best == (ll)4e18 ? -1LL : best);
}
