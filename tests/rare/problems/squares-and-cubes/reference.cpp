#include <cstdio>

long long root(long long x, int k, long long hi) {
    long long lo = 0;
    while (hi - lo > 1) {
        long long mid = (lo + hi) / 2, p = 1;
        for (int i = 0; i < k; i++) p *= mid;
        (p <= x ? lo : hi) = mid;
    }
    return lo;
}

long long upto(long long x) {
    return root(x, 2, 1000000001) + root(x, 3, 1000001) - root(x, 6, 1001);
}

int main() {
    long long l, r;
    scanf("%lld %lld", &l, &r);
    printf("%lld\n", upto(r) - upto(l - 1));
}
