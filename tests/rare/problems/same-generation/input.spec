# A tree is rooted at vertex 1. Print the number of unordered pairs of
# different vertices that have the same depth.
n
repeat n - 1 { u v }
where
2 <= n <= 5e4
1 <= u, v <= n
tree(u, v)
