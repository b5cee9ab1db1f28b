"""What a classifier is at its head."""

from __future__ import annotations

from collections.abc import Mapping

from cedille.check.shapes import as_binding
from cedille.core.erasure import free_variables
from cedille.core.evaluation import Neutral, Value
from cedille.core.terms import Datatype, Definition, Quantifier, Thunk, Variable

Evidence = Mapping[Variable, tuple[Datatype, list[Thunk]]]


def as_product(value: Value) -> Thunk | None:
    """A `Π` or a `∀`."""
    return as_binding(value, Quantifier.PI) or as_binding(value, Quantifier.FORALL)


def as_datatype(value: Value, evidence: Evidence) -> tuple[Datatype, list[Thunk]] | None:
    """With its parameters. `evidence` says which datatype each `Type/ih` stands for."""
    if not isinstance(value, Neutral):
        return None
    head = value.head
    if isinstance(head, Definition) and head.datatype and head.datatype.type is head:
        return head.datatype, value.arguments()[: len(head.parameters)]
    return evidence.get(head) if isinstance(head, Variable) else None


def classifier_of(variable: Variable) -> Thunk:
    assert variable.classifier is not None
    return variable.classifier


def is_recursive(datatype: Datatype) -> bool:
    fields = [field for signature in datatype.signatures for field in signature.fields]
    return any(datatype.self in free_variables(field.classifier) for field in fields)
