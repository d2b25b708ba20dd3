# verdict: TLE
# kind: linear time per query
import sys

read = sys.stdin.readline
n, q = map(int, read().split())
a = list(map(int, read().split()))
for _ in range(q):
    kind, x, y = map(int, read().split())
    if kind == 1:
        a[x - 1] = y
        continue
    best = ending = a[x - 1]
    for v in a[x:y]:
        ending = max(ending + v, v)
        best = max(best, ending)
    print(best)
