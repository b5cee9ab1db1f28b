"""The statement that the second kernel judged for each declaration, or why there is none to show."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterable
from enum import Enum
from functools import cache, cached_property
from pathlib import PurePath
from typing import NamedTuple

from cedille.analysis.cursor import Span, span_of
from cedille.judging.declarations import declared_names, heading
from cedille.project.module import Module, Poll
from cedille.project.settings import Limits
from cedille.project.sources import without_extension
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens
from cedille.verifier import Budget, Global, Label, OutOfSteps, printing
from cedille.verifier.context import record_of

# Printing gets this share of a declaration's steps, and never less than it gets by default.
_SHARE_OF_STEPS = 50


class Status(Enum):
    JUDGED = "judged"
    NOT_JUDGED = "not-judged"
    TOO_LARGE = "too-large"


class PrintedStatement(NamedTuple):
    """`span` is the declared name. `text` is Cedille if it is `JUDGED`, and otherwise says why it is not."""

    span: Span
    status: Status
    text: str


class Statements:
    """Of the declarations in `modules`, among which must be all that these import."""

    def __init__(self, modules: Iterable[Module], limits: Limits, poll: Poll = lambda: None) -> None:
        self._modules = list(modules)
        self._steps = max(limits.steps, Limits().steps) // _SHARE_OF_STEPS
        self._poll = poll
        self._spell = cache(self._spelling)

    def of(self, module: Module, unit: Unit) -> PrintedStatement | None:
        """None for what states nothing: a header, an import, a named kind, a variable or an operator."""
        tree, start = unit.piece.tree, module.start_of(unit)
        if isinstance(tree, surface.Definition | surface.Data | surface.Mutual):
            span, subject = span_of(module, unit, tree.name), f"`{tree.name.text}`"
        elif tree is None and not unit.piece.is_open_comment:
            span, subject = (start, start + len(unit.piece.text)), "this"
        else:
            return None
        if not unit.checked.judged:
            return PrintedStatement(span, Status.NOT_JUDGED, f"{subject} was not judged: {_obstacle(unit)}")
        return self._printed(span, subject, unit.checked.judged)

    def apart(self, module: Module, unit: Unit) -> list[PrintedStatement]:
        """One for each definition and datatype that the declaration makes, at the name that it comes from."""
        if unit.declaration is None or not unit.checked.judged[1:]:
            return [whole] if (whole := self.of(module, unit)) else []
        sites, found = dict(declared_names(unit.declaration)), []
        for each in unit.checked.judged:
            name = record_of(each).label.name
            span = span_of(module, unit, sites.get(name) or heading(unit.declaration))
            found.append(self._printed(span, f"`{name}`", [each]))
        return found

    def _printed(self, span: Span, subject: str, judged: Iterable[Global]) -> PrintedStatement:
        try:
            budget = Budget(self._steps, self._poll)
            text = "\n".join([printing.statement(each, self._spell, budget) for each in judged])
        except (OutOfSteps, RecursionError):
            advice = "raise the limit with --max-steps or the setting cedille.maxSteps"
            return PrintedStatement(
                span, Status.TOO_LARGE, f"{subject} was judged, but is too large to print; {advice}"
            )
        return PrintedStatement(span, Status.JUDGED, text)

    def _spelling(self, label: Label) -> str:
        """A name that several modules define has its module in front."""
        definers = [
            each.path for each in self._modules if each.definer(label.name) not in (None, each.header)
        ]
        return label.name if definers == [label.module] else f"{self._qualifier(label.module)}.{label.name}"

    def _qualifier(self, path: str) -> str:
        """The shortest end of the path that no other module's has, in quotes if it is no Cedille name."""
        end = next((each for each in _ends(path) if self._modules_by_end[each] == 1), path)
        return end if re.fullmatch(f"{tokens.WORD}(/{tokens.WORD})*", end) else json.dumps(end)

    @cached_property
    def _modules_by_end(self) -> Counter[str]:
        return Counter(end for module in self._modules for end in _ends(module.path))


def _ends(path: str) -> list[str]:
    """`nat`, `scott/nat` and so on."""
    parts = PurePath(without_extension(path)).parts
    return ["/".join(parts[-count:]) for count in range(1, len(parts))]


def _obstacle(unit: Unit) -> str:
    if unit.provisional:
        return "it is still being checked"
    return "it has an error or a hole" if unit.checked.problems else "it rests on an error or a hole"
