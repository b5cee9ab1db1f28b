"""Whether a type variable occurs only positively, looking through definitions and other datatypes."""

from __future__ import annotations

from cedille.check.aliases import variables
from cedille.core.erasure import sort_of, variables_of
from cedille.core.evaluation import Neutral, domain, instantiate, is_hole
from cedille.core.machine import Machine
from cedille.core.terms import Binding, Definition, Quantifier, Sort, Thunk, Variable, bind, delay

# The polarity of a place. Flipping is negation, so a place that is `_NEITHER` stays so.
_POSITIVE, _NEITHER = 1, 0


def occurs_only_positively(machine: Machine, variable: Variable, type_: Thunk) -> bool:
    return _Occurrences(machine, variable).allowed(type_, _POSITIVE)


def is_absent(machine: Machine, variable: Variable, type_: Thunk) -> bool:
    return _Occurrences(machine, variable).allowed(type_, _NEITHER)


class _Occurrences:
    def __init__(self, machine: Machine, variable: Variable) -> None:
        self.machine = machine
        self.variable = variable

    def allowed(self, type_: Thunk, polarity: int) -> bool:
        self.machine.budget.tick()
        if sort_of(type_.term) is Sort.TERM or self.variable not in variables_of(type_):
            return True
        value = self.machine.whnf(type_)
        if isinstance(value, Neutral):
            return is_hole(value) or self._application(value, polarity)
        if not isinstance(value.term, Binding):
            return True
        quantifier = value.term.quantifier
        if quantifier is not Quantifier.LAMBDA and not self.allowed(
            domain(value), polarity if quantifier is Quantifier.IOTA else -polarity
        ):
            return False
        return self.allowed(instantiate(value, Thunk(value.term.variable.fresh())), polarity)

    def _application(self, value: Neutral, polarity: int) -> bool:
        """Only in the parameters of a datatype is it known how an argument is used."""
        head, arguments = value.head, value.arguments()
        if head is self.variable and polarity != _POSITIVE:
            return False
        if isinstance(head, Definition) and head.datatype and head.datatype.type is head:
            count = len(head.parameters)
            if len(arguments) >= count:
                if not self._parameters(head, arguments[:count], polarity):
                    return False
                arguments = arguments[count:]
        return all([self.allowed(argument, _NEITHER) for argument in arguments])

    def _parameters(self, definition: Definition, arguments: list[Thunk], polarity: int) -> bool:
        """Look at the other datatype's constructors, with the arguments put in for its parameters."""
        datatype = definition.datatype
        assert datatype is not None
        environment = bind(variables(definition.parameters), arguments)
        outer = (datatype.self, Thunk(datatype.self.fresh()), environment)
        for signature in datatype.signatures:
            environment = outer
            for field in signature.fields:
                if not self.allowed(delay(field.classifier, environment), polarity):
                    return False
                environment = (field.variable, Thunk(field.variable.fresh()), environment)
            if not all([self.allowed(delay(index, environment), _NEITHER) for index in signature.indices]):
                return False
        return True
