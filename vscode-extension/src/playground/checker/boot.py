"""The server in a browser's worker, which gets its messages only when Python lets the event loop run."""

import gc
import sys
import time

from pyodide.ffi import can_run_sync, run_sync

sys.path.append("/bundled")
gc.set_threshold(0)  # the server sets its own once all is imported

from cedille.project.depth import make_room  # noqa: E402
from cedille.project.project import Extent  # noqa: E402
from cedille.syntax import DEFAULT_NESTING  # noqa: E402
from cedille_ls.commands.serve_threadless import ThreadlessServer  # noqa: E402

SECONDS_BETWEEN_BREATHS = 0.05


class Idle(BaseException):
    """Leaves the server's loop where it waits, which is where it can be entered again."""


class BrowserServer(ThreadlessServer):
    first_extent = Extent.USED
    levels_for_a_message = 20  # the stack is short

    def __init__(self, host):
        super().__init__(self._arrived_within, host.take, host.send)
        self._host, self._next_breath = host, 0.0
        make_room(DEFAULT_NESTING)  # now, since Pyodide forgets the room that is made during `work`

    def work(self):
        """Until there is nothing to do. The result is how many seconds to wait for a message."""
        self._host.limitStack()
        try:
            sys.exit(self.run())
        except Idle as idle:
            return idle.args[0]

    def _arrived_within(self, seconds):
        if time.monotonic() >= self._next_breath and can_run_sync():
            run_sync(self._host.breathe())
            self._next_breath = time.monotonic() + SECONDS_BETWEEN_BREATHS
        has_message = self._host.hasMessage()
        if seconds and not has_message:
            raise Idle(seconds)
        return has_message
