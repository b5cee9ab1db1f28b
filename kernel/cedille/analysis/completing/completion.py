"""What can be written at the cursor, with what fits the expected classifier first."""

from __future__ import annotations

import os
import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise, takewhile
from typing import TypeGuard

from cedille import library
from cedille.analysis.completing.fitting import Fit, Fitting
from cedille.analysis.completing.half_typed import Draft, Unfinished, being_typed, name_end, name_start
from cedille.analysis.completing.import_paths import importable
from cedille.analysis.completing.remembering import Remembered, detail
from cedille.analysis.cursor import Span, trace_of
from cedille.analysis.display import Display
from cedille.analysis.entities import CheckedModules
from cedille.analysis.heads import as_datatype
from cedille.analysis.highlighting.colouring import Colour, colour_of
from cedille.analysis.lexical import closeness, comment_at, lexemes
from cedille.analysis.navigation.mentions import Role, mentions
from cedille.analysis.navigation.references import qualifiers
from cedille.analysis.probe import scratch_context
from cedille.check.aliases import BROKEN, Alias
from cedille.check.context import VARIABLE, Entry
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import sort_of
from cedille.core.terms import Definition, Hole, Sort, Variable
from cedille.printing.excerpting import excerpt
from cedille.printing.naming import HIDDEN
from cedille.project.diagnostics import header_for
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.syntax import surface, tokens

_MOST_OFFERED = 300
_LONGEST_IMPORT = 500
_MOST_ARGUMENTS_TO_COME = 3
_WITHIN_A_TERM = (surface.Argument, surface.Case, surface.Clause, surface.Subject, surface.Definition)
_import_so_far = re.compile(
    rf"(?<!{tokens.NAME_CHARACTER})import\s+(?:public\s+)?((?:{tokens.NAME_CHARACTER}|[./])*)\Z"
)


@dataclass(frozen=True, slots=True)
class Suggestion:
    """`detail` is a classifier, or a module's file."""

    text: str
    colour: Colour
    detail: str
    erased: bool = False


@dataclass(frozen=True, slots=True)
class Completions:
    """The suggestions replace `span`, and the best comes first. If `is_cut`, typing more may bring others."""

    span: Span
    suggestions: list[Suggestion]
    is_cut: bool = False


# What a name in scope stands for: a top-level name has an alias.
_Meaning = Alias | Variable


def complete(
    project: Project,
    module: Module,
    offset: int,
    checked: CheckedModules,
    poll: Poll,
    *,
    unasked: bool = False,
    remembered: Remembered | None = None,
) -> Completions:
    """`unasked` says that the user has only typed a dot, which may be the one that ends a declaration."""
    text = module.text
    if comment_at(module, offset):
        return Completions((offset, offset), [])
    found = _import_so_far.search(text, max(0, offset - _LONGEST_IMPORT), offset)
    if found and not comment_at(module, found.start()):
        if unasked and project.resolver.resolve(module.folders, module.header_path, found[1][:-1]):
            return Completions((offset, offset), [])
        return _complete_path(project, module, found[1], offset)
    start = name_start(text, offset)
    qualifier, dot, typed = text[start:offset].rpartition(".")
    span = offset - len(typed), offset
    if unasked and not dot:
        return Completions(span, [])
    if not dot and _wants_header(module, start, typed):
        return Completions(span, [Suggestion(header_for(module), Colour.MODULE, "")])
    unfinished = being_typed(project, module, start, checked, poll)
    if unfinished is None or start == module.start_of(unfinished.unit):
        return Completions(span, [])
    if dot and qualifier not in qualifiers(module, unfinished.unit.index):
        return Completions(span, [])
    place = _Place(unfinished, start, name_end(text, start, offset), remembered or Remembered())
    return place.completions(span, qualifier + dot, typed)


def _wants_header(module: Module, start: int, typed: str) -> bool:
    """Whether only imports come before, in a file without a header."""
    if module.header or not "module".startswith(typed):
        return False
    above = takewhile(lambda unit: module.start_of(unit) < start, module.units)
    return all(
        isinstance(unit.declaration, surface.Import) and module.document.end_of(unit.index) < start
        for unit in above
    )


