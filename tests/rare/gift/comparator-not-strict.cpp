// verdict: RE
// kind: invalid sort comparator
// fault: The comparator breaks ties in gold with <= on silver, so std::sort runs off the array when many roads have the same gold and the same silver.
#include <cstdio>
#include <algorithm>
#include <vector>
using namespace std;

struct road {
    int a, b;
    long long g, s;
};
int comp[210];

bool cmp(road *p, road *q) {
    if (p->g != q->g) return p->g < q->g;
    return p->s <= q->s;
}

int leader(int v) {
    while (comp[v] != v) v = comp[v] = comp[comp[v]];
    return v;
}

int main() {
    int n, m;
    long long G, S;
    scanf("%d %d", &n, &m);
    scanf("%lld %lld", &G, &S);
    vector<road *> all(m), cur;
    for (int i = 0; i < m; i++) {
        all[i] = new road;
        scanf("%d %d %lld %lld", &all[i]->a, &all[i]->b, &all[i]->g, &all[i]->s);
    }
    sort(all.begin(), all.end(), cmp);
    long long res = -1;
    for (int i = 0; i < m; i++) {
        if ((int)cur.size() == n - 1 && cur.back()->s <= all[i]->s) continue;
        cur.push_back(all[i]);
        for (int j = cur.size() - 1; j > 0 && cur[j]->s < cur[j - 1]->s; j--) swap(cur[j], cur[j - 1]);
        for (int v = 1; v <= n; v++) comp[v] = v;
        int k = 0;
        for (road *r : cur) {
            int p = leader(r->a), q = leader(r->b);
            if (p == q) continue;
            comp[p] = q;
            cur[k++] = r;
        }
        cur.resize(k);
        if (k == n - 1) {
            long long now = all[i]->g * G + cur.back()->s * S;
            if (res == -1 || now < res) res = now;
        }
    }
    printf("%lld\n", res);
    return 0;
}
