# verdict: RE
# kind: recursion depth
# fault: The cheapest staircase corner is picked by one recursive call per corner, which exceeds the default recursion limit at about 1000 corners.
from bisect import bisect_left, insort
import random
import sys

data = list(map(int, sys.stdin.buffer.read().split()))
n, m, G, S = data[:4]
roads = sorted(zip(data[6::4], data[7::4], data[4::4], data[5::4]))
NONE = 1 << 40
rank = list(range(n + 1))
random.Random(7).shuffle(rank)
par = list(range(n + 1))
wt = [NONE] * (n + 1)


def insert(u, v, w):
    """Add a road to the weighted union-find; return the weight it evicts, or NONE."""
    while w != NONE:
        while wt[u] <= w:
            p = par[u]
            if wt[p] <= wt[u]:
                par[u] = par[p]
            else:
                u = p
        while wt[v] <= w:
            p = par[v]
            if wt[p] <= wt[v]:
                par[v] = par[p]
            else:
                v = p
        if u == v:
            break
        if rank[u] > rank[v]:
            u, v = v, u
        p, old = par[u], wt[u]
        par[u], wt[u] = v, w
        u, w = p, old
    return w


def cheapest(corner):
    a, b, rest = corner
    cost = a * G + b * S
    return cost if rest is None else min(cost, cheapest(rest))


tree, front = [], None
for g, s, x, y in roads:
    out = insert(x, y, s)
    insort(tree, s)
    if out != NONE:
        del tree[bisect_left(tree, out)]
    if len(tree) == n - 1 and (front is None or tree[-1] < front[1]):
        front = (g, tree[-1], front)
print(cheapest(front) if front else -1)
