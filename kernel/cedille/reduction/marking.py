"""Printing a term so that its redex can be told from the rest."""

from __future__ import annotations

from collections.abc import Iterable

from cedille.core.terms import Apply, Level, Term, Variable
from cedille.core.traversal import subterms
from cedille.printing.layout import BREAK, MARK, Doc, Group, lay_out
from cedille.printing.naming import Spellings
from cedille.printing.origins import is_generated
from cedille.printing.text import Printer

_FOLDED = Variable(MARK)  # is applied to what stands for a redex that is not shown


def show_around(
    term: Term, redex: Term, spellings: Spellings, context: Iterable[Variable], width: int | None
) -> tuple[str, str, str]:
    """The text before the redex, the redex, and the text after it."""
    if any(map(is_generated, subterms(term))):
        from cedille.printing.mutual import Members  # most files have none

        term, redex = Members().around(term, redex, _FOLDED)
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

    def _is_marked(self, term: Term) -> bool:
        while term is not self.redex and type(term) is Apply:
            term = term.function
        return term is self.redex

    def _placed(self, term: Term, level: int) -> tuple[Doc, bool]:
        """An operator is marked with both its operands."""
        if not self._is_marked(term):
            return super()._placed(term, level)
        call = self._infix_call(term)
        if term is self.redex or (call and len(call[1]) == 2):
            shown = term.argument if type(term) is Apply and term.function is _FOLDED else term
            doc, fits = super()._placed(shown, level)
            return Group([MARK, doc, MARK]), fits
        assert type(term) is Apply
        parts = [self.doc(term.function, Level.APPLICATION), BREAK, self.doc(term.argument, Level.PREFIXED)]
        return Group(parts), level <= Level.APPLICATION
