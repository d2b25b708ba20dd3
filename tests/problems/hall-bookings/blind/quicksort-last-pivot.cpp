// verdict: TLE
// kind: quadratic on sorted or equal keys
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

struct Booking {
    int l, r;
};

void quicksort(vector<Booking>& all, int lo, int hi) {
    while (lo < hi) {
        int cut = lo;
        for (int i = lo; i < hi; i++)
            if (all[i].r < all[hi].r) swap(all[i], all[cut++]);
        swap(all[cut], all[hi]);
        if (cut - lo < hi - cut) quicksort(all, lo, cut - 1), lo = cut + 1;
        else quicksort(all, cut + 1, hi), hi = cut - 1;
    }
}

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int n;
    cin >> n;
    vector<Booking> all(n);
    for (auto& b : all) cin >> b.l >> b.r;
    quicksort(all, 0, n - 1);
    int accepted = 0, busyUntil = 0;
    for (auto b : all) {
        if (b.l > busyUntil) {
            accepted++;
            busyUntil = b.r;
        }
    }
    cout << accepted << '\n';
}
