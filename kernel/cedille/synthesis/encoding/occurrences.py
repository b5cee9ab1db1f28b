"""Where a datatype occurs in the arguments of its constructors, with definitions looked through."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from cedille.check.aliases import variables
from cedille.check.positivity import is_absent
from cedille.core.erasure import free_variables
from cedille.core.evaluation import Machine, Neutral, domain, instantiate
from cedille.core.identity import alike
from cedille.core.readback import quote
from cedille.core.terms import (
    Binding,
    Datatype,
    Definition,
    Environment,
    Parameter,
    Quantifier,
    Signature,
    Term,
    Thunk,
    Variable,
    bind,
)


@dataclass(frozen=True, eq=False)
class Itself:
    indices: tuple[Term, ...]


@dataclass(frozen=True, eq=False)
class Under:
    """`Π`, `∀` or `ι`, with an occurrence on one side at least."""

    quantifier: Quantifier
    parameter: Parameter
    domain: Occurrence
    body: Occurrence


@dataclass(frozen=True, eq=False)
class Nested:
    """Another datatype, with `arguments` put into its `alternatives`. There `self` stands for it, and
    `recursions` has where that occurs."""

    type: Term
    datatype: Datatype
    arguments: tuple[Term, ...]
    indices: tuple[Term, ...]
    self: Variable
    alternatives: tuple[Alternative, ...]
    recursions: tuple[tuple[Occurrence, ...], ...]


Occurrence: TypeAlias = Itself | Under | Nested | None


@dataclass(frozen=True, eq=False)
class Alternative:
    """A constructor, with an occurrence for each of its fields."""

    definition: Definition
    fields: tuple[Parameter, ...]
    occurrences: tuple[Occurrence, ...]
    indices: tuple[Term, ...]


class Analysis:
    """`containers` are the nested types that get a predicate of their own in the induction principle."""

    def __init__(self, machine: Machine, datatype: Datatype) -> None:
        self._machine = machine
        self.datatype = datatype
        self.alternatives = [self._alternative(each, None, datatype.self) for each in datatype.signatures]
        self.containers: list[Nested] = []
        ends = [result(each)[1] for one in self.alternatives for each in one.occurrences]
        self.has_induction = all(
            end is None or isinstance(end, Itself) or (isinstance(end, Nested) and self._is_container(end))
            for end in ends
        )
        for end in ends if self.has_induction else ():
            if isinstance(end, Nested) and self.container(end) is None:
                self.containers.append(end)

    def container(self, nested: Nested) -> int | None:
        return next(
            (at for at, each in enumerate(self.containers) if alike(each.type, nested.type, names=False)),
            None,
        )

    def _is_container(self, nested: Nested) -> bool:
        """Like a list of subtrees: each field holds subtrees, or more of the container, or neither."""
        known = {self.datatype.self, *variables(self.datatype.type.parameters)}
        if self.datatype.indices or nested.indices or not free_variables(nested.type, erased=False) <= known:
            return False
        return all(
            (ours is None or its is None) and isinstance(result(ours or its)[1], Itself | None)
            for alternative, recursions in zip(nested.alternatives, nested.recursions, strict=True)
            for ours, its in zip(alternative.occurrences, recursions, strict=True)
        )

    def _quote(self, thunk: Thunk) -> Term:
        return quote(thunk, self._machine.budget)

    def _alternative(self, signature: Signature, environment: Environment, sought: Variable) -> Alternative:
        fields = []
        for field in signature.fields:
            variable = field.variable if environment is None else field.variable.fresh()
            fields.append(Parameter(variable, self._quote(Thunk(field.classifier, environment))))
            environment = environment and (field.variable, Thunk(variable), environment)
        return Alternative(
            signature.constructor.definition,
            tuple(fields),
            tuple(self._find(sought, field.classifier) for field in fields),
            tuple(self._quote(Thunk(index, environment)) for index in signature.indices),
        )

    def _find(self, sought: Variable, type_: Term) -> Occurrence:
        """The checker has found the occurrences positive, so these are all the places where one can be."""
        if is_absent(self._machine, sought, Thunk(type_)):
            return None
        value = self._machine.whnf(Thunk(type_))
        if isinstance(value, Neutral):
            arguments = tuple(map(self._quote, value.arguments()))
            if value.head is sought:
                return Itself(arguments)
            assert isinstance(value.head, Definition) and value.head.datatype
            return self._nested(sought, type_, value.head.datatype, arguments)
        assert isinstance(value.term, Binding)
        quantifier, bound = value.term.quantifier, value.term.variable
        variable = Variable(bound.name, bound.sort, quantifier is Quantifier.FORALL)
        left, right = self._quote(domain(value)), self._quote(instantiate(value, Thunk(variable)))
        return Under(
            quantifier, Parameter(variable, left), self._find(sought, left), self._find(sought, right)
        )

    def _nested(self, sought: Variable, type_: Term, other: Datatype, arguments: tuple[Term, ...]) -> Nested:
        parameters, self_ = variables(other.type.parameters), other.self.fresh()
        environment = (other.self, Thunk(self_), bind(parameters, map(Thunk, arguments)))
        alternatives = tuple(self._alternative(each, environment, sought) for each in other.signatures)
        recursions = tuple(
            tuple(self._find(self_, field.classifier) for field in each.fields) for each in alternatives
        )
        count = len(parameters)
        return Nested(type_, other, arguments[:count], arguments[count:], self_, alternatives, recursions)


def result(occurrence: Occurrence) -> tuple[list[Parameter], Occurrence]:
    """The arguments of a function in which the datatype does not occur, and what follows them."""
    parameters = []
    while isinstance(occurrence, Under) and occurrence.quantifier is not Quantifier.IOTA:
        if occurrence.domain:
            break
        parameters.append(occurrence.parameter)
        occurrence = occurrence.body
    return parameters, occurrence
