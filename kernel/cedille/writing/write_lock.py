"""Whether files are being written. Every command needs this as it ends, and few need the writer."""

import threading

WRITING = threading.RLock()


def stop_writing() -> None:
    """For a process that is about to end: wait for the write under way, and let no other thread begin one."""
    WRITING.acquire()
