# An array a of n whole numbers gets q queries. "1 i v" sets a_i to v.
# For "2 l r", print the largest sum of a non-empty contiguous segment within a_l, ..., a_r.
n q
a[n]
repeat q {
  choose { 1 i v } or { 2 l r }
}
where
1 <= n, q <= 2*10^5
-10^9 <= a, v <= 10^9
1 <= i <= n
1 <= l <= r <= n
