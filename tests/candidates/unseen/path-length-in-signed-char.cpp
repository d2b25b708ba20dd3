// verdict: WA
// kind: narrow type
// fault: The length of a tree path is kept in a signed char, so a cycle through 128 or more tree roads is never searched for its heaviest road.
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
int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> e(m);
    for (Road& r : e) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(e.begin(), e.end(), [](Road a, Road b) { return a.g < b.g; });
    ll best = INF;
    int parts = n;
    for (Road r : e) {
        if (r.x == r.y) continue;
        evert(r.x);
        signed char len = 0;
        int root = r.y;
        while (par[root]) root = par[root], len++;
        if (root != r.x) {
            par[r.x] = r.y, w[r.x] = r.s;
            parts--;
        } else {
            int top = 0;
            for (int i = 0, v = r.y; i < len; i++, v = par[v])
                if (w[v] > w[top]) top = v;
            if (w[top] > r.s) {
                par[top] = w[top] = 0;
                par[r.x] = r.y, w[r.x] = r.s;
            }
        }
        if (parts == 1) best = min(best, r.g * G + *max_element(w + 1, w + n + 1) * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
