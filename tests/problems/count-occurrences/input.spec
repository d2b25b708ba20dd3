# Given a text s and a pattern p, print the number of places at which p occurs in s.
# Occurrences may overlap, and p may be longer than s.
s
p
where
s in [a-z]
p in [a-z]
1 <= len(s) <= 10^6
1 <= len(p) <= 10^6
