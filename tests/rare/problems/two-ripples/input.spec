# One circle has centre (0, 0) and radius a; another has centre (x, y) and
# radius b. Print how many points lie on both, or -1 if infinitely many do.
x y a b
where
-1e9 <= x, y <= 1e9
1 <= a, b <= 1e9
