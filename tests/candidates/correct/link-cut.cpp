// verdict: OK
// style: a link-cut tree with a node per road finds the dearest road of each cycle.
#include <algorithm>
#include <cstdio>
#include <set>
#include <utility>
#include <vector>

struct Road {
    int x, y, g, s;
};

// Node 0 stands for "none".
class LinkCut {
public:
    explicit LinkCut(int size) : t(size + 1) {}

    void set_weight(int v, int weight) {
        t[v].weight = weight;
        t[v].heaviest = v;
    }

    // The heaviest node on the path between two different nodes, or 0 if there is no path.
    int heaviest_between(int a, int b) {
        make_root(a);
        access(b);
        return t[a].parent == 0 ? 0 : t[b].heaviest;
    }

    void link(int a, int b) {
        make_root(a);
        t[a].parent = b;
    }

    void cut(int a, int b) {
        make_root(a);
        access(b);
        t[b].child[0] = t[a].parent = 0;
        pull(b);
    }

private:
    struct Node {
        int child[2] = {0, 0};
        int parent = 0, weight = 0, heaviest = 0;
        bool flipped = false;
    };
    std::vector<Node> t;

    int side(int v) const { return t[t[v].parent].child[1] == v; }
    bool is_top(int v) const { return t[t[v].parent].child[side(v)] != v; }

    void pull(int v) {
        int best = v;
        for (int c : t[v].child) {
            if (t[t[c].heaviest].weight > t[best].weight) best = t[c].heaviest;
        }
        t[v].heaviest = best;
    }

    void push_from_top(int v) {
        if (!is_top(v)) push_from_top(t[v].parent);
        if (!t[v].flipped) return;
        t[v].flipped = false;
        std::swap(t[v].child[0], t[v].child[1]);
        for (int c : t[v].child) {
            if (c != 0) t[c].flipped = !t[c].flipped;
        }
    }

    void rotate(int v) {
        int p = t[v].parent, d = side(v), inner = t[v].child[1 - d];
        if (!is_top(p)) t[t[p].parent].child[side(p)] = v;
        t[v].parent = t[p].parent;
        t[v].child[1 - d] = p;
        t[p].parent = v;
        t[p].child[d] = inner;
        if (inner != 0) t[inner].parent = p;
        pull(p);
        pull(v);
    }

    void splay(int v) {
        push_from_top(v);
        while (!is_top(v)) {
            int p = t[v].parent;
            if (!is_top(p)) rotate(side(v) == side(p) ? p : v);
            rotate(v);
        }
    }

    void access(int v) {
        for (int u = v, below = 0; u != 0; below = u, u = t[u].parent) {
            splay(u);
            t[u].child[1] = below;
            pull(u);
        }
        splay(v);
    }

    void make_root(int v) {
        access(v);
        t[v].flipped = !t[v].flipped;
    }
};

int main() {
    int n, m;
    long long G, S;
    if (std::scanf("%d %d %lld %lld", &n, &m, &G, &S) != 4) return 1;
    std::vector<Road> roads(m);
    for (Road& r : roads) {
        if (std::scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s) != 4) return 1;
    }
    std::sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });

    LinkCut forest(n + m);  // road i is node n + 1 + i
    std::multiset<int> prices;
    long long best = -1;
    for (int i = 0; i < m; i++) {
        const Road& road = roads[i];
        if (road.x == road.y) continue;
        if (int dearest = forest.heaviest_between(road.x, road.y)) {
            const Road& old = roads[dearest - n - 1];
            if (old.s <= road.s) continue;
            forest.cut(dearest, old.x);
            forest.cut(dearest, old.y);
            prices.erase(prices.find(old.s));
        }
        int node = n + 1 + i;
        forest.set_weight(node, road.s);
        forest.link(node, road.x);
        forest.link(node, road.y);
        prices.insert(road.s);
        if ((int)prices.size() < n - 1) continue;
        long long cost = road.g * G + *prices.rbegin() * S;
        if (best < 0 || cost < best) best = cost;
    }
    std::printf("%lld\n", best);
}
