"""The one thread that runs the kernel. It takes changes and requests in the order in which they came."""

from __future__ import annotations

import gc
import logging
import math
import time
from collections.abc import Callable
from contextlib import suppress

from pygls.exceptions import JsonRpcException

from cedille.project.module import Module, Poll
from cedille.project.project import Cancelled
from cedille_ls.serving.client import Client
from cedille_ls.serving.findings import Findings
from cedille_ls.serving.inbox import Inbox
from cedille_ls.serving.jobs import Job
from cedille_ls.serving.memory import Collector
from cedille_ls.serving.messages import Change, Question
from cedille_ls.serving.progress import ProgressReporter
from cedille_ls.serving.publishing import Publisher
from cedille_ls.serving.request import Refusal, Request, Unready
from cedille_ls.serving.turns import cpu_time
from cedille_ls.serving.workspace import Need, Workspace

logger = logging.getLogger(__name__)

# In seconds:
_PATIENCE = 0.1  # of work on a request, that needs other files, before an edit goes ahead of it
_OVERDUE = 0.3  # of work, before progress and partial results are shown
_REPORT_EVERY = 0.1
_PAUSE = 0.25  # in the typing, before holes are looked at unasked
_RESCAN_EVERY = 1.0
_FORGET_AFTER = 120.0  # of keeping modules that no open document needs


