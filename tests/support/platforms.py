"""What a test may need that not every system has."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

ON_WINDOWS = sys.platform == "win32"
windows_only = pytest.mark.skipif(not ON_WINDOWS, reason="only Windows does this")
needs_linux_tools = pytest.mark.skipif(ON_WINDOWS, reason="Git, pip and the editors are not installed there")
_symlink = os.symlink


def not_on_windows(lacking):
    return pytest.mark.skipif(ON_WINDOWS, reason=f"Windows has no {lacking}")


class NoLinks(pytest.skip.Exception, Exception):
    """Skips a test, unless it is caught: pytest links to each temporary folder if it can."""


def link_or_skip(target, link, *arguments, **keywords):
    """Windows lets only some users make a symbolic link, and Wine only says that it has made one."""
    with suppress(OSError):
        _symlink(target, link, *arguments, **keywords)
    if not os.path.islink(link):
        raise NoLinks("no symbolic link can be made here")


# Ctrl-C goes to every process of a console, so the one that presses it joins that console, and ignores it.
_PRESS_CTRL_C = """
import ctypes, sys
kernel = ctypes.WinDLL("kernel32")
kernel.FreeConsole()
assert kernel.AttachConsole(int(sys.argv[1]))
kernel.SetConsoleCtrlHandler(None, True)
assert kernel.GenerateConsoleCtrlEvent(0, 0)
"""
# For `Popen`. On Windows the process gets a console of its own. Elsewhere, a run in the background ignores
# Ctrl-C, and would pass that on.
INTERRUPTIBLE = (
    {"creationflags": subprocess.CREATE_NO_WINDOW}
    if ON_WINDOWS
    else {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
)


def press_ctrl_c(process):
    """At a process that was started `INTERRUPTIBLE`."""
    if ON_WINDOWS:
        subprocess.run(
            [sys.executable, "-c", _PRESS_CTRL_C, str(process.pid)],
            input=b"",
            capture_output=True,
            check=True,
        )
    else:
        process.send_signal(signal.SIGINT)
