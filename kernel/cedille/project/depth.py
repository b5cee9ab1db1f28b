"""Room for deep terms. The parser, the rules and the printer recurse on syntax, and the nesting limit
bounds that; calls between Python functions take heap, not C stack."""

from __future__ import annotations

import gc
import sys
import threading
from collections.abc import Callable

_FRAMES_PER_LEVEL = 40
_STACK_BYTES = 255 << 20  # the most that Windows allows


def make_room(nesting: int) -> None:
    """Raise the recursion limit to suit the nesting limit. Past it, a check ends in a `limit` error."""
    sys.setrecursionlimit(min(max(sys.getrecursionlimit(), _FRAMES_PER_LEVEL * nesting + 100_000), 2**31 - 1))


def start_thread(work: Callable[[], None]) -> threading.Thread:
    """A daemon thread fit to run the kernel, whose many short-lived objects need fewer collections."""
    gc.set_threshold(max(gc.get_threshold()[0], 100_000), 20, 20)
    usual = threading.stack_size(_STACK_BYTES)
    try:
        thread = threading.Thread(target=work, name="kernel", daemon=True)
        thread.start()
    finally:
        threading.stack_size(usual)
    return thread
