"""Finding the occurrences of a term, or a type, in a goal: for unguided ρ and for inferred motives."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.check.context import Context, Reading
from cedille.core.conversion import Conversion
from cedille.core.erasure import erase, sort_of
from cedille.core.evaluation import Neutral, apply, domain, instantiate, is_hole, sides
from cedille.core.machine import Machine
from cedille.core.readback import Unfolding, normalise, quote_renewed
from cedille.core.terms import (
    Apply,
    Binding,
    Definition,
    Equation,
    Lambda,
    Match,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import mapped, scopes

# Redexes are contracted only to help the search, so one that diverges is left as it is.
_CONTRACTION_STEPS = 400_000
# A subterm that takes this share of the budget counts as no match.
_MOST_ABANDONED = 10


class Search:
    """Replaces by `variable` what is convertible with `target`: left to right, outside in, under binders."""

    def __init__(
        self,
        ctx: Context,
        target: Thunk,
        variable: Variable,
        *,
        normalising: bool = False,
        occurrences: Sequence[int] | None = None,
        in_kinds: bool = False,
    ) -> None:
        self.ctx = ctx
        self.machine = ctx.machine
        self.target = target
        self.variable = variable
        self.normalising = normalising
        self.occurrences = occurrences
        self.in_kinds = in_kinds
        self.matches = 0
        self.replaced = 0
        self.met_hole = False

    def _is_match(self, value: Thunk) -> bool:
        conversion = Conversion(self.machine, strict=True)
        budget = self.machine.budget
        equal = budget.attempt(budget.limit // _MOST_ABANDONED, lambda: conversion.equal(value, self.target))
        if equal is None:
            self.ctx.session.skipped_a_subterm = True
            return False
        self.met_hole |= conversion.met_hole
        self.matches += equal
        return equal

    def _replace(self, term: Term) -> Term:
        if self.occurrences is not None and self.matches not in self.occurrences:
            return term
        self.replaced += 1
        return self.variable

    def in_type(self, type_: Thunk) -> Term:
        return self._changed_type(searched_form(self.ctx, type_)) or self.ctx.quote(type_)

    def _changed_type(self, type_: Thunk) -> Term | None:
        """None if nothing in it was replaced."""
        self.machine.budget.tick()
        if self.variable.sort is Sort.TYPE and self._is_match(type_):
            return self._replace(type_.term)
        value = self.machine.whnf(type_, unfold=self.normalising)
        self.met_hole |= is_hole(value)
        if isinstance(value, Neutral):
            return self._changed_application(value)
        term = value.term
        if isinstance(term, Equation):
            both = sides(value)
            changes = [
                self._changed_term(side, contract=self.ctx.session.reading is Reading.DEVELOPMENT)
                for side in both
            ]
            return Equation(*self._merge(changes, both)) if any(changes) else None
        if isinstance(term, Binding):
            x = term.variable.fresh()
            parts = domain(value), instantiate(value, Thunk(x))
            searched = self.in_kinds or x.sort is not Sort.TYPE
            changes = [self._changed_type(parts[0]) if searched else None, self._changed_type(parts[1])]
            return Binding(term.quantifier, x, *self._merge(changes, parts)) if any(changes) else None
        return None

    def _changed_application(self, value: Neutral) -> Term | None:
        result, arguments = value.head, value.arguments()
        assert isinstance(result, Term)
        changes: list[Term | None] = []
        head_matches = False
        if self.variable.sort is Sort.TYPE and arguments and self._is_match(Thunk(result)):
            result, head_matches = self._replace(result), True
        for argument in arguments:
            if sort_of(argument.term) is Sort.TERM:
                changes.append(self._changed_term(argument, contract=False))
            else:
                changes.append(self._changed_type(argument))
        if not (head_matches or any(changes)):
            return None
        for part in self._merge(changes, arguments):
            result = Apply(result, part)
        return result

    def _merge(self, changes: list[Term | None], originals: Sequence[Thunk]) -> list[Term]:
        return [change or self.ctx.quote(each) for change, each in zip(changes, originals, strict=True)]

    def _changed_term(self, value: Thunk, *, contract: bool) -> Term | None:
        if self.variable.sort is Sort.TYPE:
            return None
        before = self.replaced
        term = contracted(self.machine, value) if contract else None
        result = self._in_term(term or erase(quote_renewed(value, self.machine.budget)), normal=bool(term))
        return result if self.replaced > before else None

    def _in_term(self, term: Term, *, normal: bool) -> Term:
        """A match is not entered. `ρ+` keeps the original where its head normal form has nothing."""
        if self._is_match(Thunk(term)):
            return self._replace(term)
        before, inside = self.replaced, term
        if self.normalising and (not normal or _head_unfolds(self.machine, term)):
            inside = head_normal_form(self.ctx, Thunk(term))
            normal = self.ctx.session.reading is not Reading.RELEASE
        inside = mapped(inside, lambda part: self._in_term(part, normal=normal))
        return inside if self.replaced > before else term


def searched_form(ctx: Context, goal: Thunk) -> Thunk:
    """The goal as the session's reading has it."""
    ctx.session.searched_goal = True
    if ctx.session.reading is not Reading.RELEASE:
        return goal
    value = ctx.machine.whnf(goal)
    if isinstance(value, Thunk):
        return value
    assert isinstance(value.head, Term)
    return apply(Thunk(value.head), *value.arguments())


def head_normal_form(ctx: Context, value: Thunk) -> Term:
    release = ctx.session.reading is Reading.RELEASE
    return normalise(ctx.machine, value, Unfolding.HEAD_ALONE if release else Unfolding.HEAD)


def contracted(machine: Machine, value: Thunk) -> Term | None:
    return machine.budget.attempt(_CONTRACTION_STEPS, lambda: normalise(machine, value, Unfolding.NOWHERE))


def _head_unfolds(machine: Machine, term: Term) -> bool:
    """Whether a term without redexes has a name to unfold at its head."""
    while isinstance(term, Apply | Lambda | Match):
        term = scopes(term, erased=True)[0][1]
    return unfold_head(machine, term) is not term


def unfold_head(machine: Machine, term: Term) -> Term:
    """The erased `term`, with the name at its head unfolded once."""
    if isinstance(term, Apply):
        function = unfold_head(machine, term.function)
        return term if function is term.function else Apply(function, term.argument)
    if isinstance(term, Definition) and term.body is not None and machine.view.unfolds(term):
        return term.body
    if isinstance(term, Variable) and term.definition is not None and machine.view.unfolds(term):
        return erase(term.definition.term)
    return term
