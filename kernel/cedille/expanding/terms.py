"""A core term as plain Cedille: with all that a display hides, and with names that can be written."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from cedille.check.aliases import variables
from cedille.check.context import Entry
from cedille.core.erasure import erase, free_variables
from cedille.core.terms import (
    IDENTITY,
    Annotated,
    Apply,
    Binding,
    Case,
    Constructor,
    Definition,
    Equation,
    Form,
    Lambda,
    Match,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import has_hole
from cedille.editing.fresh_names import fresh, is_name
from cedille.editing.vocabulary import Vocabulary
from cedille.expanding.imports import Qualifiers
from cedille.extended.building import substituted
from cedille.extended.state import Elaboration
from cedille.printing.explicit import WRITTEN
from cedille.printing.naming import HIDDEN, Spellings, spine_of
from cedille.printing.refolding import UNUSED, Refolder
from cedille.printing.text import show

_APPLICATIONS = (Form.TYPE_APPLY, Form.ERASED_APPLY)
_Arguments: TypeAlias = list[tuple[Form | None, Term]]
_Copies: TypeAlias = Mapping[Variable, Variable]


def plain_text(entry: Entry, here: Vocabulary, qualifiers: Qualifiers) -> str:
    """On one line. `here` is at the top of the declaration."""
    writer = _Writer(entry, here, qualifiers)
    context = tuple(dict.fromkeys(entry.context.variables()))  # a scratch context repeats the parameters
    term = writer.written(entry.term, {each: each for each in context})
    return show(term, writer.spellings, context, None)


class _Writer:
    """Each binder gets a copy of its variable. The printer sees to it that none captures."""

    def __init__(self, entry: Entry, here: Vocabulary, qualifiers: Qualifiers) -> None:
        self.here, self.qualifiers, self.session = here, qualifiers, entry.context.session
        self.spellings = Spellings({name: alias.term for name, alias in here.top_level.items()})
        self._has_holes, state = has_hole(entry.term), self.session.extension
        self.pattern_names = state.pattern_names if isinstance(state, Elaboration) else {}

    def written(self, term: Term, copies: _Copies) -> Term:
        self.here.machine.budget.tick()
        match term:
            case Variable():
                return copies.get(term, term)
            case Definition() | Constructor() | Apply() | Match():
                return self._application(term, copies)
            case Lambda():
                inner = self._binding([term.variable], [term.body], copies)
                return Lambda(inner[term.variable], self.written(term.body, inner))
            case Binding():
                inner = self._binding([term.variable], [term.body], copies)
                domain, body = self.written(term.domain, copies), self.written(term.body, inner)
                return Binding(term.quantifier, inner[term.variable], domain, body)
            case Equation():
                return Equation(*[self.written(erase(side), copies) for side in (term.left, term.right)])
            case Annotated():
                return self._annotated(term, copies)
        return term

    def _annotated(self, term: Annotated, copies: _Copies) -> Term:
        form, parts = WRITTEN.get(term.form, term.form), term.parts
        if form in _APPLICATIONS:
            return self._application(term, copies)
        if form is Form.RHO:  # a guide's terms are untyped
            parts = (parts[0], erase(parts[1]), parts[2])
        if form in (Form.OPEN, Form.CLOSE) and parts[0] in self.here.aliases:
            return Annotated(form, (self.here.aliases[parts[0]][0].term, self.written(parts[1], copies)))
        inner = self._binding([term.variable], parts, copies) if term.variable else copies
        written = tuple([self.written(each, inner) for each in parts])
        return Annotated(form, written, term.variable and inner[term.variable])

    def _match(self, term: Match, copies: _Copies) -> Term:
        inner = dict(copies)
        if term.recursion:  # an inner μ of the same name would hide `Type/ih` too
            name = fresh([_bare(term.recursion[0].name) or "ih"], {each.name for each in copies.values()})
            for each, prefix in zip(term.recursion, ("", "Type/", "isType/"), strict=False):
                inner[each] = Variable(prefix + name, each.sort, each.erased)
        cases = []
        for case in term.cases:
            if case.constructor.definition not in self.here.aliases:
                self._qualify(case.constructor.definition)
            bound = self._binding(case.variables, [case.body], inner)
            pattern = tuple([bound[each] for each in case.variables])
            cases.append(Case(case.constructor, pattern, self.written(case.body, bound)))
        motive, witness = [each and self.written(each, inner) for each in (term.motive, term.witness)]
        recursion = tuple([inner[each] for each in term.recursion])
        return Match(self.written(term.scrutinee, copies), tuple(cases), recursion, motive, witness)

    # Definitions

    def _application(self, term: Term, copies: _Copies) -> Term:
        head, arguments = self._call(term)
        if isinstance(head, Definition):
            result: Term = head
            arguments = self._with_implied(head, arguments)
        else:
            result = self._match(head, copies) if isinstance(head, Match) else self.written(head, copies)
        for form, argument in arguments:
            written = IDENTITY if argument is UNUSED else self.written(argument, copies)
            result = Annotated(form, (result, written)) if form else Apply(result, written)
        if isinstance(head, Definition):
            name, count = self.spellings.spell(head, spine_of(result)[1])
            alias = self.here.top_level.get(name)
            if alias is None or alias.target is not head or count < len(_implied(alias.term)):
                self._qualify(head)
        return result

    def _call(self, term: Term) -> tuple[Term, _Arguments]:
        """With a name in the place of what reduction has made of one."""
        head, arguments = _spine(term)
        if isinstance(head, Constructor):
            dropped = [each for each in variables(head.definition.parameters) if not each.erased]
            return head.definition, [*[(None, UNUSED) for _ in dropped], *arguments]
        if isinstance(head, Lambda) and _is_a_recursion(head) and arguments and arguments[0][0] is None:
            head, arguments = substituted(head.body, {head.variable: arguments[0][1]}), arguments[1:]
        if isinstance(head, Match) and head.datatype is None:
            refolder = Refolder(welcome=lambda each: not each.opaque)
            if call := refolder.call(head, None, [Thunk(each) for form, each in arguments if form is None]):
                return call[0], [(None, self.here.ctx.quote(each)) for each in call[1]]
        return head, arguments

    def _with_implied(self, head: Definition, arguments: _Arguments) -> _Arguments:
        """For an argument that counts for nothing, the one that its name here stands for will do."""
        implied = _implied(self.here.aliases[head][0].term) if head in self.here.aliases else []
        ignored = (UNUSED, IDENTITY) if head.datatype else (UNUSED,)
        return [
            (form, implied[at] if each in ignored and at < len(implied) else each)
            for at, (form, each) in enumerate(arguments)
        ]

    def _qualify(self, definition: Definition) -> None:
        if definition.module != self.here.module.path:
            self.spellings.assign(self.qualifiers.name_for(definition), definition)

    # Variables

    def _binding(self, bound: Sequence[Variable], bodies: Sequence[Term], copies: _Copies) -> _Copies:
        inner = dict(copies)
        is_open = self._has_holes and any(map(has_hole, bodies))  # whoever fills one may want them
        for variable in bound:
            is_used = is_open or any(variable in free_variables(each, erased=False) for each in bodies)
            name = self._name(variable, {each.name for each in inner.values()}, is_used=is_used)
            inner[variable] = Variable(name, variable.sort, variable.erased)
        return inner

    def _name(self, variable: Variable, taken: set[str], *, is_used: bool) -> str:
        """The user's, if there is one. A generated name hides no other."""
        name = self.pattern_names.get(self.session.original(variable), variable.name)
        if is_name(name) and name != "eq":
            return name
        if not is_used:
            return "_"
        stem = _bare(name)
        if stem in ("", "x", "subject"):
            classifier = variable.classifier
            stem = self.here.stem(Variable("_", variable.sort), classifier) if classifier else ""
        return self.here.fresh(stem or ("X" if variable.sort is Sort.TYPE else "x"), taken)


def _spine(term: Term) -> tuple[Term, _Arguments]:
    arguments: _Arguments = []
    while True:
        if isinstance(term, Apply):
            arguments.append((None, term.argument))
            term = term.function
        elif isinstance(term, Annotated) and (form := WRITTEN.get(term.form, term.form)) in _APPLICATIONS:
            arguments.append((form, term.parts[1]))
            term = term.parts[0]
        else:
            return term, arguments[::-1]


def _is_a_recursion(function: Lambda) -> bool:
    """`λ x. μ ih. x { … }`, which reduction puts for an `ih`. Applied as it is, it would have no type."""
    body = function.body
    return isinstance(body, Match) and bool(body.recursion) and body.scrutinee is function.variable


def _bare(name: str) -> str:
    name = name.rstrip(HIDDEN)
    return name if is_name(name) else ""


def _implied(term: Term) -> list[Term]:
    """The unerased arguments that a name stands for."""
    return [each for _, each in spine_of(erase(term))[1]]
