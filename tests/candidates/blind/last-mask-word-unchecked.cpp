// verdict: WA
// kind: connectivity
// fault: The mask for the last word of the reached set is empty when N is a multiple of 64, so those cities need not be reached.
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

bool spans(const vector<Road>& forest) {
    Dsu dsu;
    for (const Road& r : forest) dsu.join(r.x, r.y);
    uint64_t reached[4] = {};
    int home = dsu.find(1), words = (n + 63) / 64;
    for (int v = 0; v < n; v++)
        if (dsu.find(v + 1) == home) reached[v / 64] |= 1ULL << v % 64;
    for (int w = 0; w < words; w++) {
        uint64_t wanted = w + 1 < words ? ~0ULL : (1ULL << n % 64) - 1;
        if ((reached[w] & wanted) != wanted) return false;
    }
    return true;
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    vector<Road> forest;
    ll best = INF;
    for (const Road& r : roads) {
        if (r.x == r.y) continue;
        forest.insert(upper_bound(forest.begin(), forest.end(), r, bySilver), r);
        thin(forest);
        if (spans(forest)) best = min(best, r.g * G + forest.back().s * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
