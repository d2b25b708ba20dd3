# Each test gives an array a of n whole numbers and a number k.
# For each test, print how many non-empty contiguous segments of a have the sum k.
t
repeat t {
  n k
  a[n]
}
where
1 <= t <= 10^4
1 <= n <= 2*10^5
-10^9 <= k <= 10^9
-10^9 <= a <= 10^9
sum(n) <= 2*10^5
