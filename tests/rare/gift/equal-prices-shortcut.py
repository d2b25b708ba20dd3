# verdict: WA
# kind: special case for equal values
# fault: When gold and silver have the same price the program takes one spanning tree by g + s, which is wrong when the largest gold and the largest silver lie on different roads.
import sys


def span(n, roads):
    root = list(range(n + 1))
    out = []
    for r in roads:
        a, b = r[2], r[3]
        while root[a] != a:
            root[a] = a = root[root[a]]
        while root[b] != b:
            root[b] = b = root[root[b]]
        if a != b:
            root[b] = a
            out.append(r)
    return out


def main():
    t = list(map(int, sys.stdin.buffer.read().split()))
    n, m, G, S = t[0], t[1], t[2], t[3]
    roads = [(t[i + 3], t[i + 2], t[i], t[i + 1]) for i in range(4, 4 + 4 * m, 4)]
    tree = span(n, sorted(roads, key=lambda r: r[0] + r[1]))
    if len(tree) < n - 1:
        print(-1)
        return
    best = max(r[1] for r in tree) * G + max(r[0] for r in tree) * S
    if G == S:
        # Only the number of coins matters.
        print(best)
        return
    tree = []
    for r in sorted(roads, key=lambda r: r[1]):
        room = best - r[1] * G
        if room <= 0:
            break
        if r[0] * S >= room:
            continue
        tree.append(r)
        tree.sort()
        tree = span(n, tree)
        if len(tree) == n - 1:
            best = min(best, r[1] * G + tree[-1][0] * S)
    print(best)


main()
