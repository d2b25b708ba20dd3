// verdict: TLE
// kind: complexity
// fault: Roads are grouped in an unordered_map keyed by gold, which is quadratic when the values are multiples of its bucket count.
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
    unordered_map<int, vector<Road>> byGold;
    set<int> levels;
    for (const Road& r : roads) {
        if (!byGold.count(r.g)) levels.insert(r.g);
        byGold[r.g].push_back(r);
    }
    ll best = INF;
    for (int gold : levels) {
        for (size_t i = 0; i < byGold[gold].size(); i++) add(byGold[gold][i]);
        if (links == n - 1) best = min(best, gold * G + bottleneck() * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
