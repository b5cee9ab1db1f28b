"""Values for the type variables and the functions of a statement, at which to test it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from cedille.check.aliases import Alias
from cedille.core.terms import Definition, Thunk
from cedille.proving.equational.first_order import Arm, Expr
from cedille.proving.predicates.formulas import Binder
from cedille.proving.predicates.unification import Solution, Unification
from cedille.syntax.surface import Mode

_LATEST_CHOICES = 8


class Models:
    def __init__(self, unification: Unification) -> None:
        self._unification, self._logic = unification, unification.formulas

    def all(self, start: Solution) -> Iterator[Solution]:
        """With the first choices for all of them first."""
        logic = self._logic
        unknowns = [each for each in start.unknowns if each.variable.head not in start.values]
        unknowns = [each for each in unknowns if each.mode is Mode.TYPE or each.type.head in logic.modes]
        for total in range(_LATEST_CHOICES if unknowns else 1):
            yield from self._chosen(start, unknowns, total)

    def _chosen(self, solution: Solution, unknowns: Sequence[Binder], total: int) -> Iterator[Solution]:
        if not unknowns:
            yield from [solution] * (total == 0)
            return
        self._logic.budget.tick(40)
        x, type_, mode, _ = unknowns[0]
        type_ = self._unification.resolved(type_, solution.values)
        values = self._types(type_) if mode is Mode.TYPE else self._functions(type_)
        for cost, value in enumerate(islice(values, total + 1)):
            more = solution._replace(values={**solution.values, x.head: value})
            yield from self._chosen(more, unknowns[1:], total - cost)

    def _variables(self, type_: Expr) -> list[tuple[Expr, Expr]]:
        """With their types."""
        binders = self._logic.telescope(type_).binders
        return [
            (self._logic.variable(name, it.mode), it.type)
            for name, it in zip("xyzuvw", binders, strict=False)
        ]

    def _types(self, kind: Expr) -> Iterator[Expr]:
        """Data, falsity and truth. A predicate may also say that an argument is small, or follows another."""
        logic, variables = self._logic, self._variables(kind)
        bodies = [*islice(self._data(), 1)] if not variables else []
        for x, type_ in variables[:1]:
            bodies += [logic.equation(x, each) for each in self._small(type_)]
            successors = [each for each in self._small(type_) if len(each.arguments) == 1]
            for y, other in variables[1:2]:
                bodies += [
                    logic.equation(y, logic.algebra.node(it.head, (x,)))
                    for it in successors
                    if other is type_
                ]
        identity = logic.lambda_(x := logic.variable("x", Mode.PLAIN), x)
        for body in [*bodies, logic.falsity, logic.equation(identity, identity)]:
            for x, type_ in reversed(variables):
                body = logic.family_of(x, type_, body)
            yield body

    def _functions(self, type_: Expr) -> Iterator[Expr]:
        """An argument, a constant, and a test of the first argument."""
        logic, variables, result = (
            self._logic,
            self._variables(type_),
            self._logic.telescope(type_).conclusion,
        )
        (first, own), constants = variables[0], self._small(result)
        bodies = [*[x for x, each in variables if each is result][:1], *constants]
        if constants[1:] and own.head in logic.datatype_of:
            heads = [each.head for each in logic.formers(own)]
            fields = [tuple([logic.variable("y", Mode.PLAIN) for _ in range(each.arity)]) for each in heads]
            arms = [Arm(head, fields[at], constants[at > 0]) for at, head in enumerate(heads)]
            bodies.append(logic.match(first, arms))
        for body in bodies:
            for x, _ in reversed(variables):
                body = logic.lambda_(x, body)
            yield body

    def _small(self, type_: Expr) -> list[Expr]:
        """Two values at most."""
        logic, node = self._logic, self._logic.algebra.node
        formers = logic.formers(type_) if type_.head in logic.datatype_of and logic.is_data(type_) else []
        leaves = [node(each.head, ()) for each in formers if not each.head.arity]
        above = [
            it for it in formers if [each.type for each in logic.telescope(it.formula).binders] == [type_]
        ]
        return [*leaves, *[node(each.head, (leaf,)) for each in above for leaf in leaves]][:2]

    def _data(self) -> Iterator[Expr]:
        """The datatypes in scope with several values and no parameter, with those like the numbers first."""
        logic, found = self._logic, list[tuple[bool, int, Alias]]()
        for alias in logic.here.nearest_first.values():
            target = alias.target
            datatype = target.datatype if isinstance(target, Definition) else None
            if datatype and datatype.type is target and not (datatype.type.parameters or datatype.indices):
                arities = sorted(each.constructor.shape[2] for each in datatype.signatures)
                if arities[1:] and arities[0] == 0:
                    found.append((arities != [0, 1], len(found), alias))
        return (logic.formula(Thunk(alias.term)) for *_, alias in sorted(found))
