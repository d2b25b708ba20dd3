// verdict: WA
// kind: floating-point comparison
// fault: Gifts are compared as doubles for fear of overflow, so a later gift that is cheaper by less than the rounding error of a huge cost is missed.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

struct Road { int u, v, gold, silver; };

struct Dsu {
    vector<int> p;
    explicit Dsu(int n) : p(n + 1, -1) {}
    int get(int v) { return p[v] < 0 ? v : p[v] = get(p[v]); }
    bool join(int a, int b) {
        a = get(a), b = get(b);
        if (a == b) return false;
        if (p[a] > p[b]) swap(a, b);
        p[a] += p[b];
        p[b] = a;
        return true;
    }
};

int main() {
    ios::sync_with_stdio(false);
    int n, m;
    long long G, S;
    cin >> n >> m >> G >> S;
    vector<Road> roads(m), tree;
    for (auto &r : roads) cin >> r.u >> r.v >> r.gold >> r.silver;
    sort(roads.begin(), roads.end(), [](auto &a, auto &b) { return a.gold < b.gold; });
    double best = 1e100;
    int bestGold = -1, bestSilver = -1;
    for (auto &r : roads) {
        auto at = upper_bound(tree.begin(), tree.end(), r, [](auto &a, auto &b) { return a.silver < b.silver; });
        if ((int)tree.size() == n - 1 && at == tree.end()) continue;
        tree.insert(at, r);
        Dsu d(n);
        for (size_t i = 0; i < tree.size(); i++)
            if (!d.join(tree[i].u, tree[i].v)) {
                tree.erase(tree.begin() + i);
                break;
            }
        if ((int)tree.size() < n - 1) continue;
        double cost = 1.0 * r.gold * G + 1.0 * tree.back().silver * S;
        if (cost < best) {
            best = cost;
            bestGold = r.gold;
            bestSilver = tree.back().silver;
        }
    }
    if (bestGold < 0) cout << -1 << endl;
    else cout << bestGold * G + bestSilver * S << endl;
}
