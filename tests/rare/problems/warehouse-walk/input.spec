# A grid has free cells (.) and crates (#). You start in the top left cell,
# which counts as free whatever it shows, and step between free cells that share
# a side. Print the largest shortest distance to any cell you can reach.
h w
repeat h { row }
where
1 <= h, w <= 300
row in [.#]
len(row) == w
