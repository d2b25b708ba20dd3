// verdict: TLE
// kind: complexity
// fault: Every road that ever entered the forest stays in a pool that is sorted again for each such road, which is quadratic when most roads enter.
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

struct Road { int x, y, g, s; };
const ll INF = LLONG_MAX;
int n, m;
ll G, S;

struct Dsu {
    int up[201];
    Dsu() { fill(up, up + n + 1, -1); }
    int find(int v) { return up[v] < 0 ? v : up[v] = find(up[v]); }
    bool join(int a, int b) {
        a = find(a), b = find(b);
        if (a == b) return false;
        if (up[a] > up[b]) swap(a, b);
        up[a] += up[b];
        up[b] = a;
        return true;
    }
};

bool bySilver(const Road& a, const Road& b) { return a.s < b.s; }

// Reduces roads sorted by silver to their minimum spanning forest.
void thin(vector<Road>& roads) {
    Dsu dsu;
    int kept = 0;
    for (Road r : roads)
        if (dsu.join(r.x, r.y)) roads[kept++] = r;
    roads.resize(kept);
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    vector<Road> pool, forest;
    ll best = INF;
    for (const Road& r : roads) {
        Dsu dsu;
        for (const Road& old : forest)
            if (old.s <= r.s) dsu.join(old.x, old.y);
        if (!dsu.join(r.x, r.y)) continue;
        pool.push_back(r);
        forest = pool;
        stable_sort(forest.begin(), forest.end(), bySilver);
        thin(forest);
        if ((int)forest.size() == n - 1) best = min(best, r.g * G + forest.back().s * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
