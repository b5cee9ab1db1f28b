"""ρ e - ●     for a goal in which a side of an equation occurs"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

from cedille.core.erasure import free_variables
from cedille.core.terms import TERM_HOLE, Term, Thunk, Variable
from cedille.core.traversal import subterms
from cedille.core.unifier import Reducing, Unifier
from cedille.proving.computing.briefly import abstracted, briefly, equation_sides, is_trivial, simplified
from cedille.proving.facts.fact import Fact
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.rules.arguments import solved_calls
from cedille.proving.text.script import Script, Tight, Wordings

_MOST_OCCURRENCES = 6


@dataclass(frozen=True, slots=True)
class Instance:
    """`proof` shows that `old` equals `new`, or if it is used `backwards`, that `new` equals `old`."""

    proof: Script
    old: Thunk
    new: Thunk
    backwards: bool
    is_projected: bool


@dataclass(frozen=True, slots=True)
class Rewrite:
    """The goal is `guide` with the old side for `variable`. If `β` proves what is left, this `closes` it."""

    instance: Instance
    variable: Variable
    guide: Term
    closes: bool


def rewrite_by_hypotheses(goal: Judgement, prove: Prove) -> Iterator[Script]:
    for fact in goal.known.hypotheses:
        for instance in instances(goal, fact, prove):
            if step := where_to_rewrite(goal, instance):
                yield from islice(rewrite(step, goal, prove), 1)


def rewrite(step: Rewrite, goal: Judgement, prove: Prove) -> Iterator[Script]:
    left = goal.premise(Thunk(step.guide, (step.variable, step.instance.new, None)))
    for rest in ["β"] if step.closes else prove(left):
        yield Wordings(partial(_rho, goal, step)), rest


def _rho(goal: Judgement, step: Rewrite) -> Script:
    """With no guide, if `ρ` or `ρ+` finds that by itself."""
    here, x = goal.here, step.variable
    proof = "ς " * step.instance.backwards, Tight(step.instance.proof)

    def finds(normalising: bool) -> bool:
        guide, _ = abstracted(here, goal.type, step.instance.old, x, normalising=normalising)
        return here.equal(Thunk(guide), Thunk(step.guide))

    if word := next((each for each in ("ρ", "ρ+") if briefly(here, partial(finds, each == "ρ+"))), None):
        return f"{word} ", proof, " - "
    return "ρ ", proof, f" @{x.name}. {here.text(Thunk(simplified(here, Thunk(step.guide))), x)} - "


def instances(goal: Judgement, fact: Fact, prove: Prove) -> Iterator[Instance]:
    """The uses of an equation that have one side in the goal, the left side first."""
    here = goal.here
    if (both := briefly(here, partial(equation_sides, here, fact.result))) is None:
        return

    def instance(unifier: Unifier, backwards: bool, seen: list[Thunk]) -> Instance | None:
        sides = both[::-1] if backwards else both
        if any(here.equal(Thunk(unifier.resolved(sides[0])), each) for each in seen):
            return None
        for solved, proof in islice(solved_calls(goal.erased(), fact, unifier, prove), 1):
            old, new = [solved.resolved(each) for each in sides]
            if TERM_HOLE not in (*subterms(old), *subterms(new)) and not here.equal(Thunk(old), Thunk(new)):
                return Instance(proof, Thunk(old), Thunk(new), backwards, fact.projects)
        return None

    for backwards in (False,) if fact.projects else (False, True):  # that of a cast would match any `λ x. x`
        seen: list[Thunk] = []
        for unifier in _matches(goal, fact, both[backwards]):
            if found := briefly(here, partial(instance, unifier, backwards, seen)):
                seen.append(found.old)
                yield found


def _matches(goal: Judgement, fact: Fact, side: Thunk) -> Iterator[Unifier]:
    """A side that is a bare variable matches everything, so it is tried only for a hypothesis."""
    here = goal.here
    if not fact.unifier().is_open(side):
        yield fact.unifier()
    elif (computed := simplified(here, side)) not in fact.unknowns or fact.is_local:
        for pattern in (side, Thunk(computed)):
            for subterm in goal.subterms:
                unifier = fact.unifier()
                if briefly(here, partial(unifier.unify, pattern, Thunk(subterm), Reducing.BELOW_THE_HEAD)):
                    yield unifier


def outright(goal: Judgement, instance: Instance) -> Script | None:
    """The instance's proof, turned round if need be, if that is the goal's with no `ρ`."""
    here, both = goal.here, goal.sides
    stated = (instance.new, instance.old) if instance.backwards else (instance.old, instance.new)
    for script, sides in ((instance.proof, stated), (("ς ", Tight(instance.proof)), stated[::-1])):
        if both and briefly(here, partial(all, map(here.equal, both, sides))):
            return script
    return None


def where_to_rewrite(goal: Judgement, instance: Instance) -> Rewrite | None:
    """At every occurrence in the goal as written, or else as computed; at others if that closes it."""
    here, x = goal.here, Variable(goal.here.fresh("x"))

    def at(form: Thunk, *, normalising: bool = False, only: int = 0) -> tuple[Rewrite, int]:
        guide, count = abstracted(here, form, instance.old, x, normalising=normalising, only=only)
        return Rewrite(instance, x, guide, is_trivial(here, Thunk(guide, (x, instance.new, None)))), count

    def options() -> Iterator[Rewrite]:
        yield at(goal.type)[0]
        computed = Thunk(goal.simplified)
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
                if each.closes or not goal.sides:
                    return each
                first = first or each
        return first

    return briefly(here, best)
