// verdict: WA
// kind: equal keys overwritten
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
    map<int, int> lastDay;
    while (n--) {
        int l, r;
        cin >> l >> r;
        lastDay[l] = r;
    }
    vector<Booking> all;
    for (auto [l, r] : lastDay) all.push_back({l, r});
    sort(all.begin(), all.end(), [](Booking a, Booking b) { return a.r < b.r; });
    int accepted = 0, busyUntil = 0;
    for (auto b : all) {
        if (b.l > busyUntil) {
            accepted++;
            busyUntil = b.r;
        }
    }
    cout << accepted << '\n';
}
