// verdict: RE
// kind: limits
// fault: the buffer for a path in the forest holds 128 cities, although a path can visit all 200.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
};

int parent[201];  // 0 at a root
int silver[201];  // of the road to the parent

void make_root(int v) {
    array<int, 128> path;
    int length = 0;
    for (int u = v; u != 0; u = parent[u]) path.at(length++) = u;
    for (int i = length - 1; i > 0; i--) {
        parent[path[i]] = path[i - 1];
        silver[path[i]] = silver[path[i - 1]];
    }
    parent[v] = 0;
}

int main() {
    int n, m;
    long long G, S;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });

    multiset<int> prices;
    int components = n;
    long long best = LLONG_MAX;
    for (const Road& road : roads) {
        if (road.x == road.y) continue;
        make_root(road.x);
        int top = road.y, dearest = road.y;
        for (; parent[top] != 0; top = parent[top]) {
            if (silver[top] > silver[dearest]) dearest = top;
        }
        if (top == road.x) {
            if (silver[dearest] <= road.s) continue;
            prices.erase(prices.find(silver[dearest]));
            parent[dearest] = 0;
        } else {
            components--;
        }
        parent[road.x] = road.y;
        silver[road.x] = road.s;
        prices.insert(road.s);
        if (components == 1) best = min(best, road.g * G + *prices.rbegin() * S);
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
