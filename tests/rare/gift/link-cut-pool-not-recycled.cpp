// verdict: RE
// kind: guessed pool size
// fault: Every road that enters the link-cut tree takes a fresh node from a pool of 50 N nodes that is never recycled, so the pool runs out when about ten thousand roads each improve the forest.
#include <bits/stdc++.h>
using namespace std;
const int N = 205;
struct Node {
    Node *c[2], *fa, *mx;
    int w, u, v;
    bool rev;
};
vector<Node> pool(N * 50);
int used;
Node *make(int w, int u, int v) {
    Node *x = &pool.at(used++);
    x->w = w, x->u = u, x->v = v, x->mx = x;
    return x;
}
bool top(Node *x) { return !x->fa || (x->fa->c[0] != x && x->fa->c[1] != x); }
void pull(Node *x) {
    x->mx = x;
    for (Node *y : x->c) if (y && y->mx->w > x->mx->w) x->mx = y->mx;
}
void push(Node *x) {
    if (!x->rev) return;
    swap(x->c[0], x->c[1]);
    for (Node *y : x->c) if (y) y->rev ^= 1;
    x->rev = false;
}
void pushAll(Node *x) { if (!top(x)) pushAll(x->fa); push(x); }
void rot(Node *x) {
    Node *y = x->fa, *z = y->fa;
    int k = y->c[1] == x;
    if (!top(y)) z->c[z->c[1] == y] = x;
    x->fa = z;
    if ((y->c[k] = x->c[!k])) y->c[k]->fa = y;
    x->c[!k] = y, y->fa = x;
    pull(y), pull(x);
}
void splay(Node *x) {
    for (pushAll(x); !top(x); rot(x)) {
        Node *y = x->fa;
        if (!top(y)) rot((y->c[1] == x) == (y->fa->c[1] == y) ? y : x);
    }
}
void expose(Node *x) {
    for (Node *y = x, *last = nullptr; y; last = y, y = y->fa) splay(y), y->c[1] = last, pull(y);
    splay(x);
}
void evert(Node *x) { expose(x); x->rev ^= 1; }
void attach(Node *x, Node *y) { evert(x); x->fa = y; }
void cut(Node *x, Node *y) { evert(x); expose(y); y->c[0] = x->fa = nullptr; pull(y); }
Node *city[N];
int f[N];
int find(int x) { return f[x] == x ? x : f[x] = find(f[x]); }
int main() {
    int n, m;
    long long G, S, ans = -1;
    scanf("%d%d%lld%lld", &n, &m, &G, &S);
    vector<array<int, 4>> e(m);
    for (auto &r : e) scanf("%d%d%d%d", &r[2], &r[3], &r[0], &r[1]);
    sort(e.begin(), e.end());
    for (int i = 1; i <= n; i++) city[i] = make(0, 0, 0), f[i] = i;
    multiset<int> in;
    for (auto &r : e) {
        int s = r[1], u = r[2], v = r[3];
        if (u == v || ((int)in.size() == n - 1 && s >= *in.rbegin())) continue;
        if (find(u) == find(v)) {
            evert(city[u]), expose(city[v]);
            Node *w = city[v]->mx;
            if (w->w <= s) continue;
            cut(w, city[w->u]), cut(w, city[w->v]);
            in.erase(in.find(w->w));
        } else f[find(u)] = find(v);
        Node *x = make(s, u, v);
        attach(x, city[u]), attach(x, city[v]);
        in.insert(s);
        if ((int)in.size() == n - 1) {
            long long c = G * r[0] + S * *in.rbegin();
            if (ans < 0 || c < ans) ans = c;
        }
    }
    printf("%lld\n", ans);
}
