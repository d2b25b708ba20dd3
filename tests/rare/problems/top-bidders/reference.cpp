#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;
using Top = pair<int, int>;

Top join(Top a, Top b) {
    return a.first == b.first ? Top{a.first, a.second + b.second} : max(a, b);
}

int main() {
    int n, q;
    scanf("%d %d", &n, &q);
    vector<Top> t(2 * n, {0, 1});
    for (int i = 0; i < n; i++) scanf("%d", &t[n + i].first);
    for (int i = n - 1; i > 0; i--) t[i] = join(t[2 * i], t[2 * i + 1]);
    while (q--) {
        int type, x, y;
        scanf("%d %d %d", &type, &x, &y);
        x += n - 1;
        if (type == 1) {
            t[x].first = y;
            while (x /= 2) t[x] = join(t[2 * x], t[2 * x + 1]);
        } else {
            Top best = {0, 0};
            for (y += n; x < y; x /= 2, y /= 2) {
                if (x & 1) best = join(best, t[x++]);
                if (y & 1) best = join(best, t[--y]);
            }
            printf("%d %d\n", best.first, best.second);
        }
    }
}
