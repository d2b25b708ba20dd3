// verdict: WA
// kind: connectivity
// fault: Cities with a single road are peeled off as attached, even when two of them are joined only to each other.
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
    vector<int> degree(n + 1);
    for (const Road& r : roads) degree[r.x]++, degree[r.y]++;
    // The only road of a city is compulsory and puts a floor under both coins.
    int core = n, floorGold = 0, floorSilver = 0;
    vector<Road> inner;
    for (const Road& r : roads) {
        int leaves = (degree[r.x] == 1) + (degree[r.y] == 1);
        if (leaves == 0) {
            inner.push_back(r);
            continue;
        }
        core -= leaves;
        floorGold = max(floorGold, r.g);
        floorSilver = max(floorSilver, r.s);
    }
    ll best = core <= 1 ? floorGold * G + floorSilver * S : INF;
    for (const Road& r : inner)
        if (add(r) && links == core - 1)
            best = min(best, max(floorGold, r.g) * G + max(floorSilver, bottleneck()) * S);
    printf("%lld\n", best == INF ? -1 : best);
}
