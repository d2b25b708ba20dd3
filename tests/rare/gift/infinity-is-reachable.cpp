// verdict: WA
// kind: sentinel equals a legal answer
// fault: Infinity is 2e18, which is itself the answer when both prices and both needed amounts are 10^9, so that case prints -1.
#include <bits/stdc++.h>
using namespace std;
typedef long long ll;
const ll INF = 2e18;
struct Edge { int x, y, g, s; } e[50005], t[205];
int f[205];
int find(int x) { return f[x] == x ? x : f[x] = find(f[x]); }
int main() {
    int n, m, cnt = 0;
    ll G, S, ans = INF;
    scanf("%d %d %lld %lld", &n, &m, &G, &S);
    for (int i = 0; i < m; i++) scanf("%d %d %d %d", &e[i].x, &e[i].y, &e[i].g, &e[i].s);
    sort(e, e + m, [](const Edge &a, const Edge &b) { return a.g < b.g; });
    for (int i = 0; i < m; i++) {
        if (cnt == n - 1 && e[i].s >= t[cnt - 1].s) continue;
        int p = cnt++;
        for (; p && t[p - 1].s > e[i].s; p--) t[p] = t[p - 1];
        t[p] = e[i];
        iota(f, f + n + 1, 0);
        int k = 0;
        for (int j = 0; j < cnt; j++) {
            int a = find(t[j].x), b = find(t[j].y);
            if (a != b) f[a] = b, t[k++] = t[j];
        }
        cnt = k;
        if (cnt == n - 1) ans = min(ans, e[i].g * G + t[cnt - 1].s * S);
    }
    printf("%lld\n", ans == INF ? -1 : ans);
}
