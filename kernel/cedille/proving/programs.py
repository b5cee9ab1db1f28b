"""Telling a program's hole from a proof's. Any proof will do, but a type does not say which program is
meant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from cedille.analysis.heads import as_datatype, classifier_of
from cedille.check.aliases import variables
from cedille.check.shapes import as_binding
from cedille.core.budget import OutOfSteps
from cedille.core.erasure import free_variables
from cedille.core.evaluation import Neutral, Value, domain, instantiate
from cedille.core.terms import Definition, Quantifier, Sort, Thunk, Variable, bind
from cedille.proving.computing.briefly import conclusion_of, equation_sides
from cedille.proving.site import HoleSite

_DEEPEST = 4  # types inside types


def is_program(site: HoleSite) -> bool:
    """Whether the goal ends in a type that plainly has several values. One that ends in a type variable is
    judged by the definition that it is a part of."""
    types = _Types(site)
    with suppress(OutOfSteps):
        if types.variable(conclusion_of(site.here, site.goal)):
            return any(
                isinstance(each.target, Definition) and types.has_several(each.classifier())
                for each in site.unit.defines.values()
            )
        return types.has_several(site.goal)
    return False


class _Types:
    def __init__(self, site: HoleSite) -> None:
        self._here, self._evidence = site.here, site.evidence

    def variable(self, type_: Thunk) -> Variable | None:
        """The type variable that it is, unless that stands for a datatype."""
        value = self._here.machine.whnf(type_)
        if isinstance(value, Neutral) and isinstance(value.head, Variable) and not value.count:
            return None if value.head in self._evidence else value.head
        return None

    def has_several(self, type_: Thunk, depth: int = _DEEPEST) -> bool:
        here = self._here
        steps = list(here.telescope(type_))
        rests = [type_, *[rest for _, rest in steps]]
        value = here.machine.whnf(rests[-1])
        if not depth or equation_sides(here, rests[-1]):
            return False
        if pair := as_binding(value, Quantifier.IOTA):
            second = instantiate(pair, Thunk(Variable("x", classifier=domain(pair))))
            has_several = self.has_several(domain(pair), depth - 1)
            return has_several and not equation_sides(here, conclusion_of(here, second))
        bound = [x for x, _ in steps]
        if (result := self.variable(rests[-1])) and result in bound:
            # An encoding: `∀ X: ★.` and a case for each constructor. Without a name it is a law of logic,
            # unless it takes data, as a fold does.
            start = bound.index(result)
            cases = [classifier_of(x) for x in bound[start + 1 :] if x.sort is Sort.TERM]
            constructors = [each for each in cases if self.variable(conclusion_of(here, each)) is result]
            is_named = any(map(self._is_name, rests[: start + 1]))
            if is_named and self._build_several(constructors, result, depth):
                return True
            return any(self._is_data_to_choose(x, rest, depth) for x, rest in steps[start + 1 :])
        return self._datatype_has_several(value, depth)

    def _is_data_to_choose(self, x: Variable, rest: Thunk, depth: int) -> bool:
        type_ = self._here.machine.whnf(classifier_of(x))
        return not x.erased and self._datatype_has_several(type_, depth) and not self._mentions(rest, x)

    def _is_name(self, type_: Thunk) -> bool:
        return isinstance(self._here.machine.whnf(type_, unfold=False), Neutral)

    def _datatype_has_several(self, value: Value, depth: int) -> bool:
        if not (found := as_datatype(value, self._evidence)):
            return False
        datatype, arguments = found
        given = bind(variables(datatype.type.parameters), arguments)
        constructors = [Thunk(each.type, given) for each in datatype.signatures]
        return self._build_several(constructors, datatype.self, depth)

    def _build_several(self, constructors: Sequence[Thunk], own: Variable, depth: int) -> bool:
        """They do if one needs nothing and is not alone, or holds a value that is free to choose, or if
        they make a container."""
        if len(constructors) > 1 and any(self.variable(each) is own for each in constructors):
            return True
        fields = [field for each in constructors for field in self._free_fields(each)]
        others = [each for each in fields if not self._mentions(each, own)]
        is_recursive = len(others) < len(fields)
        return any(
            (is_recursive and self.variable(each)) or self.has_several(each, depth - 1) for each in others
        )

    def _free_fields(self, constructor: Thunk) -> Iterator[Thunk]:
        """The types of those that stay at run time, and of which no later field or index says anything."""
        for x, rest in self._here.telescope(constructor):
            if not (x.erased or self._mentions(rest, x)):
                yield classifier_of(x)

    def _mentions(self, type_: Thunk, x: Variable) -> bool:
        return x in free_variables(self._here.ctx.quote(type_), erased=False)
