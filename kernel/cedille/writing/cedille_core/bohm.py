"""Böhm-out. Core's δ knows one contradiction, {λ a. λ b. a ≃ λ a. λ b. b}, so all others are brought to it.

Each bound variable at a head on the way to the difference becomes a tuple maker, `λ x₁ … xₖ. λ f. f x₁ … xₖ`.
That keeps the arguments of every use, so each use can be continued in its own way.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, reduce

from cedille.core.conversion import eta_apply
from cedille.core.evaluation import Neutral, Value
from cedille.core.machine import Machine
from cedille.core.terms import IDENTITY, Annotated, Equation, Form, Lambda, Term, Thunk, Variable
from cedille.core.traversal import applied_to
from cedille.writing.cedille_core.scope import Untyped, reflexivity

# A pair that takes longer waits for the others, since it may diverge.
_FIRST_PATIENCE = 4_000


@dataclass(frozen=True, slots=True)
class _Node:
    """Two terms applied to `binders`, in head normal form. They are at `position` in `above`."""

    above: _Node | None
    position: int
    binders: list[Variable]
    left: Neutral
    right: Neutral


def _abstraction(count: int, body: Callable[[list[Variable]], Term]) -> Term:
    variables = [Variable("z") for _ in range(count)]
    return reduce(lambda inner, variable: Lambda(variable, inner), reversed(variables), body(variables))


def _selector(count: int, position: int) -> Term:
    return _abstraction(count, lambda variables: variables[position])


def _tuple_maker(size: int) -> Term:
    return _abstraction(size + 1, lambda variables: applied_to(variables[-1], variables[:-1]))


_TRUE, _FALSE = _selector(2, 0), _selector(2, 1)


def true_is_false(machine: Machine, proof: Term, left: Thunk, right: Thunk) -> Term:
    """From a proof that two separable terms are equal, a proof of the contradiction that Core knows."""
    path = _path_to_difference(machine, left, right)
    end = path[-1]
    if len(path) == 1 and [end.left.head, end.right.head] == end.binders:  # noqa: SIM102
        if end.left.count == end.right.count == 0:
            return proof
    x = Variable("x")
    context = applied_to(x, _separating_arguments(path))
    return Annotated(Form.RHO, (proof, Equation(context, _FALSE), reflexivity(_FALSE, IDENTITY)), x)


def _path_to_difference(machine: Machine, left: Thunk, right: Thunk) -> list[_Node]:
    bound: set[object] = set()
    pending: deque[tuple[_Node | None, int, Thunk, Thunk, int]]
    pending = deque([(None, 0, left, right, _FIRST_PATIENCE)])
    while pending:
        above, position, left, right, patience = pending.popleft()
        if left.term is right.term and left.environment is right.environment:
            continue
        found = machine.budget.attempt(patience, partial(_head_normal_forms, machine, left, right))
        if found is None:
            pending.append((above, position, left, right, patience * 4))
            continue
        node = _Node(above, position, *found)
        bound.update(node.binders)
        if node.left.head not in bound or node.right.head not in bound:
            continue
        if node.left.head is not node.right.head or node.left.count != node.right.count:
            path = [node]
            while path[-1].above is not None:
                path.append(path[-1].above)
            return path[::-1]
        pairs = zip(node.left.arguments(), node.right.arguments(), strict=True)
        pending.extend([(node, index, a, b, _FIRST_PATIENCE) for index, (a, b) in enumerate(pairs)])
    raise Untyped


def _head_normal_forms(
    machine: Machine, left: Thunk, right: Thunk
) -> tuple[list[Variable], Neutral, Neutral]:
    def applied(value: Value) -> Value:
        result = eta_apply(value, Thunk(binders[-1]))
        assert result is not None
        return machine.whnf(result) if isinstance(result, Thunk) else result

    binders: list[Variable] = []
    a, b = machine.whnf(left), machine.whnf(right)
    while True:
        machine.budget.tick()
        if isinstance(a, Neutral) and isinstance(b, Neutral):
            return binders, a, b
        binders.append(Variable("x"))
        a, b = applied(a), applied(b)


def _separating_arguments(path: list[_Node]) -> list[Term]:
    """What makes the left term `λ a. λ b. a` and the right one `λ a. λ b. b`."""
    sizes: dict[object, int] = {}
    for node in path:
        for side in (node.left, node.right):
            sizes[side.head] = max(sizes.get(side.head, 0), side.count)
    left, right = path[-1].left, path[-1].right

    def missing(side: Neutral) -> int:
        return sizes[side.head] - side.count

    if missing(left) == missing(right):
        sizes[right.head] += 1  # the heads differ, or the counts would

    arguments: list[Term] = []
    for node in path:
        if node.above is not None:
            tuple_ = node.above.left
            arguments += [IDENTITY] * missing(tuple_) + [_selector(sizes[tuple_.head], node.position)]
        arguments += [_tuple_maker(sizes[x]) if x in sizes else IDENTITY for x in node.binders]

    # The two tuples are complete after different numbers of arguments, so each gets its own `f`.
    last: list[Term] = [IDENTITY] * (max(missing(left), missing(right)) + 1)
    for side, answer in ((left, 0), (right, 1)):
        ignored = sizes[side.head] + len(last) - 1 - missing(side)
        last[missing(side)] = _selector(ignored + 2, ignored + answer)
    return arguments + last
