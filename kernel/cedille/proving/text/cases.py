"""The text of new cases and clauses."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from cedille.check.cases import Subject, field_mode
from cedille.core.members import member_named_by, result_of
from cedille.core.terms import Datatype, Definition, Parameter, Signature, Thunk, Variable
from cedille.editing.phrases import call, operand
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of


def field_stem(
    here: Vocabulary, datatype: Datatype, signature: Signature, field: Parameter, subterm: str
) -> str:
    """A recursive argument with no name of its own is called `subterm`, unless that is empty.

    The name of a record's field is its projection's, so the field is called after its type.
    """
    if field.variable.name in here.top_level:
        return here.stem(Variable("_", field.variable.sort), Thunk(field.classifier))
    head, arguments = spine_of(field.classifier)
    is_own = not arguments or member_named_by(arguments[0][1]) in (None, result_of(signature))
    is_subterm = field.variable.name == "_" and head is datatype.self and is_own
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
    words, used = [], set(taken)
    for field in signature.fields:
        if with_erased or not field.variable.erased:
            name = here.fresh(field_stem(here, datatype, signature, field, subterm), used)
            used.add(name)
            words.append(field_mode(field).value + name)
    return constructed(here, signature.constructor.definition, words)


def constructed(here: Vocabulary, constructor: Definition, arguments: Sequence[str]) -> str:
    """A pattern, with the constructor's operator if it has one here."""
    is_binary = len(arguments) == 2 and not any(each.startswith(("-", "·")) for each in arguments)
    for symbol, alias in here.operators.items() if is_binary else ():
        if alias.target is constructor and alias.operator:
            left = operand(arguments[0], symbol * (alias.operator.keyword == "infixl"))
            return f"{left} {symbol} {operand(arguments[1], symbol * (alias.operator.keyword == 'infixr'))}"
    return call(here.constructor(constructor), arguments)


def member_of(here: Vocabulary, subject: Subject) -> Definition | None:
    """Which of some mutual datatypes the subject is of."""
    return member_named_by(here.ctx.quote(subject.indices[0])) if subject.indices else None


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
