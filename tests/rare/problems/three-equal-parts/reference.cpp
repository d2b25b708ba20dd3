#include <cstdio>
#include <vector>
using namespace std;

int main() {
    int t;
    scanf("%d", &t);
    while (t--) {
        int n;
        scanf("%d", &n);
        vector<long long> pre(n + 1);
        for (int i = 1; i <= n; i++) {
            scanf("%lld", &pre[i]);
            pre[i] += pre[i - 1];
        }
        bool first = false, second = false;
        for (int i = 1; i < n; i++) {
            if (first && 3 * pre[i] == 2 * pre[n]) second = true;
            if (3 * pre[i] == pre[n]) first = true;
        }
        puts(second ? "Yes" : "No");
    }
}
