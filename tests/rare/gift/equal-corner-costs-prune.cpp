// verdict: WA
// kind: unsound pruning on a tie
// fault: The divide and conquer treats a range as flat when its two ends have the same total cost rather than the same silver, so a cheaper gift between two equally priced ones is missed.
#include <bits/stdc++.h>
using namespace std;
typedef long long ll;
const ll NONE = 4000000000000000000LL;
struct Rd { int x, y, g, s; };
int n, m, dad[205];
ll G, S, best = NONE;
vector<Rd> rd;
vector<int> gold;
int fs(int v) { return dad[v] == v ? v : dad[v] = fs(dad[v]); }

ll price(int i) {
    for (int v = 1; v <= n; v++) dad[v] = v;
    int parts = n;
    for (const Rd &r : rd) {
        if (r.g > gold[i] || fs(r.x) == fs(r.y)) continue;
        dad[fs(r.x)] = fs(r.y);
        if (--parts == 1) {
            ll c = gold[i] * G + r.s * S;
            best = min(best, c);
            return c;
        }
    }
    return NONE;
}

void go(int l, int r, ll cl, ll cr) {
    if (r - l < 2 || cr == NONE || cl == cr) return;
    if (cr - (gold[r] - gold[l + 1]) * G >= best) return;
    int mid = (l + r) / 2;
    ll cm = price(mid);
    go(l, mid, cl, cm);
    go(mid, r, cm, cr);
}

int main() {
    scanf("%d%d%lld%lld", &n, &m, &G, &S);
    rd.resize(m);
    for (Rd &r : rd) {
        scanf("%d%d%d%d", &r.x, &r.y, &r.g, &r.s);
        gold.push_back(r.g);
    }
    sort(rd.begin(), rd.end(), [](const Rd &a, const Rd &b) { return a.s < b.s; });
    sort(gold.begin(), gold.end());
    gold.erase(unique(gold.begin(), gold.end()), gold.end());
    int last = gold.size() - 1;
    go(0, last, price(0), price(last));
    printf("%lld\n", best == NONE ? -1 : best);
}
