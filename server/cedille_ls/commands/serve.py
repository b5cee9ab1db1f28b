"""`cedille-ls serve`."""

from __future__ import annotations

import gc
import logging
import os
import sys
from contextlib import suppress
from threading import Thread

from cedille_ls.serving.processes import ProcessWatch
from cedille_ls.serving.server import Server

_LOOK_EVERY = 0.5  # seconds; on Windows, Ctrl-C too is noticed only between waits


def run(client_process: int | None = None) -> int:
    """The exit status is 0 only if the client asked for a shutdown first."""
    logging.basicConfig(level=logging.WARNING, format="%(levelname)s: %(message)s")
    with suppress(BrokenPipeError), open(os.dup(0), "rb") as incoming, open(os.dup(1), "wb") as outgoing:
        os.dup2(2, 1)  # a stray print must not reach the client
        sys.stdout = sys.stderr
        client = ProcessWatch()
        client.add(client_process)
        server = Server(watch=client.add)
        gc.freeze()
        reader = Thread(target=server.protocol.listen, args=(incoming, outgoing), name="reader", daemon=True)
        # While the reader runs it holds the lock of `incoming`, so the only way out is `_exit`.
        try:
            reader.start()
            while reader.is_alive():
                if client.has_lost_one():
                    os._exit(0 if server.protocol.is_shut_down else 1)
                reader.join(_LOOK_EVERY)
        except KeyboardInterrupt:
            os._exit(130)
    gc.freeze()  # or the interpreter would walk every term on its way out
    return 0 if server.protocol.is_shut_down else 1
