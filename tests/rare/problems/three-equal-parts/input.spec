# For each test, print Yes if the array can be cut into three non-empty
# contiguous parts with equal sums, and No otherwise.
t
repeat t {
  n
  a[n]
}
where
1 <= t <= 1000
3 <= n <= 5e4
-1e9 <= a <= 1e9
sum(n) <= 5e4
