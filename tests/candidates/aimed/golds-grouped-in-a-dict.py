# verdict: TLE
# kind: complexity
# fault: roads are grouped in a dict by their gold, which chosen keys make slow to look up.
import random
import sys
from bisect import bisect_left, insort

NO_ROAD = 1 << 30


def main():
    n, m, gold_price, silver_price, *rest = map(int, sys.stdin.buffer.read().split())
    by_gold = {}
    for road in zip(rest[2::4], rest[3::4], rest[0::4], rest[1::4]):
        if road[0] not in by_gold:
            by_gold[road[0]] = []
        by_gold[road[0]].append(road)
    roads = [road for gold in sorted(by_gold) for road in by_gold[gold]]

    rank = list(range(n))
    random.Random(76).shuffle(rank)
    parent = [0] * n
    silver = [NO_ROAD] * n
    prices = []
    best = -1

    for g, s, x, y in roads:
        low, high, carried = rank[x - 1], rank[y - 1], s
        while low != high:
            if low > high:
                low, high = high, low
            above, held = parent[low], silver[low]
            if carried < held:
                parent[low], silver[low] = high, carried
                carried = held
                if held == NO_ROAD:
                    break
            low = above
        if carried == s:
            continue
        if carried != NO_ROAD:
            del prices[bisect_left(prices, carried)]
        insort(prices, s)
        if len(prices) == n - 1:
            cost = g * gold_price + prices[-1] * silver_price
            if best < 0 or cost < best:
                best = cost
    print(best)


main()
