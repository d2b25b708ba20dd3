// verdict: OK
// style: plain C with scanf and qsort, rerunning Kruskal on the forest plus each new road.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int x, y, g, s;
} Road;

static Road roads[50000], forest[200];
static int parent[201];

static int find(int v) {
    while (parent[v] != v) {
        parent[v] = parent[parent[v]];
        v = parent[v];
    }
    return v;
}

static int by_gold(const void *a, const void *b) {
    return ((const Road *)a)->g - ((const Road *)b)->g;
}

int main(void) {
    int n, m;
    long long G, S;
    if (scanf("%d %d %lld %lld", &n, &m, &G, &S) != 4) return 1;
    for (Road *r = roads; r < roads + m; r++) {
        if (scanf("%d %d %d %d", &r->x, &r->y, &r->g, &r->s) != 4) return 1;
    }
    qsort(roads, m, sizeof(Road), by_gold);

    long long best = -1;
    int size = 0;
    for (int i = 0; i < m; i++) {
        int at = size++, kept = 0;
        for (; at > 0 && forest[at - 1].s > roads[i].s; at--) forest[at] = forest[at - 1];
        forest[at] = roads[i];
        for (int v = 1; v <= n; v++) parent[v] = v;
        for (int j = 0; j < size; j++) {
            int a = find(forest[j].x), b = find(forest[j].y);
            if (a == b) continue;
            parent[a] = b;
            forest[kept++] = forest[j];
        }
        size = kept;
        if (size < n - 1) continue;
        long long cost = roads[i].g * G + forest[size - 1].s * S;
        if (best < 0 || cost < best) best = cost;
    }
    printf("%lld\n", best);
    return 0;
}
