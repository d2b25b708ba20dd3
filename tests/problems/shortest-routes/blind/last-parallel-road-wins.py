# verdict: WA
# kind: parallel edges overwritten
import sys
from heapq import heappop, heappush


def main():
    read = sys.stdin.readline
    n, m = map(int, read().split())
    roads = [{} for _ in range(n + 1)]
    for _ in range(m):
        u, v, w = map(int, read().split())
        roads[u][v] = roads[v][u] = w
    dist = [-1] * (n + 1)
    heap = [(0, 1)]
    while heap:
        d, u = heappop(heap)
        if dist[u] < 0:
            dist[u] = d
            for v, w in roads[u].items():
                if dist[v] < 0:
                    heappush(heap, (d + w, v))
    print(*dist[1:])


main()
