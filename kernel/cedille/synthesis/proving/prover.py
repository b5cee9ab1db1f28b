"""Trying the holes of a module in turn, on a copy of it, so that each proof may use those before it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from cedille.analysis.cursor import descend, trace_of
from cedille.analysis.describing.comments import start_with_comment
from cedille.check.problems import Code
from cedille.check.trace import Trace
from cedille.core.terms import TYPE_HOLE
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens
from cedille.synthesis.actions.draft import Edit, edited
from cedille.synthesis.dialects import in_dialect, writes_release
from cedille.synthesis.proving.methods import DEFAULT_EFFORT, refute, search
from cedille.synthesis.proving.site import Finding, Result, Site
from cedille.writing.formatting import format_declarations, format_expression

_QUICK_EFFORT = 40_000
_line_end = re.compile(r"\r\n?|\n")
_joins_a_name = re.compile(rf"{tokens.NAME_CHARACTER}|\.").fullmatch


@dataclass(frozen=True, slots=True)
class Answer:
    """`offset` and `edits` are in the module's own text. `text` is as in a `Finding`, laid out."""

    offset: int
    result: Result
    text: str
    lemmas: tuple[str, ...] = ()
    edits: tuple[Edit, ...] = ()

    def finding(self) -> Finding:
        return Finding(self.result, self.text, self.lemmas)


def holes_of(module: Module) -> list[int]:
    return sorted(
        module.start_of(unit) + problem.start
        for unit in module.faulty
        for problem in unit.checked.problems
        if problem.code is Code.HOLE
    )


def _kept(trace: Trace, term: surface.Node) -> list[surface.Node]:
    """The parts of a term that its erasure keeps."""
    found = [term]
    for each in found:
        found += trace.kept_children(each)
    return found


def _search_at(
    method: Callable[[Site, int], Finding], module: Module, unit: Unit, start: int, effort: int, poll: Poll
) -> Finding:
    assert unit.piece.tree is not None
    path, trace = descend(unit.piece.tree, lambda node: node.start <= start < node.end), trace_of(unit)
    entry = trace.entries.get(path[-1])
    if faults := [each for each in unit.checked.problems if each.code is not Code.HOLE]:
        return Finding(Result.UNKNOWN, f"this declaration has an error to mend first: {faults[0].summary}")
    if entry is None or entry.goal is None or entry.term is TYPE_HOLE:
        return Finding(Result.UNKNOWN, "this hole has no goal that a proof could meet")
    body = unit.piece.tree.body if isinstance(unit.piece.tree, surface.Definition) else None
    is_erased = body is None or path[-1] not in _kept(trace, body)
    try:
        return method(Site(module, unit, entry, poll, is_erased=is_erased), effort)
    except Exception as bug:
        return Finding(Result.UNKNOWN, f"a bug in cedille-ls stopped this search: {bug!r}")


def quick_counterexample(module: Module, unit: Unit, start: int, poll: Poll) -> Finding | None:
    """By a search too short to notice, in the module itself. `start` is the hole's offset in `unit`."""
    found = _search_at(refute, module, unit, start, _QUICK_EFFORT, poll)
    return found if found.result is Result.REFUTED else None


class Prover:
    """`module` must be checked, and is left as it is. `edits` has those of every proof so far."""

    def __init__(
        self, project: Project, module: Module, effort: int = DEFAULT_EFFORT, poll: Poll = lambda: None
    ) -> None:
        self.edits: list[Edit] = []
        self._effort, self._poll, self._limits = effort, poll, project.settings.limits
        self._text = module.text
        self._holes = {
            offset: start_with_comment(module, unit)
            for offset in holes_of(module)
            if (unit := module.unit_at(offset))
        }
        self._interfaces = [unit.interface for unit in module.imports]
        self._copy = Module(module.path, module.shown_path, self._limits.nesting, tracing=True)
        self._faults = self._check([])

    @property
    def text(self) -> str:
        return edited(self._text, self.edits[::-1])

    def answers(self) -> Iterator[Answer]:
        return map(self.answer, self._holes)

    def moved(self, offset: int) -> int:
        """Where a hole that is still there lies in `text`."""
        return offset + sum(
            len(each.text) - (each.end - each.start) for each in self.edits if each.end <= offset
        )

    def answer(self, offset: int) -> Answer:
        at = self.moved(offset)
        unit = self._copy.unit_at(at)
        assert unit is not None
        found = _search_at(search, self._copy, unit, at - self._copy.start_of(unit), self._effort, self._poll)
        if found.result is not Result.PROVED:
            return Answer(offset, found.result, found.text)
        return self._placed(offset, at, unit, found)

    def _placed(self, offset: int, at: int, unit: Unit, found: Finding) -> Answer:
        """As one expression, in parentheses if it needs them, and only if the module gets no new error."""
        text, line_end = self._copy.text, (_line_end.search(self._text) or ["\n"])[0]
        line = text[max(text.rfind("\n", 0, at), text.rfind("\r", 0, at)) + 1 : at]
        space = " " if _joins_a_name(line.rstrip("-")[-1:]) else ""
        term, *own = [
            in_dialect(each, release=writes_release(self._text)) for each in (found.text, *found.lemmas)
        ]
        lemmas = tuple(map(format_declarations, own))
        above = "".join(f"{each}\n" for each in lemmas).replace("\n", line_end)
        for written in (term, f"({term})"):
            proof = format_expression(
                written, len(line + space), len(line) - len(line.lstrip()), line_end=line_end
            )
            edits = [Edit(self._holes[offset], self._holes[offset], above)] * bool(above)
            edits.append(Edit(offset, offset + 1, space + proof))
            start = at + len(above + space)
            if self._check(edits) <= self._faults and self._is_expression(start, start + len(proof)):
                self.edits += edits
                return Answer(offset, Result.PROVED, format_expression(term), lemmas, tuple(edits))
        self._check([])
        return Answer(offset, Result.UNKNOWN, f"`{term}` fits, but would cause an error elsewhere")

    def _is_expression(self, start: int, end: int) -> bool:
        unit = self._copy.unit_at(start)
        if unit is None or unit.declaration is None:
            return False
        base = self._copy.start_of(unit)
        return any(
            (base + each.start, base + each.end) == (start, end) for each in surface.walk(unit.declaration)
        )

    def _check(self, edits: list[Edit]) -> int:
        """Make the copy the text with these edits too, and count its errors but for holes."""
        copy = self._copy
        copy.set_text(edited(self._text, [*self.edits, *edits][::-1]), self._poll)
        with suppress(ValueError):  # an edit has broken an import, which is then an error
            copy.check(
                dict(zip(copy.imports, self._interfaces, strict=True)), self._limits.steps, True, self._poll
            )
        return sum(each.code is not Code.HOLE for unit in copy.faulty for each in unit.checked.problems)