def _complete_path(project: Project, module: Module, typed: str, offset: int) -> Completions:
    split = max(typed.rfind("."), typed.rfind("/")) + 1
    paths = importable(project, module, typed[:split])
    suggestions = [
        Suggestion(name[split:], Colour.MODULE, _shown_file(module, path))
        for name, path in paths.items()
        if closeness(typed[split:], name[split:]) is not None
    ]
    span = offset - len(typed) + split, offset
    return Completions(span, suggestions[:_MOST_OFFERED], len(suggestions) > _MOST_OFFERED)


def _shown_file(module: Module, path: str) -> str:
    if library.holds(path):
        return "the standard library"
    try:
        return os.path.relpath(path, os.path.dirname(module.path))
    except ValueError:  # on another drive
        return path


def _takes_variables(path: list[surface.Node]) -> bool:
    """Whether the place is in a type that gets declared variables in front."""
    for outer, inner in pairwise(path):
        match outer:
            case (
                surface.Definition(classifier=type_)
                | surface.Variables(classifier=type_)
                | surface.Constructor(type=type_)
            ):
                return inner is type_ and not (isinstance(inner, surface.Fields) or surface.is_kind(inner))
    return False


def _is_generated(meaning: _Meaning, module: Module) -> bool:
    """A plain file has no other name for such a thing."""
    target = meaning.target if isinstance(meaning, Alias) and module.document.extended else None
    return isinstance(target, Definition) and target.is_generated


def _is_offered(name: str) -> bool:
    return name != "_" and not name.endswith(("/_", HIDDEN))


def _top_level(module: Module, index: int, *, with_variables: bool) -> dict[str, _Meaning]:
    """The module's own names from there upwards, and then the imported."""
    aliases = module.names(index)
    own = [
        name
        for unit in reversed(module.units[:index])
        if type(unit.piece.tree) is not surface.Import
        for name in reversed([*unit.checked.defines])
    ]
    declared = [module.lookup(index, key) for key in own if with_variables and key.startswith(VARIABLE)]
    variables = [it.target for it in declared if it and isinstance(it.target, Variable) and it is not BROKEN]
    meanings: dict[str, _Meaning] = {**{each.name: each for each in variables}, **aliases}
    return {
        name: meanings[name]
        for name in (*(each.removeprefix(VARIABLE) for each in own), *reversed([*aliases]))
        if name in meanings and _is_offered(name) and not _is_generated(meanings[name], module)
    }


def _is_erased_term(target: Definition | Variable) -> TypeGuard[Variable]:
    return isinstance(target, Variable) and target.erased and target.sort is Sort.TERM


def _infix_so_far(written: list[str]) -> bool:
    return written[-1:] == ["="] and written[0] in ("infix", "infixl", "infixr") and written[1].isdigit()


def _has_goal(drafted: Draft) -> bool:
    entry = drafted.trace.entries.get(drafted.path[-1]) if drafted.path else None
    return bool(entry and entry.goal and not isinstance(excerpt(entry.goal, 1), Hole))


def _is_in_a_pattern(path: list[surface.Node]) -> bool:
    """Where a constructor may stand: a `σ` without a motive has nested patterns, and a `μ` has none."""
    match path[-4:]:
        case [*_, surface.Argument(mode=mode), _] | [*_, surface.Pattern(mode=mode), _] if mode.value:
            return False
        case [surface.Match(recursion=None, motive=None, witness=None), _, surface.Pattern(), _]:
            return True
    return any(
        isinstance(outer, surface.Clause | surface.PatternLet) and inner in surface.patterns(outer)
        for outer, inner in pairwise(path)
    )


def _type_of_the_pattern(drafted: Draft) -> Entry | None:
    """That of the subject, for the constructor of a flat case."""
    path = drafted.path
    entry = drafted.trace.entries.get(path[-3].scrutinee if isinstance(path[-3], surface.Match) else path[-1])
    return entry if entry and entry.classifier and not isinstance(entry.classifier.term, Hole) else None


