# verdict: TLE
# kind: pruning that never starts
# fault: Roads are skipped only once the forest spans all cities, so a large dense map with one city that is isolated or joined last runs Kruskal for every road.
import sys


def kruskal(n, edges):
    leader = list(range(n + 1))

    def find(v):
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    kept = []
    for e in sorted(edges):
        a, b = find(e[1]), find(e[2])
        if a != b:
            leader[a] = b
            kept.append(e)
    return kept


def main():
    it = map(int, sys.stdin.buffer.read().split())
    n, m, G, S = next(it), next(it), next(it), next(it)
    roads = sorted(zip(it, it, it, it), key=lambda r: r[2])
    forest = []
    answer = None
    for x, y, g, s in roads:
        if answer is not None:
            if g * G >= answer:
                break
            if s >= forest[-1][0]:
                continue
        forest = kruskal(n, forest + [(s, x, y)])
        if len(forest) == n - 1:
            cost = g * G + forest[-1][0] * S
            if answer is None or cost < answer:
                answer = cost
    print(-1 if answer is None else answer)


main()
