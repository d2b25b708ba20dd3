// verdict: WA
// kind: floating-point precision
// fault: The square root is taken in double, so it is one too large when l - 1 or r lies just below a square above about 4.5e15.
#include <cmath>
#include <iostream>
using namespace std;
typedef long long ll;

ll f(ll x) {
    ll s = (ll)sqrt((double)x);
    ll c = (ll)cbrt((double)x) + 2;
    while (c * c * c > x) c--;
    ll both = 0;
    while ((both + 1) * (both + 1) <= c) both++;
    return s + c - both;
}

int main() {
    ll l, r;
    cin >> l >> r;
    cout << f(r) - f(l - 1) << endl;
}
