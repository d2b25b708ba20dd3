// verdict: TLE
// kind: complexity
// fault: the union-find has neither path compression nor ranks, so a star can turn it into one long chain.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
};

int parent[201];

int find(int v) {
    return parent[v] == v ? v : find(parent[v]);
}

void unite(int a, int b) {
    parent[find(a)] = find(b);
}

// The least silver with which these roads connect all cities, or 0 if they cannot.
int silver_needed(const vector<Road>& by_silver, int n) {
    iota(parent, parent + n + 1, 0);
    int components = n;
    for (const Road& r : by_silver) {
        if (find(r.x) == find(r.y)) continue;
        unite(r.x, r.y);
        if (--components == 1) return r.s;
    }
    return 0;
}

// Keeps `forest` a minimum spanning forest by silver, in ascending order.
void add(vector<Road>& forest, const Road& road, int n) {
    auto at = forest.end();
    while (at != forest.begin() && prev(at)->s > road.s) --at;
    forest.insert(at, road);
    iota(parent, parent + n + 1, 0);
    size_t kept = 0;
    for (const Road& r : forest) {
        if (find(r.x) == find(r.y)) continue;
        unite(r.x, r.y);
        forest[kept++] = r;
    }
    forest.resize(kept);
}

int main() {
    int n, m;
    long long G, S;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });

    vector<Road> forest;
    long long best = LLONG_MAX;
    for (const Road& road : roads) {
        add(forest, road, n);
        int silver = silver_needed(forest, n);
        if (silver != 0) best = min(best, road.g * G + silver * S);
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
