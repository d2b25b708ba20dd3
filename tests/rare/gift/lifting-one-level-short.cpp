// verdict: WA
// kind: too few binary-lifting levels
// fault: The lifting table has seven levels, which reach only 127 steps, so the heaviest road on a path is wrong when the ends differ in depth by 128 or more.
#include <bits/stdc++.h>
using namespace std;
const int MAXN = 201, LOG = 7;
struct Edge { int u, v, g, s; };
vector<Edge> e;
vector<int> adj[MAXN];
int n, m, anc[MAXN][LOG], mx[MAXN][LOG], dep[MAXN], comp[MAXN], topSilver;

int worse(int a, int b) { return e[a].s >= e[b].s ? a : b; }

void dfs(int v, int p, int id, int c) {
    comp[v] = c;
    dep[v] = dep[p] + 1;
    anc[v][0] = p;
    mx[v][0] = id;
    topSilver = max(topSilver, e[id].s);
    for (int k = 1; k < LOG; k++) {
        anc[v][k] = anc[anc[v][k - 1]][k - 1];
        mx[v][k] = worse(mx[v][k - 1], mx[anc[v][k - 1]][k - 1]);
    }
    for (int j : adj[v]) {
        int w = e[j].u + e[j].v - v;
        if (!comp[w]) dfs(w, v, j, c);
    }
}

int rebuild() {
    fill(comp, comp + n + 1, 0);
    topSilver = 0;
    int c = 0;
    for (int v = 1; v <= n; v++)
        if (!comp[v]) dfs(v, 0, 0, ++c);
    return c;
}

int query(int a, int b) {
    if (dep[a] < dep[b]) swap(a, b);
    int res = 0, diff = dep[a] - dep[b];
    for (int k = 0; k < LOG; k++)
        if (diff >> k & 1) res = worse(res, mx[a][k]), a = anc[a][k];
    if (a == b) return res;
    for (int k = LOG - 1; k >= 0; k--)
        if (anc[a][k] != anc[b][k]) {
            res = worse(res, worse(mx[a][k], mx[b][k]));
            a = anc[a][k], b = anc[b][k];
        }
    return worse(res, worse(mx[a][0], mx[b][0]));
}

int main() {
    long long G, S, ans = -1;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    e.resize(m + 1);
    for (int i = 1; i <= m; i++) scanf("%d %d %d %d", &e[i].u, &e[i].v, &e[i].g, &e[i].s);
    sort(e.begin() + 1, e.end(), [](const Edge &a, const Edge &b) { return a.g < b.g; });
    rebuild();
    for (int i = 1; i <= m; i++) {
        int u = e[i].u, v = e[i].v;
        if (comp[u] == comp[v]) {
            int j = query(u, v);
            if (e[j].s <= e[i].s) continue;
            for (int w : {e[j].u, e[j].v}) adj[w].erase(find(adj[w].begin(), adj[w].end(), j));
        }
        adj[u].push_back(i);
        adj[v].push_back(i);
        if (rebuild() == 1) {
            long long cost = G * e[i].g + S * topSilver;
            if (ans == -1 || cost < ans) ans = cost;
        }
    }
    printf("%lld\n", ans);
}
