"""Runs a Python program once per message from the supervisor, each time in a fork.

The protocol is that of fork_server.c. Whatever fails here is run again by a plain interpreter
before it counts. What passes here mostly is not, so where in doubt this must be the stricter.
"""

from __future__ import annotations

import atexit
import gc
import os
import resource
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType

# Standard modules that solutions use and that are safe to import before a fork.
PRELOADED = (
    "array bisect collections copy dataclasses decimal fractions functools heapq io "
    "itertools math operator random re string threading time typing"
)


def serve(channel: int) -> None:
    """Returns only in a child."""
    while message := os.read(channel, 4096):
        child = os.fork()
        if child == 0:
            os.close(channel)
            sys.argv[1:] = map(os.fsdecode, message.split(b"\0")[1:-1])
            return
        _, status, usage = os.wait4(child, 0)
        try:
            os.waitpid(-1, os.WNOHANG)
            left_behind = 1
        except ChildProcessError:
            left_behind = 0
        report = (status, int((usage.ru_utime + usage.ru_stime) * 1e6), usage.ru_maxrss)
        os.write(channel, b"".join(n.to_bytes(8, sys.byteorder) for n in (*report, left_behind)))
    os._exit(1)


def preload(source: bytes, code: CodeType, home: str) -> None:
    """Imports what the program will, unless a file of the user's takes the place of any module."""
    before = set(sys.modules) - {"resource"}
    lines = [line.replace(b",", b" ").split() for line in source.replace(b";", b"\n").split(b"\n")]
    imported = {word for line in lines if line[:1] == [b"import"] for word in line}
    imported.update(line[1] for line in lines if line[:1] == [b"from"] and len(line) > 1)
    for name in set(PRELOADED.split()).intersection(code.co_names):
        if name.encode() in imported:
            __import__(name)
    added = set(sys.modules) - before
    if added.intersection(name.split(".")[0] for name in os.listdir(home)):
        for name in added:
            del sys.modules[name]


def status_of(leaving: SystemExit) -> int:
    if leaving.code is None:
        return 0
    return leaving.code & 0xFF if isinstance(leaving.code, int) else 1


def flush() -> None:
    for stream in (sys.stdout, sys.stderr, sys.__stdout__):
        if stream is not None and not getattr(stream, "closed", False):
            stream.flush()


def run(code: CodeType, path: str) -> int:
    """Runs the program and the visible part of the interpreter's much slower shutdown."""
    module = sys.modules["__main__"] = type(sys)("__main__")
    module.__file__ = path
    module.__dict__.update(__builtins__=sys.modules["builtins"], __annotations__={})
    status = 0
    try:
        exec(code, module.__dict__)  # noqa: S102 - running the candidate is the job
    except SystemExit as leaving:
        status = status_of(leaving)
    if "threading" in sys.modules:
        sys.modules["threading"]._shutdown()
    atexit._run_exitfuncs()
    flush()
    # Finalisers may print, and files that were left open are flushed as they are closed.
    sys.stdout = sys.__stdout__
    del module, sys.modules["__main__"]
    gc.collect()
    flush()
    return status


def main() -> None:
    channel, cpu_seconds, *_ = map(int, os.environ.pop("GIFTBENCH_SERVER").split(","))
    del sys.argv[0]
    path = sys.argv[0]
    with open(path, "rb") as file:
        source = file.read()
    code = compile(source, path, "exec", dont_inherit=True)
    home = os.path.dirname(os.path.realpath(path))
    preload(source, code, home)
    if sys.path[0] == os.path.dirname(os.path.realpath(__file__)):
        sys.path[0] = home
    # The second name keeps this module's own globals alive.
    sys.modules["giftbench_fork_server"] = sys.modules["__main__"]
    if hasattr(gc, "freeze"):
        gc.freeze()  # A collection would copy every page of the parent.
    serve(channel)
    resource.setrlimit(resource.RLIMIT_CPU, (cpu_seconds, cpu_seconds))
    os._exit(run(code, path))


main()
