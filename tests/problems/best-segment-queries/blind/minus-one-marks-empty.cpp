// verdict: WA
// kind: sentinel that is a legal value
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

struct Node {
    ll sum, prefix, suffix, best;
};

vector<Node> nodes;

Node leaf(ll v) { return {v, v, v, v}; }

Node join(const Node& a, const Node& b) {
    return {a.sum + b.sum, max(a.prefix, a.sum + b.prefix), max(b.suffix, b.sum + a.suffix),
            max({a.best, b.best, a.suffix + b.prefix})};
}

void build(int x, int lo, int hi, const vector<int>& a) {
    if (lo == hi) {
        nodes[x] = leaf(a[lo]);
        return;
    }
    int mid = (lo + hi) / 2;
    build(2 * x, lo, mid, a);
    build(2 * x + 1, mid + 1, hi, a);
    nodes[x] = join(nodes[2 * x], nodes[2 * x + 1]);
}

void update(int x, int lo, int hi, int i, int v) {
    if (lo == hi) {
        nodes[x] = leaf(v);
        return;
    }
    int mid = (lo + hi) / 2;
    if (i <= mid) update(2 * x, lo, mid, i, v);
    else update(2 * x + 1, mid + 1, hi, i, v);
    nodes[x] = join(nodes[2 * x], nodes[2 * x + 1]);
}

Node query(int x, int lo, int hi, int l, int r) {
    if (r < lo || hi < l) return leaf(-1);
    if (l <= lo && hi <= r) return nodes[x];
    int mid = (lo + hi) / 2;
    Node a = query(2 * x, lo, mid, l, r), b = query(2 * x + 1, mid + 1, hi, l, r);
    if (a.best == -1) return b;
    if (b.best == -1) return a;
    return join(a, b);
}

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int n, q;
    cin >> n >> q;
    vector<int> a(n + 1);
    for (int i = 1; i <= n; i++) cin >> a[i];
    nodes.resize(4 * n);
    build(1, 1, n, a);
    while (q--) {
        int type, x, y;
        cin >> type >> x >> y;
        if (type == 1) update(1, 1, n, x, y);
        else cout << query(1, 1, n, x, y).best << '\n';
    }
}
