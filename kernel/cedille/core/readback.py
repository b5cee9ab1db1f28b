"""From thunks back to terms: as written, with no reduction, or normalised."""

from __future__ import annotations

from enum import Enum

from cedille.core.budget import Budget
from cedille.core.erasure import erase, free_variables
from cedille.core.evaluation import Neutral, Stuck, Value, domain, instantiate, sides
from cedille.core.machine import Machine
from cedille.core.terms import (
    Annotated,
    Apply,
    Binding,
    Case,
    Environment,
    Equation,
    Lambda,
    Match,
    Quantifier,
    Term,
    Thunk,
    Variable,
    delay,
    renew,
)

_COPY_COST = 2


def quote(value: Value, budget: Budget) -> Term:
    """`value` as written: its environment is substituted, and no term is reduced."""
    if type(value) is Thunk and value.environment is None:
        return value.term
    return Substitution(budget, copies_all=False).value(value)


def quote_renewed(value: Thunk, budget: Budget) -> Term:
    """Like `quote`, but every binder of the result is new, so that it is safe to look under it."""
    return Substitution(budget, copies_all=True).term(value.term, value.environment)


class Substitution:
    """Copies a term with its environment put in. A part with none is shared, unless it `copies_all`."""

    def __init__(self, budget: Budget, *, copies_all: bool) -> None:
        self.budget = budget
        self.copies_all = copies_all

    def value(self, value: Value) -> Term:
        if isinstance(value, Thunk):
            return self.term(value.term, value.environment)
        head = value.head
        result = head if isinstance(head, Term) else self.match(head.match, head.environment, head.scrutinee)
        return self.applied(result, value.arguments())

    def applied(self, head: Term, arguments: list[Thunk]) -> Term:
        for argument in arguments:
            head = Apply(head, self.value(argument))
        return head

    def term(self, term: Term, env: Environment) -> Term:
        while type(term) is Variable and env is not None:
            target = delay(term, env)
            term, env = target.term, target.environment
        if env is None and not self.copies_all:
            return term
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
            renewed, env = renew((term.variable,) if term.variable else (), env)
            return Annotated(term.form, tuple([self.term(part, env) for part in term.parts]), *renewed)
        if type(term) is Match:
            return self.match(term, env, delay(term.scrutinee, env))
        return term

    def application(self, term: Term, env: Environment) -> Term:
        """A type-level redex is contracted: it comes from filling in a motive, and nobody wrote it."""
        arguments: list[Thunk] = []
        while True:
            if type(term) is Variable and env is not None:
                target = delay(term, env)
                term, env = target.term, target.environment
                continue
            if type(term) is Apply and (env is not None or self.copies_all):
                arguments.append(delay(term.argument, env))
                term = term.function
            elif arguments and type(term) is Binding and term.quantifier is Quantifier.LAMBDA:
                env, term = (term.variable, arguments.pop(), env), term.body
            else:
                return self.applied(self.term(term, env), arguments[::-1])
            self.budget.tick(_COPY_COST)

    def match(self, match: Match, env: Environment, subject: Value) -> Term:
        scrutinee = self.value(subject)
        recursion, env = renew(match.recursion, env)
        cases = []
        for case in match.cases:
            variables, inner = renew(case.variables, env)
            cases.append(Case(case.constructor, variables, self.term(case.body, inner)))
        motive, witness, datatype = [
            note and self.term(note, env) for note in (match.motive, match.witness, match.datatype)
        ]
        return Match(scrutinee, tuple(cases), recursion, motive, witness, datatype, match.origin)


class Unfolding(Enum):
    """Where a normal form unfolds names. Redexes are contracted everywhere, except by `HEAD_ALONE`,
    which leaves what is below the head as it is written."""

    NOWHERE = "nowhere"
    HEAD = "head"
    HEAD_ALONE = "head alone"
    EVERYWHERE = "everywhere"


BELOW_HEAD = {
    Unfolding.NOWHERE: Unfolding.NOWHERE,
    Unfolding.HEAD: Unfolding.NOWHERE,
    Unfolding.HEAD_ALONE: None,
    Unfolding.EVERYWHERE: Unfolding.EVERYWHERE,
}


def normalise(machine: Machine, value: Thunk, unfolding: Unfolding) -> Term:
    """The erased βη-normal form, unfolding names only where asked."""
    return Normaliser(machine).thunk(value, unfolding)


class Normaliser:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine

    def thunk(self, thunk: Thunk, unfolding: Unfolding | None) -> Term:
        """With no `unfolding`, it is only erased."""
        if unfolding is None:
            return erase(quote_renewed(thunk, self.machine.budget))
        return self.value(self.head_normal(thunk, unfolding), unfolding)

    def head_normal(self, thunk: Thunk, unfolding: Unfolding) -> Value:
        self.machine.budget.tick()
        return self.machine.whnf(thunk, unfold=unfolding is not Unfolding.NOWHERE)

    def value(self, value: Value, unfolding: Unfolding) -> Term:
        below = BELOW_HEAD[unfolding]
        if isinstance(value, Neutral):
            result = self.stuck(value.head, unfolding) if isinstance(value.head, Stuck) else value.head
            for argument in value.arguments():
                result = Apply(result, self.thunk(argument, below))
            return result
        term = value.term
        if type(term) is Lambda:
            x = term.variable.fresh()
            return self.abstraction(x, self.thunk(instantiate(value, Thunk(x)), unfolding))
        if type(term) is Binding:
            x = term.variable.fresh()
            classifier = self.thunk(domain(value), below)
            return Binding(term.quantifier, x, classifier, self.thunk(instantiate(value, Thunk(x)), below))
        if type(term) is Equation:
            left, right = sides(value)
            return Equation(self.thunk(left, below), self.thunk(right, below))
        return term

    def abstraction(self, x: Variable, body: Term) -> Term:
        """`λ x. body`, η-contracted."""
        if type(body) is Apply and body.argument is x and x not in free_variables(body.function):
            return body.function
        return Lambda(x, body)

    def stuck(self, stuck: Stuck, unfolding: Unfolding) -> Term:
        scrutinee = self.value(stuck.scrutinee, unfolding)
        recursion, env = renew(stuck.match.recursion[:1], stuck.environment)
        cases = []
        for case in stuck.match.cases:
            variables, inner = renew(case.kept, env)
            body = self.thunk(delay(case.body, inner), BELOW_HEAD[unfolding])
            cases.append(Case(case.constructor, variables, body))
        return Match(scrutinee, tuple(cases), recursion, origin=stuck.match.origin)
