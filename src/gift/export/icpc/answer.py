#!/usr/bin/env python3
"""Exits with 42 if standard input is one line with -1 or a possible cost, else with 43."""

import re
import sys

text = sys.stdin.buffer.read()
is_cost = re.fullmatch(rb"[1-9][0-9]{0,18}\n", text) and 2 <= int(text) <= 2 * 10**18
sys.exit(42 if is_cost or text == b"-1\n" else 43)
