"""Small values at which a claim is false. The kernel's evaluation has the last word."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice

from cedille.analysis.heads import as_product
from cedille.check.aliases import quantify
from cedille.core.evaluation import constructor_of, domain, instantiate, sides
from cedille.core.separation import Separation
from cedille.core.terms import (
    IDENTITY,
    Binding,
    Case,
    Constructor,
    Definition,
    Equation,
    Match,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import function_of
from cedille.proving.branches import Taken
from cedille.proving.computing.erased_syntax import called
from cedille.proving.equational.algebra import TooLarge
from cedille.proving.equational.claim_reading import ClaimReader, NotFirstOrder, Task
from cedille.proving.equational.claims import Claim
from cedille.proving.equational.expression_text import Speller
from cedille.proving.equational.first_order import Arm, Assignment, Expr, Former, Head, HeadKind, Type
from cedille.proving.equational.simple_types import (
    arrows,
    constructors_of,
    formers,
    is_recursive,
    substituted,
)
from cedille.proving.equational.testing import Tester, tuples_of_size
from cedille.proving.rules.splitting import parameters

_MOST_OF_A_SIZE = 3_000
_LARGEST = 30


class Refuter:
    """Tries the assignments in order of size, and random ones after those. It goes on where it stopped.

    It keeps to the `cases` that the goal is in, so a variable that was split has its pattern's value.
    """

    def __init__(self, reader: ClaimReader, problem: Task, tester: Tester, cases: Iterable[Taken]) -> None:
        self.reader, self.algebra, self.tester, self.claim = reader, reader.algebra, tester, problem.claim
        self.variables = problem.variables + problem.claim.variables
        self.premises = [each.claim for each in problem.hypotheses] + problem.claim.premises
        self._patterns: dict[Expr, Expr] = {}
        is_whole = problem.is_whole and all(map(self._keep_to, cases))
        unknown = _type_variables([each.head.type for each in self.variables])
        self._assignment: Assignment = dict.fromkeys(unknown, self._sample_type() if unknown else None)
        self._chosen = [each for each in self.variables if each not in self._patterns]
        self._types = [self._instance(each.head.type) for each in self._chosen]
        self._values: dict[tuple[Type, int], list[Expr]] = {}
        self._size = len(self._chosen)
        self._is_possible = is_whole and all(
            self._has_values(self._instance(each.head.type)) for each in self.variables
        )

    def _keep_to(self, case: Taken) -> bool:
        """False if its equation cannot be read."""
        try:
            subject, pattern = (self.reader.normal(Thunk(each)) for each in (case.subject, case.pattern))
        except (NotFirstOrder, TooLarge):
            return False
        if subject in self.variables and subject not in self._patterns:
            self._patterns[subject] = pattern
        else:
            self.premises.append(Claim((), subject, pattern))
        return True

    def _instance(self, type_: Type) -> Type:
        return substituted(type_, self._assignment, self._assignment)

    def _constructors(self, type_: Type) -> list[tuple[Head, list[Type]]]:
        """A field may be of a type that is a parameter of the module."""
        return [(head, [*map(self._instance, fields)]) for head, fields in constructors_of(type_) or ()]

    def _sample_type(self) -> Type:
        """What stands for a type variable: the simplest datatype with many values, or else with a few."""
        plain = [
            (each,)
            for each in self.reader.datatypes()
            if all(not c.scheme or not c.scheme.variables for c in each.constructors or ())
        ]
        plain = [each for each in plain if any(not fields for _, fields in constructors_of(each) or ())]
        plain = [each for each in plain if not _type_variables([each])]

        def complexity(type_: Type) -> tuple[bool, bool, int]:
            constructors = constructors_of(type_) or []
            size = sum(len(fields) + 1 for _, fields in constructors)
            return len(constructors) < 2, not is_recursive(type_), size

        return min(plain, key=complexity, default=None)

    def _has_values(self, type_: Type) -> bool:
        return any(self._of_size(type_, size) for size in range(1, 8))

    def _of_size(self, type_: Type, size: int) -> list[Expr]:
        if (type_, size) not in self._values:
            self._values[type_, size] = list(islice(self._build(type_, size), _MOST_OF_A_SIZE))
        return self._values[type_, size]

    def _build(self, type_: Type, size: int) -> Iterator[Expr]:
        domains, result = arrows(type_)
        if domains:
            yield from self._functions(domains, result, size)
        for head, fields in self._constructors(type_):
            for arguments in self._tuples(fields, size - 1):
                yield self.algebra.node(head, arguments)

    def _functions(self, domains: list[Type], result: Type, size: int) -> Iterator[Expr]:
        """Constants, projections, and those that look only at the constructor of one argument."""
        bound = tuple([self.algebra.variable("x", each) for each in domains])
        bodies = [*self._of_size(result, size), *[x for x in bound if x.head.type == result and size == 1]]
        for x in bound:
            constructors = constructors_of(x.head.type) or []
            for results in self._tuples([result] * len(constructors), size) if len(constructors) > 1 else ():
                patterns = [
                    tuple([self.algebra.variable("_", t) for t in types]) for _, types in constructors
                ]
                branches = [
                    Arm(c, p, r) for (c, _), p, r in zip(constructors, patterns, results, strict=True)
                ]
                bodies += [self.reader.match(x, branches)] * (len(set(results)) > 1)
        return (self.reader.function(bound, body) for body in bodies)

    def _tuples(self, types: Sequence[Type], size: int) -> Iterator[tuple[Expr, ...]]:
        return tuples_of_size(types, size, self._of_size, partial(self.algebra.budget.tick, 2))

    def _random(self, type_: Type, size: int) -> Expr:
        if not arrows(type_)[0]:
            value = self.tester.value(type_, size)
            if any(each.head not in self.reader.origins for each in value.parts):
                raise TooLarge  # the tester has made up a part, which is no term
            return value
        functions = [each for small in range(1, 5) for each in self._of_size(type_, small)]
        return functions[self.tester.pick(len(functions))]

    def search(self, goal: Thunk) -> str | None:
        """Until the budget ends it, or the values do."""
        while self._is_possible and self._size < _LARGEST:
            size, self._size = self._size, self._size + 1
            for values in islice(self._tuples(self._types, size), _MOST_OF_A_SIZE):
                if self._refutes(values) and self._is_confirmed(goal, values):
                    return self._described(values)
            for trial in range(0 if size < len(self._types) + 3 else 100):
                with suppress(TooLarge):
                    values = tuple([self._random(each, 2 + trial % 6) for each in self._types])
                    if self._refutes(values) and self._is_confirmed(goal, values := self._shrunk(values)):
                        return self._described(values)
        return None

    def _shrunk(self, values: tuple[Expr, ...]) -> tuple[Expr, ...]:
        for place, value in enumerate(values):
            for smaller in self._smaller(value, self._types[place]):
                if self._refutes(others := (*values[:place], smaller, *values[place + 1 :])):
                    return self._shrunk(others)
        return values

    def _smaller(self, value: Expr, type_: Type) -> Iterator[Expr]:
        types = dict(constructors_of(type_) or ()).get(value.head, [])
        for place, (part, own) in enumerate(zip(value.arguments, types, strict=False)):
            yield from [part] * (own == type_)
            for each in self._smaller(part, own):
                yield self.algebra.node(
                    value.head, (*value.arguments[:place], each, *value.arguments[place + 1 :])
                )

    def _environment(self, values: Sequence[Expr]) -> dict[Head, Expr]:
        found = {each.head: value for each, value in zip(self._chosen, values, strict=True)}
        for variable, pattern in reversed(self._patterns.items()):
            found[variable.head] = self.algebra.evaluate(pattern, found)
        return found

    def _refutes(self, values: Sequence[Expr]) -> bool:
        self.algebra.budget.tick(10)

        def truth(claim: Claim, premises: Sequence[Claim]) -> bool | None:
            truths = [None if each.variables else truth(each, each.premises) for each in premises]
            if False in truths:
                return True
            left, right = (self.algebra.evaluate(side, environment) for side in claim.equation)
            if left is right:
                return True
            return False if left.is_value and right.is_value and None not in truths else None

        try:
            environment = self._environment(values)
            return truth(self.claim, self.premises) is False
        except TooLarge:
            return False

    def _is_confirmed(self, goal: Thunk, values: Sequence[Expr]) -> bool:
        """With the values put in, the kernel finds every hypothesis true and the conclusion false."""
        here = self.reader.here
        if any(each.definition or not each.classifier for each in here.context):
            return False
        whole = Thunk(quantify(parameters(here, here.context), here.ctx.quote(goal), None))
        environment = self._environment(values)
        terms = [Thunk(self._core(environment[x.head], {})) for x in self.variables]
        return self._truth(whole, terms) is False

    def _truth(self, type_: Thunk, values: list[Thunk]) -> bool | None:
        """None if the kernel cannot tell. Each binder that is no proposition takes the next of `values`."""
        here = self.reader.here
        while product := as_product(value := here.machine.whnf(type_)):
            assert isinstance(product.term, Binding)
            argument = Thunk(product.term.variable.fresh())
            if product.term.variable.sort is Sort.TYPE:
                if instantiate(product, argument) is argument:
                    return False
            elif (holds := self._truth(domain(product), [])) is None:
                if not values:
                    return None
                argument = values.pop(0)
            elif not holds:
                return True
            else:
                argument = Thunk(IDENTITY)
            type_ = instantiate(product, argument)
        if values or not (isinstance(value, Thunk) and isinstance(value.term, Equation)):
            return None
        if here.equal(*sides(value)):
            return True
        return False if Separation(here.machine).separable(*sides(value)) else None

    def _core(self, node: Expr, scope: dict[Head, Variable]) -> Term:
        head = node.head
        if head.role is HeadKind.VARIABLE:
            return scope[head]
        if head.role is HeadKind.CONSTRUCTOR:
            return called(self._constructor(head), [self._core(each, scope) for each in node.arguments])
        if head.body:
            bound = {each.head: Variable("x") for each in head.parameters}
            return function_of([*bound.values()], self._core(head.body, bound))
        cases = [
            Case(self._constructor(c), tuple([Variable("_") for _ in fields]), self._core(body, {}))
            for c, fields, body in head.branches.values()
        ]
        return Match(self._core(node.arguments[-1], scope), tuple(cases))

    def _constructor(self, head: Head) -> Constructor:
        definition = self.reader.origins[head]
        constructor = constructor_of(definition) if isinstance(definition, Definition) else None
        assert constructor is not None
        return constructor

    def _described(self, values: Sequence[Expr]) -> str:
        speller, environment = Speller(self.reader, in_context=True), self._environment(values)
        lines = [f"{x.name} = {speller.type(type_)}" for x, type_ in self._assignment.items() if type_]
        lines += [f"{x.head.name} = {speller.untyped(environment[x.head])}" for x in self.variables]
        if self.claim.left is self.reader.never[0]:
            reason = "the hypotheses all hold" if self.claim.premises else "the conclusion has no proof"
            return "\n".join([*lines, reason])
        left, right = (speller.untyped(self.algebra.evaluate(e, environment)) for e in self.claim.equation)
        return "\n".join([*lines, f"the left side is {left}", f"the right side is {right}"])


def _type_variables(types: Iterable[Type]) -> list[Former]:
    """Those in the types, and the module's own in the fields of their datatypes."""
    found = list(dict.fromkeys(each for type_ in types for each in formers(type_)))
    for former in found:
        fields = [each for _, own in constructors_of((former,)) or () for each in own]
        found += [each for each in dict.fromkeys(x for t in fields for x in formers(t)) if each not in found]
    return [each for each in found if each.is_variable]
