// verdict: WA
// kind: range end mishandled
#include <bits/stdc++.h>
using namespace std;
using ll = long long;

ll upTo(ll n, ll a, ll b) {
    ll part = a / gcd(a, b);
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
        cout << upTo(r, a, b) - upTo(l, a, b) + (l % a == 0) << '\n';
    }
}
