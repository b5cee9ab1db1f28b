"""Where a datatype occurs in the arguments of its constructors, with definitions looked through."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from cedille.check.aliases import variables
from cedille.core.alpha_equivalence import alike
from cedille.core.erasure import free_variables
from cedille.core.evaluation import Neutral, domain, instantiate
from cedille.core.machine import Machine
from cedille.core.readback import quote
from cedille.core.terms import (
    Binding,
    Datatype,
    Definition,
    Environment,
    Parameter,
    Quantifier,
    Sort,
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
    """`Π`, `∀` or `ι`, with an occurrence on one side at least. It may be the kind of a type variable."""

    quantifier: Quantifier
    parameter: Parameter
    domain: Occurrence
    body: Occurrence
    is_kind: bool


@dataclass(frozen=True, eq=False)
class Nested:
    """Another datatype, with `arguments` put into its `alternatives`. There `self` stands for it.
    `family` has its indices as the fields."""

    type: Term
    datatype: Datatype
    arguments: tuple[Term, ...]
    indices: tuple[Term, ...]
    self: Variable
    family: Alternative
    alternatives: tuple[Alternative, ...]


Occurrence: TypeAlias = Itself | Under | Nested | None


@dataclass(frozen=True, eq=False)
class Alternative:
    """A constructor, with an occurrence for each field. `recursions` are a `Nested` type's own."""

    definition: Definition
    fields: tuple[Parameter, ...]
    occurrences: tuple[Occurrence, ...]
    indices: tuple[Term, ...]
    recursions: tuple[Occurrence, ...] = ()

    def nested_fields(self) -> Iterator[tuple[Parameter, Occurrence, Occurrence]]:
        """Each field, with the occurrence of our datatype and that of its own."""
        return zip(self.fields, self.occurrences, self.recursions, strict=True)

    @property
    def subdata(self) -> tuple[Occurrence, ...]:
        """The occurrences that hold values. The `D` of a proof of `Eq ·D l r` holds none."""
        return tuple(each if _holds_values(each) else None for each in self.occurrences)


def _holds_values(occurrence: Occurrence) -> bool:
    if isinstance(occurrence, Under):
        return not occurrence.is_kind and any(map(_holds_values, (occurrence.domain, occurrence.body)))
    if isinstance(occurrence, Nested):
        return any(any(each.subdata) for each in occurrence.alternatives)
    return occurrence is not None


class Analysis:
    """`containers` are the nested types that get a predicate of their own in the induction principle."""

    def __init__(self, machine: Machine, datatype: Datatype) -> None:
        self._machine = machine
        self.datatype = datatype
        self.alternatives = self._constructors(datatype, None, datatype.self)
        self.containers: list[Nested] = []
        ends = [result(each)[1] for one in self.alternatives for each in one.subdata]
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

    def is_fixed(self, nested: Nested) -> bool:
        """Whether it depends on no variable but the datatype and its parameters."""
        known = {self.datatype.self, *variables(self.datatype.type.parameters)}
        return free_variables(nested.type, erased=False) <= known

    def _is_container(self, nested: Nested) -> bool:
        """Like a list of subtrees: each field holds subtrees, or more of the container, or neither."""
        if self.datatype.indices or nested.indices or not self.is_fixed(nested):
            return False
        return all(
            (ours is None or its is None) and isinstance(result(ours or its)[1], Itself | None)
            for alternative in nested.alternatives
            for _, ours, its in alternative.nested_fields()
        )

    def _quote(self, thunk: Thunk) -> Term:
        return quote(thunk, self._machine.budget)

    def _constructors(
        self, of: Datatype, environment: Environment, sought: Variable
    ) -> tuple[Alternative, ...]:
        return tuple(
            self._alternative(each.constructor.definition, each.fields, each.indices, environment, sought)
            for each in of.signatures
        )

    def _alternative(
        self,
        name: Definition,
        declared: tuple[Parameter, ...],
        indices: tuple[Term, ...],
        environment: Environment,
        sought: Variable,
    ) -> Alternative:
        fields = []
        for field in declared:
            variable = field.variable if environment is None else field.variable.fresh()
            fields.append(Parameter(variable, self._quote(Thunk(field.classifier, environment))))
            environment = environment and (field.variable, Thunk(variable), environment)
        return Alternative(
            name,
            tuple(fields),
            tuple(self._in_classifier(sought, field) for field in fields),
            tuple(self._quote(Thunk(index, environment)) for index in indices),
        )

    def _in_classifier(self, sought: Variable, parameter: Parameter) -> Occurrence:
        return self._find(sought, parameter.classifier, parameter.variable.sort is Sort.TYPE)

    def _find(self, sought: Variable, type_: Term, is_kind: bool) -> Occurrence:
        """The checker has found the occurrences positive, so these are all the places where one can be."""
        if sought not in free_variables(type_, erased=False):
            return None
        value = self._machine.whnf(Thunk(type_))
        if isinstance(value, Neutral):
            arguments = tuple(map(self._quote, value.arguments()))
            if isinstance(value.head, Definition) and value.head.datatype:
                return self._nested(sought, type_, value.head.datatype, arguments)
            return Itself(arguments) if value.head is sought else None
        if not isinstance(value.term, Binding):
            return None
        quantifier, bound = value.term.quantifier, value.term.variable
        variable = Variable(bound.name, bound.sort, quantifier is Quantifier.FORALL)
        parameter = Parameter(variable, self._quote(domain(value)))
        left = self._in_classifier(sought, parameter)
        right = self._find(sought, self._quote(instantiate(value, Thunk(variable))), is_kind)
        return Under(quantifier, parameter, left, right, is_kind) if left or right else None

    def _nested(self, sought: Variable, type_: Term, other: Datatype, given: tuple[Term, ...]) -> Occurrence:
        parameters, self_ = variables(other.type.parameters), other.self.fresh()
        environment = (other.self, Thunk(self_), bind(parameters, map(Thunk, given)))
        family = self._alternative(other.type, other.indices, (), environment, sought)
        alternatives = self._constructors(other, environment, sought)
        if not any(any(each.occurrences) for each in (family, *alternatives)):
            return None
        alternatives = tuple(
            replace(each, recursions=tuple(self._in_classifier(self_, field) for field in each.fields))
            for each in alternatives
        )
        count = len(parameters)
        return Nested(type_, other, given[:count], given[count:], self_, family, alternatives)


def result(occurrence: Occurrence) -> tuple[list[Parameter], Occurrence]:
    """The arguments of a function in which the datatype does not occur, and what follows them."""
    parameters = []
    while isinstance(occurrence, Under) and occurrence.quantifier is not Quantifier.IOTA:
        if occurrence.domain:
            break
        parameters.append(occurrence.parameter)
        occurrence = occurrence.body
    return parameters, occurrence
