// verdict: WA
// kind: input buffer too small
// fault: The read buffer allows 28 bytes a road, which counts nine digits for each amount, so the last roads are lost when a full-size input has three-digit cities and many amounts of 10^9.
#include <cstdio>
#include <algorithm>
#define For(i, a, b) for (int i = (a); i <= (b); ++i)
typedef long long LL;
const int M = 50010;
char buf[M * 28], *ip = buf, *ie;
inline int rd() {
    int x = 0;
    while (ip < ie && *ip < '0') ++ip;
    while (ip < ie && *ip >= '0') x = x * 10 + *ip++ - '0';
    return x;
}
struct edge {
    int u, v, g, s;
    bool operator<(const edge &o) const { return s < o.s; }
} e[M];
int fa[210], q[210], tot;
int gf(int x) { return fa[x] ? fa[x] = gf(fa[x]) : x; }
int main() {
    ie = buf + fread(buf, 1, sizeof buf, stdin);
    int n = rd(), m = rd();
    LL G = rd(), S = rd(), ans = -1;
    For(i, 1, m) e[i].u = rd(), e[i].v = rd(), e[i].g = rd(), e[i].s = rd();
    std::sort(e + 1, e + m + 1);
    For(i, 1, m) {
        if (e[i].u == e[i].v || (tot == n - 1 && e[q[tot]].g <= e[i].g)) continue;
        int j = ++tot, c = 0;
        while (j > 1 && e[q[j - 1]].g > e[i].g) q[j] = q[j - 1], --j;
        q[j] = i;
        For(k, 0, n) fa[k] = 0;
        For(k, 1, tot) {
            int a = gf(e[q[k]].u), b = gf(e[q[k]].v);
            if (a != b) fa[a] = b, q[++c] = q[k];
        }
        tot = c;
        if (tot == n - 1) {
            LL w = S * e[i].s + G * e[q[tot]].g;
            if (ans < 0 || w < ans) ans = w;
        }
    }
    printf("%lld\n", ans);
}
