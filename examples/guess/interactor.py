"""Answers each guess with <, > or =. Seven guesses are allowed."""

import sys

with open(sys.argv[1]) as file:
    secret = int(file.read())
for _ in range(7):
    line = sys.stdin.readline().strip()
    if not line.isdigit():
        sys.exit("expected a guess")
    guess = int(line)
    print("=" if secret == guess else "<" if secret < guess else ">", flush=True)
    if secret == guess:
        sys.exit(0)
sys.exit("too many guesses")
