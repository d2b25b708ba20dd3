#include <cstdio>

int main() {
    long long x, y, a, b;
    scanf("%lld %lld %lld %lld", &x, &y, &a, &b);
    long long d = x * x + y * y, inner = (a - b) * (a - b), outer = (a + b) * (a + b);
    if (d == 0 && a == b) puts("-1");
    else if (d == inner || d == outer) puts("1");
    else puts(inner < d && d < outer ? "2" : "0");
}
