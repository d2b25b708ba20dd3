// verdict: WA
// kind: limits
// fault: a forest key has 15 bits for the road, so roads after the 32,768th take the ends of earlier ones.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
};

const int INDEX_BITS = 15;
const int INDEX_MASK = (1 << INDEX_BITS) - 1;
int parent[201];

int find(int v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
}

int main() {
    int n, m;
    long long G, S;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });

    vector<long long> forest;  // silver in the high bits, the road in the low ones
    long long best = LLONG_MAX;
    for (int i = 0; i < m; i++) {
        long long added = (long long)roads[i].s << INDEX_BITS | (i & INDEX_MASK);
        forest.insert(upper_bound(forest.begin(), forest.end(), added), added);
        iota(parent, parent + n + 1, 0);
        int kept = 0;
        for (long long key : forest) {
            const Road& r = roads[key & INDEX_MASK];
            int a = find(r.x), b = find(r.y);
            if (a == b) continue;
            parent[a] = b;
            forest[kept++] = key;
        }
        forest.resize(kept);
        if (kept == n - 1) best = min(best, roads[i].g * G + (forest.back() >> INDEX_BITS) * S);
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
