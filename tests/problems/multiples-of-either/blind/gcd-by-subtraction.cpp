// verdict: TLE
// kind: slow when one number is far larger
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

ll divisor(ll a, ll b) {
    while (a != b) {
        if (a > b) a -= b;
        else b -= a;
    }
    return a;
}

ll upTo(ll n, ll a, ll b) {
    ll part = a / divisor(a, b);
    ll both = n / part / b;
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
