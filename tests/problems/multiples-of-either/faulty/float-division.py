# verdict: WA
# kind: floating-point precision
from math import gcd


def up_to(n, a, b):
    return int(n / a) + int(n / b) - int(n / (a * b // gcd(a, b)))


for _ in range(int(input())):
    l, r, a, b = map(int, input().split())
    print(up_to(r, a, b) - up_to(l - 1, a, b))
