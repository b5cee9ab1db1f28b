"""`cedille-ls serve`."""

from __future__ import annotations

import gc
import logging
import os
import sys
from contextlib import suppress

from cedille.project.depth import start_thread
from cedille_ls.core.server import Server


def run() -> int:
    """The exit status is 0 only if the client asked for a shutdown first."""
    logging.basicConfig(level=logging.WARNING, format="%(levelname)s: %(message)s")
    with suppress(BrokenPipeError), open(os.dup(0), "rb") as incoming, open(os.dup(1), "wb") as outgoing:
        os.dup2(2, 1)  # a stray print must not reach the client
        sys.stdout = sys.stderr
        server = Server()
        gc.freeze()
        # Decoding JSON recurses up to the kernel's recursion limit, so it needs as large a stack.
        reader = start_thread(lambda: server.protocol.listen(incoming, outgoing))
        try:
            reader.join()
        except KeyboardInterrupt:
            os._exit(130)  # the reader holds the lock of `incoming`
    gc.freeze()  # or the interpreter would walk every term on its way out
    return 0 if server.protocol.is_shut_down else 1
