"""Judges an output, for a problem where several outputs are right.

Fill in why_wrong, and then remove the # before `checker` in giftbench.toml.
As in testlib, the arguments are three files, and the exit status is the verdict:
0 is right, 1 is wrong, and 3 means that the checker itself failed.
"""

import sys


def why_wrong(given, output, answer):
    """Returns None if the output is right, and otherwise the reason.

    The arguments are the tokens of the input, of the output that is judged, and
    of one right answer. For example:

        if len(output) != len(answer):
            return f"{len(output)} tokens, where {len(answer)} are expected"
        return None
    """
    print("FAIL the checker is not filled in yet: write why_wrong", file=sys.stderr)
    sys.exit(3)


def tokens(path):
    with open(path, errors="replace") as file:
        return file.read().split()


reason = why_wrong(*map(tokens, sys.argv[1:4]))
if reason is not None:
    sys.exit(f"wrong answer {reason}")
