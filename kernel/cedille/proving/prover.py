"""Trying the holes of a module in turn, on a copy of it, so that each proof may use those before it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from cedille.analysis.cursor import descend, trace_of
from cedille.analysis.describing.comments import start_with_comment
from cedille.check.problems import Code
from cedille.core.terms import TYPE_HOLE
from cedille.editing.dialects import in_dialect, writes_release
from cedille.editing.edits import Edit, edited, line_ending, moved
from cedille.editing.phrases import merged_lambdas
from cedille.editing.trying import ModuleCopy
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.proving.methods import DEFAULT_EFFORT, refute, search
from cedille.proving.placing import (
    Parentheses,
    are_expressions,
    clauses_laid_out,
    instead_of_the_body,
    instead_of_the_hole,
)
from cedille.proving.programs import is_program
from cedille.proving.site import Finding, HoleSite, Verdict, is_erased_at
from cedille.proving.views import as_a_view
from cedille.writing.formatting import format_declarations, format_expression

_QUICK_EFFORT = 40_000
_PROGRAM = "this hole is a program's: its type has several values, and does not say which is meant"


class Remark(NamedTuple):
    """What shows on a hole. The edits of a `sketch` write the cases that were proved, and holes."""

    result: Verdict
    text: str
    sketch: tuple[Edit, ...] = ()


@dataclass(frozen=True, slots=True)
class HoleAnswer:
    """`offset` and `edits` are in the module's own text. `text` is as in a `Finding`, laid out."""

    offset: int
    result: Verdict
    text: str
    lemmas: tuple[str, ...] = ()
    edits: tuple[Edit, ...] = ()
    is_guess: bool = False
    sketch: tuple[Edit, ...] = ()

    @property
    def whole_text(self) -> str:
        return "\n".join([*self.lemmas, self.text])

    def remark(self) -> Remark:
        return Remark(self.result, self.whole_text, self.sketch)

    def withheld(self, reason: str) -> HoleAnswer:
        """With the term that was found as a suggestion only."""
        return HoleAnswer(self.offset, Verdict.UNKNOWN, f"{reason}\n{self.whole_text}")


def faults_of(module: Module) -> int:
    """How many errors its declarations have, but for holes."""
    return sum(each.code is not Code.HOLE for unit in module.faulty for each in unit.checked.problems)


def holes_of(module: Module) -> list[int]:
    return sorted(
        module.start_of(unit) + problem.start
        for unit in module.faulty
        for problem in unit.checked.problems
        if problem.code is Code.HOLE
    )


def _site_at(module: Module, unit: Unit, start: int, poll: Poll) -> HoleSite | str:
    """Or why the hole cannot be tried."""
    assert unit.piece.tree is not None
    path, trace = descend(unit.piece.tree, lambda node: node.start <= start < node.end), trace_of(unit)
    entry = trace.entries.get(path[-1])
    if faults := [each for each in unit.checked.problems if each.code is not Code.HOLE]:
        return f"this declaration has an error to mend first: {faults[0].summary}"
    if entry is None or entry.goal is None or entry.term is TYPE_HOLE:
        return "this hole has no goal that a proof could meet"
    return HoleSite(module, unit, path, entry, poll, is_erased=is_erased_at(trace, path))


def quick_counterexample(module: Module, unit: Unit, start: int, poll: Poll) -> Remark | None:
    """By a search too short to notice, in the module itself. `start` is the hole's offset in `unit`."""
    site = _site_at(module, unit, start, poll)
    found = refute(site, _QUICK_EFFORT) if isinstance(site, HoleSite) else None
    return Remark(found.result, found.text) if found else None


