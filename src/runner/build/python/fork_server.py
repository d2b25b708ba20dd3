"""Runs a Python program once per request from the supervisor, each time in a fork.

The protocol is in src/runner/supervisor/server.rs. A failure here is confirmed by a plain
interpreter, but most passes are not, so this must never be more lenient than that interpreter.
"""

from __future__ import annotations

import _thread
import atexit
import gc
import os
import resource
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType

# Solutions use these standard modules, and they are safe to import before a fork.
PRELOADED = (
    "array bisect collections copy dataclasses decimal fractions functools heapq io "
    "itertools math operator random re string threading time typing"
)


def serve(channel: int) -> None:
    """Forks for each request, and returns only in a child."""
    while request := os.read(channel, 4096):
        child = os.fork()
        if child == 0:
            os.close(channel)
            sys.argv[1:] = map(os.fsdecode, request.split(b"\0")[1:-1])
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


def preload(source: bytes, code: CodeType, directory: str) -> None:
    """Imports the program's standard modules early, unless a file of the user's hides any."""
    before = set(sys.modules) - {"resource"}
    lines = [line.replace(b",", b" ").split() for line in source.replace(b";", b"\n").split(b"\n")]
    imported = {word for line in lines if line[:1] == [b"import"] for word in line}
    imported.update(line[1] for line in lines if line[:1] == [b"from"] and len(line) > 1)
    for name in set(PRELOADED.split()).intersection(code.co_names):
        if name.encode() in imported:
            __import__(name)
    added = set(sys.modules) - before
    if added.intersection(name.split(".")[0] for name in os.listdir(directory)):
        for name in added:
            del sys.modules[name]


def status_of(error: SystemExit) -> int:
    if error.code is None:
        return 0
    return error.code & 0xFF if isinstance(error.code, int) else 1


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
    except SystemExit as error:
        status = status_of(error)
    # A case's time goes into copying the pages that it touches, so needless steps are left out.
    threading = sys.modules.get("threading")
    if threading and (_thread._count() or getattr(threading, "_threading_atexits", None)):
        threading._shutdown()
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
    directory = os.path.dirname(os.path.realpath(path))
    preload(source, code, directory)
    if sys.path[0] == os.path.dirname(os.path.realpath(__file__)):
        sys.path[0] = directory
    # The second name keeps this module's own globals alive.
    sys.modules["giftbench_fork_server"] = sys.modules["__main__"]
    if hasattr(gc, "freeze"):
        gc.freeze()  # A collection would copy every page of the parent.
    serve(channel)
    resource.setrlimit(resource.RLIMIT_CPU, (cpu_seconds, cpu_seconds))
    os._exit(run(code, path))


main()
