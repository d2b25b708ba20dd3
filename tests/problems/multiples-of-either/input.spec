# Each test gives a range from l to r, both included, and two numbers a and b.
# For each test, print how many whole numbers in the range are divisible by a or by b.
t
repeat t { l r a b }
where
1 <= t <= 10^4
1 <= l <= r <= 10^18
1 <= a, b <= 10^18
