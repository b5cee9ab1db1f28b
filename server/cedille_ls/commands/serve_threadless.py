"""The server on one thread, for Pyodide, which has no others. The worker's polls read the messages."""

from __future__ import annotations

import gc
import logging
from collections.abc import Callable
from contextlib import suppress

from cedille.project.project import Extent
from cedille_ls.serving.inbox import Inbox
from cedille_ls.serving.messages import Change, Question
from cedille_ls.serving.server import Server

_SECONDS_BETWEEN_LOOKS = 60


class _Exit(BaseException):
    """Not an `Exception`, which the check that it passes through would take for a bug of its own."""


class _Writer:
    def __init__(self, send: Callable[[str], object]) -> None:
        self._send = send

    def write(self, data: bytes) -> None:
        self._send(data.decode())

    def close(self) -> None:
        pass


class ThreadlessServer(Inbox[Change | Question]):
    """`arrived` waits at most some seconds for a message, `take` gives its body, and `send` is given
    each message for the client, with its header."""

    first_extent = Extent.WHOLE
    levels_for_a_message = 100

    def __init__(
        self, arrived: Callable[[float], bool], take: Callable[[], str], send: Callable[[str], object]
    ) -> None:
        super().__init__()
        self._has_arrived, self._take = arrived, take
        self._loops: list[Callable[[], None]] = []
        self._protocol = Server(self, self._loops.append, first_extent=self.first_extent).protocol
        self._protocol.set_writer(_Writer(send))
        logging.basicConfig(level=logging.WARNING, format="%(levelname)s: %(message)s")
        gc.freeze()
        gc.set_threshold(100_000, 20, 20)

    def run(self) -> int:
        """Until the client says `exit`. The status is 0 only if it asked for a shutdown first."""
        with suppress(_Exit):
            while not self._loops:
                if self._has_arrived(_SECONDS_BETWEEN_LOOKS):
                    self._receive()
            self._loops[0]()
        return 0 if self._protocol.is_shut_down else 1

    def wait(self, seconds: float) -> bool:
        # A poll can come from the very end of the stack, where a message that was taken would be lost.
        while self._has_arrived(0 if self.messages else seconds) and _has_room(self.levels_for_a_message):
            self._receive()
            seconds = 0
        return bool(self.messages)

    def _receive(self) -> None:
        if not self._protocol.receive(self._take().encode()):
            raise _Exit


def _has_room(levels: int) -> bool:
    """It recurses through `map`, so as to try the C stack as well as Python's."""
    try:
        return levels == 0 or all(map(_has_room, [levels - 1]))
    except RecursionError:
        return False
