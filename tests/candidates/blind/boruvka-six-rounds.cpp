// verdict: WA
// kind: connectivity
// fault: The early check for -1 runs six Boruvka rounds, but 128 or more cities can need seven.
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

struct Road { int x, y, g, s; };
const ll INF = LLONG_MAX;
int n, m;
ll G, S;

struct Dsu {
    int up[201];
    Dsu() { fill(up, up + n + 1, -1); }
    int find(int v) { return up[v] < 0 ? v : up[v] = find(up[v]); }
    bool join(int a, int b) {
        a = find(a), b = find(b);
        if (a == b) return false;
        if (up[a] > up[b]) swap(a, b);
        up[a] += up[b];
        up[b] = a;
        return true;
    }
};

bool bySilver(const Road& a, const Road& b) { return a.s < b.s; }

// Reduces roads sorted by silver to their minimum spanning forest.
void thin(vector<Road>& roads) {
    Dsu dsu;
    int kept = 0;
    for (Road r : roads)
        if (dsu.join(r.x, r.y)) roads[kept++] = r;
    roads.resize(kept);
}

bool connected(const vector<Road>& roads) {
    Dsu dsu;
    int parts = n;
    for (int round = 1; round < 7; round++) {
        vector<int> pick(n + 1, -1);
        for (int i = 0; i < m; i++) {
            int a = dsu.find(roads[i].x), b = dsu.find(roads[i].y);
            if (a == b) continue;
            for (int part : {a, b})
                if (pick[part] < 0 || roads[i].s < roads[pick[part]].s) pick[part] = i;
        }
        for (int i : pick)
            if (i >= 0) parts -= dsu.join(roads[i].x, roads[i].y);
    }
    return parts == 1;
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    if (!connected(roads)) return puts("-1"), 0;
    vector<Road> forest;
    ll best = INF;
    for (const Road& r : roads) {
        forest.insert(upper_bound(forest.begin(), forest.end(), r, bySilver), r);
        thin(forest);
        if ((int)forest.size() == n - 1) best = min(best, r.g * G + forest.back().s * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
