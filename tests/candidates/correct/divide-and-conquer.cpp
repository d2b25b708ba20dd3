// verdict: OK
// style: divide and conquer on the gold, since more gold never needs more silver, over a union-find with undo.
#include <algorithm>
#include <cstdio>
#include <vector>

struct Road {
    int x, y, g, s;
    int gold_rank, silver_rank;
};

static int n, m;
static long long G, S, best = -1;
static std::vector<Road> by_gold, by_silver;
static int parent[201], weight[201];
static std::vector<int> attached;

static int find(int v) {
    while (parent[v] != 0) v = parent[v];
    return v;
}

static void join(const Road& road) {
    int a = find(road.x), b = find(road.y);
    if (a == b) return;
    if (weight[a] > weight[b]) std::swap(a, b);
    parent[a] = b;
    weight[b] += weight[a];
    attached.push_back(a);
}

static void undo_to(size_t mark) {
    for (; attached.size() > mark; attached.pop_back()) {
        int v = attached.back();
        weight[parent[v]] -= weight[v];
        parent[v] = 0;
    }
}

// Each gold rank in [left, right] needs a silver rank in [low, high], where m means "none is enough".
// On entry and on return, just the roads ranked below both `left` and `low` are joined.
static void solve(int left, int right, int low, int high) {
    if (left > right) return;
    int middle = (left + right) / 2;
    size_t on_entry = attached.size();
    for (int i = left; i <= middle; i++) {
        if (by_gold[i].silver_rank < low) join(by_gold[i]);
    }

    size_t before_scan = attached.size();
    int need = low;
    for (; need < high; need++) {
        if (by_silver[need].gold_rank <= middle) join(by_silver[need]);
        if ((int)attached.size() == n - 1) break;
    }
    if (need < m) {
        long long cost = by_gold[middle].g * G + by_silver[need].s * S;
        if (best < 0 || cost < best) best = cost;
    }
    undo_to(before_scan);
    solve(middle + 1, right, low, need);
    undo_to(on_entry);

    for (int i = low; i < need; i++) {
        if (by_silver[i].gold_rank < left) join(by_silver[i]);
    }
    solve(left, middle - 1, need, high);
    undo_to(on_entry);
}

int main() {
    if (std::scanf("%d %d %lld %lld", &n, &m, &G, &S) != 4) return 1;
    by_gold.resize(m);
    for (Road& r : by_gold) {
        if (std::scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s) != 4) return 1;
    }
    std::sort(by_gold.begin(), by_gold.end(), [](auto& a, auto& b) { return a.g < b.g; });
    for (int i = 0; i < m; i++) by_gold[i].gold_rank = i;
    by_silver = by_gold;
    std::sort(by_silver.begin(), by_silver.end(), [](auto& a, auto& b) { return a.s < b.s; });
    for (int i = 0; i < m; i++) by_gold[by_silver[i].gold_rank].silver_rank = i;

    std::fill(weight, weight + n + 1, 1);
    solve(0, m - 1, 0, m);
    std::printf("%lld\n", best);
}
