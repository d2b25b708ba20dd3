// verdict: WA
// kind: touching ranges
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

struct Booking {
    int l, r;
};

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int n;
    cin >> n;
    vector<Booking> all(n);
    for (auto& b : all) cin >> b.l >> b.r;
    sort(all.begin(), all.end(), [](Booking a, Booking b) { return a.r < b.r; });
    int accepted = 0, busyUntil = 0;
    for (auto b : all) {
        if (b.l >= busyUntil) {
            accepted++;
            busyUntil = b.r;
        }
    }
    cout << accepted << '\n';
}
