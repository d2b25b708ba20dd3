// verdict: TLE
// kind: complexity
// fault: Each corner of the (a, b) staircase is found by two fresh Kruskal passes over all roads, which is quadratic when the staircase is long.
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
int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> e(m);
    for (Road& r : e) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(e.begin(), e.end(), [](Road a, Road b) { return a.g < b.g; });
    vector<Road> f = e;
    sort(f.begin(), f.end(), [](Road a, Road b) { return a.s < b.s; });
    ll best = INF;
    int b = 1000000001;
    for (;;) {
        int parts = n, a = 0;
        reset();
        for (Road r : e)
            if (r.s < b && unite(r.x, r.y) && --parts == 1) a = r.g;
        if (parts > 1) break;
        parts = n;
        reset();
        for (Road r : f)
            if (r.g <= a && unite(r.x, r.y) && --parts == 1) b = r.s;
        best = min(best, a * G + b * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
