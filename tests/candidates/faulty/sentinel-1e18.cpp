// verdict: WA
// kind: arithmetic
// fault: 10^18 stands for "no answer", so every answer of 10^18 or more is printed as -1.
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <vector>
using namespace std;

struct Road {
    int x, y, g, s;
};

const long long INF = 1e18;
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
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });

    vector<Road> forest;
    long long best = INF;
    for (const Road& road : roads) {
        add(forest, road, n);
        if ((int)forest.size() == n - 1) best = min(best, road.g * G + forest.back().s * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
