"""The text of new cases and clauses."""

from __future__ import annotations

from collections.abc import Iterable

from cedille.check.cases import field_mode
from cedille.core.terms import Datatype, Parameter, Signature, Thunk
from cedille.editing.draft import Draft
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of
from cedille.syntax import recovery, surface


def field_stem(here: Vocabulary, datatype: Datatype, field: Parameter, subterm: str) -> str:
    """A recursive argument with no name of its own is called `subterm`, unless that is empty."""
    is_subterm = field.variable.name == "_" and spine_of(field.classifier)[0] is datatype.self
    return subterm if subterm and is_subterm else here.stem(field.variable, Thunk(field.classifier))


def pattern_for(
    here: Vocabulary,
    datatype: Datatype,
    signature: Signature,
    subterm: str,
    taken: Iterable[str],
    *,
    with_erased: bool = True,
) -> str:
    words, used = [here.constructor(signature.constructor.definition)], set(taken)
    for field in signature.fields:
        if with_erased or not field.variable.erased:
            name = here.fresh(field_stem(here, datatype, field, subterm), used)
            used.add(name)
            words.append(field_mode(field).value + name)
    return " ".join(words)


def case_for(
    here: Vocabulary,
    datatype: Datatype,
    signature: Signature,
    subject: str,
    taken: Iterable[str],
    body: str = "●",
    *,
    with_erased: bool = True,
) -> str:
    """A recursive argument is named after `subject`, the variable that is taken apart."""
    subterm = subject and f"{subject}'"
    return f"{pattern_for(here, datatype, signature, subterm, taken, with_erased=with_erased)} ➔ {body}"


def bar_like(draft: Draft, clause: surface.Node) -> str:
    """What goes before a further clause. It starts a line if this one does."""
    *_, bar = recovery.scan(draft.text[: clause.start], 0)
    indentation = draft.indentation(bar.start())
    return f"{draft.line_ending}{indentation}| " if draft.column(bar.start()) == len(indentation) else " | "
