// verdict: WA
// kind: connectivity
// fault: reachability is squared seven times, not eight, so a city over 128 roads from city 1 seems cut off.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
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

bool connected(const vector<Road>& roads, int n) {
    vector<bitset<201>> reach(n + 1);
    for (int v = 1; v <= n; v++) reach[v][v] = true;
    for (const Road& r : roads) reach[r.x][r.y] = reach[r.y][r.x] = true;
    for (int round = 0; round < 7; round++) {
        auto before = reach;
        for (int v = 1; v <= n; v++) {
            for (int u = 1; u <= n; u++) {
                if (before[v][u]) reach[v] |= before[u];
            }
        }
    }
    return (int)reach[1].count() == n;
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
        if ((int)forest.size() == n - 1) best = min(best, road.g * G + forest.back().s * S);
    }
    printf("%lld\n", connected(roads, n) ? best : -1);
}
