# verdict: WA
# kind: early exit
# fault: The sweep stops once 10000 roads in a row leave the spanning tree unchanged, although a later road can still improve it.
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


tree, best, idle = [], -1, 0
for g, s, x, y in roads:
    out = insert(x, y, s)
    insort(tree, s)
    if out != NONE:
        del tree[bisect_left(tree, out)]
    if len(tree) == n - 1:
        cost = g * G + tree[-1] * S
        if best < 0 or cost < best:
            best = cost
        idle = idle + 1 if out == s else 0
        if idle >= 10000:
            break
print(best)
