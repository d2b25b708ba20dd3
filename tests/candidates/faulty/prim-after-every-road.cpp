// verdict: TLE
// kind: complexity
// fault: Prim's algorithm starts afresh after every road with less silver than the gift needs so far.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
};

map<int, int> cheapest[201];  // neighbour -> least silver

// The dearest road of a minimum spanning tree, or INT_MAX if there is no such tree.
int bottleneck(int n) {
    vector<int> price(n + 1, INT_MAX);
    vector<bool> reached(n + 1);
    priority_queue<pair<int, int>, vector<pair<int, int>>, greater<>> queue;
    queue.emplace(0, 1);
    int dearest = 0, count = 0;
    while (!queue.empty()) {
        auto [paid, v] = queue.top();
        queue.pop();
        if (reached[v]) continue;
        reached[v] = true;
        count++;
        dearest = max(dearest, paid);
        for (auto [u, s] : cheapest[v]) {
            if (reached[u] || s >= price[u]) continue;
            price[u] = s;
            queue.emplace(s, u);
        }
    }
    return count == n ? dearest : INT_MAX;
}

int main() {
    int n, m;
    long long G, S;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });

    long long best = LLONG_MAX;
    int silver = INT_MAX;
    for (const Road& road : roads) {
        if (road.x == road.y || road.s >= silver) continue;
        int& known = cheapest[road.x][road.y];
        if (known != 0 && known <= road.s) continue;
        known = cheapest[road.y][road.x] = road.s;
        silver = bottleneck(n);
        if (silver != INT_MAX) best = min(best, road.g * G + silver * S);
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
