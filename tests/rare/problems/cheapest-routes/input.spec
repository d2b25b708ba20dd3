# A connected undirected graph has weighted edges. Print the number of shortest
# paths from vertex 1 to vertex n, modulo 1000000007.
n m
repeat m { u v w }
where
2 <= n <= 2e4
1 <= m <= 4e4
1 <= u, v <= n
1 <= w <= 1e9
connected(u, v)
simple(u, v)