class _Place:
    """Where a name is to go, and what the checker knows there."""

    def __init__(self, unfinished: Unfinished, start: int, end: int, remembered: Remembered) -> None:
        self._remembered = remembered
        self.module, self.unit, self.poll = unfinished.module, unfinished.unit, unfinished.poll
        self.start = start
        self._filled = partial(unfinished.draft, start, end)
        self.draft = self._filled()
        self.starts_a_case = False
        if self.draft.refused:
            self._try_as_a_name()
            if self.module.document.extended and self.draft.refused:
                self._try_as_a_pattern()
        else:
            self._try_with_more_arguments()
        path, entries = self.draft.path, self.draft.trace.entries
        self.entry = entries.get(path[-1]) if path else None
        # An error can keep the checker from the place itself.
        self.reached = next((node for node in reversed(path) if node in entries), None)
        top_level = scratch_context(self.module.scope(self.unit.index), Budget())
        self.context = entries[self.reached].context if self.reached else top_level

    def _try_with_more_arguments(self) -> None:
        """In `cons ●` only the call's result can tell what goes in the hole, so the call must be whole."""
        path = self.draft.path
        is_argument = len(path) > 2 and isinstance(path[-2], surface.Argument)
        if not is_argument or _has_goal(self.draft):
            return
        for more in range(1, _MOST_ARGUMENTS_TO_COME + 1):
            tried = self._filled("●" + " ●" * more)
            if _has_goal(tried):
                self.draft = tried
                return

    def _try_as_a_name(self) -> None:
        """Some places take a name but no expression: a case's constructor, after `open` or `θ<`,
        and an operator's function."""
        written = [
            each.text for each in lexemes(self.module.text[self.module.start_of(self.unit) : self.start])
        ]
        if written[-1:] in (["|"], ["{"]):
            tried = self._filled("c ➔ ●")
            self.starts_a_case = len(tried.path) > 2 and isinstance(tried.path[-2], surface.Case)
            self.draft = tried if self.starts_a_case else self.draft
        elif written[-1:] in (["open"], ["close"]) or written[-2:] == ["θ", "<"] or _infix_so_far(written):
            self.draft = Draft([], self.draft.trace)

    def _try_as_a_pattern(self) -> None:
        """A variable there has the type that is wanted, once the clause has all its patterns."""
        for filler in (
            "variable",
            *(f"variable{', _' * more} ➔ ●" for more in range(_MOST_ARGUMENTS_TO_COME + 1)),
        ):
            tried = self._filled(filler)
            if _is_in_a_pattern(tried.path) and (_type_of_the_pattern(tried) or not self.starts_a_case):
                self.draft, self.starts_a_case = tried, True
                if _type_of_the_pattern(tried):
                    return

    def completions(self, span: Span, qualifier: str, typed: str) -> Completions:
        if self.draft.refused:
            return Completions(span, [])
        meanings = self._candidates()
        self._remembered.trim(len(self.module.units) + len(meanings))
        names = [name for name in meanings if name.startswith(qualifier)] if qualifier else list(meanings)
        if typed:
            close = {
                name: rank for name in names if (rank := closeness(typed, name[len(qualifier) :])) is not None
            }
            names = sorted(close, key=close.__getitem__)
        targets = [
            each.target if isinstance(each, Alias) else each for each in map(meanings.__getitem__, names)
        ]
        fits = self._fits([meanings[name] for name in names], targets)
        wanted = sort_of(self.entry.term) if self.entry and not self.starts_a_case else None
        ranks = [
            2 * fit + (wanted is not None and each.sort is not wanted)
            for fit, each in zip(fits, targets, strict=True)
        ]
        best = sorted(range(len(names)), key=ranks.__getitem__)[:_MOST_OFFERED]
        display = Display(self.module, self.context)
        variables = tuple([each if each.module else each.name for each in self.context.variables()])
        suggestions = []
        for index in best:
            self.poll()
            name, target = names[index], targets[index]
            if isinstance(meaning := meanings[name], Alias):
                shown = self._remembered.detail(meaning, display, variables)
            else:
                shown = detail(meaning.classifier, display)
            suggestions.append(
                Suggestion(name[len(qualifier) :], colour_of(target), shown, _is_erased_term(target))
            )
        return Completions(span, suggestions, len(names) > _MOST_OFFERED)

    def _candidates(self) -> dict[str, _Meaning]:
        """The nearest first: locals, then the module's own names from here upwards, then the imported."""
        local: dict[str, _Meaning] = {}
        for variable in (*self._guessed_locals(), *self.context.locals()):
            local.setdefault(variable.name, variable)
        index, takes_variables = self.unit.index, _takes_variables(self.draft.path)
        above = partial(_top_level, self.module, index, with_variables=takes_variables)
        local = {name: each for name, each in local.items() if _is_offered(name)}
        found = local | self.module.memory.get(index, (_top_level, takes_variables), above) | local
        if self.starts_a_case:
            return {
                name: each
                for name, each in found.items()
                if isinstance(each, Alias) and colour_of(each.target) is Colour.CONSTRUCTOR
            }
        return found

    def _guessed_locals(self) -> Iterator[Variable]:
        """Every binder between where the checker got to and the cursor, whatever its scope."""
        first, last = self.reached.start if self.reached else 0, self.start - self.module.start_of(self.unit)
        checked = {binder: variable for variable, binder in reversed(trace_of(self.unit).binders.items())}
        for mention in reversed(mentions(self.unit.piece)) if first < last else ():
            if mention.role in (Role.BINDER, Role.PATTERN) and first <= mention.name.start < last:
                yield checked.get(mention.name) or Variable(mention.name.text, sort=None)

    def _fits(self, meanings: list[_Meaning], targets: list[Definition | Variable]) -> list[Fit]:
        if self.starts_a_case:
            lacking = self._constructors_without_a_case()
            return [Fit.EXACT if each in lacking else Fit.NONE for each in targets]
        fits = [Fit.NONE] * len(meanings)
        if self.entry is None or self.entry.goal is None:
            return fits
        fitting, wanted = Fitting(self.context, self.entry.goal, self.poll), sort_of(self.entry.term)
        tries_equations = fitting.may_want_an_equation()
        by_form: dict[Hashable, Fit] = {}
        for index, (meaning, target) in enumerate(zip(meanings, targets, strict=True)):
            if target.sort is not wanted or (
                type(target) is Variable and self._would_survive_erasure(target)
            ):
                continue
            if isinstance(meaning, Variable):
                fits[index] = fitting.fit(meaning.classifier) if meaning.classifier else Fit.NONE
            elif (form := self._remembered.form(meaning)) is not None:
                if (fit := by_form.get(form)) is None:
                    fit = by_form[form] = fitting.fit(meaning.classifier())
                fits[index] = fit
            elif tries_equations:
                fits[index] = fitting.fit(meaning.classifier())
        return fits

    def _would_survive_erasure(self, target: Definition | Variable) -> bool:
        """Whether it is an erased term, and nothing between its binder and this place is erased."""
        if not _is_erased_term(target):
            return False
        path, binder = self.draft.path, self.draft.trace.binders.get(target)
        for node in reversed(path[:-1]):
            if not isinstance(node, _WITHIN_A_TERM):
                if not any(each.start <= path[-1].start < each.end for each in surface.kept_children(node)):
                    return False
                if binder and node.start <= binder.start:
                    break
        return True

    def _constructors_without_a_case(self) -> list[Definition]:
        match, subject = self.draft.path[-3], _type_of_the_pattern(self.draft)
        if subject is None or subject.classifier is None:
            return []
        try:
            value = Display(self.module, subject.context).machine().whnf(subject.classifier)
        except OutOfSteps:
            return []
        found = as_datatype(value, subject.context.session.evidence)
        cases = match.cases if isinstance(match, surface.Match) else []
        taken = {each.constructor.text for each in cases if each is not self.draft.path[-2]}
        constructors = [each.constructor.definition for each in found[0].signatures] if found else []
        return [each for each in constructors if self.module.spellings().spell_constructor(each) not in taken]
