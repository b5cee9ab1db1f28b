"""From thunks back to terms: as written, with no reduction, or normalised to a chosen depth."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from enum import Enum
from typing import Protocol

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import erase, free_variables
from cedille.core.evaluation import Machine, Neutral, Stuck, Value, domain, instantiate, sides
from cedille.core.stuck_matches import leads_to_a_call
from cedille.core.terms import (
    CUT,
    Annotated,
    Apply,
    Binding,
    Case,
    Definition,
    Environment,
    Equation,
    Form,
    Lambda,
    Match,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
    delay,
)

EXCERPT_SIZE = 1_500
_COPY_COST = 2


class Refolder(Protocol):
    def call(
        self, match: Match, environment: Environment, arguments: Sequence[Thunk]
    ) -> tuple[Definition, list[Thunk]] | None:
        """A call that is convertible with `match` applied to `arguments`."""


def quote(value: Value, budget: Budget) -> Term:
    """`value` as written: its environment is substituted, and no term is reduced."""
    if type(value) is Thunk and value.environment is None:
        return value.term
    return _Substitution(budget, renew=False).value(value)


def quote_renewed(value: Thunk, budget: Budget) -> Term:
    """Like `quote`, but every binder of the result is new, so that it is safe to look under it."""
    return _Substitution(budget, renew=True).term(value.term, value.environment)


def excerpt(
    value: Value, size: int = EXCERPT_SIZE, *, erased: bool = False, refolder: Refolder | None = None
) -> Term:
    """Like `quote`, for showing: it takes no budget, and puts `CUT` for all after `size` nodes."""
    return _Substitution(Budget(sys.maxsize), renew=True, room=size, erased=erased, refolder=refolder).value(
        value
    )


class _Substitution:
    def __init__(
        self,
        budget: Budget,
        *,
        renew: bool,
        room: int = -1,
        erased: bool = False,
        refolder: Refolder | None = None,
    ) -> None:
        self.refolder = refolder
        self.budget = budget
        self.renew = renew
        self.room = room
        self.erased = erased

    def value(self, value: Value) -> Term:
        if isinstance(value, Thunk):
            return self.term(value.term, value.environment)
        if self.room == 0:
            return CUT
        self.room -= 1
        head = value.head
        if isinstance(head, Stuck) and (
            call := self.refolded(head.match, head.environment, value.arguments())
        ):
            return call
        result = head if isinstance(head, Term) else self.match(head.match, head.environment, head.scrutinee)
        return self.applied(result, value.arguments())

    def refolded(self, match: Match, env: Environment, arguments: list[Thunk]) -> Term | None:
        call = self.refolder and self.refolder.call(match, env, arguments)
        return self.applied(*call) if call else None

    def applied(self, head: Term, arguments: list[Thunk]) -> Term:
        for argument in arguments:
            head = Apply(head, self.value(argument))
            if head.argument is CUT:
                break
        return head

    def term(self, term: Term, env: Environment) -> Term:
        while True:
            if type(term) is Variable and env is not None:
                target = delay(term, env)
                term, env = target.term, target.environment
            elif type(term) is Annotated and (
                self.erased or (self.room > 0 and term.form in (Form.INFERRED_APPLY, Form.INFERRED_CHI))
            ):
                term = term.kept
            else:
                break
        if env is None and not self.renew:
            return term
        if self.room == 0:
            return CUT
        self.room -= 1
        self.budget.tick(_COPY_COST)
        if type(term) is Apply:
            return self.application(term, env)
        if type(term) is Binding:
            x = term.variable.fresh()
            classifier = self.term(term.domain, env)
            return Binding(
                term.quantifier, x, classifier, self.term(term.body, (term.variable, Thunk(x), env))
            )
        if type(term) is Lambda:
            x = term.variable.fresh()
            return Lambda(x, self.term(term.body, (term.variable, Thunk(x), env)))
        if type(term) is Equation:
            return Equation(self.term(term.left, env), self.term(term.right, env))
        if type(term) is Annotated:
            renewed, env = _renew((term.variable,) if term.variable else (), env)
            return Annotated(term.form, tuple([self.term(part, env) for part in term.parts]), *renewed)
        if type(term) is Match:
            return self.refolded(term, env, []) or self.match(term, env, delay(term.scrutinee, env))
        return term

    def application(self, term: Term, env: Environment) -> Term:
        """A type-level redex is contracted: it comes from filling in a motive, and nobody wrote it."""
        arguments: list[Thunk] = []
        while self.room != 0:
            if type(term) is Apply and (env is not None or self.renew):
                arguments.append(delay(term.argument, env))
                term = term.function
            elif type(term) is Variable and env is not None:
                target = delay(term, env)
                term, env = target.term, target.environment
                continue
            elif arguments and isinstance(term, Binding | Lambda) and self.contracts(term):
                env = (term.variable, arguments.pop(), env)
                term = term.body
            elif type(term) is Match and (call := self.refolded(term, env, arguments[::-1])):
                return call
            else:
                break
            self.room -= 1
            self.budget.tick(_COPY_COST)
        return self.applied(self.term(term, env), arguments[::-1])

    def contracts(self, function: Binding | Lambda) -> bool:
        if isinstance(function, Binding):
            return function.quantifier is Quantifier.LAMBDA
        return self.refolder is not None and leads_to_a_call(function)

    def match(self, match: Match, env: Environment, subject: Value) -> Term:
        scrutinee = self.value(subject)
        recursion, env = _renew(match.recursion[:1] if self.erased else match.recursion, env)
        cases = []
        for case in match.cases:
            variables, inner = _renew(case.kept if self.erased else case.variables, env)
            cases.append(Case(case.constructor, variables, self.term(case.body, inner)))
        motive, witness = [
            self.term(note, env) if note and not self.erased else None
            for note in (match.motive, match.witness)
        ]
        is_whole = self.room < 0 and not self.erased
        datatype = self.term(match.datatype, env) if match.datatype and is_whole else None
        return Match(scrutinee, tuple(cases), recursion, motive, witness, datatype, match.origin)


def _renew(variables: tuple[Variable, ...], env: Environment) -> tuple[tuple[Variable, ...], Environment]:
    renewed = tuple([variable.fresh() for variable in variables])
    return renewed, bind(variables, [Thunk(variable) for variable in renewed], env)


class Unfolding(Enum):
    """Where a normal form unfolds names. Redexes are contracted everywhere, except by `HEAD_ALONE`,
    which leaves what is below the head as it is written."""

    NOWHERE = "nowhere"
    HEAD = "head"
    HEAD_ALONE = "head alone"
    EVERYWHERE = "everywhere"


_BELOW = {Unfolding.HEAD: Unfolding.NOWHERE, Unfolding.HEAD_ALONE: None}


def normalise(machine: Machine, value: Thunk, unfolding: Unfolding) -> Term:
    """The erased βη-normal form, unfolding names only where asked."""
    return Normaliser(machine, room=-1).thunk(value, unfolding)


def normal_excerpt(
    machine: Machine, value: Thunk, unfolding: Unfolding, size: int, refolder: Refolder | None = None
) -> tuple[Term, bool]:
    """As much of the normal form as `size` nodes and the budget allow, and whether that is all."""
    normaliser = Normaliser(machine, size, refolder)
    return normaliser.thunk(value, unfolding), normaliser.complete


def _module_arguments(head: Term) -> int:
    if not isinstance(head, Definition) or head.sort is not Sort.TERM:
        return 0
    return sum([not each.variable.erased for each in head.parameters])


class Normaliser:
    """With a `room` it cuts the result short where it would otherwise raise `OutOfSteps`."""

    def __init__(self, machine: Machine, room: int, refolder: Refolder | None = None) -> None:
        self.refolder = refolder
        self.machine = machine
        self.room = room
        self.complete = True

    def thunk(self, thunk: Thunk, unfolding: Unfolding | None) -> Term:
        if unfolding is None:
            return erase(quote_renewed(thunk, self.machine.budget))
        if self.room != 0:
            self.room -= 1
            try:
                self.machine.budget.tick()
                value = self.machine.whnf(thunk, unfold=unfolding is not Unfolding.NOWHERE)
            except OutOfSteps:
                if self.room < 0:
                    raise
                self.room = 0
            else:
                return self.value(value, unfolding)
        self.complete = False
        return CUT

    def value(self, value: Value, unfolding: Unfolding) -> Term:
        below = _BELOW.get(unfolding, unfolding)
        if isinstance(value, Neutral):
            head, arguments = value.head, value.arguments()
            if self.refolder and isinstance(head, Stuck):
                head, arguments = self.refolder.call(head.match, head.environment, arguments) or (
                    head,
                    arguments,
                )
            result = self.stuck(head, unfolding, below) if isinstance(head, Stuck) else head
            # A name is known by the arguments of its module as they are written.
            implied = _module_arguments(result) if self.refolder else 0
            for index, argument in enumerate(arguments):
                part = self.thunk(argument, below if index >= implied else None)
                result = Apply(result, part)
                if part is CUT:
                    break
            return result
        term = value.term
        if type(term) is Lambda:
            x = term.variable.fresh()
            body = self.thunk(instantiate(value, Thunk(x)), unfolding)
            if type(body) is Apply and body.argument is x and self.complete:  # noqa: SIM102
                if x not in free_variables(body.function):
                    return body.function
            return Lambda(x, body)
        if type(term) is Binding:
            x = term.variable.fresh()
            classifier = self.thunk(domain(value), below)
            return Binding(term.quantifier, x, classifier, self.thunk(instantiate(value, Thunk(x)), below))
        if type(term) is Equation:
            left, right = sides(value)
            return Equation(self.thunk(left, below), self.thunk(right, below))
        return term

    def stuck(self, stuck: Stuck, unfolding: Unfolding, below: Unfolding | None) -> Term:
        if self.room == 0:
            self.complete = False
            return CUT
        self.room -= 1
        scrutinee = self.value(stuck.scrutinee, unfolding)
        recursion, env = _renew(stuck.match.recursion[:1], stuck.environment)
        cases = []
        for case in stuck.match.cases:
            variables, inner = _renew(case.kept, env)
            cases.append(Case(case.constructor, variables, self.thunk(delay(case.body, inner), below)))
        return Match(scrutinee, tuple(cases), recursion, origin=stuck.match.origin)
