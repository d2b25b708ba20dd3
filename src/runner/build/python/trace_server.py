"""Runs a Python program case after case in one process, and prints a trace after each.

The protocol is in src/runner/supervisor/server.rs, and the trace in src/runner/trace/mod.rs. No
verdict rests on these runs, so they may share an interpreter. Started as no server, it lists the
program's blocks.
"""

from __future__ import annotations

import ast
import atexit
import builtins
import io
import json
import os
import random
import resource
import struct
import sys
import threading
from contextlib import suppress
from types import CodeType
from typing import Any, NoReturn

from giftbench_instrument import BLOCK, LEFT, RIGHT, Instrumenter

# A hook takes about as long as this many blocks of a traced native program.
WORK_PER_HOOK = 32
# Longer strings and lists are not compared element by element.
LONGEST_SEQUENCE = 64
SEQUENCES = (str, bytes, list, tuple)
LARGEST = 2**63 - 1
# The standard streams are copied to descriptors from this one on, since a case may close them.
SPARE_FILES = 100


class WorkLimitReached(BaseException):
    pass


class Trace:
    def __init__(self, comparisons: int, work_limit: int) -> None:
        self.counts: dict[int, int] = {}
        self.left_operands: list[Any] = [None] * comparisons
        # For each place and order of the operands, it has the two that were closest.
        self.closest: dict[tuple[int, int], tuple[int, int]] = {}
        self.hooks = 0
        self.most_hooks = work_limit // WORK_PER_HOOK

    def block(self, place: int) -> bool:
        self.counts[place] = self.counts.get(place, 0) + 1
        self.hooks += 1
        if self.hooks > self.most_hooks:
            raise WorkLimitReached
        return True

    def left(self, place: int, operand: Any) -> Any:
        self.left_operands[place] = operand
        return operand

    def right(self, place: int, operand: Any) -> Any:
        a, b = self.left_operands[place], operand
        self.hooks += 1
        if type(a) is not int or type(b) is not int:
            numbers = as_numbers(a, b)
            if numbers is None:
                return operand
            a, b = numbers
        key = (place, (a > b) - (a < b))
        known = self.closest.get(key)
        if known is None or abs(a - b) < abs(known[0] - known[1]):
            self.closest[key] = (a, b)
        return operand

    def line(self) -> bytes:
        parts = [struct.pack(">QI", self.hooks * WORK_PER_HOOK, len(self.counts))]
        parts += [struct.pack(">II", *block) for block in self.counts.items()]
        parts += [
            struct.pack(">Iqq", place, a, b)
            for (place, _), (a, b) in self.closest.items()
            if abs(a) <= LARGEST and abs(b) <= LARGEST
        ]
        return b"\ngiftbench-trace " + b"".join(parts).hex().encode() + b"\n"


def as_numbers(a: Any, b: Any) -> tuple[int, int] | None:
    """Two sequences count as the number of places in which they differ, against zero."""
    if type(a) in (int, float) and type(b) in (int, float):
        return (int(a), int(b)) if abs(a) < LARGEST and abs(b) < LARGEST else None
    if type(a) is not type(b) or type(a) not in SEQUENCES or len(a) > LONGEST_SEQUENCE:
        return None
    if type(a) is str and len(a) == len(b) == 1:
        return ord(a), ord(b)
    differing = sum(type(x) in (int, str) and type(y) is type(x) and x != y for x, y in zip(a, b))
    return differing + abs(len(a) - len(b)), 0


def exit_case(status: int) -> NoReturn:
    raise SystemExit(status)


def run(code: CodeType, path: str) -> int:
    module = sys.modules["__main__"] = type(sys)("__main__")
    module.__file__ = path
    status = 0
    try:
        exec(code, module.__dict__)  # noqa: S102 - running the candidate is the job
    except SystemExit as error:
        status = int(error.code not in (None, 0))
    except BaseException:  # noqa: BLE001 - the plain run shows what was raised
        status = 1
    for thread in threading.enumerate():
        if thread is not threading.current_thread() and not thread.daemon:
            thread.join()
    atexit._run_exitfuncs()
    atexit._clear()
    for stream in (sys.stdout, sys.__stdout__, *module.__dict__.values()):
        if isinstance(stream, io.IOBase):
            with suppress(Exception, WorkLimitReached):
                stream.flush()
    # A file of the program's must close its descriptor now, and not during a later case.
    module.__dict__.clear()
    return status


def report(channel: int, status: int, before: float) -> float:
    """Sends the reply to a request, and returns the CPU seconds that the process has used."""
    usage = resource.getrusage(resource.RUSAGE_SELF)
    seconds = usage.ru_utime + usage.ru_stime
    own = (status, int((seconds - before) * 1e6), usage.ru_maxrss, 0)
    os.write(channel, struct.pack("7Q", *own, int(seconds * 1e6), 0, 0))
    return seconds


def run_cases(channel: int, code: CodeType, path: str, comparisons: int) -> None:
    usual_builtins, depth, seconds = dict(vars(builtins)), sys.getrecursionlimit(), 0.0
    while request := os.read(channel, 4096):
        trace = Trace(comparisons, int(request.split(b"\0")[0].split(b"=")[1]))
        hooks = {BLOCK: trace.block, LEFT: trace.left, RIGHT: trace.right}
        vars(builtins).update(usual_builtins, **hooks)
        sys.argv[1:] = map(os.fsdecode, request.split(b"\0")[1:-1])
        sys.setrecursionlimit(depth)
        random.seed(0)
        for file in range(3):
            os.dup2(SPARE_FILES + file, file)
        stdin, stdout = open(0, closefd=False), open(1, "w", closefd=False)  # noqa: SIM115
        vars(sys).update(stdin=stdin, __stdin__=stdin, stdout=stdout, __stdout__=stdout)
        status = run(code, path)
        os.write(SPARE_FILES + 2, trace.line())
        seconds = report(channel, status << 8, seconds)


def main() -> None:
    del sys.argv[0]
    path, instrumenter = sys.argv[0], Instrumenter()
    with open(path, "rb") as file:
        tree = instrumenter.visit(ast.parse(file.read(), path))
    code = compile(ast.fix_missing_locations(tree), path, "exec", dont_inherit=True)
    if "GIFTBENCH_SERVER" not in os.environ:
        print(json.dumps(instrumenter.blocks))
        return
    channel = int(os.environ.pop("GIFTBENCH_SERVER").split(",")[0])
    sys.path[0] = os.path.dirname(os.path.realpath(path))
    # The second name keeps this module's own globals alive.
    sys.modules["giftbench_trace_server"] = sys.modules["__main__"]
    for number in range(3):
        os.dup2(number, SPARE_FILES + number)
    # The child exits only when the supervisor is gone. If a case kills it, another takes its place.
    while child := os.fork():
        status = os.waitpid(child, 0)[1]
        os.write(channel, struct.pack("4Q", status, 0, 0, 0))
    vars(os).update(_exit=exit_case)
    run_cases(channel, code, path, instrumenter.comparisons)


main()
