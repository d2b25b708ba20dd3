// verdict: WA
// kind: connectivity
// fault: The early check for -1 spreads reachability in only 32 back-and-forth sweeps over the roads, too few for a long shuffled path.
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

bool connected(vector<Road> roads) {
    bitset<201> reached;
    reached[1] = true;
    for (int trip = 0; trip < 32; trip++) {
        for (int direction = 0; direction < 2; direction++) {
            for (const Road& r : roads)
                if (reached[r.x] || reached[r.y]) reached[r.x] = reached[r.y] = true;
            reverse(roads.begin(), roads.end());
        }
    }
    return (int)reached.count() == n;
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    if (!connected(roads)) return puts("-1"), 0;
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    ll best = INF;
    for (const Road& r : roads)
        if (add(r) && links == n - 1) best = min(best, r.g * G + bottleneck() * S);
    printf("%lld\n", best == INF ? -1 : best);
}
