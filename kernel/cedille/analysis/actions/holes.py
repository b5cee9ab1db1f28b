"""What can take the place of a hole."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from cedille.analysis.actions.cases import case_for, datatype_of, is_recursive, witness_for
from cedille.analysis.actions.draft import Action, Draft, Edit
from cedille.analysis.monotonicity import monotonicity_proof
from cedille.analysis.vocabulary import Unwritable, Vocabulary
from cedille.check.shapes import as_binding
from cedille.check.trace import Entry
from cedille.core.budget import OutOfSteps
from cedille.core.evaluation import domain, instantiate, is_hole, sides
from cedille.core.printing import WIDTH
from cedille.core.terms import TYPE_HOLE, Binding, Datatype, Equation, Quantifier, Sort, Thunk, Variable
from cedille.syntax import surface

_MOST_OF_A_KIND = 24
_MOST_BINDERS = 200
# A goal may diverge, and an editor asks again at every move of the cursor.
_COMPARISON_STEPS = 50_000
_REDUCTION_STEPS = 300_000
_TIGHT_PARENTS = (surface.Argument, surface.Symmetry, surface.Epsilon, surface.Phi)


@dataclass(frozen=True, slots=True)
class _Hole:
    here: Vocabulary
    entry: Entry
    goal: Thunk
    width: int


@dataclass(frozen=True, slots=True)
class _Filling:
    title: str
    text: str
    atomic: bool = False
    preferred: bool = False


def hole_actions(draft: Draft, node: surface.Hole, parent: surface.Node) -> Iterator[Action]:
    entry = draft.trace.entries.get(node)
    if entry is None or entry.goal is None:
        return
    width = max(WIDTH - len(draft.indentation(node.start)), WIDTH // 2)
    for propose in _PROPOSERS:
        here = draft.vocabulary(entry.context)
        with suppress(OutOfSteps, Unwritable):
            if is_hole(here.machine.whnf(entry.goal)):
                return
            for filling in islice(propose(_Hole(here, entry, entry.goal, width)), _MOST_OF_A_KIND):
                if edit := _fitted(draft, node, parent, filling):
                    yield draft.action(filling.title, edit, fixes=node, preferred=filling.preferred)


def _fitted(draft: Draft, node: surface.Hole, parent: surface.Node, filling: _Filling) -> Edit | None:
    """The filling as one expression that brings no new fault, in parentheses if it needs them."""
    text = draft.indented(filling.text, node.start)
    bare = [text] if filling.atomic or not isinstance(parent, _TIGHT_PARENTS) else []
    space = draft.apart(node.start)
    start = node.start + len(space)
    for written in (*bare, f"({text})"):
        edit = Edit(node.start, node.end, space + written)
        outcome = draft.attempt(edit)
        span = start, start + len(written)
        if outcome and any((each.start, each.end) == span for each in surface.walk(outcome.tree)):
            return None if outcome.new else edit
    return None


def _monotonicity(hole: _Hole) -> Iterator[_Filling]:
    if proof := monotonicity_proof(hole.here, hole.goal, hole.width):
        yield _Filling("Prove monotonicity", proof, preferred=True)


def _reflexivity(hole: _Hole) -> Iterator[_Filling]:
    goal = hole.here.machine.whnf(hole.goal)
    if not (isinstance(goal, Thunk) and isinstance(goal.term, Equation)):
        return
    if hole.here.machine.budget.attempt(_REDUCTION_STEPS, lambda: hole.here.equal(*sides(goal))):
        yield _Filling("Fill with β", "β", atomic=True)


def _assumptions(hole: _Hole) -> Iterator[_Filling]:
    here = hole.here

    def fits(classifier: Thunk) -> bool:
        return bool(here.machine.budget.attempt(_COMPARISON_STEPS, lambda: here.equal(hole.goal, classifier)))

    for name, variable in reversed(here.variables.items()):
        if variable.classifier and fits(variable.classifier):
            yield _Filling(f"Fill with {name}", name, atomic=True)


def _binders(hole: _Hole) -> Iterator[_Filling]:
    """First those that the goal shows, then also those behind the definitions that it ends in."""
    here, goal = hole.here, hole.goal
    binders: dict[str, str] = {}
    shown = 0
    while len(binders) < _MOST_BINDERS:
        value = here.machine.whnf(goal)
        product = as_binding(value, Quantifier.PI) or as_binding(value, Quantifier.FORALL)
        if product is None:
            break
        if not shown and not isinstance(here.machine.whnf(goal, unfold=False), Thunk):
            shown = len(binders)
        assert isinstance(product.term, Binding)
        bound = product.term.variable
        name = here.fresh(here.stem(bound, domain(product)), binders)
        if hole.entry.term is TYPE_HOLE:
            binders[name] = f"λ {name}: {here.text(domain(product), None)}."
        else:
            binders[name] = f"{'λ' if product.term.quantifier is Quantifier.PI else 'Λ'} {name}."
        goal = instantiate(product, Thunk(Variable(name, bound.sort)))
    for count, note in ((shown, ""), (len(binders), " (unfolding definitions)" if shown else "")):
        if count:
            written = " ".join(islice(binders.values(), count))
            yield _Filling(f"Introduce {written[:-1]}{note}", f"{written} ●")


def _pair(hole: _Hole) -> Iterator[_Filling]:
    if as_binding(hole.here.machine.whnf(hole.goal), Quantifier.IOTA):
        yield _Filling("Introduce a pair [●, ●]", "[●, ●]", atomic=True)


def _splits(hole: _Hole) -> Iterator[_Filling]:
    if hole.entry.term is TYPE_HOLE:
        return
    here = hole.here
    for name, variable in reversed(here.variables.items()):
        if variable.sort is Sort.TERM and variable.classifier is not None:
            with suppress(Unwritable):
                yield from _splits_of(hole, name, variable.classifier)


def _splits_of(hole: _Hole, name: str, type_: Thunk) -> Iterator[_Filling]:
    here = hole.here

    def split(how: str, head: str, datatype: Datatype, *taken: str) -> _Filling:
        cases = [case_for(here, datatype, each, name, taken) for each in datatype.signatures]
        lines = "".join(f"\n  | {case}" for case in cases) + ("\n  " if cases else " ")
        return _Filling(f"Split {name} {how}", f"{head} {name} {{{lines}}}")

    if datatype := datatype_of(here, type_, hole.entry.context.session.evidence):
        yield split("into cases (σ)", "σ", datatype)
        # μ takes a value of the datatype itself, and not one of a `Type/ih`.
        if is_recursive(datatype) and datatype_of(here, type_, {}):
            recursion = here.fresh("ih")
            yield split("by recursion (μ)", f"μ {recursion}.", datatype, recursion)
    elif witnessed := witness_for(here, type_):
        yield split("into cases (σ)", f"σ<{witnessed[0]}>", witnessed[1])


_PROPOSERS: tuple[Callable[[_Hole], Iterator[_Filling]], ...] = (
    _monotonicity,
    _reflexivity,
    _assumptions,
    _binders,
    _pair,
    _splits,
)
