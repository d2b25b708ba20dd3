// verdict: WA
// kind: sum exactly the modulus
// fault: The running sum is reduced only when it exceeds the modulus, so it prints 998244353 instead of 0 when non-zero terms add up to a multiple of it.
#include <iostream>
#include <vector>
using namespace std;
typedef long long ll;

const ll MOD = 998244353;

void add(ll &x, ll y) {
    x += y;
    if (x > MOD) x -= MOD;
}

int main() {
    int n;
    cin >> n;
    vector<ll> a(n), pre(n + 1, 1), suf(n + 1, 1);
    for (auto &x : a) cin >> x;
    for (int i = 0; i < n; i++) pre[i + 1] = pre[i] * a[i] % MOD;
    for (int i = n - 1; i >= 0; i--) suf[i] = suf[i + 1] * a[i] % MOD;
    ll ans = 0;
    for (int i = 0; i < n; i++) add(ans, pre[i] * suf[i + 1] % MOD);
    cout << ans << endl;
}
