// verdict: WA
// kind: ties
// fault: each city keeps its roads in a set ordered by (g, s), which drops the second of two equal ones.
#include <algorithm>
#include <climits>
#include <cstdio>
#include <numeric>
#include <set>
#include <tuple>
#include <vector>
using namespace std;

struct Road {
    int x, y, g, s;
    bool operator<(const Road& other) const { return tie(g, s) < tie(other.g, other.s); }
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
    vector<set<Road>> leaving(n + 1);
    for (int i = 0; i < m; i++) {
        Road r;
        scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
        if (r.x != r.y) leaving[min(r.x, r.y)].insert(r);
    }
    vector<Road> roads;
    for (const auto& city : leaving) roads.insert(roads.end(), city.begin(), city.end());
    sort(roads.begin(), roads.end());

    vector<Road> forest;
    long long best = LLONG_MAX;
    for (const Road& road : roads) {
        add(forest, road, n);
        if ((int)forest.size() == n - 1) best = min(best, road.g * G + forest.back().s * S);
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
