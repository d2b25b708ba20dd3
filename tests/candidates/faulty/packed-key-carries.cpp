// verdict: WA
// kind: arithmetic
// fault: the sort key g * 10^9 + s carries into the gold when s is exactly 10^9.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
};

const long long BASE = 1000000000;
int parent[201];

int find(int v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
}

// Keeps `forest` a minimum spanning forest by silver, in ascending order.
void add(vector<Road>& forest, const Road& road, int n) {
    auto at = forest.end();
    while (at != forest.begin() && prev(at)->s > road.s) --at;
    forest.insert(at, road);
    iota(parent, parent + n + 1, 0);
    size_t kept = 0;
    for (const Road& r : forest) {
        int a = find(r.x), b = find(r.y);
        if (a == b) continue;
        parent[a] = b;
        forest[kept++] = r;
    }
    forest.resize(kept);
}

int main() {
    int n, m;
    long long G, S;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<tuple<long long, int, int>> roads;
    for (int i = 0; i < m; i++) {
        int x, y, g, s;
        scanf("%d %d %d %d", &x, &y, &g, &s);
        roads.emplace_back(g * BASE + s, x, y);
    }
    sort(roads.begin(), roads.end());

    vector<Road> forest;
    long long best = LLONG_MAX;
    for (auto [key, x, y] : roads) {
        Road road{x, y, int(key / BASE), int(key % BASE)};
        add(forest, road, n);
        if ((int)forest.size() == n - 1) best = min(best, road.g * G + forest.back().s * S);
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
