// verdict: WA
// kind: overflow on a wide level
// fault: The product cnt * (cnt - 1) is computed in int, which overflows when more than 46341 vertices share one depth.
#include <cstdio>
#include <vector>
using namespace std;

vector<int> g[50005];
int cnt[50005];

void dfs(int u, int p, int d) {
    cnt[d]++;
    for (int v : g[u])
        if (v != p) dfs(v, u, d + 1);
}

int main() {
    int n;
    scanf("%d", &n);
    for (int i = 1; i < n; i++) {
        int u, v;
        scanf("%d %d", &u, &v);
        g[u].push_back(v);
        g[v].push_back(u);
    }
    dfs(1, 0, 0);
    long long ans = 0;
    for (int d = 0; d < n; d++) ans += cnt[d] * (cnt[d] - 1) / 2;
    printf("%lld\n", ans);
}
