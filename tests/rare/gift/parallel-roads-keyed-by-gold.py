# verdict: WA
# kind: duplicate removal keeps the wrong road
# fault: Roads are stored in a dictionary keyed by gold and both ends, so of two parallel roads with the same gold the later one wins even when it asks for more silver.
import sys
from bisect import bisect


def solve():
    lines = sys.stdin.read().splitlines()
    n, m = map(int, lines[0].split())
    gp, sp = map(int, lines[1].split())
    silver = {}
    for line in lines[2:2 + m]:
        x, y, g, s = map(int, line.split())
        if x > y:
            x, y = y, x
        if x != y:
            silver[g, x, y] = s

    ws, ends, offers = [], [], []
    for key in sorted(silver):
        s = silver[key]
        at = bisect(ws, s)
        if at == n - 1:
            continue
        ws.insert(at, s)
        ends.insert(at, key[1:])
        up = [0] * (n + 1)
        for i, (a, b) in enumerate(ends):
            while up[a]:
                a = up[a]
            while up[b]:
                b = up[b]
            if a == b:
                del ws[i], ends[i]
                break
            if a < b:
                up[b] = a
            else:
                up[a] = b
        if len(ws) == n - 1:
            offers.append(key[0] * gp + ws[-1] * sp)
    return min(offers, default=-1)


print(solve())
