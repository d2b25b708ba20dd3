// verdict: WA
// kind: narrow counter
// fault: Tree degrees are kept in signed chars, so the adjacency list of a city is lost once it has 128 or more tree roads.
#include <stdio.h>
#include <string.h>
#include <algorithm>

struct R { int x, y, g, s; } r[50001];
int n, m, tr[256], cnt;
int adj[256][256];
signed char deg[256];
int from[256], queue[256];

bool less_g(const R &a, const R &b) { return a.g < b.g; }

void build() {
    memset(deg, 0, sizeof(deg));
    for (int i = 0; i < cnt; i++) {
        int x = r[tr[i]].x, y = r[tr[i]].y;
        adj[x][deg[x]++ & 255] = i;
        adj[y][deg[y]++ & 255] = i;
    }
}

/* Slot of the heaviest road between a and b, or -1 if they are apart. */
int heaviest(int a, int b) {
    int h = 0, t = 0;
    for (int i = 1; i <= n; i++) from[i] = -2;
    from[a] = -1;
    queue[t++] = a;
    while (h < t && from[b] == -2) {
        int v = queue[h++];
        for (int i = 0; i < deg[v]; i++) {
            int k = adj[v][i], w = r[tr[k]].x ^ r[tr[k]].y ^ v;
            if (from[w] != -2) continue;
            from[w] = from[v] >= 0 && r[tr[from[v]]].s > r[tr[k]].s ? from[v] : k;
            queue[t++] = w;
        }
    }
    return from[b] < 0 ? -1 : from[b];
}

int main() {
    long long G, S, best = -1;
    scanf("%d%d%lld%lld", &n, &m, &G, &S);
    for (int i = 0; i < m; i++) scanf("%d%d%d%d", &r[i].x, &r[i].y, &r[i].g, &r[i].s);
    std::sort(r, r + m, less_g);
    int top = 0;
    for (int i = 0; i < m; i++) {
        if (r[i].x == r[i].y || (cnt == n - 1 && r[i].s >= top)) continue;
        int k = heaviest(r[i].x, r[i].y);
        if (k >= 0 && r[tr[k]].s <= r[i].s) continue;
        if (k < 0) {
            if (cnt == n - 1) continue;
            k = cnt++;
        }
        tr[k] = i;
        build();
        top = 0;
        for (int j = 0; j < cnt; j++) top = std::max(top, r[tr[j]].s);
        if (cnt == n - 1 && (best < 0 || G * r[i].g + S * top < best)) best = G * r[i].g + S * top;
    }
    printf("%lld\n", best);
    return 0;
}
