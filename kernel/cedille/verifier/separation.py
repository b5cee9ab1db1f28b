"""Whether two terms differ whatever their free variables are, which is what δ needs."""

from functools import partial
from heapq import heappop, heappush

from cedille.verifier.conversion import Machine, Pairs
from cedille.verifier.reduction import Thunk, apply
from cedille.verifier.symbols import Constructor, Symbol, is_function


def separate(machine: Machine, a: Thunk, b: Thunk) -> bool:
    """Breadth first. A pair that is slow to reduce comes back later with twice the patience."""
    bound: set[Symbol] = set()
    seen = {}  # the thunks keep the ids in the key alive
    queue, count = [(0, 0, 64, a, b)], 0
    while queue:
        time, turn, patience, a, b = heappop(queue)
        machine.budget.spend(3)
        found = machine.budget.within(patience, partial(_compare, machine, bound, a, b))
        if found is True:
            return True
        if found is None:
            heappush(queue, (time + patience, turn, 2 * patience, a, b))
        for a, b in found or ():
            key = (id(a.node), id(a.env), id(b.node), id(b.env))
            if key not in seen and key[:2] != key[2:]:
                seen[key], count = (a, b), count + 1
                heappush(queue, (time + 8, count, 64, a, b))
    return False


def _compare(machine: Machine, bound: set[Symbol], a: Thunk, b: Thunk) -> bool | Pairs:
    """True if the heads show a difference, or else the pairs in which there may be one."""
    (f, _, f_spine), (g, _, g_spine) = machine.whnf(a), machine.whnf(b)
    if is_function(f, f_spine) or is_function(g, g_spine):
        bound.add(x := Symbol())
        return [] if Constructor in (type(f), type(g)) else [(apply(a, Thunk(x)), apply(b, Thunk(x)))]
    if not (type(f) is type(g) is Constructor or (type(f) is type(g) is Symbol and {f, g} <= bound)):
        return []
    ours, theirs = machine.arguments(f_spine), machine.arguments(g_spine)
    return f != g or len(ours) != len(theirs) or list(zip(ours, theirs, strict=True))
