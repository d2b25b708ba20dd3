// verdict: TLE
// kind: complexity
// fault: Branch and bound runs a full Kruskal per probe, and its bound cuts nothing when a long staircase of gifts costs nearly the same.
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

vector<Road> roads;
ll best = INF;

// Prices the gift that affords roads 0..i and returns its silver, or -1.
int silverAt(int i) {
    vector<Road> forest(roads.begin(), roads.begin() + i + 1);
    stable_sort(forest.begin(), forest.end(), bySilver);
    thin(forest);
    if ((int)forest.size() < n - 1) return -1;
    best = min(best, roads[i].g * G + forest.back().s * S);
    return forest.back().s;
}

// No gift in [lo, hi) needs less silver than floorSilver.
void search(int lo, int hi, int floorSilver) {
    if (lo >= hi || roads[lo].g * G + floorSilver * S >= best) return;
    int mid = (lo + hi) / 2, need = silverAt(mid);
    if (need >= 0) search(lo, mid, need);
    if (need != floorSilver) search(mid + 1, hi, floorSilver);
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    roads.resize(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    int lowest = silverAt(m - 1);
    if (lowest >= 0) search(0, m - 1, lowest);
    printf("%lld\n", best == INF ? -1 : best);
}
