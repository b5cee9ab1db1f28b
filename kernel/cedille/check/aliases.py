"""What a top-level name means: a definition applied to the arguments that its module was given."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from cedille import library
from cedille.core.evaluation import constructor_of
from cedille.core.shortcuts import find_shortcut
from cedille.core.terms import (
    FAILED_TYPE,
    Annotated,
    Apply,
    Binding,
    Definition,
    Environment,
    Form,
    Lambda,
    Operator,
    Parameter,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.printing.stuck_matches import sign


class Alias:
    """The same object for as long as the name keeps its meaning. A module's parameter is its own `target`."""

    __slots__ = ("arguments", "operator", "target", "term")

    def __init__(
        self,
        target: Definition | Variable,
        arguments: tuple[Term, ...] = (),
        operator: Operator | None = None,
    ) -> None:
        self.operator = operator
        self.target = target
        self.arguments = arguments
        self.term = applied(target, arguments) if isinstance(target, Definition) else target

    @property
    def is_from_the_library(self) -> bool:
        """Such a name gives way to any other meaning."""
        return library.holds((self.operator or self.target).module or "")

    @property
    def gives_way_in_a_pattern(self) -> bool:
        """Alone, the library's `acc` or `left` could only be an error, so it is a variable."""
        constructor = constructor_of(self.target) if isinstance(self.target, Definition) else None
        return self.is_from_the_library and constructor is not None and constructor.shape[2] > 0

    def classifier(self) -> Thunk:
        if isinstance(self.target, Variable):
            return self.target.classifier or Thunk(FAILED_TYPE)
        term = self.target.classifier
        environment: Environment = None
        for argument in self.arguments:
            assert isinstance(term, Binding)
            environment = (term.variable, Thunk(argument), environment)
            term = term.body
        return Thunk(term, environment)


# A name whose declaration has an error that leaves nothing known of it. Using it is no further error.
BROKEN = Alias(Variable("●", sort=None))
# A name that is qualified by a header which several modules have, or an operator with two meanings.
AMBIGUOUS = Alias(Variable("●", sort=None))


class Explicit(NamedTuple):
    """For the second kernel to judge: a definition with its annotated body, or the names of a datatype."""

    definitions: Sequence[Definition]
    body: Term | None = None


def variables(parameters: Sequence[Parameter]) -> tuple[Variable, ...]:
    return tuple([parameter.variable for parameter in parameters])


def pass_argument(function: Term, variable: Variable, argument: Term) -> Term:
    """A term applied to `argument`, in the way that the binder of `variable` asks for."""
    if variable.sort is Sort.TYPE:
        return Annotated(Form.TYPE_APPLY, (function, argument))
    return (
        Annotated(Form.ERASED_APPLY, (function, argument)) if variable.erased else Apply(function, argument)
    )


def applied(definition: Definition, arguments: Sequence[Term]) -> Term:
    term: Term = definition
    for parameter, argument in zip(definition.parameters, arguments, strict=False):
        is_term = definition.sort is Sort.TERM
        term = pass_argument(term, parameter.variable, argument) if is_term else Apply(term, argument)
    return term


def quantify(parameters: Sequence[Parameter], body: Term, quantifier: Quantifier | None) -> Term:
    """`body` under a binder for each parameter: by default `∀` for an erased one and `Π` for the others."""
    for parameter in reversed(parameters):
        default = Quantifier.FORALL if parameter.variable.erased else Quantifier.PI
        body = Binding(quantifier or default, parameter.variable, parameter.classifier, body)
    return body


def abstracted(bound: Sequence[Variable], body: Term) -> Term:
    """`body` under a `Λ` for each erased variable, and a `λ` for each other."""
    for x in reversed(bound):
        body = Annotated(Form.ERASED_LAMBDA, (body,), x) if x.erased else Lambda(x, body)
    return body


def below_parameters(definition: Definition, closed: Term) -> Term:
    """Its classifier, or a type's body, without the binders that `define` put in front."""
    for _ in definition.parameters:
        assert isinstance(closed, Binding)
        closed = closed.body
    return closed


def define(
    name: str, module: str, sort: Sort, parameters: tuple[Parameter, ...], classifier: Term, body: Term | None
) -> Definition:
    """Close a definition over its parameters. An unerased one stays in a term's erasure, used or not."""
    closed = quantify(parameters, classifier, None if sort is Sort.TERM else Quantifier.PI)
    definition = Definition(name, module, sort, parameters, closed)
    if body is not None:
        give_body(definition, body)
    return definition


def give_body(definition: Definition, body: Term) -> None:
    if definition.sort is not Sort.TERM:
        body = quantify(definition.parameters, body, Quantifier.LAMBDA)
    else:
        for variable in reversed(variables(definition.parameters)):
            body = body if variable.erased else Lambda(variable, body)
        sign(definition, body)
    definition.body = body
    definition.shortcut = find_shortcut(body)
