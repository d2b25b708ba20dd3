# Wrong: it builds the tree from the roads that are cheapest on their own.
import sys

numbers = map(int, sys.stdin.buffer.read().split())
cities, count, gold_price, silver_price = (next(numbers) for _ in range(4))
roads = list(zip(numbers, numbers, numbers, numbers))
roads.sort(key=lambda road: road[2] * gold_price + road[3] * silver_price)

group = list(range(cities + 1))
gold = silver = 0
for a, b, g, s in roads:
    old, new = group[a], group[b]
    if old != new:
        group = [new if each == old else each for each in group]
        gold, silver = max(gold, g), max(silver, s)
print(gold * gold_price + silver * silver_price if len(set(group[1:])) == 1 else -1)
