// verdict: WA
// kind: erase by value in a multiset
// fault: Replacing a tree road erases every copy of its silver from the multiset, so the maximum is too low when another road with the same silver stays in the tree as its bottleneck.
#include <bits/stdc++.h>
using namespace std;
#define int long long
struct Ed { int u, v, g, s; };
vector<Ed> ed;
int up[205], via[205], mark[205];

void reroot(int v) {
    int prev = 0, id = -1;
    while (v) {
        int nxt = up[v];
        up[v] = prev;
        swap(via[v], id);
        prev = v;
        v = nxt;
    }
}

signed main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int n, m, G, S;
    cin >> n >> m >> G >> S;
    ed.resize(m);
    for (auto &e : ed) cin >> e.u >> e.v >> e.g >> e.s;
    stable_sort(ed.begin(), ed.end(), [](const Ed &a, const Ed &b) { return a.g < b.g; });
    multiset<int> silver;
    int parts = n, ans = -1;
    for (int i = 0; i < m; i++) {
        auto [u, v, g, s] = ed[i];
        if (u == v) continue;
        reroot(u);
        int w = v, heavy = v;
        for (; up[w]; w = up[w])
            if (ed[via[w]].s > ed[via[heavy]].s) heavy = w;
        if (w == u) {
            if (ed[via[heavy]].s <= s) continue;
            silver.erase(ed[via[heavy]].s);
            up[heavy] = 0;
        } else {
            parts--;
        }
        up[u] = v;
        via[u] = i;
        silver.insert(s);
        if (parts == 1) {
            int c = g * G + *silver.rbegin() * S;
            if (ans == -1 || c < ans) ans = c;
        }
    }
    cout << ans << endl;
}
