# verdict: WA or TLE
# kind: wrong greedy
import sys
from bisect import bisect_left

read = sys.stdin.readline
bookings = [tuple(map(int, read().split())) for _ in range(int(read()))]
bookings.sort(key=lambda b: (b[1] - b[0], b[0]))
starts, ends = [], []
for l, r in bookings:
    at = bisect_left(ends, l)
    if at == len(ends) or starts[at] > r:
        starts.insert(at, l)
        ends.insert(at, r)
print(len(starts))
