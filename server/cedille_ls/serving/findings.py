"""What searches have said of the holes of one document, for as long as it is true."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from textwrap import indent
from typing import TYPE_CHECKING

from cedille.check.aliases import Alias
from cedille.check.imports import Interface
from cedille.check.problems import Code
from cedille.judging.declarations import Checked
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module, Poll
from cedille.project.unit import Unit
from cedille.syntax import tokens

if TYPE_CHECKING:
    from cedille.proving.prover import Remark

logger = logging.getLogger(__name__)

_MOST_GLANCES = 100  # holes of one file
_HEADINGS = {
    "proved": "this was found, and is not in the file:",
    "refuted": "this goal is false:",
    "unknown": "no proof was found:",
}


@dataclass(frozen=True, slots=True)
class _Glance:
    """`names` has the meaning of each word of the finding, which the declaration need not use."""

    checked: Checked
    finding: Remark | None
    names: dict[str, Alias | None]


@dataclass(frozen=True, slots=True)
class _Asked:
    """Any lemma above the hole or in an import might have changed the answer."""

    text: str
    imports: list[Interface | None]
    finding: Remark


def holes(module: Module) -> Iterator[tuple[Unit, int]]:
    """In order, each with its offset in its declaration."""
    for unit in sorted(module.faulty, key=lambda unit: unit.index):
        starts = {each.start for each in unit.checked.problems if each.code is Code.HOLE}
        yield from ((unit, start) for start in sorted(starts))


def hole_near(module: Module, offset: int) -> int | None:
    """The nearest in the declaration at `offset`, or in the one that ends just before it."""
    here = module.unit_at(offset) or module.unit_at(max(0, offset - 1))
    starts = [module.start_of(unit) + start for unit, start in holes(module) if unit is here]
    return min(starts, key=lambda start: abs(start - offset), default=None)


def imports_of(module: Module) -> list[Interface | None]:
    return [unit.interface for unit in module.imports]


def has_imports(module: Module, imports: list[Interface | None]) -> bool:
    return list(map(id, imports_of(module))) == list(map(id, imports))


class Findings:
    def __init__(self) -> None:
        self._glances: dict[tuple[Unit, int], _Glance] = {}
        self._asked: dict[int, list[_Asked]] = {}
        self._glanced_at: int | None = None

    def at(self, module: Module, offset: int) -> Remark | None:
        unit = module.unit_at(offset)
        if unit is None:
            return None
        start = module.start_of(unit)
        glance = self._glance(module, unit, offset - start)
        if glance and glance.finding:
            return glance.finding
        return next((each.finding for each in self._still_true(module, offset)), None)

    def _still_true(self, module: Module, offset: int) -> list[_Asked]:
        unit = module.unit_at(offset)
        end = module.start_of(unit) + len(unit.piece.text) if unit else len(module.text)
        return [
            each
            for each in self._asked.get(offset, ())
            if has_imports(module, each.imports) and module.text[:end] == each.text[:end]
        ]

    def shown_on(self, module: Module, diagnostics: Iterable[Diagnostic]) -> Iterator[Diagnostic]:
        for each in diagnostics:
            if found := each.code == Code.HOLE and self.at(module, each.start):
                note = f"{_HEADINGS[found.result]}\n{indent(found.text, '  ')}"
                yield each._replace(message=f"{each.message}\n{note}")
            else:
                yield each

    def keep(self, module: Module, found: dict[str, dict[int, Remark]]) -> None:
        """By their offsets in each text: the module's, and the one it will have with the proofs in it."""
        self._asked = {at: kept[:1] for at in self._asked if (kept := self._still_true(module, at))}
        for text, findings in found.items():
            for offset, each in findings.items():
                self._asked.setdefault(offset, []).insert(0, _Asked(text, imports_of(module), each))

    def glance(self, module: Module, number: int, poll: Poll) -> Iterator[bool]:
        """Look briefly at each hole that is new, and yield whether it is refuted. `number` is the module's
        in `Workspace.current`."""
        if number == self._glanced_at:
            return
        places = list(holes(module))[:_MOST_GLANCES]
        self._glances = {place: each for place in places if (each := self._glance(module, *place))}
        self._asked = {at: each for at, each in self._asked.items() if has_imports(module, each[0].imports)}
        for unit, start in places:
            if (unit, start) not in self._glances:
                poll()
                found = _counterexample(module, unit, start, poll)
                words = re.findall(tokens.NAME, found.text) if found else []
                names = {word: module.lookup(unit.index, word) for word in words}
                self._glances[unit, start] = _Glance(unit.checked, found, names)
                yield found is not None
        self._glanced_at = number

    def _glance(self, module: Module, unit: Unit, start: int) -> _Glance | None:
        glance = self._glances.get((unit, start))
        if glance is None or glance.checked is not unit.checked:
            return None
        is_same = all(module.lookup(unit.index, name) is alias for name, alias in glance.names.items())
        return glance if is_same else None


def _counterexample(module: Module, unit: Unit, start: int, poll: Poll) -> Remark | None:
    from cedille.proving.prover import quick_counterexample  # slow to import

    try:
        return quick_counterexample(module, unit, start, poll)
    except Exception:  # nobody asked, and it must not be tried again and again
        logger.exception("the search for a counterexample failed")
        return None
