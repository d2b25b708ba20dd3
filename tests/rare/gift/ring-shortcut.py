# verdict: WA
# kind: special case for a structure
# fault: A simple graph in which every city has two neighbours is taken to be one ring, so several disjoint rings get a price instead of -1.
import sys


def ring(roads, G, S):
    # Any one road of a ring can be left out.
    costs = []
    for i in range(len(roads)):
        rest = roads[:i] + roads[i + 1:]
        costs.append(max(r[0] for r in rest) * G + max(r[1] for r in rest) * S)
    return min(costs)


def general(n, roads, G, S):
    parent = [0] * (n + 1)
    weight = [0] * (n + 1)
    parts = n
    top = best = float("inf")
    for g, s, x, y in sorted(roads):
        if x == y or s >= top:
            continue
        v, prev, w = x, 0, 0
        while v:
            nxt = parent[v]
            parent[v] = prev
            weight[v], w = w, weight[v]
            prev, v = v, nxt
        v = heavy = y
        while parent[v]:
            if weight[v] > weight[heavy]:
                heavy = v
            v = parent[v]
        if v != x:
            parts -= 1
        elif weight[heavy] > s:
            parent[heavy] = weight[heavy] = 0
        else:
            continue
        parent[x], weight[x] = y, s
        if parts == 1:
            top = max(weight)
            best = min(best, g * G + top * S)
    return best if parts == 1 else -1


def main():
    read = sys.stdin.readline
    n, m = map(int, read().split())
    G, S = map(int, read().split())
    roads = []
    near = [set() for _ in range(n + 1)]
    for _ in range(m):
        x, y, g, s = map(int, read().split())
        roads.append((g, s, x, y))
        if x != y:
            near[x].add(y)
            near[y].add(x)
    if m == n and all(len(a) == 2 for a in near[1:]):
        print(ring(roads, G, S))
    else:
        print(general(n, roads, G, S))


main()
