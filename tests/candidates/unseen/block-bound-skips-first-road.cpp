// verdict: WA
// kind: blocks
// fault: The lower bound of a block of 256 roads takes g from its second road, so a block whose first road gives the optimum can be skipped.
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
    vector<Road> e(m);
    for (Road& r : e) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(e.begin(), e.end(), [](Road a, Road b) { return a.g < b.g; });
    const int B = 256;
    ll best = INF;
    vector<Road> t;
    for (int lo = 0; lo < m; lo += B) {
        int hi = min(m, lo + B);
        vector<Road> all = t, after;
        all.insert(all.end(), e.begin() + lo, e.begin() + hi);
        sort(all.begin(), all.end(), [](Road a, Road b) { return a.s < b.s; });
        reset();
        for (Road r : all) if (unite(r.x, r.y)) after.push_back(r);
        if ((int)after.size() == n - 1 && e[min(lo + 1, m - 1)].g * G + after.back().s * S < best)
            for (int i = lo; i < hi; i++) {
                add(t, e[i]);
                if ((int)t.size() == n - 1) best = min(best, e[i].g * G + t.back().s * S);
            }
        t = after;
    }
    printf("%lld\n", best == INF ? -1 : best);
}
