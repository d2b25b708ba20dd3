# verdict: WA
# kind: assumes a topological numbering
import sys

read = sys.stdin.readline
n, m = map(int, read().split())
days = [0, *map(int, read().split())]
rules = sorted(tuple(map(int, read().split())) for _ in range(m))
head, tail = days[:], days[:]
for u, v in rules:
    head[v] = max(head[v], head[u] + days[v])
for u, v in reversed(rules):
    tail[u] = max(tail[u], tail[v] + days[u])
total = max(head)
print(total)
print(*(u for u in range(1, n + 1) if head[u] + tail[u] - days[u] == total))
