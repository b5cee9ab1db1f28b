"""What the checker reports. Terms are printed only when asked, with the names then in scope."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from textwrap import indent
from typing import TYPE_CHECKING

from cedille.core.terms import Datatype, Definition, Term, Variable

if TYPE_CHECKING:
    from cedille.printing.naming import Spellings

FAULTY = Variable("⟐")
WRITE = "write"  # the label of a detail that is to be copied into the file
_MOST_MISSING_SHOWN = 12


class Code(StrEnum):
    SYNTAX = "syntax"
    IMPORT = "import"
    HOLE = "hole"
    LIMIT = "limit"
    INTERNAL = "internal"
    FILE = "file"
    OPTIONS = "options"
    SCOPE = "scope"
    DUPLICATE = "duplicate"
    KIND = "kind"
    TYPE = "type"
    INFERENCE = "inference"
    CONVERSION = "conversion"
    REWRITE = "rewrite"
    ERASURE = "erasure"
    DATATYPE = "datatype"
    CASE = "case"
    TERMINATION = "termination"
    DISAGREEMENT = "disagreement"
    HIDDEN_CONSTRUCTOR = "hidden-constructor"


def contrasted(labels: list[str]) -> list[int]:
    """Where a detail and the next are two things that should have been the same."""
    pairs = ("expected", "found"), ("left", "right"), ("they first differ at", "against")
    return [index for index, pair in enumerate(pairwise(labels)) if pair in pairs]


def name_of(datatype: Datatype) -> str:
    """Quoted. A family goes by the datatypes that it joins."""
    if not (datatype.type.is_generated and datatype.signatures):
        return f"`{datatype.type.name}`"
    from cedille.core.members import result_of  # most files have no family

    return " or ".join(dict.fromkeys(f"`{result_of(each).name}`" for each in datatype.signatures))


@dataclass(slots=True, eq=False)
class Problem:
    """`start` and `end` are relative to the declaration. Each detail is a label and a term in `context`.

    `unfolded` lists the definitions whose bodies the verdict may rest on. While one of them has an
    error of its own, this problem may be only its echo.
    """

    start: int
    end: int
    code: Code
    summary: str
    details: tuple[tuple[str, Term], ...] = ()
    context: tuple[Variable, ...] = ()
    unfolded: tuple[Definition, ...] = ()
    remedy: Term | None = None  # what to write instead, around `FAULTY`
    lacks_arguments: bool = False
    is_unknown_name: bool = False
    missing: tuple[tuple[Term, ...], ...] = ()  # the patterns of each clause that a match lacks

    def message(self, spellings: Spellings) -> str:
        from cedille.printing.contrast import marked, show_marked  # only an error needs these
        from cedille.printing.naming import with_strangers
        from cedille.printing.text import WIDTH, Printer

        lines = [self.summary]
        column = max((len(label) for label, _ in self.details), default=0) + 2
        labels, terms = [label for label, _ in self.details], [term for _, term in self.details]
        spellings, context = spellings.telling_apart(terms), with_strangers(self.context, terms)
        for index in contrasted(labels):
            is_numeral = Printer(terms[index], spellings, context).is_numeral
            terms[index : index + 2] = marked(terms[index], terms[index + 1], is_numeral)
        for label, term in zip(labels, terms, strict=True):
            names = spellings.plain() if label == WRITE else spellings
            text = show_marked(term, names, context, max(WIDTH - column, WIDTH // 2))
            lines.append(f"{label + ':':<{column}}{indent(text, ' ' * column).lstrip()}")
        for patterns in self.missing[:_MOST_MISSING_SHOWN]:
            lines.append("| " + ", ".join(show_marked(each, spellings, (), WIDTH) for each in patterns))
        return "\n".join(lines + ["…"] * (len(self.missing) > _MOST_MISSING_SHOWN))