class Prover:
    """`module` must be checked, and is left as it is. Its holes are to be tried in their order.

    Checking a declaration after each of its proofs would take quadratic time, so answers are settled in
    batches that double. `edits` has those of the settled proofs. `keep` is given the text with each batch
    in it, and the batch's declaration; it may give a reason to leave that batch out. A hole that is tried
    `alone` is filled even if it is a program's, and gets a sketch. No new lemma has a name that is `taken`.
    """

    def __init__(
        self,
        project: Project,
        module: Module,
        effort: int = DEFAULT_EFFORT,
        poll: Poll = lambda: None,
        *,
        taken: Container[str] = (),
        alone: bool = False,
        keep: Callable[[str, Unit], str | None] = lambda text, unit: None,
    ) -> None:
        self.edits: list[Edit] = []
        self._effort, self._poll = effort, poll
        self._taken, self._alone, self._keep = taken, alone, keep
        self._text = module.text
        self._line_end = line_ending(module.text)
        self._is_release, self._extended = writes_release(module.text), module.document.extended
        self._holes = {
            offset: start_with_comment(module, unit)
            for offset in holes_of(module)
            if (unit := module.unit_at(offset))
        }
        self._counts = Counter(self._holes.values())
        self._tried, self._filled = Counter[int](), Counter[int]()
        self._waiting: list[HoleAnswer] = []
        self._parentheses = Parentheses()
        self._copy = ModuleCopy(module, project.settings.limits)
        self._faults = self._check([], poll)

    @property
    def text(self) -> str:
        return self._with([])

    def answers(self) -> Iterator[HoleAnswer]:
        for offset in self._holes:
            yield from self.try_hole(offset)

    def moved(self, offset: int) -> int:
        """Where a hole that is still there lies in `text`."""
        return moved(self.edits, offset, offset)[0]

    def try_hole(self, offset: int) -> Iterator[HoleAnswer]:
        """The answers that are settled by now. After a declaration's last hole, none is left waiting."""
        answer, may_improve = self._answer(offset)
        if may_improve and self._waiting:
            yield from self._settle()
            answer, _ = self._answer(offset)
        declaration = self._holes[offset]
        self._waiting.append(answer)
        self._tried[declaration] += 1
        self._filled[declaration] += bool(answer.edits)
        tried = self._tried[declaration]
        if tried == self._counts[declaration] or tried.bit_count() == 1 or not self._waiting[0].edits:
            yield from self._settle()
        elif answer.lemmas:  # the next hole may use them
            self._check([edit for edit in self._waiting_edits() if edit.start == edit.end], self._poll)

    def finish(self) -> list[HoleAnswer]:
        """After `poll` has raised: settle what was waiting, with no more search and no polling."""
        return (self._waiting and self._accepted(lambda: None)) or []

    def _answer(self, offset: int) -> tuple[HoleAnswer, bool]:
        """With whether it may be better once the proofs that are waiting are in their holes."""
        unit, start = self._place(offset)
        site = _site_at(self._copy, unit, start, self._poll)
        if isinstance(site, str):
            return HoleAnswer(offset, Verdict.UNKNOWN, site), False
        declaration = self._holes[offset]
        site.taken_elsewhere, site.wants_a_sketch = self._taken, self._alone
        site.trusts_lets = self._filled[declaration] == self._tried[declaration] > 0
        try:
            view = as_a_view(site, self._effort)
            is_guess = site.is_program = not view and is_program(site)
            found = view or search(site, self._effort)
            if found.result is not Verdict.PROVED:
                text = _PROGRAM if is_guess else found.text
                sketch = self._harmless(offset, found.sketch) if found.sketch else ()
                return HoleAnswer(
                    offset, found.result, text, sketch=sketch
                ), not is_guess and site.rests_on_a_hole()
        except Exception as bug:
            text = f"a bug in cedille-ls stopped this search: {bug!r}"
            return HoleAnswer(offset, Verdict.UNKNOWN, text), False
        answer = self._placed(offset, found)
        if is_guess and not self._alone:
            return answer.withheld(f"{_PROGRAM}; this would fit:"), False
        return replace(answer, is_guess=is_guess), False

    def _harmless(self, offset: int, sketch: Finding) -> tuple[Edit, ...]:
        """Its edits, unless they would cause an error."""
        edits = self._placed(offset, sketch).edits
        faults = self._check([*edits], self._poll)
        self._check([], self._poll)
        return edits if faults <= self._faults else ()

    def _place(self, offset: int) -> tuple[Unit, int]:
        """Of a hole in the copy, where nothing after it has been edited."""
        at = len(self._copy.text) - (len(self._text) - offset)
        unit = self._copy.unit_at(at)
        assert unit is not None
        return unit, at - self._copy.start_of(unit)

    def _placed(self, offset: int, found: Finding) -> HoleAnswer:
        term, *own = [in_dialect(each, release=self._is_release) for each in (found.text, *found.lemmas)]
        term, *own = map(merged_lambdas if self._extended else str, (term, *own))
        lemmas = tuple(format_declarations(each, extended=self._extended) for each in own)
        above = "".join(f"{each}\n" for each in lemmas).replace("\n", self._line_end)
        before = self._with(self._waiting_edits())[: offset - len(self._text)]
        edits = [Edit(self._holes[offset], self._holes[offset], above)] * bool(above)
        if found.is_clauses:
            shown = clauses_laid_out(term)
            edits += instead_of_the_body(shown, *self._place(offset), offset, self._line_end)
        else:
            shown = format_expression(term, extended=self._extended)
            enclosed = self._parentheses.around(term, *self._place(offset))
            edits.append(
                instead_of_the_hole(enclosed, before, offset, self._line_end, extended=self._extended)
            )
        return HoleAnswer(offset, Verdict.PROVED, shown, lemmas, tuple(edits))

    def _settle(self) -> Iterator[HoleAnswer]:
        """If the batch causes an error, each of its holes is tried again alone."""
        if accepted := self._accepted(self._poll):
            yield from accepted
            return
        batch, self._waiting = self._waiting, []
        self._take_back(batch, self._poll)
        if len(batch) == 1:
            yield batch[0].withheld("this fits, but would cause an error elsewhere:")
            return
        for each in batch:
            self._parentheses = Parentheses()
            self._waiting = [self._answer(each.offset)[0]]
            yield from self._settle()

    def _accepted(self, poll: Poll) -> list[HoleAnswer] | None:
        """The batch, unless a proof is not one expression there, or the module gets a new error."""
        batch, edits = self._waiting, self._waiting_edits()
        if edits:
            every, proofs = [*self.edits, *edits], [each for each in edits if each.start < each.end]
            # A proof may start with white space.
            places = [(moved(every, each.start, each.end), each.text.lstrip()) for each in proofs]
            spans = [(end - len(text), end) for (_, end), text in places]
            if self._check(edits, poll) > self._faults or not are_expressions(self._copy, spans):
                return None
            unit = self._copy.unit_at(spans[0][0])
            assert unit is not None
            if reason := self._keep(self._copy.text, unit):
                self._waiting = []
                self._take_back(batch, poll)
                return [each.withheld(f"{reason}; this would fit:") if each.edits else each for each in batch]
        self.edits += edits
        self._waiting = []
        return batch

    def _take_back(self, batch: list[HoleAnswer], poll: Poll) -> None:
        self._filled[self._holes[batch[0].offset]] = 0
        self._check([], poll)
        unit, text = self._copy.unit_at(self.moved(batch[0].offset)), self._copy.text
        assert unit is not None
        # An edit that leaves its erasure alone would leave the declaration's name marked as proved.
        start = self._copy.start_of(unit)
        self._copy.try_text(text[:start] + text[start + len(unit.piece.text) :], poll)
        self._copy.try_text(text, poll)

    def _waiting_edits(self) -> list[Edit]:
        return [edit for each in self._waiting for edit in each.edits]

    def _with(self, edits: list[Edit]) -> str:
        return edited(self._text, [*self.edits, *edits])

    def _check(self, edits: list[Edit], poll: Poll) -> int:
        """Make the copy the text with these edits too, and count its errors but for holes."""
        self._copy.try_text(self._with(edits), poll)
        return faults_of(self._copy)
