"""Runs when the snapshot is made, all but `serve`, which runs when it is loaded."""

import gc
import os
import sys

# The real disk has replaced the one in memory, from which Python started.
STANDARD_LIBRARY = f"{EXTENSION}/dist/pyodide/python_stdlib.zip"  # noqa: F821
first_library = next(each for each in sys.path if each.endswith(".zip"))
for module in list(sys.modules.values()):
    if isinstance(folders := getattr(module, "__path__", None), list):
        folders[:] = [each.replace(first_library, STANDARD_LIBRARY) for each in folders]
sys.path[:] = [STANDARD_LIBRARY, f"{EXTENSION}/bundled"]  # noqa: F821
sys.dont_write_bytecode = True

from cedille import library  # noqa: E402
from cedille_ls.commands.serve_threadless import ThreadlessServer  # noqa: E402
from cedille_ls.serving.request import all_features  # noqa: E402

all_features()
gc.collect()


def serve(arrived, take, send, home, extension, from_host):
    # The editor opens the library's files, so they go by their real paths, unless those are on a share.
    if os.path.isdir(folder := library.FOLDER.replace(EXTENSION, from_host(extension))):  # noqa: F821
        library.FOLDER = os.path.realpath(folder)
    os.environ["HOME"] = from_host(home)
    # Every path that a user writes, in a setting or an options file, goes through this.
    expanduser = os.path.expanduser
    os.path.expanduser = lambda path: expanduser(from_host(os.fspath(path)))
    return ThreadlessServer(arrived, take, send).run()
