"""From a goal to the text of its proof."""

from __future__ import annotations

from collections.abc import Iterable

from cedille.core.layout import BREAK, Doc, Group, lay_out
from cedille.core.naming import spine_of
from cedille.core.printing import Printer
from cedille.core.terms import Annotated, Definition, Form, Lambda, Level, Term, Thunk, Variable
from cedille.synthesis.monotonicity.casts import Casts
from cedille.synthesis.monotonicity.coercion import Coercions, Obstacle
from cedille.synthesis.monotonicity.statements import goal_statement, terms_in_scope
from cedille.synthesis.vocabulary import Vocabulary

# A longer argument starts a line, unless the whole application fits on one.
_LONGEST_IN_LINE = 16


def monotonicity_proof(here: Vocabulary, goal: Thunk, width: int) -> str | None:
    """None if the goal is of another form, or does not follow from structure and the witnesses in scope."""
    statement = goal_statement(here, goal)
    if statement is None or not (casts := Casts(here, statement, terms_in_scope(here))).usable:
        return None
    try:
        proof = Coercions(here, statement, casts).proof()
    except Obstacle:
        return None
    printer = _ProofPrinter(proof, here)
    binders, body = printer.binders(proof)
    steps = "\n".join(lay_out(step, width - 2) for step in printer.steps(body))
    return f"{binders}\n{steps}".lstrip().replace("\n", "\n  ")


class _ProofPrinter(Printer):
    """Lays a proof out as people do: binders together, and long arguments one under another.
    No binder hides another name."""

    def __init__(self, proof: Term, here: Vocabulary) -> None:
        super().__init__(proof, here.spellings, here.context)
        self._here = here
        self._bound: list[str] = []

    def _bind(self, variable: Variable, bodies: Iterable[Term]) -> str:
        if variable.name == "_" and super()._bind(variable, bodies) == "_":
            return "_"
        name = self.names[variable] = self._here.fresh(variable.name, self._bound)
        self._bound.append(name)
        return name

    def doc(self, term: Term, level: int = Level.OPEN) -> Doc:
        outside = len(self._bound)
        doc = self._laid_out(term, level)
        del self._bound[outside:]
        return doc

    def _laid_out(self, term: Term, level: int) -> Doc:
        head, arguments = spine_of(term)
        if arguments and not isinstance(head, Definition):
            doc, own = self._application(head, arguments), Level.APPLICATION
        elif _is_abstraction(term):
            binders, body = self.binders(term)
            doc, own = _stacked([binders, *self.steps(body)]), Level.OPEN
        elif isinstance(term, Annotated) and term.form is Form.LET:
            doc, own = _stacked(self.steps(term)), Level.OPEN
        elif isinstance(term, Annotated) and term.form is Form.PAIR:
            first, second = [self.doc(part) for part in term.parts]
            return Group(["[ ", first, ",", BREAK, second, " ]"], tall=True)
        else:
            return super().doc(term, level)
        return doc if own >= level else Group(["(", doc, ")"])

    def binders(self, term: Term) -> tuple[str, Term]:
        words = []
        while _is_abstraction(term):
            assert isinstance(term, Lambda | Annotated) and term.variable is not None
            symbol, body = ("λ", term.body) if isinstance(term, Lambda) else ("Λ", term.kept)
            words.append(f"{symbol} {self._bind(term.variable, [body])}.")
            term = body
        return " ".join(words), term

    def steps(self, term: Term) -> list[Doc]:
        """Each leading local definition, and then the rest."""
        steps: list[Doc] = []
        while isinstance(term, Annotated) and term.form is Form.LET and term.variable:
            type_, value, body = term.parts
            name = self._bind(term.variable, [body])
            steps.append(
                Group([f"[{name} ◂ ", self.doc(type_), BREAK, "= ", self.doc(value), "] -"], tall=True)
            )
            term = body
        return [*steps, self.doc(term)]

    def _application(self, head: Term, arguments: list[tuple[str, Term]]) -> Doc:
        line: list[Doc] = [self.doc(head, Level.PREFIXED)]
        below: list[Doc] = []
        for mark, argument in arguments:
            doc = self.doc(argument, Level.ATOM if mark == "·" else Level.PREFIXED)
            if below or (isinstance(doc, Group) and doc.width > _LONGEST_IN_LINE):
                below.append(Group([mark, doc]))
            else:
                line += [BREAK, mark, doc]
        return _stacked([Group(line), *below])


def _stacked(docs: list[Doc]) -> Doc:
    """All on one line, or each on its own."""
    return Group([part for doc in docs for part in (BREAK, doc)][1:], tall=True)


def _is_abstraction(term: Term) -> bool:
    return isinstance(term, Lambda) or (isinstance(term, Annotated) and term.form is Form.ERASED_LAMBDA)
