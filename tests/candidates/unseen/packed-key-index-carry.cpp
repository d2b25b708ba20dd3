// verdict: WA
// kind: key packing
// fault: Keys are s*50000+id with ids counted from 1, so road number 50000 decodes as the empty road 0 and is lost.
#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;
typedef long long ll;
struct Road { int x, y, g, s; };
int n, m;
ll G, S;
const ll INF = 4e18;
const int M = 50000;
Road e[M + 1];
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
    vector<pair<int, int>> order;
    for (int i = 1; i <= m; i++) {
        scanf("%d %d %d %d", &e[i].x, &e[i].y, &e[i].g, &e[i].s);
        order.push_back({e[i].g, i});
    }
    sort(order.begin(), order.end());
    vector<ll> t;
    ll best = INF;
    for (auto [g, id] : order) {
        ll key = (ll)e[id].s * M + id;
        t.insert(lower_bound(t.begin(), t.end(), key), key);
        reset();
        int k = 0;
        for (ll q : t) if (unite(e[q % M].x, e[q % M].y)) t[k++] = q;
        t.resize(k);
        if (k == n - 1) best = min(best, g * G + t.back() / M * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
