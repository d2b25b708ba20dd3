"""A contestant's own generator of tiny offers, for the baselines. Its argument is the seed."""

import random
import sys

random.seed(int(sys.argv[1]))
cities, roads = random.randint(2, 6), random.randint(1, 10)
print(cities, roads)
print(random.randint(1, 10), random.randint(1, 10))
for _ in range(roads):
    print(*(random.randint(1, most) for most in (cities, cities, 10, 10)))
