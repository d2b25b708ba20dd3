# There are n towns and m two-way roads; the road between u and v has length w.
# Roads may repeat or join a town to itself, and the towns need not be connected.
# For each town from 1 to n, print its shortest distance from town 1, or -1 if there is no route.
n m
repeat m { u v w }
where
1 <= n <= 2*10^5
0 <= m <= 2*10^5
1 <= u, v <= n
1 <= w <= 10^9
