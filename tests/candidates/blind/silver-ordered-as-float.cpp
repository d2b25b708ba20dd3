// verdict: WA
// kind: arithmetic
// fault: The forest is ordered by a float key, which cannot tell large neighbouring silver values apart.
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

float key(const Road& r) { return r.s; }
bool bySilver(const Road& a, const Road& b) { return key(a) < key(b); }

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
    vector<Road> forest;
    ll best = INF;
    for (const Road& r : roads) {
        forest.insert(upper_bound(forest.begin(), forest.end(), r, bySilver), r);
        thin(forest);
        if ((int)forest.size() == n - 1) best = min(best, r.g * G + forest.back().s * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
