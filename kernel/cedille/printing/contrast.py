"""Two terms side by side, for a message: the part in which they differ, and what can be left out."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce
from itertools import islice

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.conversion import Conversion
from cedille.core.erasure import sort_of
from cedille.core.machine import Machine
from cedille.core.terms import (
    CUT,
    Apply,
    Binding,
    Environment,
    Equation,
    Lambda,
    Level,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import subterms, unapply
from cedille.printing.layout import MARK, Doc, Group, lay_out
from cedille.printing.naming import Spellings
from cedille.printing.text import Printer

_STEPS = 100_000
_LARGEST_KEPT = 20
_DEEPEST_KEPT = 30
# A part is marked by applying one of these to it.
_MARKS = {sort: Variable(MARK, sort) for sort in Sort}

_Rebuild = Callable[[list[Term]], Term]
# A node on the way to the difference: how to build it, its parts, and which of them is next.
_Step = tuple[_Rebuild, list[Term], int]


def marked(left: Term, right: Term, is_word: Callable[[Term], bool] = lambda _: False) -> list[Term]:
    """Both, with a mark on the first part that differs, unless that is the whole. No word is taken apart."""
    return [
        _rebuilt(steps, Apply(_MARKS[sort_of(part)], part), lambda same: same) if steps else part
        for steps, part in _ways(left, right, is_word)
    ]


def abridged(left: Term, right: Term) -> list[Term]:
    """Both, without what is large on the way to their difference, so that this is not cut off."""
    shorter = []
    for steps, part in _ways(left, right, lambda _: False):
        inner = _rebuilt(steps[-_DEEPEST_KEPT:], part, _if_small)
        shorter.append(Apply(CUT, inner) if len(steps) > _DEEPEST_KEPT else inner)
    return shorter


def is_cut(term: Term) -> bool:
    return CUT in subterms(term)


def show_marked(term: Term, spellings: Spellings, context: tuple[Variable, ...], width: int) -> str:
    """With a line of `^` under what is marked."""
    lines, inside = [], False
    for line in lay_out(_MarkPrinter(term, spellings, context).doc(term), width).split("\n"):
        plain, under = line.replace(MARK, ""), ""
        for index, run in enumerate(line.split(MARK)):
            inside ^= index > 0
            under += ("^" if inside else " ") * len(run)
        margin = len(plain) - len(plain.lstrip())
        lines += [plain, " " * margin + under[margin:].rstrip()] if "^" in under else [plain]
    return "\n".join(lines)


class _MarkPrinter(Printer):
    def doc(self, term: Term, level: int = Level.OPEN) -> Doc:
        if type(term) is Apply and term.function in _MARKS.values():
            return Group([MARK, super().doc(term.argument, level), MARK])
        return super().doc(term, level)


def _if_small(term: Term) -> Term:
    return CUT if any(islice(subterms(term), _LARGEST_KEPT, None)) else term


def _rebuilt(steps: list[_Step], part: Term, beside: Callable[[Term], Term]) -> Term:
    for rebuild, parts, index in reversed(steps):
        part = rebuild([*map(beside, parts[:index]), part, *map(beside, parts[index + 1 :])])
    return part


def _ways(left: Term, right: Term, is_word: Callable[[Term], bool]) -> list[tuple[list[_Step], Term]]:
    """Down both terms, for as long as they are built alike, into the first parts that are not convertible."""
    machine = Machine(Budget(_STEPS))
    lefts: list[_Step] = []
    rights: list[_Step] = []
    renaming: Environment = None

    def differ(a: Term, b: Term) -> bool:
        try:
            return not Conversion(machine).equal(Thunk(a), Thunk(b, renaming))
        except OutOfSteps:
            return True

    while (a := _apart(left)) and (b := _apart(right)) and a[0] == b[0]:
        if is_word(left) or is_word(right):
            break
        if isinstance(left, Binding | Lambda) and isinstance(right, Binding | Lambda):
            renaming = right.variable, Thunk(left.variable), renaming
        index = next((i for i, pair in enumerate(zip(a[2], b[2], strict=True)) if differ(*pair)), None)
        if index is None or (index == 0 and isinstance(left, Apply)):
            break
        lefts.append((a[1], a[2], index))
        rights.append((b[1], b[2], index))
        left, right = a[2][index], b[2][index]
    return [(lefts, left), (rights, right)]


def _apart(term: Term) -> tuple[object, _Rebuild, list[Term]] | None:
    """What it must share with another term to be built alike, how to build it, and its parts."""
    if isinstance(term, Binding):
        build = partial(Binding, term.quantifier, term.variable)
        return (term.quantifier, term.variable.sort), lambda parts: build(*parts), [term.domain, term.body]
    if isinstance(term, Lambda):
        variable = term.variable
        return Lambda, lambda parts: Lambda(variable, *parts), [term.body]
    if isinstance(term, Equation):
        return Equation, lambda parts: Equation(*parts), [term.left, term.right]
    head, arguments = unapply(term)
    return (len(arguments), partial(reduce, Apply), [head, *arguments]) if arguments else None
