"""Cases that need no clause, because something in scope cannot be."""

from __future__ import annotations

from contextlib import suppress

from cedille.core.evaluation import sides
from cedille.core.terms import (
    Equation,
    Sort,
    Term,
    Thunk,
)
from cedille.extended.branch import Branch
from cedille.extended.splitting import Constructed, split, subject_of
from cedille.extended.unification import absurd, refutes


class _Possible(Exception):
    """A constructor does not conflict."""


def closed(branch: Branch) -> Term | None:
    """A term for a branch that cannot be reached."""
    if branch.absurdity:
        return absurd(branch, branch.absurdity)
    ctx = branch.root
    seen = [each for each, is_seen in branch.variables.items() if is_seen and each.sort is Sort.TERM]
    for variable in reversed(seen):
        type_ = variable.classifier and ctx.machine.whnf(variable.classifier)
        if isinstance(type_, Thunk) and isinstance(type_.term, Equation) and refutes(ctx, *sides(type_)):
            return absurd(branch, variable)
    for variable in reversed(seen):
        subject = None if variable.erased else subject_of(branch, variable)
        if subject and (subject.indices or not subject.datatype.signatures):
            with suppress(_Possible):
                return split(branch, variable, subject, _conflicting, unwritten=subject.datatype.signatures)
    return None


def _conflicting(branch: Branch, case: Constructed) -> Term:
    if branch.absurdity is None:
        raise _Possible
    return absurd(branch, branch.absurdity)
