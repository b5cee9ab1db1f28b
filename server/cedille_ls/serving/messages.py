"""What the worker is given: changes to make, and questions to answer."""

from __future__ import annotations

import logging
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException, JsonRpcInternalError

from cedille.syntax.document import common_ends
from cedille_ls.serving.positions import Positions
from cedille_ls.serving.request import Feature, Refusal
from cedille_ls.serving.workspace import Need

logger = logging.getLogger(__name__)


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
        if getattr(self.params, "range", None):
            self.params.range = lsp.Range(moved(self.params.range.start), moved(self.params.range.end))

    def settle(self, result: object) -> None:
        with suppress(InvalidStateError):
            self.answer.set_result(result)

    def blame(self, bug: Exception) -> None:
        logger.exception("%s failed", self.feature.method)
        self.fail(JsonRpcInternalError(f"a bug in cedille-ls stopped this request: {bug!r}"))

    def fail(self, error: JsonRpcException) -> None:
        with suppress(InvalidStateError):  # it has been cancelled, or has failed already
            self.answer.set_exception(error)
