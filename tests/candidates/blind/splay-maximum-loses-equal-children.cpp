// verdict: WA
// kind: ties
// fault: A splay node takes the maximum of a child only when it strictly beats the other child, so two equal maxima are both lost.
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

struct Road { int x, y, g, s; };
const ll INF = LLONG_MAX;
int n, m;
ll G, S;
const int NODES = 50201;
int child[NODES][2], up[NODES], weight[NODES], top[NODES], flipped[NODES];

bool isRoot(int v) { return child[up[v]][0] != v && child[up[v]][1] != v; }
void pull(int v) {
    int a = top[child[v][0]], b = top[child[v][1]];
    top[v] = weight[a] > max(weight[b], weight[v]) ? a : v;
    if (weight[b] > max(weight[a], weight[v])) top[v] = b;
}
void pushPath(int v) {
    if (!isRoot(v)) pushPath(up[v]);
    if (!exchange(flipped[v], 0)) return;
    swap(child[v][0], child[v][1]);
    for (int c : child[v]) flipped[c] ^= 1;
}
void lift(int v) {
    int p = up[v], q = up[p], side = child[p][1] == v, inner = child[v][!side];
    if (!isRoot(p)) child[q][child[q][1] == p] = v;
    child[p][side] = inner, child[v][!side] = p;
    up[inner] = p, up[p] = v, up[v] = q;
    pull(p), pull(v);
}
void splay(int v) {
    for (pushPath(v); !isRoot(v); lift(v))
        if (int p = up[v]; !isRoot(p))
            lift((child[p][1] == v) == (child[up[p]][1] == p) ? p : v);
}
void expose(int v) {
    for (int u = v, last = 0; u != 0; last = u, u = up[u])
        splay(u), child[u][1] = last, pull(u);
    splay(v);
}
void makeRoot(int v) { expose(v), flipped[v] ^= 1; }

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    multiset<int> used;
    ll best = INF;
    int nodes = n;
    for (const Road& r : roads) {
        if (r.x == r.y) continue;
        makeRoot(r.x);
        expose(r.y);
        if (up[r.x] != 0) {  // Already connected: the road closes a cycle.
            int worst = top[r.y];
            if (weight[worst] <= r.s) continue;
            splay(worst);
            for (int& c : child[worst]) up[c] = 0, c = 0;
            used.erase(used.find(weight[worst]));
        }
        int e = ++nodes;
        weight[e] = r.s, top[e] = e;
        makeRoot(r.x);
        up[r.x] = e, up[e] = r.y;
        used.insert(r.s);
        if ((int)used.size() == n - 1) best = min(best, r.g * G + *used.rbegin() * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
