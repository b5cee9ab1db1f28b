"""A disk that ignores letter case, simulated under `os` for every folder named `caseless`.

`python -m tests.support.caseless ARGUMENT…` is `cedille-ls` on such a disk. As on macOS, `realpath` keeps the
case that it is given.
"""

import builtins
import contextlib
import os
import sys

FOLDER = "caseless"
COMMAND = (sys.executable, "-m", __spec__.name)
_listdir = os.listdir


def _stored(path):
    top, mark, rest = path.partition(os.sep + FOLDER + os.sep)
    path = top + mark
    for name in rest.split(os.sep) if mark else ():
        with contextlib.suppress(OSError):
            name = next((each for each in _listdir(path) if each.lower() == name.lower()), name)
        path = os.path.join(path, name)
    return path


def _ignoring_case(function):
    def call(path=".", *arguments, **keywords):
        return function(_stored(path) if isinstance(path, str) else path, *arguments, **keywords)

    return call


if __name__ == "__main__":
    from cedille_ls.cli import main

    for name in ("stat", "lstat", "listdir", "scandir", "readlink"):
        setattr(os, name, _ignoring_case(getattr(os, name)))
    os.path.lexists, builtins.open = _ignoring_case(os.path.lexists), _ignoring_case(open)
    sys.exit(main(sys.argv[1:]))
