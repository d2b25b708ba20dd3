# Print Yes if s can be written as a concatenation of the words "tea", "team",
# "meat", "mate" and "eat", each used any number of times, and No otherwise.
s
where
s in [a-z]
1 <= len(s) <= 1e5
