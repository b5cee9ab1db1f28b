"""A request that takes seconds, and gives way to all other work at each of its polls."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field

from cedille.project.module import Poll
from cedille_ls.serving.progress import JobProgress


@dataclass(slots=True, eq=False)
class Job:
    """What a handler returns for its work to be done later. Edits are made and checked inside the poll
    that `run` is given, which raises `Cancelled` once the job is cancelled or `is_stale`."""

    run: Callable[[Poll], None]
    is_stale: Callable[[], bool]
    progress: JobProgress
    answer: Future[object] = field(default_factory=Future)
    has_begun: bool = False
    is_stopped: bool = False

    @property
    def is_wanted(self) -> bool:
        return not (self.is_stopped or self.answer.cancelled() or self.is_stale())
