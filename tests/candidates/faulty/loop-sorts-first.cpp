// verdict: WA
// kind: connectivity
// fault: the first road joins the forest unchecked, so a loop that sorts first is counted as a forest road.
#include <algorithm>
#include <climits>
#include <cstdio>
#include <set>
#include <vector>
using namespace std;

struct Road {
    int x, y, g, s;
};

int parent[201];  // 0 at a root
int silver[201];  // of the road to the parent

void make_root(int v) {
    int below = 0, carried = 0;
    while (v != 0) {
        int above = parent[v];
        parent[v] = below;
        swap(silver[v], carried);
        below = v;
        v = above;
    }
}

int main() {
    int n, m;
    long long G, S;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });

    // The first road has nothing to close a cycle with.
    const Road& first = roads[0];
    multiset<int> prices{first.s};
    if (first.x != first.y) {
        parent[first.x] = first.y;
        silver[first.x] = first.s;
    }

    long long best = LLONG_MAX;
    for (const Road& road : roads) {
        if (road.x == road.y) continue;
        make_root(road.x);
        int top = road.y, dearest = road.y;
        for (; parent[top] != 0; top = parent[top]) {
            if (silver[top] > silver[dearest]) dearest = top;
        }
        if (top == road.x) {
            if (silver[dearest] < road.s) continue;
            prices.erase(prices.find(silver[dearest]));
            parent[dearest] = 0;
        }
        parent[road.x] = road.y;
        silver[road.x] = road.s;
        prices.insert(road.s);
        if ((int)prices.size() == n - 1) best = min(best, road.g * G + *prices.rbegin() * S);
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
