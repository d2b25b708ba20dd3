// verdict: WA
// kind: limits
// fault: the input buffer allows 28 bytes a road where 30 are possible, so the longest inputs lose their tail.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int x, y, g, s;
} Road;

static char input[50000 * 28 + 64];
static const char *cursor = input;
static Road roads[50000], forest[201];
static int parent[201];

static int next_int(void) {
    int value = 0;
    while (*cursor && *cursor < '0') cursor++;
    while (*cursor >= '0') value = value * 10 + (*cursor++ - '0');
    return value;
}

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
    fread(input, 1, sizeof input - 1, stdin);
    int n = next_int(), m = next_int();
    long long G = next_int(), S = next_int();
    for (int i = 0; i < m; i++) {
        roads[i].x = next_int();
        roads[i].y = next_int();
        roads[i].g = next_int();
        roads[i].s = next_int();
    }
    qsort(roads, m, sizeof(Road), by_gold);

    long long best = -1;
    int size = 0;
    for (int i = 0; i < m; i++) {
        int at = size++, kept = 0;
        for (; at > 0 && forest[at - 1].s > roads[i].s; at--) forest[at] = forest[at - 1];
        forest[at] = roads[i];
        for (int v = 0; v <= n; v++) parent[v] = v;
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
