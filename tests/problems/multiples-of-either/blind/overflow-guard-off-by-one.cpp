// verdict: WA
// kind: off by one in an overflow guard
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

const ll LIMIT = 1e18;

ll upTo(ll n, ll a, ll b) {
    ll part = a / gcd(a, b);
    ll both = part < LIMIT / b ? n / (part * b) : 0;
    return n / a + n / b - both;
}

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int t;
    cin >> t;
    while (t--) {
        ll l, r, a, b;
        cin >> l >> r >> a >> b;
        cout << upTo(r, a, b) - upTo(l - 1, a, b) << '\n';
    }
}
