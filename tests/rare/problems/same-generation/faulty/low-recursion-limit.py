# verdict: RE
# kind: recursion depth
# fault: The recursion limit is raised only to 10000, so the search fails on a tree that is deeper than that.
import sys

sys.setrecursionlimit(10**4)
data = list(map(int, sys.stdin.buffer.read().split()))
n = data[0]
g = [[] for _ in range(n + 1)]
for u, v in zip(data[1::2], data[2::2]):
    g[u].append(v)
    g[v].append(u)
cnt = [0] * n


def dfs(u, p, d):
    cnt[d] += 1
    for v in g[u]:
        if v != p:
            dfs(v, u, d + 1)


dfs(1, 0, 0)
print(sum(c * (c - 1) // 2 for c in cnt))
