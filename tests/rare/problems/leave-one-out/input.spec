# For each i, take the product of all elements except a[i] (an empty product
# is 1). Print the sum of these n products modulo 998244353.
n
a[n]
where
1 <= n <= 1000
1 <= a <= 1e9
