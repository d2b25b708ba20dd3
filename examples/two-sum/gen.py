"""Prints a random input. Its arguments are n and the seed."""

import random
import sys

n, seed = map(int, sys.argv[1:])
random.seed(seed)
print(n, random.randint(2, 4 * n))
print(*(random.randint(1, 2 * n) for _ in range(n)))
