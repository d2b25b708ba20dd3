"""Runs a Python candidate once per byte from the supervisor, each time in a fork.

The protocol is that of fork_server.c. Whatever fails here is run again by a plain
interpreter before it counts, so this needs to be faithful only for ordinary programs.
"""

from __future__ import annotations

import atexit
import gc
import os
import struct
import sys
import types

# Standard modules that solutions use and that are safe to import before a fork.
PRELOADED = (
    "array bisect collections copy dataclasses decimal fractions functools heapq io "
    "itertools math operator random re string threading time typing"
)


def serve(channel: int) -> None:
    """Returns only in a child."""
    while os.read(channel, 1):
        child = os.fork()
        if child == 0:
            os.close(channel)
            return
        _, status, usage = os.wait4(child, 0)
        try:
            os.waitpid(-1, os.WNOHANG)
            left_behind = 1
        except ChildProcessError:
            left_behind = 0
        cpu = int((usage.ru_utime + usage.ru_stime) * 1e6)
        os.write(channel, struct.pack("=4Q", status, cpu, usage.ru_maxrss, left_behind))
    os._exit(1)


def run(code: types.CodeType, module: types.ModuleType) -> int:
    """Runs the program and the visible part of the interpreter's much slower shutdown."""
    status = 0
    try:
        exec(code, module.__dict__)  # noqa: S102 - running the candidate is the job
    except SystemExit as leaving:
        status = 1 if leaving.code else 0
    if "threading" in sys.modules:
        sys.modules["threading"]._shutdown()
    atexit._run_exitfuncs()
    for stream in (sys.stdout, sys.__stdout__):
        if stream and not getattr(stream, "closed", False):
            stream.flush()
    # Closes, and so flushes, the files that the program left open.
    module.__dict__.clear()
    return status


def main() -> None:
    channel = int(os.environ.pop("GIFTBENCH_SERVER"))
    del sys.argv[0]
    path = sys.argv[0]
    with open(path, "rb") as source:
        code = compile(source.read(), path, "exec", dont_inherit=True)
    for name in set(PRELOADED.split()).intersection(code.co_names):
        __import__(name)
    module = types.ModuleType("__main__")
    module.__file__ = path
    module.__dict__["__builtins__"] = sys.modules["builtins"]
    # The second name keeps this module's own globals alive.
    sys.modules["giftbench_fork_server"] = sys.modules["__main__"]
    sys.modules["__main__"] = module
    if hasattr(gc, "freeze"):
        gc.freeze()  # A collection would copy every page of the parent.
    serve(channel)
    os._exit(run(code, module))


main()
