# A grid has h rows of w cells, each free (a dot) or a wall. A step leads to a free cell that shares a side.
# Print the fewest steps from the top left cell to the bottom right cell,
# or -1 if there is no way or either of those cells is a wall.
h w
repeat h { row }
where
1 <= h, w <= 5*10^5
h*w <= 5*10^5
row in [.#]
len(row) == w
