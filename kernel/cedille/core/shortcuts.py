"""Reducing a definition's body ahead of use, so that a chain of them costs each user one step.

Evaluated values are never shared between declarations, since the steps that a declaration takes
must not depend on what was checked before it. A shortcut depends on its definition alone.
"""

from __future__ import annotations

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.machine import Machine
from cedille.core.readback import quote
from cedille.core.terms import Apply, Definition, Shortcut, Term, Thunk

_STEPS = 100


def find_shortcut(body: Term) -> Shortcut | None:
    """None if the body is in head normal form already, or far from it."""
    if not isinstance(body, Apply | Definition):
        return None
    machine = Machine(Budget(_STEPS))
    try:
        return Shortcut(quote(machine.whnf(Thunk(body)), machine.budget), tuple(machine.unfolded))
    except OutOfSteps:
        return None
