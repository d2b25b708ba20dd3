# There are n requests to book one hall, each from day l to day r, both included.
# Print the largest number of requests that can be accepted with no day booked twice.
n
repeat n { l r }
where
1 <= n <= 2*10^5
1 <= l <= r <= 10^9
