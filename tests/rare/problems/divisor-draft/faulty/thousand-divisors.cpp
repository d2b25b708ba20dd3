// verdict: RE
// kind: guessed bound on a count
// fault: It takes the cube root of 1e9 as a bound on the number of divisors, so it runs out of room for the few n that have more than 1005.
#include <algorithm>
#include <array>
#include <iostream>
using namespace std;

array<int, 1005> d;

int main() {
    int n, cnt = 0;
    cin >> n;
    for (int i = 1; i * i <= n; i++) {
        if (n % i == 0) {
            d.at(cnt++) = i;
            if (i * i != n) d.at(cnt++) = n / i;
        }
    }
    sort(d.begin(), d.begin() + cnt);
    long long ans = 0;
    for (int i = cnt - 1; i >= 0; i -= 2) ans += d.at(i);
    cout << ans << endl;
}
