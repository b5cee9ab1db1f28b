"""The usual case of conversion, decided with no reduction: both sides are written alike."""

from __future__ import annotations

from typing import Any

from cedille.core.terms import (
    Annotated,
    Apply,
    Binding,
    Constant,
    Definition,
    Equation,
    Lambda,
    Thunk,
    Variable,
    delay,
)

_MOST_NODES = 200


def written_alike(left: Thunk, right: Thunk) -> bool:
    """Whether they differ only in bound names and in what erasure drops. False only means "not shown"."""
    pending: list[Any] = []
    a: Any = left.term
    b: Any = right.term
    ours: Any = left.environment
    theirs: Any = right.environment
    for _ in range(_MOST_NODES):
        kind, other = type(a), type(b)
        if a is b and (ours is theirs or kind is Definition or kind is Constant):
            if not pending:
                return True
            a, ours, b, theirs = pending.pop()
        elif kind is Variable and ours is not None:
            meaning = delay(a, ours)
            a, ours = meaning.term, meaning.environment
        elif other is Variable and theirs is not None:
            meaning = delay(b, theirs)
            b, theirs = meaning.term, meaning.environment
        elif kind is Apply is other:
            pending.append((a.argument, ours, b.argument, theirs))
            a, b = a.function, b.function
        elif kind is Annotated:
            a = a.kept
        elif other is Annotated:
            b = b.kept
        elif kind is Equation is other:
            pending.append((a.right, ours, b.right, theirs))
            a, b = a.left, b.left
        elif kind is other and (kind is Lambda or (kind is Binding and a.quantifier is b.quantifier)):
            if kind is Binding:
                pending.append((a.domain, ours, b.domain, theirs))
            x = Thunk(a.variable.fresh())
            ours, theirs = (a.variable, x, ours), (b.variable, x, theirs)
            a, b = a.body, b.body
        else:
            return False
    return False