class Worker:
    """`submit` is for any thread; all else runs on the worker's own."""

    def __init__(self, workspace: Workspace, client: Client, inbox: Inbox[Change | Question]) -> None:
        self.publisher = Publisher(workspace, client)
        self._workspace = workspace
        self._client = client
        self._progress = ProgressReporter(client)
        self._collector = Collector(workspace.project)
        self._inbox = inbox
        self._waiting: list[Question] = []
        self._jobs: list[tuple[Job, Question]] = []
        self._running: tuple[Need, int] | None = None
        self._busy_since: float | None = None
        self._changed_at = self._next_report = self._next_rescan = self._spare_since = time.monotonic()
        self._next_listing = math.inf
        self._has_news = False
        self._drawn: dict[str, tuple[int, int]] = {}

    def submit(self, message: Change | Question) -> None:
        self._inbox.put(message)

    def begin(self) -> None:
        """The client is ready. Nothing is known of the workspace yet, and it is told so at once."""
        self._next_listing, self._workspace.is_unlisted = 0.0, True
        self._become_busy()
        self._progress.announce()

    def run(self) -> None:
        while True:
            try:
                self._step()
            except Exception:
                logger.exception("the worker failed")
                time.sleep(_REPORT_EVERY)

    def stop_job(self, token: int | str) -> None:
        for job, _ in self._jobs:
            job.is_stopped |= job.progress.token == token
        for question in self._waiting:
            if getattr(question.params, "work_done_token", None) == token:
                question.answer.cancel()

    def _attend(self) -> Need | None:
        """Take what has come. The result is the check that is to go before all other work."""
        self._take_messages()
        self._rescan_if_due()
        self._report()
        self._answer_waiting()
        return self._urgent_need() or self._workspace.open_need()

    def _step(self) -> None:
        workspace = self._workspace
        need = self._attend()
        if need and not self._is_job_next(need):
            self._check(need)
            return
        self._refresh_drawings()
        if self._jobs:
            self._run_job(*self._jobs[0])
        elif self._is_listing_due():
            self._relist()
        elif need := workspace.later_need():
            self._check(need)
        elif not self._inbox.wait(0):
            self._rest()

    def _queue(self, job: Job, question: Question) -> None:
        if any(other.is_wanted for other, _ in self._jobs):
            return question.fail(Refusal("a search is running already; wait for it, or cancel it"))
        job.answer = question.answer
        self._jobs.append((job, question))
        if self._client.blocks_on_commands:
            question.settle(None)

    def _is_job_next(self, need: Need) -> bool:
        """Whether a job is to end before this check goes on, or to begin."""
        if not self._jobs:
            return False
        job, is_slow = self._jobs[0][0], need.finished or need.background
        return not job.is_wanted or (is_slow and not job.has_begun and self._urgent_need() is None)

    def _run_job(self, job: Job, question: Question) -> None:
        workspace, generation = self._workspace, self._workspace.generation

        def poll() -> None:
            job.progress.show()
            is_due = self._inbox.wait(0) or time.monotonic() >= self._next_report
            while is_due and job.is_wanted:
                # Slow checks that were under way wait for the job, but not those that an edit brings.
                need = self._attend() or (
                    workspace.later_need() if generation != workspace.generation else None
                )
                if need is None:
                    self._refresh_drawings()
                    if workspace.later_need() is None:
                        self._become_idle()
                    break
                if job.is_wanted:
                    self._check(need)
            if not job.is_wanted:
                raise Cancelled

        try:
            job.has_begun = True
            job.progress.begin()
            job.run(poll)
        except Exception as bug:
            question.blame(bug)
        finally:
            del self._jobs[0]
            self._collector.is_due = True
        if document := question.uri and workspace.document(question.uri):
            self.publisher.repeat(document.uri)
            self._report()
        job.progress.end()
        question.settle(None)

    def _glance(self) -> None:
        """Look for counterexamples at the holes of the open documents. Any message cuts it short."""

        def poll() -> None:
            if self._inbox.wait(0):
                raise Cancelled

        workspace = self._workspace
        with suppress(Cancelled):
            for real, document in reversed(workspace.documents.items()):
                if (module := workspace.project.modules.get(real)) in workspace.current and module:
                    findings = document.kept.setdefault(Findings, Findings())
                    for is_refuted in findings.glance(module, workspace.current[module], poll):
                        if is_refuted:
                            self.publisher.repeat(document.uri)
                        self._collector.tidy()
            self._report()

    def _become_idle(self) -> None:
        if self._busy_since is not None:
            self._busy_since = None
            self._report()
            self._progress.end()

    def _become_busy(self) -> None:
        if self._busy_since is None:
            self._busy_since = self._changed_at = time.monotonic()

    def _is_listing_due(self) -> bool:
        has_begun = self._next_listing < math.inf
        return time.monotonic() >= self._next_listing or (has_begun and self._workspace.is_unlisted)

    def _relist(self) -> None:
        if self._workspace.is_unlisted:
            self._become_busy()
        self._next_listing = self._look_at_disk(self._workspace.relist)

    def _look_at_disk(self, look: Callable[[Poll], None]) -> float:
        """When to look again, so that it takes a small share of the time. Any message cuts it short."""

        def poll() -> None:
            if self._inbox.wait(0):
                raise Cancelled
            self._show_progress()

        started = cpu_time()
        with suppress(Cancelled):
            self._apply(Change(lambda: look(poll)))
        return time.monotonic() + _RESCAN_EVERY + 20 * (cpu_time() - started)

    def _check(self, need: Need) -> None:
        self._become_busy()
        self._running = need, self._workspace.generation
        try:
            self._workspace.check(need, self._poll, self._before_module)
        except Cancelled:
            return
        finally:
            self._running = None
        if need.finished and self._workspace.documents:
            self._client.refresh()  # what it drew came from provisional declarations
        self._report()
        self._answer_waiting()
        self._collector.tidy()

    def _before_module(self, module: Module, done: int, total: int) -> None:
        self._progress.advance(module, done, total)
        self._has_news = True
        if self._waiting:
            self._answer_waiting()
        self._poll()

    def _poll(self) -> None:
        """Called from inside a check: answer what can be answered, and stop it if other work comes first."""
        assert self._running is not None
        need, generation = self._running
        self._take_messages()
        if time.monotonic() >= self._next_report:
            self._rescan_if_due()
            self._report()
            if self._urgent_need() is None and self._workspace.end_turn():
                raise Cancelled
            if need.finished and self._urgent_need() is None and self._is_listing_due():
                self._relist()
        if self._is_job_next(need):
            raise Cancelled
        if generation != self._workspace.generation or (
            self._waiting and self._urgent_need() not in (need, None)
        ):
            raise Cancelled

    def _take_messages(self) -> None:
        while self._inbox.wait(0):
            message = self._inbox.messages[0]
            if isinstance(message, Question):
                self._inbox.messages.popleft()
                message.started = cpu_time()
                self._answer(message)
                continue
            if any(self._holds_back(each, message) for each in self._waiting):
                return
            if self._running and not message.harmless:
                raise Cancelled
            self._inbox.messages.popleft()
            self._apply(message)

    def _holds_back(self, question: Question, change: Change) -> bool:
        """A request is answered on the text that came before it. That takes a quick pass over its own file,
        which no loop holds up; if it needs more, an edit soon goes first."""
        if change.edits is None or question.answer.done():
            return False
        need, file = question.need, self._workspace.file(change.edits)
        is_near = change.edits == question.uri and need.files == (file,) and not need.finished
        return is_near or cpu_time() - question.started < _PATIENCE

    def _apply(self, change: Change) -> None:
        document = self._workspace.document(change.edits) if change.edits else None
        old, generation = document and document.positions, self._workspace.generation
        if document:
            self.publisher.note_slow_documents()
        gone = set(self._workspace.project.gone)
        change.apply()
        if gone != self._workspace.project.gone:
            # Errors are about to leave one file for others, and the gap must not pass for a verdict.
            self._become_busy()
            self._progress.announce()
        if generation != self._workspace.generation:
            self._changed_at = time.monotonic()
        for question in self._waiting:
            if document and old and question.uri == change.edits and old.text != document.positions.text:
                question.follow(old, document.positions)

    def _answer(self, question: Question) -> None:
        def poll() -> None:
            self._inbox.wait(0)  # which may read a cancellation
            if question.answer.cancelled():
                raise Cancelled

        if question.answer.done():
            return
        if self._has_news:
            self._report()  # so that an answer does not come before the diagnostics of its text
        request = Request(self._workspace, self._client, question.uri, poll)
        result = None
        try:
            result = question.feature.handler(request, question.params)
        except Unready as unready:
            if unready.need:
                question.need = unready.need
                self._waiting.append(question)
                self._spare_since = time.monotonic()
                return
        except Cancelled:
            return
        except JsonRpcException as refusal:
            return question.fail(refusal)
        except Exception as bug:
            return question.blame(bug)
        if isinstance(result, Job):
            self._queue(result, question)
        else:
            question.settle(result)

    def _answer_waiting(self) -> None:
        ready = [each for each in self._waiting if each.answer.done() or self._workspace.meets(each.need)]
        for question in ready:
            self._waiting.remove(question)
            self._answer(question)

    def _urgent_need(self) -> Need | None:
        """The smallest that a request waits for, and of those the latest."""
        needs = [each.need for each in reversed(self._waiting) if not each.answer.done()]
        return min(needs, key=lambda need: (need.finished, len(need.files)), default=None)

    def _show_progress(self) -> None:
        if self._busy_since is not None and time.monotonic() - self._busy_since > _OVERDUE:
            self._progress.show()

    def _report(self) -> None:
        now = time.monotonic()
        busy, self._has_news = self._busy_since is not None, False
        self._show_progress()
        try:
            self.publisher.publish(overdue=busy and now - self._changed_at > _OVERDUE)
        except Exception:
            logger.exception("publishing failed")
        # Many errors are slow to print, and that must not crowd out the check.
        self._next_report = now + max(_REPORT_EVERY, 5 * (time.monotonic() - now))

    def _rescan_if_due(self) -> None:
        """For clients that do not watch files, and for imports outside what they watch."""
        if time.monotonic() >= self._next_rescan:
            self._next_rescan = self._look_at_disk(self._workspace.rescan)

    def _rest(self) -> None:
        self._become_idle()
        if self._inbox.wait(max(0.0, self._changed_at + _PAUSE - time.monotonic())):
            return
        self._collector.collect_if_due()
        self._glance()
        if self._workspace.widen():
            return
        if time.monotonic() - self._spare_since > _FORGET_AFTER:
            self._spare_since = time.monotonic()
            if self._workspace.forget_unneeded():
                gc.collect()
        self._inbox.wait(_RESCAN_EVERY)

    def _refresh_drawings(self) -> None:
        """A client asks again for the hints and tokens of a text that changed, but not of its importers."""
        modules, old = self._workspace.project.modules, self._drawn
        self._drawn = {
            real: (document.version, modules[real].checks)
            for real, document in self._workspace.documents.items()
            if real in modules
        }
        if any(
            real in old and old[real][0] == now[0] and old[real] != now for real, now in self._drawn.items()
        ):
            self._client.refresh()
