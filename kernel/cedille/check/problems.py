"""What the checker reports. Terms are printed only when asked, with the names then in scope."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from textwrap import indent

from cedille.core.naming import Spellings
from cedille.core.printing import WIDTH, show
from cedille.core.terms import Definition, Term, Variable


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
    DISAGREEMENT = "disagreement"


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

    def message(self, spellings: Spellings) -> str:
        lines = [self.summary]
        column = max((len(label) for label, _ in self.details), default=0) + 2
        for label, term in self.details:
            text = show(term, spellings, self.context, max(WIDTH - column, WIDTH // 2))
            lines.append(f"{label + ':':<{column}}{indent(text, ' ' * column).lstrip()}")
        return "\n".join(lines)
