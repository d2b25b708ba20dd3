// verdict: WA
// kind: pruning
// fault: A road is dropped when each of its ends has N roads that are no dearer in either coin, though those may all stay inside a cluster.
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

priority_queue<int> cheapest[201];  // the N lowest silver values seen at each city

bool outclassed(int city, int silver) {
    auto& heap = cheapest[city];
    bool result = (int)heap.size() == n && heap.top() <= silver;
    heap.push(silver);
    if ((int)heap.size() > n) heap.pop();
    return result;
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
        bool atX = outclassed(r.x, r.s), atY = outclassed(r.y, r.s);
        if (atX && atY) continue;
        forest.insert(upper_bound(forest.begin(), forest.end(), r, bySilver), r);
        thin(forest);
        if ((int)forest.size() == n - 1) best = min(best, r.g * G + forest.back().s * S);
    }
    printf("%lld\n", best == INF ? -1 : best);
}
