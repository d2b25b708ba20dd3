# verdict: WA
# kind: detours missed
import sys

h, w, *grid = sys.stdin.read().split()
h, w = int(h), int(w)
reached = [True] + [False] * (w - 1)
for row in grid:
    left = False
    for c, cell in enumerate(row):
        left = reached[c] = cell == "." and (left or reached[c])
print(h + w - 2 if reached[-1] else -1)
