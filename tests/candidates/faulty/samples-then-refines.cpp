// verdict: WA
// kind: heuristic
// fault: only the neighbourhood of the best of some 200 sampled amounts of gold is searched, which misses a narrow dip.
#include <bits/stdc++.h>
using namespace std;

struct Road {
    int x, y, g, s;
};

int parent[201];

int find(int v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
}

// The least silver that connects all cities beside this much gold, or 0 if none does.
int silver_needed(const vector<Road>& by_silver, int gold, int n) {
    iota(parent, parent + n + 1, 0);
    int components = n;
    for (const Road& r : by_silver) {
        if (r.g > gold) continue;
        int a = find(r.x), b = find(r.y);
        if (a == b) continue;
        parent[a] = b;
        if (--components == 1) return r.s;
    }
    return 0;
}

int main() {
    int n, m;
    long long G, S;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    vector<Road> roads(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    vector<Road> by_silver = roads;
    sort(by_silver.begin(), by_silver.end(), [](auto& a, auto& b) { return a.s < b.s; });

    vector<int> golds;
    for (const Road& r : roads) golds.push_back(r.g);
    golds.erase(unique(golds.begin(), golds.end()), golds.end());
    auto cost = [&](int i) {
        int silver = silver_needed(by_silver, golds[i], n);
        return silver == 0 ? LLONG_MAX : golds[i] * G + silver * S;
    };

    int count = golds.size(), step = count / 200 + 1, centre = count - 1;
    long long best = LLONG_MAX;
    for (int i = count - 1; i >= 0; i -= step) {
        long long sampled = cost(i);
        if (sampled < best) {
            best = sampled;
            centre = i;
        }
    }
    for (int i = max(0, centre - step); i < min(count, centre + step); i++) {
        best = min(best, cost(i));
    }
    printf("%lld\n", best == LLONG_MAX ? -1 : best);
}
