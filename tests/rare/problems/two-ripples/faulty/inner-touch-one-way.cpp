// verdict: WA
// kind: missed symmetric case
// fault: The test for touching from inside assumes that the first circle is the larger, so it prints 0 when the first touches the second from inside.
#include <iostream>
using namespace std;
using ll = long long;

ll sq(ll v) { return v * v; }

int main() {
    ll x, y, a, b;
    cin >> x >> y >> a >> b;
    ll d = sq(x) + sq(y);
    int ans = 0;
    if (d == 0) ans = a == b ? -1 : 0;
    else if (d == sq(a + b)) ans = 1;
    else if (a > b && d == sq(a - b)) ans = 1;
    else if (sq(a - b) < d && d < sq(a + b)) ans = 2;
    cout << ans << endl;
}
