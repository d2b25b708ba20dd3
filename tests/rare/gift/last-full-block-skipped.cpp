// verdict: WA
// kind: block boundary
// fault: The block loop stops before a block that ends exactly at M and the tail loop starts after it, so when M is a multiple of 2048 the 2048 roads with the most gold are ignored.
#include <bits/stdc++.h>
using namespace std;
typedef long long i64;
constexpr int BLOCK = 2048;
struct Edge { int a, b, g, s; };
int n, m, p[256];
i64 G, S, answer = -1;
vector<Edge> edges, forest;

bool bySilver(const Edge &l, const Edge &r) { return l.s < r.s; }
int get(int x) { return x == p[x] ? x : p[x] = get(p[x]); }

void kruskal(vector<Edge> &v) {
    iota(p, p + n + 1, 0);
    size_t k = 0;
    for (size_t i = 0; i < v.size(); ++i) {
        int a = get(v[i].a), b = get(v[i].b);
        if (a != b) p[b] = a, v[k++] = v[i];
    }
    v.resize(k);
}

void add(const Edge &e) {
    forest.insert(upper_bound(forest.begin(), forest.end(), e, bySilver), e);
    kruskal(forest);
    if ((int)forest.size() != n - 1) return;
    i64 c = e.g * G + forest.back().s * S;
    if (answer < 0 || c < answer) answer = c;
}

int main() {
    ios::sync_with_stdio(false);
    cin >> n >> m >> G >> S;
    edges.resize(m);
    for (Edge &e : edges) cin >> e.a >> e.b >> e.g >> e.s;
    sort(edges.begin(), edges.end(), [](const Edge &l, const Edge &r) { return l.g < r.g; });
    for (int l = 0; l + BLOCK < m; l += BLOCK) {
        // Take the block at once if even its best case cannot beat the answer.
        vector<Edge> v(forest);
        v.insert(v.end(), edges.begin() + l, edges.begin() + l + BLOCK);
        sort(v.begin(), v.end(), bySilver);
        kruskal(v);
        if ((int)v.size() < n - 1 || (answer >= 0 && edges[l].g * G + v.back().s * S >= answer))
            forest = v;
        else
            for (int i = l; i < l + BLOCK; ++i) add(edges[i]);
    }
    for (int i = m - m % BLOCK; i < m; ++i) add(edges[i]);
    cout << answer << '\n';
}
