// verdict: WA
// kind: heuristic
// fault: The scan takes longer strides the longer it goes without a better gift, assuming that any later valley is wide.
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

const int BLOCK = 32;
vector<Road> roads;
vector<vector<Road>> saved(1);  // saved[k]: the forest of the first k * BLOCK roads

vector<Road> forestUpTo(int i) {
    vector<Road> forest = saved[i / BLOCK];
    for (int j = i / BLOCK * BLOCK; j <= i; j++)
        forest.insert(upper_bound(forest.begin(), forest.end(), roads[j], bySilver), roads[j]);
    thin(forest);
    return forest;
}

// The silver needed when roads 0..i are affordable, or -1.
int silverAt(int i) {
    vector<Road> forest = forestUpTo(i);
    return (int)forest.size() == n - 1 ? forest.back().s : -1;
}

ll costAt(int i) { return roads[i].g * G + silverAt(i) * S; }

int main() {
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    roads.resize(m);
    for (Road& r : roads) scanf("%d %d %d %d", &r.x, &r.y, &r.g, &r.s);
    stable_sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });
    for (int i = BLOCK - 1; i < m; i += BLOCK) saved.push_back(forestUpTo(i));
    if (silverAt(m - 1) < 0) return puts("-1"), 0;
    int first = *ranges::partition_point(views::iota(0, m), [](int i) { return silverAt(i) < 0; });
    ll best = costAt(m - 1);
    int misses = 0, stride = 1;
    for (int i = first; i < m; i += stride) {
        ll cost = costAt(i);
        if (cost < best) {
            best = cost;
            for (int j = i - stride + 1; j < i; j++) best = min(best, costAt(j));
            misses = 0;
        } else {
            misses++;
        }
        stride = 1 + misses / 1000;
    }
    printf("%lld\n", best);
}
