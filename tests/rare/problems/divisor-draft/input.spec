# There is one card for each positive divisor of n. Two players take turns to
# take the largest card left. Print the sum of the first player's cards.
n
where
1 <= n <= 1e9
