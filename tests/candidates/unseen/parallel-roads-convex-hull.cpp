// verdict: WA
// kind: false convexity
// fault: A bundle of more than 32 parallel roads is reduced to its lower convex hull in (g, s), although a road above the hull can be the one that fits.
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
ll solve(vector<Road> e) {
    sort(e.begin(), e.end(), [](Road a, Road b) { return a.g < b.g; });
    ll best = INF;
    vector<Road> t;
    for (Road r : e) {
        add(t, r);
        if ((int)t.size() == n - 1) best = min(best, r.g * G + t.back().s * S);
    }
    return best;
}
vector<Road> bundle[201][201];
int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> e(m);
    for (Road& r : e) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    for (Road r : e)
        if (r.x != r.y) bundle[min(r.x, r.y)][max(r.x, r.y)].push_back(r);
    e.clear();
    for (auto& row : bundle) for (auto& b : row) {
        if (b.size() > 32) {
            sort(b.begin(), b.end(), [](Road u, Road v) { return u.g != v.g ? u.g < v.g : u.s < v.s; });
            vector<Road> h;
            for (Road r : b) {
                if (!h.empty() && h.back().s <= r.s) continue;
                while (h.size() > 1) {
                    Road u = h[h.size() - 2], v = h.back();
                    if ((ll)(v.g - u.g) * (r.s - u.s) >= (ll)(v.s - u.s) * (r.g - u.g)) break;
                    h.pop_back();
                }
                h.push_back(r);
            }
            b = h;
        }
        e.insert(e.end(), b.begin(), b.end());
    }
    ll best = solve(e);
    printf("%lld\n", best == INF ? -1 : best);
}
