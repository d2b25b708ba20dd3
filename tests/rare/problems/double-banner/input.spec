# Print the length of the shortest string in which s occurs at two different
# positions. The two occurrences may overlap.
n
s
where
1 <= n <= 3e5
s in [a-z]
len(s) == n
