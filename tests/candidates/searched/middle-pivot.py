# verdict: TLE
# kind: quicksort with the middle element as its pivot
# fault: The sort takes quadratic time on roads whose silver rises and then falls.
import random
import sys
from bisect import bisect_left, insort

NO_ROAD = 1 << 30


def quicksort(items):
    pending = [(0, len(items) - 1)]
    while pending:
        first, last = left, right = pending.pop()
        pivot = items[(first + last) // 2]
        while left <= right:
            while items[left] < pivot:
                left += 1
            while items[right] > pivot:
                right -= 1
            if left <= right:
                items[left], items[right] = items[right], items[left]
                left, right = left + 1, right - 1
        pending += [(a, b) for a, b in ((first, right), (left, last)) if a < b]
    return items


def main():
    # The two metals play the same role, so this goes through the roads by silver.
    n, m, silver_price, gold_price, *rest = map(int, sys.stdin.buffer.read().split())
    roads = quicksort(list(zip(rest[3::4], rest[2::4], rest[0::4], rest[1::4])))

    # A parent always outranks its child, and random ranks keep the climbs short.
    rank = list(range(n))
    random.Random(76).shuffle(rank)
    parent = [0] * n
    silver = [NO_ROAD] * n
    prices = []
    best = -1

    for g, s, x, y in roads:
        low, high, carried = rank[x - 1], rank[y - 1], s
        # Of the carried road and the road to its parent, the lower city keeps the cheaper.
        # The dearer then joins the two far ends, which changes no bottleneck.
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
