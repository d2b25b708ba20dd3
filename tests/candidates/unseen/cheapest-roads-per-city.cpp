// verdict: WA
// kind: pruning
// fault: Only the 100 roads with the least g*G+s*S at each city are used unless they leave the map disconnected, although a dearer road can fit the best gift.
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
int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> e(m);
    for (Road& r : e) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(e.begin(), e.end(), [](Road a, Road b) { return a.g * G + a.s * S < b.g * G + b.s * S; });
    vector<int> deg(n + 1);
    vector<Road> few;
    for (Road r : e) {
        if (r.x == r.y) continue;
        if (deg[r.x] < 100 || deg[r.y] < 100) few.push_back(r);
        deg[r.x]++, deg[r.y]++;
    }
    ll best = solve(few);
    if (best == INF) best = solve(e);
    printf("%lld\n", best == INF ? -1 : best);
}
