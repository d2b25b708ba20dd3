// verdict: WA
// kind: sentinel equal to the largest value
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
    sort(all.begin(), all.end(), [](Booking a, Booking b) { return a.l > b.l; });
    int accepted = 0, busyFrom = 1e9;
    for (auto b : all) {
        if (b.r < busyFrom) {
            accepted++;
            busyFrom = b.l;
        }
    }
    cout << accepted << '\n';
}
