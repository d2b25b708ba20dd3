// verdict: MLE
// kind: complexity
// fault: a copy of the forest is kept after every change, over 300 MB when every road changes it.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    long long x, y, g, s;
    bool operator==(const Road&) const = default;
};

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
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%lld %lld %lld %lld", &r.x, &r.y, &r.g, &r.s);
    sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });

    vector<Road> forest;
    vector<vector<Road>> versions;
    for (const Road& road : roads) {
        if ((int)forest.size() == n - 1 && road.s >= forest.back().s) continue;
        add(forest, road, n);
        if (versions.empty() || versions.back() != forest) versions.push_back(forest);
    }

    long long best = LLONG_MAX;
    for (const auto& version : versions) {
        if ((int)version.size() < n - 1) continue;
        long long gold = 0;
        for (const Road& r : version) gold = max(gold, r.g);
        best = min(best, gold * G + version.back().s * S);
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
