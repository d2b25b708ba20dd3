// verdict: RE
// kind: undefined behaviour
// fault: The scan over roads of equal g reads e[j] before testing j < m, one past the array when M is 50000.
#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;
typedef long long ll;
struct Road { int x, y, g, s; };
int n, m;
ll G, S;
const ll INF = 4e18;
Road e[50000];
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
    for (int i = 0; i < m; i++) scanf("%d %d %d %d", &e[i].x, &e[i].y, &e[i].g, &e[i].s);
    sort(e, e + m, [](Road a, Road b) { return a.g < b.g; });
    ll best = INF;
    vector<Road> t;
    for (int i = 0, j = 0; i < m; i = j) {
        while (e[j].g == e[i].g && j < m) add(t, e[j++]);
        if ((int)t.size() == n - 1) best = min(best, e[i].g * G + t.back().s * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
