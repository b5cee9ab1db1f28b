"""Whether two terms differ whatever their free variables are, which is what δ needs (Böhm separation)."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field
from functools import partial

from cedille.verifier.reduction import Machine
from cedille.verifier.syntax import Constructor, Variable
from cedille.verifier.values import (
    Identity,
    Neutral,
    Pair,
    Thunk,
    Value,
    apply,
    identity,
    is_function,
    paired_arguments,
)

_FIRST_PATIENCE = 4_000
_STEPS_FOR_A_PAIR = 3


@dataclass(eq=False, repr=False)
class _Heads:
    """Either the heads show a difference, or else there may be one in the `parts`."""

    differ: bool = False
    parts: list[Pair] = field(default_factory=list)


@dataclass(eq=False, repr=False)
class _Queue:
    """Pairs, each with the steps that it gets in its turn, and the steps that all turns have taken."""

    waiting: deque[tuple[Pair, int]] = field(default_factory=deque)
    spent: int = 0


def separate(machine: Machine, left: Thunk, right: Thunk) -> bool:
    """Breadth first. A pair that is slow to reduce comes back with more patience, in a queue of its own.

    The two queues get equal steps, so neither a divergent pair nor many quick ones hide a difference.
    """
    budget, bound = machine.budget, set[Variable]()
    fresh, slow = _Queue(deque([((left, right), _FIRST_PATIENCE)])), _Queue()
    # Each pair that has been queued, by its identities. One of the same would show nothing new.
    seen: dict[tuple[Identity, Identity], Pair] = {}
    while fresh.waiting or slow.waiting:
        queue = slow if slow.waiting and (slow.spent <= fresh.spent or not fresh.waiting) else fresh
        (pair, patience), before = queue.waiting.popleft(), budget.spent
        budget.spend(_STEPS_FOR_A_PAIR)
        heads = budget.within(patience, partial(_compare_heads, machine, bound, *pair))
        queue.spent += budget.spent - before
        if heads is None:
            slow.waiting.append((pair, 4 * patience))
            continue
        if heads.differ:
            return True
        for part in heads.parts:
            key = identity(part[0]), identity(part[1])
            if key[0] != key[1] and key not in seen:
                seen[key] = part
                fresh.waiting.append((part, _FIRST_PATIENCE))
    return False


def _compare_heads(machine: Machine, bound: set[Variable], left: Thunk, right: Thunk) -> _Heads:
    """Two heads count if both are constructors, or both are among the variables `bound` by η-expansion.

    A free variable, an opaque name or a stuck match may turn out to be anything.
    """
    ours, theirs = machine.whnf(left), machine.whnf(right)
    while is_function(ours) or is_function(theirs):
        if _is_constructed(ours) or _is_constructed(theirs):
            return _Heads()
        bound.add(x := Variable())
        left, right = apply(left, Thunk(x)), apply(right, Thunk(x))
        ours, theirs = machine.whnf(left), machine.whnf(right)
    if type(ours) is not Neutral or type(theirs) is not Neutral:
        return _Heads()
    f, g = ours.head, theirs.head
    if type(f) is Constructor and type(g) is Constructor:
        are_other_heads = f.tag != g.tag
    elif f in bound and g in bound:
        are_other_heads = f is not g
    else:
        return _Heads()
    if are_other_heads or ours.count != theirs.count:
        return _Heads(differ=True)
    machine.budget.spend(ours.count)
    return _Heads(parts=paired_arguments(ours, theirs))


def _is_constructed(value: Value) -> bool:
    return type(value) is Neutral and type(value.head) is Constructor
