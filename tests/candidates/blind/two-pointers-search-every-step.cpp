// verdict: TLE
// kind: complexity
// fault: Each move of the two pointers searches all safe roads again, which is quadratic when many are safe while a city is still cut off.
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

struct Road { int x, y, g, s; };
const ll INF = LLONG_MAX;
int n, m;
ll G, S;

multiset<int> around[201];

bool connected() {
    vector<int> order{1};
    vector<char> seen(n + 1);
    seen[1] = true;
    for (size_t i = 0; i < order.size() && (int)order.size() < n; i++)
        for (int next : around[order[i]])
            if (!exchange(seen[next], true)) order.push_back(next);
    return (int)order.size() == n;
}

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    priority_queue<pair<int, int>> safe;
    int silverLimit = INT_MAX;
    ll best = INF;
    for (int i = 0; i < m; i++) {
        const Road& r = roads[i];
        if (r.x == r.y || r.s >= silverLimit) continue;
        around[r.x].insert(r.y);
        around[r.y].insert(r.x);
        safe.emplace(r.s, i);
        while (connected()) {
            const Road& worst = roads[safe.top().second];
            safe.pop();
            silverLimit = worst.s;
            best = min(best, r.g * G + worst.s * S);
            around[worst.x].erase(around[worst.x].find(worst.y));
            around[worst.y].erase(around[worst.y].find(worst.x));
        }
    }
    printf("%lld\n", best == INF ? -1 : best);
}
