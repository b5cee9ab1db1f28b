"""The one thread that runs the kernel. It takes changes and requests in the order in which they came."""

from __future__ import annotations

import gc
import logging
import math
import time
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException, JsonRpcInternalError

from cedille.project.module import Module, Poll
from cedille.project.project import Cancelled
from cedille.syntax.document import common_ends
from cedille_ls.serving.client import Client
from cedille_ls.serving.inbox import Inbox
from cedille_ls.serving.memory import Collector
from cedille_ls.serving.positions import Positions
from cedille_ls.serving.progress import ProgressReporter
from cedille_ls.serving.publishing import Publisher
from cedille_ls.serving.request import Feature, Refusal, Request, Unready
from cedille_ls.serving.turns import cpu_time
from cedille_ls.serving.workspace import Need, Workspace

logger = logging.getLogger(__name__)

# In seconds:
_PATIENCE = 0.1  # of work on a request, that needs other files, before an edit goes ahead of it
_OVERDUE = 0.3  # of work, before progress and partial results are shown
_REPORT_EVERY = 0.1
_RESCAN_EVERY = 1.0
_FORGET_AFTER = 120.0  # of keeping modules that no open document needs


@dataclass(slots=True)
class Change:
    """Only a `harmless` one is made inside a check. `edits` is the URI of a document that it changes."""

    apply: Callable[[], None]
    edits: str | None = None
    harmless: bool = False


@dataclass(slots=True, eq=False)
class Question:
    feature: Feature
    params: Any
    answer: Future[object] = field(default_factory=Future)
    need: Need = field(default_factory=lambda: Need(()))
    started: float = 0.0

    @property
    def uri(self) -> str | None:
        document = getattr(self.params, "text_document", None)
        return document.uri if document else None

    def follow(self, old: Positions, new: Positions) -> None:
        """Ask about the same place in the new text."""
        start, suffix = common_ends(old.text, new.text)

        def moved(position: lsp.Position) -> lsp.Position:
            offset = old.offset(position)
            if start <= offset <= len(old.text) - suffix:
                self.fail(Refusal("this place was edited while the workspace was being checked; ask again"))
            return new.position(offset if offset < start else offset + len(new.text) - len(old.text))

        if hasattr(self.params, "position"):
            self.params.position = moved(self.params.position)
        if hasattr(self.params, "range"):
            self.params.range = lsp.Range(moved(self.params.range.start), moved(self.params.range.end))

    def fail(self, error: JsonRpcException) -> None:
        with suppress(InvalidStateError):  # it has been cancelled, or has failed already
            self.answer.set_exception(error)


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

    def _step(self) -> None:
        self._take_messages()
        self._rescan_if_due()
        self._report()
        self._answer_waiting()
        workspace = self._workspace
        if need := self._urgent_need() or workspace.open_need():
            self._check(need)
            return
        self._refresh_drawings()
        if self._is_listing_due():
            self._relist()
        elif need := workspace.later_need():
            self._check(need)
        elif not self._inbox.wait(0):
            self._rest()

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
        change.apply()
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
            logger.exception("%s failed", question.feature.method)
            return question.fail(JsonRpcInternalError(f"a bug in cedille-ls stopped this request: {bug!r}"))
        with suppress(InvalidStateError):
            question.answer.set_result(result)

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
        if self._busy_since is not None:
            self._busy_since = None
            self._report()
            self._progress.end()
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
