# verdict: WA
# kind: ambiguous key
# fault: The key of a visited cell leaves only 8 bits for the column, so cells past column 255 can look visited already when the walk gets that far.
from collections import deque

h, w = map(int, input().split())
g = [input() for _ in range(h)]
seen = {0}
q = deque([(0, 0, 0)])
ans = 0
while q:
    i, j, d = q.popleft()
    ans = d
    for x, y in ((i + 1, j), (i - 1, j), (i, j + 1), (i, j - 1)):
        if 0 <= x < h and 0 <= y < w and g[x][y] == ".":
            key = (x << 8) + y
            if key not in seen:
                seen.add(key)
                q.append((x, y, d + 1))
print(ans)
