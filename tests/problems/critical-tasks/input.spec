# A project has n tasks; task i takes d_i days, and any number of tasks can run at once.
# Each of m rules "u v" says that task v cannot start until task u is finished.
# Print the fewest days the project takes, then in increasing order every critical task:
# one that would delay the project if it alone took a day longer.
n m
d[n]
repeat m { u v }
where
1 <= n <= 2*10^5
0 <= m <= min(2*10^5, n*(n-1)/2)
0 <= d <= 10^9
1 <= u, v <= n
simple(u, v)
dag(u, v)
