"""How a command ends when it is told to, or when it cannot print."""

from __future__ import annotations

import errno
import io
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import IO, Any, NoReturn, TextIO, cast

from cedille.writing.write_lock import stop_writing

_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


def end(status: int) -> NoReturn:
    """At once, whatever other threads are doing, unless one is writing files."""
    stop_writing()
    os._exit(status)


@contextmanager
def ending_on_signals() -> Iterator[None]:
    """With the status that a shell would give. A signal that is ignored, as under `nohup`, stays so."""
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [getattr(signal, name) for name in _SIGNALS if is_main and hasattr(signal, name)]
    before = {
        number: signal.signal(number, lambda caught, _: end(128 + caught))
        for number in numbers
        if signal.getsignal(number) not in (signal.SIG_IGN, None)
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


class OutputLost(BaseException):
    """It has been reported. Not an `Exception`, which a check would take for a bug of its own."""


def report_lost_output(error: OSError) -> None:
    print(f"cedille-ls: standard output cannot be written ({error.strerror or error})", file=sys.stderr)


class GuardedStream:
    """Each write goes out at once, so that `end` loses none, or else `failed` is told why not.

    `stream` is None if it was closed before Python started.
    """

    def __init__(self, stream: IO[Any] | None, failed: Callable[[OSError], None]) -> None:
        self._stream, self._failed = stream, failed

    @property
    def buffer(self) -> GuardedStream:
        return GuardedStream(getattr(self._stream, "buffer", None), self._failed)

    def write(self, data: str | bytes) -> int:
        if self._stream is None:
            self._failed(OSError(errno.EBADF, "it is closed"))
            return 0
        try:
            self._stream.write(data)
            self._stream.flush()
        except OSError as error:
            with suppress(OSError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())  # or Python would try again as it exits
            self._failed(error)
        return len(data)

    def flush(self) -> None:
        pass

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Both are UTF-8. A failure of standard output raises `OutputLost`; one of standard error is ignored."""

    def give_up(error: OSError) -> None:
        report_lost_output(error)
        raise OutputLost

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    with (
        redirect_stdout(cast(TextIO, GuardedStream(sys.stdout, give_up))),
        redirect_stderr(cast(TextIO, GuardedStream(sys.stderr, lambda error: None))),
    ):
        yield
