// verdict: WA
// kind: ties
// fault: Blocks of roads are merged with set_union, which drops a road when the other half has one of equal silver.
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

vector<Road> roads;
ll best = INF;

// Prices every gold level in [lo, hi), given the forest of the earlier roads.
// Returns the forest of the roads in [lo, hi) alone.
vector<Road> solve(int lo, int hi, const vector<Road>& before) {
    auto combine = [](const vector<Road>& a, const vector<Road>& b) {
        vector<Road> all;
        all.reserve(a.size() + b.size());
        merge(a.begin(), a.end(), b.begin(), b.end(), back_inserter(all), bySilver);
        thin(all);
        return all;
    };
    if (hi - lo == 1) {
        vector<Road> forest = combine(before, {roads[lo]});
        if ((int)forest.size() == n - 1) best = min(best, roads[lo].g * G + forest.back().s * S);
        return {roads[lo]};
    }
    int mid = (lo + hi) / 2;
    vector<Road> left = solve(lo, mid, before);
    vector<Road> right = solve(mid, hi, combine(before, left));
    vector<Road> own;
    set_union(left.begin(), left.end(), right.begin(), right.end(), back_inserter(own), bySilver);
    thin(own);
    return own;
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    roads.resize(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    solve(0, m, {});
    printf("%lld\n", best == INF ? -1 : best);
}
