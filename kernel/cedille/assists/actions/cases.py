"""The text of a new case of a match."""

from __future__ import annotations

from collections.abc import Iterable

from cedille.check.cases import field_mode
from cedille.core.terms import Datatype, Signature, Thunk
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of


def case_for(
    here: Vocabulary,
    datatype: Datatype,
    signature: Signature,
    subject: str,
    taken: Iterable[str],
    body: str = "●",
) -> str:
    """A recursive argument is named after `subject`, the variable that is taken apart."""
    words, used = [here.constructor(signature.constructor.definition)], set(taken)
    for field in signature.fields:
        is_subterm = field.variable.name == "_" and spine_of(field.classifier)[0] is datatype.self
        stem = f"{subject}'" if subject and is_subterm else here.stem(field.variable, Thunk(field.classifier))
        name = here.fresh(stem, used)
        used.add(name)
        words.append(field_mode(field).value + name)
    return f"{' '.join(words)} ➔ {body}"
