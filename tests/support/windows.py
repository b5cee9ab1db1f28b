"""`python -m tests.support.windows ARGUMENT...` runs `cedille-ls` on stand-ins for the calls of Windows.

As there, `os.kill` is no probe, Ctrl-C is noticed only after a wait, and a thread's stack is committed unless
it is asked for as a reservation. Each stack is logged.
"""

import ctypes
import os
import signal
import sys
import threading
from types import SimpleNamespace

import cedille_ls.commands.check
import cedille_ls.commands.serve
from cedille_ls.cli import main

assert cedille_ls.commands  # loaded first, so that the libraries see the real platform
_stack_size, _kill = threading.stack_size, os.kill


def log(text):
    print(text, file=sys.stderr, flush=True)


def stack_size(size=0):
    log(f"committed {size >> 20} MB")
    return _stack_size(size)


def create_thread(attributes, size, entry, argument, flags, id_):
    log(f"{'reserved' if flags & 0x10000 else 'committed'} {size.value >> 20} MB")
    libc, thread, options = ctypes.CDLL(None), ctypes.c_void_p(), ctypes.create_string_buffer(128)
    libc.pthread_attr_init(options)
    libc.pthread_attr_setstacksize(options, size)
    return libc.pthread_create(ctypes.byref(thread), options, entry, argument) == 0


def open_process(access, inherit, pid):
    _kill(pid, 0)
    return pid


def wait_for(pid, milliseconds):
    try:
        _kill(pid, 0)
    except ProcessLookupError:
        return 0
    return 0x102


def deaf(wait):
    def waiting(*arguments, **keywords):
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            return wait(*arguments, **keywords)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)

    return waiting


if __name__ == "__main__":
    sys.platform = "win32"
    sys.modules["_winapi"] = SimpleNamespace(
        OpenProcess=open_process, WaitForSingleObject=wait_for, CloseHandle=lambda handle: None
    )
    ctypes.WINFUNCTYPE = ctypes.CFUNCTYPE
    ctypes.WinDLL = {"kernel32": SimpleNamespace(CreateThread=create_thread)}.get
    os.kill = lambda pid, number: _kill(pid, signal.SIGKILL)
    threading.stack_size = stack_size
    threading.Thread.join, threading.Event.wait = deaf(threading.Thread.join), deaf(threading.Event.wait)
    sys.exit(main())
