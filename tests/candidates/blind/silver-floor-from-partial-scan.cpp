// verdict: WA
// kind: pruning
// fault: The sweep stops on a silver floor taken from the cheapest road of each city, but a city looks only at its first 256 roads.
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

struct Road { int x, y, g, s; };
const ll INF = LLONG_MAX;
int n, m;
ll G, S;

// The forest as parent links; silver[v] belongs to the road from v to its parent.
int parent[201], silver[201], links;

void makeRoot(int v) {
    for (int from = 0, carried = 0; v != 0;) {
        int next = parent[v];
        parent[v] = from;
        swap(silver[v], carried);
        from = v;
        v = next;
    }
}

// Adds a road, evicting the dearest one on its cycle. Tells whether the forest changed.
bool add(const Road& r) {
    if (r.x == r.y) return false;
    makeRoot(r.x);
    int v = r.y, worst = r.y;
    for (; parent[v] != 0; v = parent[v])
        if (silver[v] > silver[worst]) worst = v;
    if (v != r.x) {
        links++;
    } else {
        if (silver[worst] <= r.s) return false;
        parent[worst] = silver[worst] = 0;
    }
    parent[r.x] = r.y;
    silver[r.x] = r.s;
    return true;
}

int bottleneck() { return *max_element(silver + 1, silver + n + 1); }

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    // Every city needs a road, so its cheapest one bounds the silver from below.
    vector<int> looked(n + 1), cheapest(n + 1, INT_MAX);
    for (const Road& r : roads) {
        if (r.x == r.y) continue;
        for (int v : {r.x, r.y})
            if (looked[v]++ < 256) cheapest[v] = min(cheapest[v], r.s);
    }
    ll floorSilver = *max_element(cheapest.begin() + 1, cheapest.end());
    ll best = INF;
    for (const Road& r : roads) {
        if (r.g * G + floorSilver * S >= best) break;
        if (add(r) && links == n - 1) best = min(best, r.g * G + bottleneck() * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
