// verdict: RE
// kind: limits
// fault: A city has 128 slots for its forest roads, although a hub can have 199.
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

struct Road { int x, y, g, s; };
const ll INF = LLONG_MAX;
int n, m;
ll G, S;

vector<Road> roads;
array<int, 128> around[201];
int degree[201];

// The dearest road on the forest path from v to goal: -1 for an empty path, -2 for none.
int dearest(int v, int from, int goal) {
    if (v == goal) return -1;
    for (int id : span(around[v].data(), degree[v])) {
        int next = roads[id].x + roads[id].y - v;
        if (next == from) continue;
        int rest = dearest(next, v, goal);
        if (rest == -2) continue;
        return rest == -1 || roads[id].s > roads[rest].s ? id : rest;
    }
    return -2;
}

void attach(int v, int id) { around[v].at(degree[v]++) = id; }

void detach(int v, int id) {
    auto begin = around[v].begin();
    degree[v] = remove(begin, begin + degree[v], id) - begin;
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    roads.resize(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    multiset<int> used;
    ll best = INF;
    for (int i = 0; i < m; i++) {
        const Road& r = roads[i];
        if (r.x == r.y) continue;
        int worst = dearest(r.x, 0, r.y);
        if (worst >= 0) {
            if (roads[worst].s <= r.s) continue;
            detach(roads[worst].x, worst);
            detach(roads[worst].y, worst);
            used.erase(used.find(roads[worst].s));
        }
        attach(r.x, i);
        attach(r.y, i);
        used.insert(r.s);
        if ((int)used.size() == n - 1) best = min(best, r.g * G + *used.rbegin() * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
