"""Core terms as Cedille source."""

from __future__ import annotations

from collections.abc import Iterable
from string import Formatter

from cedille.core.erasure import free_variables, sort_of
from cedille.core.terms import (
    CUT,
    Annotated,
    Binding,
    Constant,
    Constructor,
    Definition,
    Equation,
    Form,
    Hole,
    Lambda,
    Level,
    Match,
    Quantifier,
    Sort,
    Term,
    Variable,
)
from cedille.core.traversal import scopes
from cedille.printing.layout import BREAK, Doc, Group, lay_out
from cedille.printing.naming import HIDDEN, Spellings, Spine, local_names, spine_of

WIDTH = 80
_ARROWS = {Quantifier.PI: " ➔", Quantifier.FORALL: " ➾"}


def show(
    term: Term,
    spellings: Spellings | None = None,
    context: Iterable[Variable] = (),
    width: int | None = WIDTH,
) -> str:
    """`context` holds the local variables in scope, outermost first. With no `width`, one line."""
    return lay_out(Printer(term, spellings or Spellings(), context).doc(term), width)


class Printer:
    """Binders keep their names, with primes added where one would capture."""

    def __init__(self, whole: Term, spellings: Spellings, context: Iterable[Variable]) -> None:
        self.spellings = spellings
        self.names = local_names(context)
        self.locals = set(self.names.values())
        self.globals: set[str] = set()
        self._context = set(self.names)
        self._numerals: dict[Term, int | None] = {}
        pending = [whole]
        while pending:
            head, arguments = spine_of(pending.pop())
            if isinstance(head, Definition):
                self.globals.add(spellings.spell(head, arguments)[0])
            elif isinstance(head, Constructor):
                self.globals.add(spellings.spell_constructor(head.definition))
            elif isinstance(head, Match):
                pending += [case.constructor for case in head.cases]
            pending += [part for _, part in arguments] + [part for _, part in scopes(head, erased=False)]

    def doc(self, term: Term, level: int = Level.OPEN) -> Doc:
        doc, own = self._unparenthesised(term)
        return doc if own >= level else Group(["(", doc, ")"])

    def _unparenthesised(self, term: Term) -> tuple[Doc, Level]:
        if (number := self._numeral(term)) is not None:
            return str(number), Level.ATOM
        head, name, arguments = self._call(term)
        if name is not None:
            parts: list[Doc] = [name]
        elif arguments:
            parts = [self.doc(head, Level.PREFIXED)]
        else:
            return self._unapplied(head)
        for mark, argument in arguments:
            parts += [BREAK, mark, self.doc(argument, Level.ATOM if mark == "·" else Level.PREFIXED)]
        return Group(parts), Level.APPLICATION if arguments else Level.ATOM

    def _call(self, term: Term) -> tuple[Term, str | None, Spine]:
        """The head, its name if it is a definition, and the arguments to be shown."""
        head, arguments = spine_of(term)
        name = None
        if isinstance(head, Definition):
            name, implied = self.spellings.spell(head, arguments)
            name, arguments = name + HIDDEN if name in self.locals else name, arguments[implied:]
        if self.spellings.extended and sort_of(head) is Sort.TERM and head is not CUT:
            arguments = [each for each in arguments if not each[0]]
        return head, name, arguments

    def is_numeral(self, term: Term) -> bool:
        return self._numeral(term) is not None

    def _numeral(self, term: Term) -> int | None:
        """The number that it is written as, if any."""
        if not self.spellings.extended:
            return None
        successors = []
        while term not in self._numerals:
            head, name, arguments = self._call(term)
            word = self._name_in_scope(head, name)
            if word == "suc" and len(arguments) == 1:
                successors.append(term)
                term = arguments[0][1]
            else:
                self._numerals[term] = 0 if word == "zero" and not arguments else None
        number = self._numerals[term]
        for each in reversed(successors):
            number = self._numerals[each] = None if number is None else number + 1
        return number

    def _name_in_scope(self, head: Term, name: str | None) -> str | None:
        if isinstance(head, Variable):
            return self.names[head] if head in self._context else None
        if isinstance(head, Constructor):
            return self._name_in_scope(head.definition, self.spellings.spell_constructor(head.definition))
        return name if name and name not in self.locals and self.spellings.head_of(name) is head else None

    def _unapplied(self, term: Term) -> tuple[Doc, Level]:
        if isinstance(term, Variable):
            return self.names.get(term, term.name), Level.ATOM
        if isinstance(term, Lambda | Binding):
            return self._binders(term), Level.OPEN
        if isinstance(term, Annotated):
            return self._annotated(term), term.form.level
        if isinstance(term, Match):
            return self._match(term), Level.PREFIXED
        if isinstance(term, Equation):
            return Group(["{", self.doc(term.left), BREAK, "≃ ", self.doc(term.right), "}"]), Level.ATOM
        if isinstance(term, Constructor):
            name = self.spellings.spell_constructor(term.definition)
            return name + HIDDEN if name in self.locals else name, Level.ATOM
        assert isinstance(term, Constant | Hole)
        return term.symbol, Level.ATOM

    def _bind(self, variable: Variable, bodies: Iterable[Term]) -> str:
        free = frozenset().union(*[free_variables(body, erased=False) for body in bodies])
        name = variable.name.rstrip(HIDDEN)
        if name == "_" and variable in free:
            name = "X" if variable.sort is Sort.TYPE else "x"
        taken = {self.names.get(each, each.name) for each in free if each is not variable}
        stem, count = name, 0
        while name != "_" and (name in taken or name in self.globals):
            count += 1
            name = stem + "'" * count if count < 3 else f"{stem}{count}"
        self.names[variable] = name
        return name

    def _binders(self, term: Term) -> Doc:
        parts: list[Doc] = []
        while isinstance(term, Lambda | Binding):
            if isinstance(term, Lambda):
                parts.append(f"λ {self._bind(term.variable, [term.body])}.")
            elif _is_arrow(term):
                parts += [self.doc(term.domain, Level.APPLICATION), _ARROWS[term.quantifier]]
            else:
                classifier = self.doc(term.domain)
                name = self._bind(term.variable, [term.body])
                parts += [f"{term.quantifier.value} {name}: ", classifier, "."]
            parts.append(BREAK)
            term = term.body
        return Group([*parts, self.doc(term)])

    def _annotated(self, term: Annotated) -> Doc:
        name = self._bind(term.variable, term.parts) if term.variable else ""
        form = term.form
        if form is Form.ERASED_LET and sort_of(term.parts[1]) is Sort.TYPE:
            form = Form.LET
        parts: list[Doc] = []
        for text, field, _, _ in Formatter().parse(form.template):
            parts += [text[:-1], BREAK] if text.endswith(("- ", ". ", ", ")) else [text]
            if field:
                parts.append(
                    name if field == "x" else self.doc(term.parts[int(field)], form.levels[int(field)])
                )
        return Group(parts)

    def _match(self, term: Match) -> Doc:
        scrutinee = self.doc(term.scrutinee, Level.ATOM)
        if term.recursion:
            name = self._bind(term.recursion[0], [case.body for case in term.cases])
            for variable, prefix in zip(term.recursion[1:], ("Type", "isType"), strict=False):
                self.names[variable] = f"{prefix}/{name}"
            parts: list[Doc] = [f"μ {name}. ", scrutinee]
        else:
            parts = ["σ<", self.doc(term.witness), "> ", scrutinee] if term.witness else ["σ ", scrutinee]
        if term.motive:
            parts += [" @", self.doc(term.motive, Level.ATOM)]
        parts.append(" {")
        for case in term.cases:
            pattern = [self.spellings.spell_constructor(case.constructor.definition)]
            for variable in case.variables:
                mark = "·" if variable.sort is Sort.TYPE else "-" if variable.erased else ""
                pattern.append(mark + self._bind(variable, [case.body]))
            parts += [BREAK, Group([f"| {' '.join(pattern)} ➔", BREAK, self.doc(case.body)])]
        return Group([*parts, " }"], tall=True)


def _is_arrow(term: Binding) -> bool:
    if term.quantifier not in _ARROWS or term.variable in free_variables(term.body, erased=False):
        return False
    return term.quantifier is Quantifier.PI or term.variable.sort is Sort.TERM
