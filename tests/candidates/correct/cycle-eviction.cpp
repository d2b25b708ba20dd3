// verdict: OK
// style: iostream and bits/stdc++.h, with a depth-first search for the dearest road of each cycle.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
};

vector<Road> roads;
vector<pair<int, int>> adjacent[201];  // (city, road)

// Whether the forest leads from v to the target; if so, `dearest` takes in the roads on the way.
bool walk(int v, int from, int target, int& dearest) {
    if (v == target) return true;
    for (auto [u, id] : adjacent[v]) {
        if (u == from || !walk(u, v, target, dearest)) continue;
        if (roads[id].s >= roads[dearest].s) dearest = id;
        return true;
    }
    return false;
}

int main() {
    ios::sync_with_stdio(false);
    int n, m;
    long long G, S;
    cin >> n >> m >> G >> S;
    roads.resize(m);
    for (Road& r : roads) cin >> r.x >> r.y >> r.g >> r.s;
    ranges::sort(roads, {}, &Road::g);

    multiset<int> prices;
    long long best = LLONG_MAX;
    for (int i = 0; i < m; i++) {
        auto [x, y, g, s] = roads[i];
        int dearest = i;
        if (walk(x, 0, y, dearest)) {
            if (dearest == i) continue;
            const Road& old = roads[dearest];
            erase(adjacent[old.x], pair(old.y, dearest));
            erase(adjacent[old.y], pair(old.x, dearest));
            prices.erase(prices.find(old.s));
        }
        adjacent[x].emplace_back(y, i);
        adjacent[y].emplace_back(x, i);
        prices.insert(s);
        if (ssize(prices) == n - 1) best = min(best, g * G + *prices.rbegin() * S);
    }
    cout << (best == LLONG_MAX ? -1 : best) << endl;
}
