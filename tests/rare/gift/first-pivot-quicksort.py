# verdict: RE
# kind: recursion depth
# fault: The quicksort takes the first road as its pivot, so it passes the recursion limit when a thousand or more roads come already ordered by distinct amounts of gold.
import sys
from bisect import insort


def qsort(a):
    if len(a) < 2:
        return a
    p = a[0][0]
    return qsort([e for e in a if e[0] < p]) + [e for e in a if e[0] == p] + qsort([e for e in a if e[0] > p])


def main():
    d = list(map(int, sys.stdin.buffer.read().split()))
    n, m, G, S = d[:4]
    roads = qsort(list(zip(d[6::4], d[7::4], d[4::4], d[5::4])))
    tree = []
    best = -1
    for g, s, x, y in roads:
        if x == y or (len(tree) == n - 1 and s >= tree[-1][0]):
            continue
        insort(tree, (s, x, y))
        p = list(range(n + 1))
        for i, (_, a, b) in enumerate(tree):
            while p[a] != a:
                p[a] = a = p[p[a]]
            while p[b] != b:
                p[b] = b = p[p[b]]
            if a == b:
                del tree[i]
                break
            p[a] = b
        if len(tree) == n - 1:
            cost = g * G + tree[-1][0] * S
            if best < 0 or cost < best:
                best = cost
    print(best)


main()
