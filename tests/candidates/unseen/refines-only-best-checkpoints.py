# verdict: WA
# kind: coarse search
# fault: The cost is sampled every 200 roads and only the blocks next to the four cheapest samples are searched exactly, which misses a narrow dip elsewhere.
import sys

data = list(map(int, sys.stdin.buffer.read().split()))
n, m, G, S = data[:4]
roads = sorted(zip(data[6::4], data[7::4], data[4::4], data[5::4]))
roads = [(s, x, y, g) for g, s, x, y in roads]
B = 200


def kruskal(edges):
    p = list(range(n + 1))
    tree = []
    for r in sorted(edges):
        a, b = r[1], r[2]
        while p[a] != a:
            p[a] = p[p[a]]
            a = p[a]
        while p[b] != b:
            p[b] = p[p[b]]
            b = p[b]
        if a != b:
            p[a] = b
            tree.append(r)
    return tree


start, samples, tree = {}, [], []
for lo in range(0, m, B):
    start[lo] = tree
    block = roads[lo:lo + B]
    tree = kruskal(tree + block)
    if len(tree) == n - 1:
        samples.append((block[-1][3] * G + tree[-1][0] * S, lo))

costs = []
for lo in {at + d for _, at in sorted(samples)[:4] for d in (0, B) if at + d < m}:
    tree = start[lo]
    for r in roads[lo:lo + B]:
        tree = kruskal(tree + [r])
        if len(tree) == n - 1:
            costs.append(r[3] * G + tree[-1][0] * S)
print(min(costs, default=-1))
