#include <cstdio>
#include <vector>
using namespace std;

int main() {
    int n;
    scanf("%d", &n);
    vector<vector<int>> g(n + 1);
    for (int i = 1, u, v; i < n; i++) {
        scanf("%d %d", &u, &v);
        g[u].push_back(v);
        g[v].push_back(u);
    }
    vector<int> depth(n + 1, -1), seen(n), order = {1};
    depth[1] = 0;
    long long pairs = 0;
    for (int i = 0; i < n; i++) {
        int u = order[i];
        pairs += seen[depth[u]]++;
        for (int v : g[u])
            if (depth[v] < 0) {
                depth[v] = depth[u] + 1;
                order.push_back(v);
            }
    }
    printf("%lld\n", pairs);
}
