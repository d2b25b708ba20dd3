// verdict: RE
// kind: undefined behaviour
// fault: After loops are dropped the roads are sorted through &e[0], which indexes an empty vector when every road is a loop.
#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;
typedef long long ll;
struct Road { int x, y, g, s; };
int n, m;
ll G, S;
const ll INF = 4e18;
int p[205];
int find(int v) { return p[v] == v ? v : p[v] = find(p[v]); }
void reset() { for (int i = 0; i <= n; i++) p[i] = i; }
bool unite(int a, int b) {
    a = find(a), b = find(b);
    p[a] = b;
    return a != b;
}
void add(vector<Road>& t, Road r) {
    t.insert(upper_bound(t.begin(), t.end(), r, [](Road a, Road b) { return a.s < b.s; }), r);
    reset();
    int k = 0;
    for (Road q : t) if (unite(q.x, q.y)) t[k++] = q;
    t.resize(k);
}
int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> e;
    while (m--) {
        Road r;
        scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
        if (r.x != r.y) e.push_back(r);
    }
    sort(&e[0], &e[0] + e.size(), [](Road a, Road b) { return a.g < b.g; });
    ll best = INF;
    vector<Road> t;
    for (Road r : e) {
        add(t, r);
        if ((int)t.size() == n - 1) best = min(best, r.g * G + t.back().s * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
