"""Tests the syntax of a source, and lists the user's own modules that it may import.

It must also run under Python 2, so its annotations are comments.
"""

import ast
import os
import sys


def imported_names(path):
    # type: (str) -> list[str]
    with open(path, "rb") as file:
        tree = ast.parse(file.read(), path)
    names = []  # type: list[str]
    for node in ast.walk(tree):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            package = getattr(node, "module", None)
            names += [(package + "." if package else "") + alias.name for alias in node.names]
    return names


def files_of(name, directory):
    # type: (str, str) -> list[str]
    parts = name.split(".")
    stems = [os.path.join(directory, *parts[:end]) for end in range(1, len(parts) + 1)]
    files = [stem + ending for stem in stems for ending in (".py", "/__init__.py")]
    return [file for file in files if os.path.isfile(file)]


def main(source):
    # type: (str) -> None
    try:
        with open(source, "rb") as file:
            compile(file.read(), source, "exec", dont_inherit=True)
    except (SyntaxError, ValueError) as error:
        sys.excepthook(type(error), error.with_traceback(None) if PYTHON_3 else error, None)
        sys.exit(1)
    own = os.path.dirname(os.path.realpath(source))
    # Solutions often put the folder above theirs on the path.
    search = [own, os.path.dirname(own)] + os.environ.get("PYTHONPATH", "").split(os.pathsep)
    found = [source]
    for path in found:
        try:
            names = imported_names(path)
        except (SyntaxError, ValueError, OSError, RuntimeError):
            continue
        for directory in filter(None, search + [os.path.dirname(path)]):
            for name in names:
                found += [file for file in files_of(name, directory) if file not in found]
    sys.stdout.write("\n".join(os.path.realpath(path) for path in found[1:]))


PYTHON_3 = sys.version_info[0] > 2
main(sys.argv[1])
