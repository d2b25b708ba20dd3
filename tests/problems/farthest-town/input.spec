# n towns are joined into a tree by n - 1 two-way roads; the road between u and v has length w.
# For each town from 1 to n, print the distance to the town farthest from it.
n
repeat n - 1 { u v w }
where
1 <= n <= 2*10^5
1 <= u, v <= n
1 <= w <= 10^9
tree(u, v)
