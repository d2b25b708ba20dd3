// verdict: TLE
// kind: complexity
// fault: every road that passes the early exits starts a rescan of all roads, and on a staircase every road passes.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
};

int parent[201];  // minus the size at a root

int find(int v) {
    while (parent[v] > 0) v = parent[v];
    return v;
}

// The least silver that connects all cities beside this much gold, or 0 if none does.
int silver_needed(const vector<Road>& by_silver, int gold, int n) {
    fill(parent, parent + n + 1, -1);
    int silver = 0;
    for (const Road& r : by_silver) {
        if (r.g > gold) continue;
        int a = find(r.x), b = find(r.y);
        if (a == b) continue;
        if (parent[a] < parent[b]) swap(a, b);
        parent[b] += parent[a];
        parent[a] = b;
        silver = r.s;
    }
    return parent[find(1)] == -n ? silver : 0;
}

int main() {
    int n, m;
    long long G, S;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    vector<Road> by_silver = roads;
    sort(by_silver.begin(), by_silver.end(), [](auto& a, auto& b) { return a.s < b.s; });

    long long best = LLONG_MAX;
    int silver = 0;
    for (const Road& road : roads) {
        if (road.g * G >= best) break;
        if (silver != 0 && road.s >= silver) continue;
        silver = silver_needed(by_silver, road.g, n);
        if (silver != 0) best = min(best, road.g * G + silver * S);
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
