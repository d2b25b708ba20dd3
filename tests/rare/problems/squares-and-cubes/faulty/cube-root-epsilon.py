# verdict: WA
# kind: epsilon too small
# fault: The epsilon added to the floating cube root is smaller than the rounding error near 1e18, so a very large exact cube at l - 1 or r is not counted.
from math import isqrt


def count(x):
    cubes = int(x ** (1 / 3) + 1e-10)
    return isqrt(x) + cubes - isqrt(cubes)


l, r = map(int, input().split())
print(count(r) - count(l - 1))
