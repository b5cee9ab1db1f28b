"""Noticing that the client's process has gone."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from pathlib import Path

_SYNCHRONIZE, _WAIT_TIMEOUT = 0x100000, 0x102  # of the Windows API


class ProcessWatch:
    def __init__(self) -> None:
        self._seen: list[int] = []

    def add(self, pid: int | None) -> None:
        """One that cannot be seen now, as from inside a container, says nothing about the client."""
        if pid is not None and 0 < pid < 2**31 and _is_running(pid):
            self._seen.append(pid)

    def has_lost_one(self) -> bool:
        return not all(map(_is_running, self._seen))


def _is_running(pid: int) -> bool:
    if sys.platform == "win32":  # where `os.kill` is no probe: it ends the process
        import _winapi

        try:
            handle = _winapi.OpenProcess(_SYNCHRONIZE, False, pid)
        except OSError as error:
            return isinstance(error, PermissionError)
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(handle)
    try:
        os.kill(pid, 0)
    except OSError as error:
        return isinstance(error, PermissionError)
    with suppress(OSError):  # it may have ended, and not yet been waited for
        return not Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].startswith(b" Z")
    return True
