"""Trying equations on made-up values, which spares the search the false ones."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import repeat
from random import Random

from cedille.proving.equational.algebra import Algebra, TooLarge
from cedille.proving.equational.claims import Claim
from cedille.proving.equational.first_order import Expr, Former, Head, HeadKind, Type
from cedille.proving.equational.simple_types import arrows, constructors_of, formers

TRIALS = 72
ALL = (1 << TRIALS) - 1
_SIZES = (1, 2, 3, 2, 3, 4, 1, 2, 3, 5, 3, 4)
SMALL_TRIALS = [place for place in range(TRIALS) if _SIZES[place % len(_SIZES)] < 3]
_ATOMS = 4
_DEEPEST = 12

Column = tuple[Expr | None, ...]
_Constructors = list[tuple[Head, list[Type]]]


def tuples_of_size(
    types: Sequence[Type],
    size: int,
    of_size: Callable[[Type, int], list[Expr]],
    tick: Callable[[], None] = lambda: None,
) -> Iterator[tuple[Expr, ...]]:
    """An expression of each type, in all the ways in which their sizes add up to `size`."""
    if not types:
        yield from [()] * (size == 0)
        return
    for first in range(1, size - len(types) + 2) if len(types) > 1 else [size] * (size > 0):
        if values := of_size(types[0], first):
            for rest in tuples_of_size(types[1:], size - first, of_size, tick):
                for each in values:
                    tick()
                    yield each, *rest


class Tester:
    """Each variable has one value in each trial, so an expression has a column of them, and a claim the set
    of trials, as bits, in which it holds. A value is None where it is stuck or too large."""

    def __init__(self, algebra: Algebra) -> None:
        self.algebra = algebra
        self.random = Random(0)
        self._atoms: dict[Former | None, list[Expr]] = {}
        self._constructors: dict[Type, tuple[_Constructors, _Constructors]] = {}
        self._compared: dict[tuple[Expr, Expr], tuple[int, int]] = {}

    def pick(self, count: int) -> int:
        return int(self.random.random() * count)  # `random` alone is the same in every Python

    def value(self, type_: Type, size: int, depth: int = 0) -> Expr:
        self.algebra.budget.tick(8)
        domains, result = arrows(type_)
        if domains:
            table = self.algebra.symbol("table", HeadKind.TABLE, len(domains))
            table.table = partial(self.value, result, min(size, 2))
            return self.algebra.node(table, ())
        if type_ is None or type_[0].constructors is None:
            return self._atom(type_[0] if type_ else None)
        if type_ not in self._constructors:
            every = constructors_of(type_) or []
            growing = [each for each in every if any(type_[0] in formers(field) for field in each[1])]
            self._constructors[type_] = growing, [each for each in every if each not in growing]
        growing, ending = self._constructors[type_]
        choices = growing if growing and size > 0 and self.pick(size + 1) else ending
        if not choices or depth > _DEEPEST:
            raise TooLarge
        head, fields = choices[self.pick(len(choices))]
        smaller = (size - 1) if fields.count(type_) < 2 else (size + 1) // 3
        values = [
            self.value(each, smaller if each == type_ else min(size + 1, 3), depth + 1) for each in fields
        ]
        return self.algebra.node(head, tuple(values))

    def _atom(self, former: Former | None) -> Expr:
        if former not in self._atoms:
            symbols = [self.algebra.symbol("atom", HeadKind.CONSTRUCTOR) for _ in range(_ATOMS)]
            for each in symbols:
                each.shape = each
            self._atoms[former] = [self.algebra.node(each, ()) for each in symbols]
        return self._atoms[former][self.pick(_ATOMS)]

    def column(self, node: Expr) -> Column:
        if node.values is None:
            self.algebra.budget.tick(TRIALS // 2)
            if node.is_variable:
                node.values = tuple(
                    [self._try(node.head.type, _SIZES[n % len(_SIZES)]) for n in range(TRIALS)]
                )
            else:
                node.values = self._calls(node)
        return node.values

    def _try(self, type_: Type, size: int) -> Expr | None:
        try:
            return self.value(type_, size)
        except TooLarge:
            return None

    def _calls(self, node: Expr) -> Column:
        head, call, found = node.head, self.algebra.call, []
        is_unknown = head.role is HeadKind.VARIABLE
        functions = self.column(head.nodes[()]) if is_unknown else repeat(self.algebra.node(head, ()), TRIALS)
        rows = zip(*map(self.column, node.arguments), strict=True) if node.arguments else repeat(())
        results = head.results
        for function, row in zip(functions, rows, strict=False):
            value = results.get(row)
            if value is None and function and None not in row:
                try:
                    value = call(function.head, row)
                except TooLarge:
                    value = None
            found.append(value)
        return tuple(found)

    def compare(self, left: Expr, right: Expr) -> tuple[int, int]:
        """The trials in which they are equal, and those in which they differ."""
        found = self._compared.get((left, right))
        if found is None:
            self.algebra.budget.tick(TRIALS // 6)
            same = differ = 0
            for place, (a, b) in enumerate(zip(self.column(left), self.column(right), strict=True)):
                if a is b:
                    same |= (a is not None) << place
                elif a and b and a.is_value and b.is_value:
                    differ |= 1 << place
            found = self._compared[left, right] = same, differ
        return found

    def satisfying(self, premises: Sequence[Claim]) -> int:
        """The trials in which they surely hold."""
        trials = ALL
        for each in premises:
            if each.variables:
                return 0
            holds = self.compare(each.left, each.right)[0]
            for inner in each.premises:
                holds |= 0 if inner.binders else self.compare(inner.left, inner.right)[1]
            trials &= holds
        return trials

    def is_plausible(self, premises: Sequence[Claim], left: Expr, right: Expr) -> bool:
        return is_borne_out(self.satisfying(premises), *self.compare(left, right))


def is_borne_out(trials: int, same: int, differ: int) -> bool:
    """None of the `trials` refutes an equation and some confirm it, unless it says that there are none."""
    return not trials & differ and (differ == ALL or (trials & same).bit_count() > 1)
