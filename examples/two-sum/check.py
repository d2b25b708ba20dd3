"""Called with INPUT OUTPUT ANSWER. It exits with 0 if the output is right, and with 1 if not."""

import sys
from pathlib import Path

given, output, answer = (Path(name).read_text(errors="replace").split() for name in sys.argv[1:])
n, target, *a = map(int, given)
places = [int(word) for word in output if word.isascii() and word.isdigit()]

if output == ["-1"]:
    sys.exit(0 if answer == ["-1"] else "there is such a pair")
if len(output) != 2 or len(set(places)) != 2 or not all(1 <= place <= n for place in places):
    sys.exit(f"expected two different places from 1 to {n}")
if sum(a[place - 1] for place in places) != target:
    sys.exit(f"the two numbers do not add up to {target}")
