// verdict: WA
// kind: arithmetic
// fault: The two-limb sum carries only when the low limb exceeds the base, not when it equals it.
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

const ll BASE = 1000000000;
using Big = pair<ll, ll>;  // high and low limb

Big product(ll a, ll b) { return {a * b / BASE, a * b % BASE}; }

Big sum(Big a, Big b) {
    Big c{a.first + b.first, a.second + b.second};
    if (c.second > BASE) {
        c.second -= BASE;
        c.first++;
    }
    return c;
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    vector<Road> forest;
    Big best{INF, 0};
    for (const Road& r : roads) {
        forest.insert(upper_bound(forest.begin(), forest.end(), r, bySilver), r);
        thin(forest);
        if ((int)forest.size() == n - 1)
            best = min(best, sum(product(r.g, G), product(forest.back().s, S)));
    }
    if (best.first == INF) puts("-1");
    else if (best.first == 0) printf("%lld\n", best.second);
    else printf("%lld%09lld\n", best.first, best.second);
}
