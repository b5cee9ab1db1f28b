"""Room for deep terms. The parser, the rules and the printer recurse on syntax, and the nesting limit
bounds that; calls between Python functions take heap, not C stack."""

from __future__ import annotations

import gc
import sys
import threading
from collections.abc import Callable

_FRAMES_PER_LEVEL = 40
_STACK_BYTES = 255 << 20  # the most that Python allows on Windows
_FRAME_WORDS = 1 << 17
_SIZE_IS_RESERVED = 0x10000  # STACK_SIZE_PARAM_IS_A_RESERVATION
_entries: list[object] = []  # a callback must outlive the thread that runs it


def make_room(nesting: int) -> None:
    """Raise the recursion limit to suit the nesting limit. Past it, a check ends in a `limit` error."""
    sys.setrecursionlimit(min(max(sys.getrecursionlimit(), _FRAMES_PER_LEVEL * nesting + 100_000), 2**31 - 1))


def start_thread(work: Callable[[], None]) -> threading.Event:
    """Start a daemon thread fit to run the kernel. The event is set when `work` has ended."""
    gc.set_threshold(max(gc.get_threshold()[0], 100_000), 20, 20)  # for its many short-lived objects
    ended = threading.Event()

    def run() -> None:
        try:
            work()
        except Exception:
            sys.excepthook(*sys.exc_info())  # before whoever waits can end the process
        finally:
            ended.set()

    # Python maps a small block for frames whenever the last is full, and unmaps it on return, thousands of
    # times in one check. A huge frame gets a block of twice its size, and the calls below it use the rest.
    run.__code__ = run.__code__.replace(co_stacksize=_FRAME_WORDS)
    if not _start_on_reserved_stack(run):
        usual = threading.stack_size(_STACK_BYTES)
        try:
            threading.Thread(target=run, name="kernel", daemon=True).start()
        finally:
            threading.stack_size(usual)
    return ended


def _start_on_reserved_stack(run: Callable[[], None]) -> bool:
    """Windows commits the whole stack of a thread that Python starts. Of this one, only what is used."""
    if sys.platform == "win32":
        import ctypes

        entry = ctypes.WINFUNCTYPE(ctypes.c_ulong, ctypes.c_void_p)(lambda _: run() or 0)
        _entries.append(entry)
        size = ctypes.c_size_t(_STACK_BYTES)
        return bool(ctypes.WinDLL("kernel32").CreateThread(None, size, entry, None, _SIZE_IS_RESERVED, None))
    return False
