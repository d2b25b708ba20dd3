// verdict: WA
// kind: stale state
// fault: The 16-bit visit stamp advances twice per road and wraps after 32768 roads, so a city untouched since then looks already visited.
#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;
typedef long long ll;
struct Road { int x, y, g, s; };
int n, m;
ll G, S;
const ll INF = 4e18;
int par[205], w[205];
void evert(int v) {
    int prev = 0, pw = 0;
    while (v) {
        int next = par[v], nw = w[v];
        par[v] = prev, w[v] = pw;
        prev = v, pw = nw, v = next;
    }
}
unsigned short seen[205], stamp;
// The first city above y that is also above x, or 0.
int meet(int x, int y) {
    ++stamp;
    for (; x; x = par[x]) seen[x] = stamp;
    while (y && seen[y] != stamp) y = par[y];
    return y;
}
// The city with the heaviest parent road on the way from v up to c.
int heaviest(int v, int c) {
    int top = 0;
    for (; v && v != c; v = par[v]) if (w[v] > w[top]) top = v;
    return top;
}
int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> e(m);
    for (Road& r : e) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(e.begin(), e.end(), [](Road a, Road b) { return a.g < b.g; });
    ll best = INF;
    int parts = n;
    for (Road r : e) {
        if (r.x == r.y) continue;
        if (!meet(r.x, r.y)) {
            evert(r.x);
            par[r.x] = r.y, w[r.x] = r.s;
            parts--;
        } else {
            int c = meet(r.y, r.x);
            int a = heaviest(r.x, c), b = heaviest(r.y, c);
            if (w[b] > w[a]) swap(a, b), swap(r.x, r.y);
            if (w[a] > r.s) {
                par[a] = w[a] = 0;
                evert(r.x);
                par[r.x] = r.y, w[r.x] = r.s;
            }
        }
        if (parts == 1) best = min(best, r.g * G + *max_element(w + 1, w + n + 1) * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
