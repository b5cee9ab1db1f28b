"""Core terms as Cedille source."""

from __future__ import annotations

from collections.abc import Iterable
from string import Formatter
from typing import TYPE_CHECKING

from cedille.core.erasure import free_variables, sort_of
from cedille.core.members import member_of_case
from cedille.core.terms import (
    CUT,
    Annotated,
    Binding,
    Case,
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

if TYPE_CHECKING:
    from cedille.printing.operators import Infix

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
        self.spellings, self.notation = spellings, spellings.notation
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
        doc, fits = self._placed(term, level)
        return doc if fits else Group(["(", doc, ")"])

    def _placed(self, term: Term, level: int) -> tuple[Doc, bool]:
        """Without parentheses around it, and whether it can stand so at that level."""
        if call := self._infix_call(term):
            infix, (left, right, *further) = call
            if not further:
                return self._row(infix, left[1], right[1], level), infix.fits(level)
            head = Group(["(", self._row(infix, left[1], right[1], Level.OPEN), ")"])
            return self._applied(head, spine_of(term)[0], further), level <= Level.APPLICATION
        doc, own = self._unparenthesised(term)
        if not (self.notation and (place := self.notation.as_operand(level))):
            return doc, own >= level
        if not self.spellings.extended:
            # This may be written into the guide of a `ρ`, which a dash ends.
            return doc, own >= level and (place.level < 0 or all(it != "-" for it, _ in self._call(term)[2]))
        return doc, own >= level or (place.is_last and _is_abstraction(term))

    def _infix_call(self, term: Term) -> tuple[Infix, Spine] | None:
        """The operator that it is written with, if any, and the arguments from its operands on."""
        if self.notation is None:
            return None
        head, arguments = spine_of(term)
        if len(arguments) < 2 or not (found := self.notation.spell(head, arguments)):
            return None
        if isinstance(head, Definition) and self.spellings.spell(head, arguments)[1] > found[1]:
            return None
        shown = self._shown(head, arguments[found[1] :])
        has_operands = len(shown) >= 2 and not (sort_of(head) is Sort.TERM and (shown[0][0] or shown[1][0]))
        return (found[0], shown) if has_operands else None

    def _row(self, infix: Infix, left: Term, right: Term, level: int) -> Doc:
        """The operators of one level make one group, so that a long list fills its lines."""
        before, after = infix.operands(level)
        pending: list[tuple[str, Term, int]] = [(infix.symbol, right, after), ("", left, before)]
        parts: list[Doc] = []
        while pending:
            symbol, term, place = pending.pop()
            parts += [BREAK, f"{symbol} "] if symbol else []
            call = None if self._is_marked(term) else self._infix_call(term)
            if call and len(call[1]) == 2 and call[0].continues(place):
                (_, left), (_, right) = call[1]
                before, after = call[0].operands(place)
                pending += [(call[0].symbol, right, after), ("", left, before)]
            else:
                parts.append(self.doc(term, place))
        return Group(parts)

    def _is_marked(self, term: Term) -> bool:
        return False

    def _unparenthesised(self, term: Term) -> tuple[Doc, Level]:
        if (number := self._numeral(term)) is not None:
            return str(number), Level.ATOM
        head, name, arguments = self._call(term)
        if name is not None:
            return self._applied(name, head, arguments), Level.APPLICATION if arguments else Level.ATOM
        if arguments:
            function = self._unapplied(head)[0] if self.is_numeral(head) else self.doc(head, Level.PREFIXED)
            return self._applied(function, head, arguments), Level.APPLICATION
        return self._unapplied(head)

    def _applied(self, function: Doc, head: Term, arguments: Spine) -> Doc:
        parts = [function]
        kind_decides = self.notation is not None and (sort_of(head) is not Sort.TERM or head is CUT)
        for mark, argument in arguments:
            doc = self.doc(argument, Level.ATOM if mark == "·" else Level.PREFIXED)
            parts += [BREAK, "" if kind_decides and mark == "·" else mark, doc]
        return Group(parts)

    def _call(self, term: Term) -> tuple[Term, str | None, Spine]:
        """The head, its name if it is a definition, and the arguments to be shown."""
        head, arguments = spine_of(term)
        name = None
        if isinstance(head, Definition):
            name, implied = self.spellings.spell(head, arguments)
            name, arguments = name + HIDDEN if name in self.locals else name, arguments[implied:]
        return head, name, self._shown(head, arguments)

    def _shown(self, head: Term, arguments: Spine) -> Spine:
        if self.spellings.extended and sort_of(head) is Sort.TERM and head is not CUT:
            return [each for each in arguments if not each[0]]
        return arguments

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
                level = self.notation.BEFORE_AN_ARROW if self.notation else Level.APPLICATION
                parts += [self.doc(term.domain, level), _ARROWS[term.quantifier]]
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
        has_patterns = self.spellings.extended and not (term.recursion or term.witness or term.motive)
        for case in _written_cases(term) if has_patterns else term.cases:
            pattern = [self.spellings.spell_constructor(case.constructor.definition)]
            names = [self._bind(variable, [case.body]) for variable in case.variables]
            for variable, name in zip(case.variables, names, strict=True):
                mark = "·" if variable.sort is Sort.TYPE else "-" if variable.erased else ""
                is_repeated = has_patterns and names.count(name) > 1
                is_spare = is_repeated and variable not in free_variables(case.body, erased=False)
                pattern.append(mark + ("_" if is_spare else name))
            infix = self.notation and self.notation.of(case.constructor.definition)
            if infix and len(case.variables) == len(case.kept) == 2:
                pattern[:2] = pattern[1], infix.symbol
            parts += [BREAK, Group([f"| {' '.join(pattern)} ➔", BREAK, self.doc(case.body)])]
        return Group([*parts, " }"], tall=True)


def _written_cases(match: Match) -> list[Case]:
    """A match on one of some mutual datatypes has `λ x. x` in the cases of the others."""
    written = [
        it for it in match.cases if not (isinstance(it.body, Lambda) and it.body.body is it.body.variable)
    ]
    members = set(map(member_of_case, written))
    return [it for it in match.cases if len(members) != 1 or member_of_case(it) in members]


def _is_abstraction(term: Term) -> bool:
    return not _is_arrow(term) if isinstance(term, Binding) else isinstance(term, Lambda)


def _is_arrow(term: Binding) -> bool:
    if term.quantifier not in _ARROWS or term.variable in free_variables(term.body, erased=False):
        return False
    return term.quantifier is Quantifier.PI or term.variable.sort is Sort.TERM
