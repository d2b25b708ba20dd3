"""Right, although it often prints another pair than the reference."""

n, target = map(int, input().split())
a = list(map(int, input().split()))
last = {value: place for place, value in enumerate(a, 1)}
pairs = (f"{i} {last[target - x]}" for i, x in enumerate(a, 1) if last.get(target - x, i) != i)
print(next(pairs, -1))
