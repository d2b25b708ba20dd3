# verdict: WA
# kind: ties
# fault: When the lazy heap passes 1000 entries it is rebuilt without any copy of a removed weight, so a live road of equal s is forgotten.
from collections import Counter
import heapq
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


heap, removed = [], Counter()
parts, best = n, -1
for g, s, x, y in roads:
    out = insert(x, y, s)
    if out == s:
        continue
    heapq.heappush(heap, -s)
    if out == NONE:
        parts -= 1
    else:
        removed[out] += 1
    if len(heap) > 1000:
        heap = [v for v in heap if not removed[-v]]
        heapq.heapify(heap)
        removed.clear()
    while heap and removed[-heap[0]]:
        removed[-heapq.heappop(heap)] -= 1
    if parts == 1 and heap:
        cost = g * G - heap[0] * S
        if best < 0 or cost < best:
            best = cost
print(best)
