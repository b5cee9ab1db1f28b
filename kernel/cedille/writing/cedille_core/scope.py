"""What has been exported so far, and the terms and types that Core checks for scope alone."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from cedille.core.budget import Budget
from cedille.core.conversion import Conversion
from cedille.core.evaluation import domain, instantiate, sides
from cedille.core.machine import Machine
from cedille.core.readback import quote
from cedille.core.terms import (
    STAR,
    Annotated,
    Apply,
    Binding,
    Definition,
    Equation,
    Form,
    Lambda,
    Match,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    delay,
)

_CLASSIFIER, _VALUE = Variable("T", Sort.TYPE), Variable("t")
_ASCRIPTION = Annotated(Form.CHI, (_CLASSIFIER, _VALUE))


class Untyped(Exception):
    """Core would not accept a term as it stands. `around` has the terms that hold it, innermost first."""

    def __init__(self) -> None:
        self.around: list[Term] = []


class NeedsDatatype(Exception):
    """`name` belongs to a datatype, or is defined by means of one."""

    def __init__(self, name: Definition | None) -> None:
        self.name = name


class Scope:
    """The state of one declaration's export.

    `exported` takes each definition to its explicit copy, which is never opaque, and the copy to itself.
    Only copies reach the machine, so what it unfolds can be written out again.
    """

    def __init__(self, exported: dict[Definition, Definition], budget: Budget) -> None:
        self.exported = exported
        self.budget = budget
        self.machine = Machine(budget)
        self.variables: dict[Variable, None] = {}  # a set that keeps its order

    @contextmanager
    def binding(self, like: Variable, classifier: Thunk | None = None) -> Iterator[Variable]:
        variable = like.fresh(classifier)
        self.variables[variable] = None
        try:
            yield variable
        finally:
            del self.variables[variable]

    def name(self, name: Variable | Definition) -> tuple[Term, Thunk | None]:
        """What Core knows a name as, and its classifier."""
        if isinstance(name, Variable):
            if name not in self.variables:
                raise Untyped
            return name, name.classifier
        if name not in self.exported:
            raise NeedsDatatype(name)
        return self.exported[name], Thunk(self.exported[name].classifier)

    def equal(self, left: Thunk, right: Thunk) -> bool:
        return Conversion(self.machine, strict=True).equal(left, right)

    def quote(self, value: Thunk) -> Term:
        return quote(value, self.budget)

    def spine(self, value: Thunk) -> tuple[Thunk, list[Thunk]]:
        """A head and its arguments. Named kinds and lets in types, which Core lacks, are inlined.

        A let in a type is a redex. Its value keeps its type, since it may not synthesize one.
        """
        arguments: list[Thunk] = []
        while True:
            self.budget.tick(1)
            term, environment = value.term, value.environment
            if isinstance(term, Apply):
                arguments.append(delay(term.argument, environment))
                value = delay(term.function, environment)
            elif isinstance(term, Variable) and environment is not None:
                value = delay(term, environment)
            elif isinstance(term, Definition) and term.sort is Sort.KIND and term.body is not None:
                value = Thunk(term.body)
            elif isinstance(term, Binding) and term.quantifier is Quantifier.LAMBDA and arguments:
                argument = arguments.pop()
                if term.variable.sort is Sort.TERM:
                    argument = Thunk(_ASCRIPTION, (_CLASSIFIER, domain(value), (_VALUE, argument, None)))
                value = instantiate(value, argument)
            else:
                return value, arguments[::-1]

    def pure(self, value: Thunk) -> Term:
        """The erasure of a term; or a type or a kind, with the terms in it erased."""
        self.budget.tick(1)
        head, arguments = self.spine(value)
        term = head.term
        if isinstance(term, Variable | Definition):
            term = self.name(term)[0]
        elif isinstance(term, Annotated):
            term = self.pure(delay(term.kept, head.environment))
        elif isinstance(term, Lambda):
            with self.binding(term.variable) as x:
                term = Lambda(x, self.pure(instantiate(head, Thunk(x))))
        elif isinstance(term, Binding):
            classifier = self.pure(domain(head))
            with self.binding(term.variable) as x:
                term = Binding(term.quantifier, x, classifier, self.pure(instantiate(head, Thunk(x))))
        elif isinstance(term, Equation):
            left, right = sides(head)
            term = Equation(self.pure(left), self.pure(right))
        elif isinstance(term, Match):
            raise NeedsDatatype(term.cases[0].constructor.definition if term.cases else None)
        elif term is not STAR:
            raise Untyped
        for argument in arguments:
            term = Apply(term, self.pure(argument))
        return term


def reflexivity(subject: Term, erasure: Term) -> Term:
    """β<subject>{erasure}."""
    return Annotated(Form.CHI, (Equation(subject, subject), Annotated(Form.BETA_WITH, (erasure,))))
