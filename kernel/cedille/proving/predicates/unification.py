"""Unification of expressions, for a search that backtracks: each step gives a new `Solution`."""

from __future__ import annotations

from collections.abc import Container
from typing import NamedTuple

from cedille.proving.equational.first_order import Expr, Head, HeadKind
from cedille.proving.predicates.formulas import Binder, Formulas
from cedille.syntax.surface import Mode

Pair = tuple[Expr, Expr]
_NONE = frozenset[Head]()


class Solution(NamedTuple):
    """`unknowns` has each so far, with its type. A pair is `postponed` while a call in it waits for one."""

    values: dict[Head, Expr]
    unknowns: tuple[Binder, ...] = ()
    postponed: tuple[Pair, ...] = ()

    @property
    def missing(self) -> list[Binder]:
        """The terms that have no value yet."""
        return [
            it for it in self.unknowns if it.variable.head not in self.values and it.mode is not Mode.TYPE
        ]


class Unification:
    """The unknowns are used again in each branch of the search, so that its expressions are shared."""

    def __init__(self, formulas: Formulas) -> None:
        self.formulas, self.algebra = formulas, formulas.algebra
        self._pool: list[Expr] = []
        self.heads = set[Head]()
        self._in: dict[Expr, frozenset[Head]] = {}
        self._rigid = [formulas.variable("x", Mode.PLAIN) for _ in range(8)]

    def unknown(self, solution: Solution, type_: Expr, mode: Mode) -> tuple[Expr, Solution]:
        if len(self._pool) == len(solution.unknowns):
            self._pool.append(self.algebra.variable("?", None))
            self.heads.add(self._pool[-1].head)
        new = self._pool[len(solution.unknowns)]
        return new, Solution(
            solution.values, (*solution.unknowns, Binder(new, type_, mode, True)), solution.postponed
        )

    def unknowns_in(self, node: Expr) -> frozenset[Head]:
        found = self._in.get(node)
        if found is None:
            found = frozenset([node.head]) if node.head in self.heads else _NONE
            for each in node.arguments:
                found = found | inner if (inner := self.unknowns_in(each)) else found
            self._in[node] = found
        return found

    def resolved(self, node: Expr, values: dict[Head, Expr]) -> Expr:
        while not values.keys().isdisjoint(self.unknowns_in(node)):
            node = self.algebra.evaluate(node, values)
        return node

    def unify(self, a: Expr, b: Expr, solution: Solution) -> Solution | None:
        """The pairs that were postponed are tried again."""
        values, pending = dict(solution.values), [(a, b), *solution.postponed]
        while True:
            count, postponed = len(values), list[Pair]()
            if not all(self._unify(*each, values, postponed, 0) for each in pending):
                return None
            if len(values) == count or not postponed:
                return Solution(values, solution.unknowns, tuple(postponed))
            pending = postponed

    def _unify(self, a: Expr, b: Expr, values: dict[Head, Expr], postponed: list[Pair], depth: int) -> bool:
        self.algebra.budget.tick(4)
        a, b = self.resolved(a, values), self.resolved(b, values)
        if a is b:
            return True
        for x, other in ((a, b), (b, a)):
            if x.head in self.heads and not x.arguments and x.head not in self.unknowns_in(other):
                values[x.head] = other
                return True
        for flexible, other in ((a, b), (b, a)):
            if flexible.head in self.heads and (family := self._family(flexible, other, depth)):
                values[flexible.head] = family
                return True
        if _is_function(a) or _is_function(b):
            if depth == len(self._rigid) or not (a.head.role is b.head.role or self._is_open(a, b)):
                return False
            return self._unify(*self._applied(a, b, depth), values, postponed, depth + 1)
        waits = any(it.head in self.heads or (it.subject and self.unknowns_in(it.subject)) for it in (a, b))
        if _is_same(a.head, b.head) and len(a.arguments) == len(b.arguments):
            tried, later = (dict(values), list[Pair]()) if waits else (values, postponed)
            pairs = zip(a.arguments, b.arguments, strict=True)
            if all(self._unify(*each, tried, later, depth) for each in pairs):
                values.update(tried)
                postponed += later if waits else ()
                return True
        for call, other in ((a, b), (b, a)):
            if call.subject and call.subject.head in self.heads and (found := self._refolded(call, other)):
                values[call.subject.head] = found
                return self._unify(a, b, values, postponed, depth)
        if not waits and _is_partial(a) and _is_partial(b) and depth < len(self._rigid):
            return self._unify(*self._applied(a, b, depth), values, postponed, depth + 1)
        postponed += [(a, b)] * waits
        return waits

    def _refolded(self, call: Expr, other: Expr) -> Expr | None:
        """The value for which a call waits, if the other is what it then unfolds to.

        That is a `μ` inside its own, or a constructor around another such call.
        """
        is_around = other.is_constructed and any(each.head is call.head for each in other.arguments)
        is_unfolded = is_around or other.head.role is HeadKind.RECURSION
        if not (is_unfolded and call.subject and call.subject.is_variable):
            return None
        for arm in (call.head.body or call).head.branches.values():
            value, found = self.algebra.node(arm.constructor, arm.fields), dict[Head, Expr]()
            unfolded = self.algebra.evaluate(call, {call.subject.head: value})
            fields = frozenset([each.head for each in arm.fields])
            if unfolded.head is other.head and self.algebra.match(
                unfolded, other, fields | self.unknowns_in(call), found
            ):
                return self.algebra.evaluate(value, found) if fields <= found.keys() else None
        return None

    def _applied(self, a: Expr, b: Expr, depth: int) -> Pair:
        return self.formulas.apply(a, self._rigid[depth]), self.formulas.apply(b, self._rigid[depth])

    def _family(self, flexible: Expr, other: Expr, depth: int) -> Expr | None:
        """`?F x` against `G b x` gives `G b`; and against anything else, if `x` is bound there, a λ."""
        own, kept = flexible.arguments, len(other.arguments) - len(flexible.arguments)
        if not own or flexible.head in self.unknowns_in(other):
            return None
        if (
            kept >= 0
            and other.head not in self.formulas.connectives
            and other.arguments[kept:] == own
            and not any(it in own for each in other.arguments[:kept] for it in each.parts)
        ):
            return self.algebra.node(other.head, other.arguments[:kept])
        return (
            self.formulas.lambda_(own[0], other) if len(own) == 1 and own[0] in self._rigid[:depth] else None
        )

    def _is_open(self, a: Expr, b: Expr) -> bool:
        return bool(self.unknowns_in(a) or self.unknowns_in(b))

    def conflicts(self, pattern: Expr, node: Expr, free: Container[Head]) -> bool:
        """A quick no. The pattern's variables that are `free` may be anything."""
        head = pattern.head
        if pattern is node or head in free or head in self.heads or node.head in self.heads:
            return False
        if pattern.subject or node.subject:
            return False if pattern.subject or self.unknowns_in(node) else pattern.is_constructed
        if not _is_same(head, node.head):
            return head.role is not HeadKind.LAMBDA and node.head.role is not HeadKind.LAMBDA
        return any(
            self.conflicts(*each, free) for each in zip(pattern.arguments, node.arguments, strict=False)
        )


def _is_same(a: Head, b: Head) -> bool:
    """Constructors of one shape are equal."""
    return a is b or (a.shape is not None and a.shape == b.shape)


def _is_function(node: Expr) -> bool:
    return node.head.role is HeadKind.LAMBDA


def _is_partial(node: Expr) -> bool:
    return node.head.role is HeadKind.NAMED and len(node.arguments) < node.head.arity
