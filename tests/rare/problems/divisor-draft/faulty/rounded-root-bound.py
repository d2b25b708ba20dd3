# verdict: WA
# kind: trial division stops early
# fault: Trial division stops at 31600, a little short of the square root of 1e9, so it misses the middle divisors of an n near the limit that is a product of two nearly equal factors.
LIMIT = 31600  # about sqrt(10^9)
n = int(input())
divs = set()
for d in range(1, LIMIT + 1):
    if n % d == 0:
        divs.add(d)
        divs.add(n // d)
print(sum(sorted(divs, reverse=True)[::2]))
