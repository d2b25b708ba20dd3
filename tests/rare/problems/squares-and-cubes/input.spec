# Print how many integers from l to r, inclusive, are a perfect square,
# a perfect cube, or both.
l r
where
1 <= l <= r <= 1e18
