#!/usr/bin/env python3
"""Exits with 42 if standard input is an offer in the contest's exact format, else with 43."""

import re
import sys
from typing import NoReturn

TOP = 10**9
NUMBER = re.compile(rb"[1-9][0-9]{0,9}")


def refuse(reason: str) -> NoReturn:
    print(reason, file=sys.stderr)
    sys.exit(43)


def line(number: int, *ranges: "tuple[int, int]") -> "list[int]":
    text = sys.stdin.buffer.readline()
    words = text[:-1].split(b" ")
    if not text.endswith(b"\n") or len(words) != len(ranges):
        refuse(f"line {number}: expected {len(ranges)} numbers, single spaces and a line feed")
    for word, (low, high) in zip(words, ranges):
        if not NUMBER.fullmatch(word) or not low <= int(word) <= high:
            refuse(f"line {number}: expected a number from {low} to {high}, found {word!r}")
    return [int(word) for word in words]


cities, roads = line(1, (2, 200), (1, 50_000))
line(2, (1, TOP), (1, TOP))
for road in range(roads):
    line(road + 3, (1, cities), (1, cities), (1, TOP), (1, TOP))
if sys.stdin.buffer.read(1):
    refuse(f"line {roads + 3}: expected the end of the file")
sys.exit(42)
