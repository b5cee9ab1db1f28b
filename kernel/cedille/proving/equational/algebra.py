"""Making first-order expressions, and their normal forms.

A call that is stuck stays folded, so a normal form is convertible with what it came from, and reads as the
user wrote it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count

from cedille.core.budget import Budget
from cedille.proving.equational.first_order import Expr, Head, HeadKind, Type

_LARGEST = 250
_DEEPEST = 600


class TooLarge(Exception):
    """An expression, or its evaluation, has outgrown what is worth looking at."""


class Algebra:
    """Makes and evaluates expressions. A step of its `budget` is about a microsecond."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self._serials = count()
        self._depth = 0

    def symbol(self, name: str, role: HeadKind, arity: int = 0) -> Head:
        return Head(name, role, next(self._serials), arity)

    def variable(self, name: str, type_: Type) -> Expr:
        symbol = self.symbol(name, HeadKind.VARIABLE)
        symbol.type = type_
        return self.node(symbol, ())

    def node(self, head: Head, arguments: tuple[Expr, ...]) -> Expr:
        """As written, with no reduction."""
        found = head.nodes.get(arguments)
        if found is None:
            self.budget.spent += 2
            found = Expr(head, arguments)
            if found.size > _LARGEST:
                raise TooLarge
            head.nodes[arguments] = found
        return found

    def evaluate(self, node: Expr, values: Mapping[Head, Expr]) -> Expr:
        """The normal form, with `values` for its variables."""
        head = node.head
        if not node.arguments:
            return values.get(head) or self.call(head, ())
        self.budget.spent += 1
        arguments = tuple([self.evaluate(each, values) for each in node.arguments])
        if function := values.get(head):
            return self.call(function.head, function.arguments + arguments)
        return head.results.get(arguments) or self.call(head, arguments)

    def call(self, head: Head, arguments: tuple[Expr, ...]) -> Expr:
        """The normal form of a symbol applied to normal forms."""
        found = head.results.get(arguments)
        if found is None:
            self.budget.tick(3)
            if self._depth > _DEEPEST:
                raise TooLarge
            self._depth += 1
            try:
                found = head.results[arguments] = self._reduce(head, arguments)
            finally:
                self._depth -= 1
        return found

    def _reduce(self, head: Head, arguments: tuple[Expr, ...]) -> Expr:
        role, arity = head.role, head.arity
        computes = head.body or head.table or role in (HeadKind.CASES, HeadKind.RECURSION)
        if len(arguments) < arity or not computes:
            return self.node(head, arguments)
        values = {each.head: value for each, value in zip(head.parameters, arguments, strict=False)}
        if head.table:
            return head.table() if len(arguments) == arity else self.node(head, arguments)
        body = head.body
        if body is None:
            subject = arguments[arity - 1]
            branch = head.branches.get(subject.head.shape) if subject.is_constructed else None
            if branch is None:
                return self._stuck(head, arguments, subject)
            for field, value in zip(branch.fields, subject.arguments, strict=True):
                values[field.head] = value
            if head.recursion:
                values[head.recursion.head] = self.node(head, arguments[: arity - 1])
            body = branch.body
        if len(arguments) == arity:
            result = self.evaluate(body, values)
        else:
            function = values.get(body.head) or self.node(body.head, ())
            own = [self.evaluate(each, values) for each in body.arguments]
            result = self.call(function.head, (*function.arguments, *own, *arguments[arity:]))
        if result.head.role is HeadKind.CASES and result.subject and (role is HeadKind.NAMED or head.folded):
            return self._stuck(head, arguments, result.subject, result)
        return result

    def _stuck(
        self, head: Head, arguments: tuple[Expr, ...], subject: Expr, exposed: Expr | None = None
    ) -> Expr:
        if head.folded and len(arguments) >= head.folded.arity:
            head, arity, places = head.folded
            own = [arguments[each] if isinstance(each, int) else each for each in places]
            arguments = *own, *arguments[arity:]
        node = self.node(head, arguments)
        node.subject, node.exposed, node.known_parts = subject, exposed, None
        return node

    def abstract(self, node: Expr, old: Expr, variable: Expr) -> Expr:
        """`node` as written, with `variable` for `old`. A call is unfolded where only that shows `old`."""
        if node is old:
            return variable
        self.budget.spent += 1
        if old not in node.parts:
            return node
        if node.exposed and node.subject and old in node.subject.parts:  # noqa: SIM102
            if not any(old in each.parts for each in node.arguments):
                return self.abstract(node.exposed, old, variable)
        return self.node(node.head, tuple([self.abstract(each, old, variable) for each in node.arguments]))

    def match(self, pattern: Expr, node: Expr, unknowns: frozenset[Head], values: dict[Head, Expr]) -> bool:
        """Extend `values` so that `pattern` is `node`."""
        head, arguments = pattern.head, node.arguments
        if head in unknowns:
            own = len(arguments) - len(pattern.arguments)
            if own < 0:
                return False
            value = self.node(node.head, arguments[:own]) if pattern.arguments else node
            if values.setdefault(head, value) is not value:
                return False
            arguments = arguments[own:]
        elif head is not node.head or len(pattern.arguments) != len(arguments):
            return False
        return self.match_all(pattern.arguments, arguments, unknowns, values)

    def match_all(
        self,
        patterns: Sequence[Expr],
        nodes: Sequence[Expr],
        unknowns: frozenset[Head],
        values: dict[Head, Expr],
    ) -> bool:
        for pattern, node in zip(patterns, nodes, strict=True):
            if not self.match(pattern, node, unknowns, values):
                return False
        return True
