"""It may use one number twice."""

n, target = map(int, input().split())
a = list(map(int, input().split()))
last = {value: place for place, value in enumerate(a, 1)}
pairs = (f"{i} {last[target - x]}" for i, x in enumerate(a, 1) if target - x in last)
print(next(pairs, -1))
