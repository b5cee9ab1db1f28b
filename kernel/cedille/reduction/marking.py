"""Printing a term so that its redex can be told from the rest."""

from __future__ import annotations

from collections.abc import Iterable

from cedille.core.terms import Apply, Level, Term, Variable
from cedille.printing.layout import BREAK, MARK, Doc, Group, lay_out
from cedille.printing.naming import Spellings
from cedille.printing.text import Printer


def show_around(
    term: Term, redex: Term, spellings: Spellings, context: Iterable[Variable], width: int | None
) -> tuple[str, str, str]:
    """The text before the redex, the redex, and the text after it."""
    printer = _MarkingPrinter(term, spellings, context)
    printer.redex = redex
    before, marked, after = lay_out(printer.doc(term), width).split(MARK)
    return before, marked, after


class _MarkingPrinter(Printer):
    redex: Term

    def _numeral(self, term: Term) -> int | None:
        """With λ-encoded numbers, the redex can be inside one."""
        self._numerals[self.redex] = None
        return super()._numeral(term)

    def doc(self, term: Term, level: int = Level.OPEN) -> Doc:
        head, further = term, []
        while head is not self.redex and type(head) is Apply:
            further.append(head.argument)
            head = head.function
        if head is not self.redex:
            return super().doc(term, level)
        parts: list[Doc] = [MARK, super().doc(head), MARK]
        for argument in reversed(further):
            parts += [BREAK, self.doc(argument, Level.PREFIXED)]
        own = Level.APPLICATION if type(term) is Apply else Level.PREFIXED
        return Group(parts if own >= level else ["(", *parts, ")"])
