# verdict: TLE
# kind: quadratic when many segments match
import sys
from itertools import accumulate

read = sys.stdin.readline
for _ in range(int(read())):
    n, k = map(int, read().split())
    prefix = [0, *accumulate(map(int, read().split()))]
    places = {}
    for i, value in enumerate(prefix):
        places.setdefault(value, []).append(i)
    answer = 0
    for i, value in enumerate(prefix):
        for j in places.get(value + k, ()):
            if j > i:
                answer += 1
    print(answer)
