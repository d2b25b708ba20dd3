# There are n bids. Query "1 i v" changes bid i to v. For query "2 l r", print
# the highest of bids l to r and how many of those bids are equal to it.
n q
a[n]
repeat q { choose { 1 i v } or { 2 l r } }
where
1 <= n, q <= 5e4
1 <= a, v <= 1e9
1 <= i <= n
1 <= l <= r <= n
