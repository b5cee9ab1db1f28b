"""The instances of an equation in a goal, and what rewriting with each leaves."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from cedille.core.erasure import free_variables
from cedille.core.separation import Separation
from cedille.core.terms import Annotated, Form, Term, Thunk, Variable
from cedille.core.unifier import Reducing, Unifier
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.rules.applying import OpenCall, Refinement, calls, completed
from cedille.proving.rules.goals import Goal, abstracted, briefly, equation_sides, is_trivial, simplified

_MOST_OCCURRENCES = 6
_MOST_HYPOTHESES = 16


@dataclass(frozen=True, slots=True)
class EquationUse:
    """`proof` shows that `old` equals `new`. It starts with `ς` if it goes `backwards`."""

    proof: Refinement
    old: Thunk
    new: Thunk
    backwards: bool


@dataclass(frozen=True, slots=True)
class Rewrite:
    """The goal is `guide` with the old side for `variable`. If `β` proves what is left, this `closes` it."""

    instance: EquationUse
    variable: Variable
    guide: Term
    closes: bool

    @property
    def result(self) -> Thunk:
        return Thunk(self.guide, (self.variable, self.instance.new, None))


def instances(goal: Goal, function: Term, type_: Thunk) -> Iterator[EquationUse]:
    """The uses of a proof of `Π x…. {a ≃ b}` that have one side in the goal, the left side first."""
    here, blank = goal.here, Unifier(goal.here.machine)
    call = briefly(here, lambda: list(calls(here, blank, function, type_))[-1])
    both = equation_sides(here, call.result) if call else None
    if call is None or both is None:
        return
    for backwards in (False, True):
        old, new = both[::-1] if backwards else both
        seen: list[Thunk] = []
        for unifier in _matches(goal, blank, old, anywhere=isinstance(function, Variable)):
            found = briefly(here, partial(_instance, here, unifier, call, old, new, backwards, seen))
            if found:
                seen.append(found.old)
                yield found


def _matches(goal: Goal, blank: Unifier, side: Thunk, *, anywhere: bool) -> Iterator[Unifier]:
    """A side that is a bare variable matches everything, so it is tried only if `anywhere`."""
    here = goal.here
    if not blank.is_open(side):
        yield blank.copy()
    elif anywhere or (computed := simplified(here, side)) not in blank.unknowns:
        computed = simplified(here, side)
        for pattern in (side, Thunk(computed)):
            for subterm in goal.subterms:
                unifier = blank.copy()
                if briefly(here, partial(unifier.unify, pattern, Thunk(subterm), Reducing.BELOW_THE_HEAD)):
                    yield unifier


def _instance(
    here: Vocabulary,
    unifier: Unifier,
    call: OpenCall,
    old: Thunk,
    new: Thunk,
    backwards: bool,
    seen: list[Thunk],
) -> EquationUse | None:
    old = Thunk(unifier.resolved(old))
    if any(here.equal(old, each) for each in seen) or (proof := completed(here, unifier, call)) is None:
        return None
    old, new = Thunk(unifier.resolved(old)), Thunk(unifier.resolved(new))
    if unifier.is_open(old) or unifier.is_open(new) or here.equal(old, new):
        return None
    if backwards:
        proof = Refinement(Annotated(Form.SYMMETRY, (proof.term,)), proof.holes)
    return EquationUse(proof, old, new, backwards)


def outright(goal: Goal, instance: EquationUse) -> Refinement | None:
    """The instance's proof, turned round if need be, if that is the goal's with no `ρ`."""
    here, proof, both = goal.here, instance.proof, equation_sides(goal.here, goal.type)
    if both is None or proof.holes:
        return None
    if briefly(here, lambda: all(map(here.equal, both, (instance.old, instance.new)))):
        return proof
    if not briefly(here, lambda: all(map(here.equal, both, (instance.new, instance.old)))):
        return None
    if instance.backwards and isinstance(proof.term, Annotated):
        return Refinement(proof.term.parts[0], 0)
    return Refinement(Annotated(Form.SYMMETRY, (proof.term,)), 0)


def rewrite(goal: Goal, instance: EquationUse) -> Rewrite | None:
    """At every occurrence in the goal as written, or else as computed; at others if that closes it."""
    here, x = goal.here, Variable(goal.here.fresh("x"))

    def at(form: Thunk, *, normalising: bool = False, only: int = 0) -> tuple[Rewrite, int]:
        guide, count = abstracted(here, form, instance.old, x, normalising=normalising, only=only)
        return Rewrite(instance, x, guide, is_trivial(here, Thunk(guide, (x, instance.new, None)))), count

    def options() -> Iterator[Rewrite]:
        computed = Thunk(goal.simplified)
        yield at(goal.type)[0]
        everywhere, count = at(computed)
        yield everywhere
        if not count:
            yield at(goal.type, normalising=True)[0]
        if 1 < count <= _MOST_OCCURRENCES:
            yield from (at(computed, only=number + 1)[0] for number in range(count))

    def best() -> Rewrite | None:
        first = None
        for each in options():
            if x in free_variables(each.guide):
                if each.closes:
                    return each
                first = first or each
        return first

    return briefly(here, best)


def unguided(goal: Goal, step: Rewrite) -> str | None:
    """`ρ` or `ρ+`, if one of them finds the guide by itself."""
    here = goal.here

    def finds(normalising: bool) -> bool:
        guide, _ = abstracted(here, goal.type, step.instance.old, step.variable, normalising=normalising)
        return here.equal(Thunk(guide), Thunk(step.guide))

    return next((word for word in ("ρ", "ρ+") if briefly(here, partial(finds, word == "ρ+"))), None)


def contradictions(here: Vocabulary) -> Iterator[tuple[Variable, Term | None]]:
    """A hypothesis that `δ` accepts: as it is, or once `ρ` has rewritten it with the other proof."""
    known = [
        (variable, both)
        for variable in reversed(here.variables.values())
        if variable.classifier and (both := briefly(here, partial(equation_sides, here, variable.classifier)))
    ][:_MOST_HYPOTHESES]

    def differ(left: Thunk, right: Thunk) -> bool:
        return bool(briefly(here, lambda: Separation(here.machine).separable(left, right)))

    yield from ((variable, None) for variable, both in known if differ(*both))
    for position, (first, (a, b)) in enumerate(known):
        for second, (c, d) in known[position + 1 :]:
            for proof, old, new in ((Annotated(Form.SYMMETRY, (first,)), a, b), (first, b, a)):
                for same, other in ((c, d), (d, c)):
                    if briefly(here, partial(here.equal, old, same)) and differ(new, other):
                        yield second, proof
