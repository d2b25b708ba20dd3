// verdict: WA
// kind: limits
// fault: The corners of the gold-silver staircase go into a ring of 8192 entries, so a longer staircase loses its earliest corners.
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

const int RING = 1 << 13;
pair<int, int> corners[RING];

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    int count = 0, last = INT_MAX;
    for (const Road& r : roads) {
        if (!add(r) || links < n - 1) continue;
        int need = bottleneck();
        if (need < last) corners[count++ % RING] = {r.g, need};
        last = need;
    }
    ll best = INF;
    for (int i = 0; i < min(count, RING); i++)
        best = min(best, corners[i].first * G + corners[i].second * S);
    printf("%lld\n", best == INF ? -1 : best);
}
