// verdict: RE
// kind: undefined behaviour
// fault: The path buffer is sized for 199 roads but stores cities, so a cycle through all 200 cities writes one element past it.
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
int path[199];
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
        int len = 0;
        for (int v = r.y; v; v = par[v]) path[len++] = v;
        int* end = path + len;
        if (end[-1] != r.x) {
            par[r.x] = r.y, w[r.x] = r.s;
            parts--;
        } else {
            int top = *max_element(path, end, [](int a, int b) { return w[a] < w[b]; });
            if (w[top] > r.s) {
                par[top] = w[top] = 0;
                par[r.x] = r.y, w[r.x] = r.s;
            }
        }
        if (parts == 1) best = min(best, r.g * G + *max_element(w + 1, w + n + 1) * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
