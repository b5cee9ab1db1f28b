"""`cedille-ls serve`."""

from __future__ import annotations

import errno
import gc
import logging
import os
import sys
from threading import Thread
from typing import NoReturn

from cedille_ls.commands.process import GuardedStream, end, report_lost_output
from cedille_ls.serving.processes import ProcessWatch
from cedille_ls.serving.server import Server

_LOOK_EVERY = 0.5  # seconds; on Windows, Ctrl-C too is noticed only between waits
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)  # Windows says the second


def run(client_process: int | None = None) -> NoReturn:
    """The exit status is 0 only if the client asked for a shutdown first."""
    logging.basicConfig(level=logging.WARNING, format="%(levelname)s: %(message)s")
    if sys.__stdin__ is None or sys.__stdout__ is None:
        print("cedille-ls: the server needs standard input and output, and one is closed", file=sys.stderr)
        end(1)
    with open(os.dup(0), "rb") as incoming, open(os.dup(1), "wb") as outgoing:
        os.dup2(2, 1)  # a stray print must not reach the client
        sys.stdout = sys.stderr
        client = ProcessWatch()
        client.add(client_process)
        server = Server(watch=client.add)
        gc.freeze()

        def failed(error: OSError) -> None:
            if error.errno not in _CLOSED_PIPE:  # a client may stop listening before it says `exit`
                report_lost_output(error)
                end(1)

        streams = incoming, GuardedStream(outgoing, failed)
        reader = Thread(target=server.protocol.listen, args=streams, name="reader", daemon=True)
        reader.start()
        while reader.is_alive() and not client.has_lost_one():
            reader.join(_LOOK_EVERY)
        # Not by returning: while the reader runs, it holds the lock of `incoming`.
        end(0 if server.protocol.is_shut_down else 1)
