#include <cstdio>

int main() {
    const long long MOD = 998244353;
    int n;
    scanf("%d", &n);
    long long product = 1, sum = 0, a;
    while (n--) {
        scanf("%lld", &a);
        sum = (sum * a + product) % MOD;
        product = product * a % MOD;
    }
    printf("%lld\n", sum);
}
