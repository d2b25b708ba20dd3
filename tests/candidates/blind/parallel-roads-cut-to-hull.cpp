// verdict: WA
// kind: pruning
// fault: Only the lower convex hull of each bundle of parallel roads is kept, although the cost depends on maxima and not on sums.
#include <algorithm>
#include <climits>
#include <cstdio>
#include <map>
#include <vector>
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

vector<Road> lowerHull(vector<Road> bundle) {
    ranges::sort(bundle, {}, [](const Road& r) { return pair(r.g, r.s); });
    vector<Road> hull;
    for (const Road& r : bundle) {
        if (!hull.empty() && hull.back().s <= r.s) continue;
        while (hull.size() >= 2) {
            const Road &a = hull[hull.size() - 2], &b = hull.back();
            if (ll(b.g - a.g) * (r.s - a.s) >= ll(b.s - a.s) * (r.g - a.g)) break;
            hull.pop_back();
        }
        hull.push_back(r);
    }
    return hull;
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    map<pair<int, int>, vector<Road>> bundles;
    for (const Road& r : roads) bundles[minmax(r.x, r.y)].push_back(r);
    roads.clear();
    for (const auto& [ends, bundle] : bundles)
        for (const Road& r : lowerHull(bundle)) roads.push_back(r);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    ll best = INF;
    for (const Road& r : roads)
        if (add(r) && links == n - 1) best = min(best, r.g * G + bottleneck() * S);
    printf("%lld\n", best == INF ? -1 : best);
}
