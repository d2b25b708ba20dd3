# verdict: RE
# kind: recursion depth
import sys

read = sys.stdin.readline
n = int(read())
roads = [[] for _ in range(n)]
for _ in range(n - 1):
    u, v, w = map(int, read().split())
    roads[u - 1].append((v - 1, w))
    roads[v - 1].append((u - 1, w))


def visit(u, parent, dist):
    for v, w in roads[u]:
        if v != parent:
            dist[v] = dist[u] + w
            visit(v, u, dist)
    return dist


a = visit(0, -1, [0] * n)
a = visit(a.index(max(a)), -1, [0] * n)
b = visit(a.index(max(a)), -1, [0] * n)
print(*map(max, a, b))
