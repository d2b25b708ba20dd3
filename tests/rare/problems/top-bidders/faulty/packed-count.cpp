// verdict: WA
// kind: packed field too narrow
// fault: The count is packed into the low 15 bits beside the bid, so it carries into the bid when 32768 or more bids in a range tie for the maximum.
#include <algorithm>
#include <cstdio>
using namespace std;
typedef long long ll;

const int B = 15, MASK = (1 << B) - 1;
ll tr[200005];

ll comb(ll a, ll b) {
    if ((a >> B) == (b >> B)) return a + (b & MASK);
    return max(a, b);
}

void upd(int o, int l, int r, int p, ll v) {
    if (l == r) {
        tr[o] = v << B | 1;
        return;
    }
    int m = (l + r) / 2;
    if (p <= m) upd(o * 2, l, m, p, v);
    else upd(o * 2 + 1, m + 1, r, p, v);
    tr[o] = comb(tr[o * 2], tr[o * 2 + 1]);
}

ll ask(int o, int l, int r, int a, int b) {
    if (b < l || r < a) return 0;
    if (a <= l && r <= b) return tr[o];
    int m = (l + r) / 2;
    return comb(ask(o * 2, l, m, a, b), ask(o * 2 + 1, m + 1, r, a, b));
}

int main() {
    int n, q, t, x, y;
    scanf("%d %d", &n, &q);
    for (int i = 1; i <= n; i++) {
        scanf("%d", &x);
        upd(1, 1, n, i, x);
    }
    while (q--) {
        scanf("%d %d %d", &t, &x, &y);
        if (t == 1) {
            upd(1, 1, n, x, y);
        } else {
            ll res = ask(1, 1, n, x, y);
            printf("%lld %lld\n", res >> B, res & MASK);
        }
    }
}
