"""Mutual definitions are one family, or one function, and a constructor says which of them is meant.

That constructor is of a datatype whose `members` has, at its position, the definition that it stands for.
"""

from __future__ import annotations

from cedille.core.evaluation import constructor_of
from cedille.core.terms import Annotated, Apply, Case, Constructor, Definition, Signature, Term


def member_named_by(tag: Term) -> Definition | None:
    while isinstance(tag, Apply | Annotated):
        tag = tag.function if isinstance(tag, Apply) else tag.kept
    constructor = constructor_of(tag) if isinstance(tag, Definition) else tag
    datatype = constructor.definition.datatype if isinstance(constructor, Constructor) else None
    if isinstance(constructor, Constructor) and datatype and datatype.members:
        return datatype.members[constructor.shape[0]]
    return None


def result_of(signature: Signature) -> Definition:
    """The type that the constructor was declared to return."""
    datatype = signature.constructor.definition.datatype
    assert datatype is not None
    return (member_named_by(signature.indices[0]) if signature.indices else None) or datatype.type


def member_of_case(case: Case) -> Definition:
    datatype = case.constructor.definition.datatype
    assert datatype is not None
    return result_of(datatype.signatures[case.constructor.shape[0]])
