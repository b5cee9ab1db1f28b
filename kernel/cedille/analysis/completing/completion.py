"""What can be written at the cursor, with what fits the expected classifier first."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import TypeGuard

from cedille.analysis.completing.drafts import Draft, Unfinished, being_typed, name_end, name_start
from cedille.analysis.completing.fitting import Fit, Fitting
from cedille.analysis.completing.import_paths import importable
from cedille.analysis.cursor import Span, trace_of
from cedille.analysis.display import Display
from cedille.analysis.entities import CheckedModules
from cedille.analysis.lexical import closeness, comment_at, lexemes
from cedille.analysis.navigation.mentions import Role, mentions
from cedille.analysis.navigation.references import qualifiers
from cedille.analysis.probe import scratch_context
from cedille.analysis.seeing.colouring import Colour, colour_of
from cedille.analysis.shapes import as_datatype
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import sort_of
from cedille.core.readback import excerpt
from cedille.core.terms import Definition, Hole, Sort, Thunk, Variable
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.syntax import surface, tokens

_MOST_OFFERED = 300
_SHOWN_SIZE = 80
_LONGEST_IMPORT = 500
_MOST_ARGUMENTS_TO_COME = 3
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


@dataclass(frozen=True, slots=True)
class _Candidate:
    name: str
    target: Definition | Variable
    classifier: Thunk | None


def complete(
    project: Project,
    module: Module,
    offset: int,
    checked: CheckedModules,
    poll: Poll,
    *,
    unasked: bool = False,
) -> Completions:
    """`unasked` says that the user has only typed a dot, which may be the one that ends an import."""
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
    unfinished = being_typed(project, module, start, checked, poll)
    if unfinished is None or start == module.start_of(unfinished.unit):
        return Completions(span, [])
    if dot and qualifier not in qualifiers(module, unfinished.unit.index):
        return Completions(span, [])
    place = _Place(unfinished, start, name_end(text, start, offset))
    return place.completions(span, qualifier + dot, typed)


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
    try:
        return os.path.relpath(path, os.path.dirname(module.path))
    except ValueError:  # on another drive
        return path


def _is_erased_term(target: Definition | Variable) -> TypeGuard[Variable]:
    return isinstance(target, Variable) and target.erased and target.sort is Sort.TERM


def _has_goal(drafted: Draft) -> bool:
    entry = drafted.trace.entries.get(drafted.path[-1]) if drafted.path else None
    return bool(entry and entry.goal and not isinstance(excerpt(entry.goal, 1), Hole))


class _Place:
    """Where a name is to go, and what the checker knows there."""

    def __init__(self, unfinished: Unfinished, start: int, end: int) -> None:
        self.module, self.unit, self.poll = unfinished.module, unfinished.unit, unfinished.poll
        self.start = start
        self._filled = partial(unfinished.draft, start, end)
        self.draft = self._filled()
        self.starts_a_case = False
        if self.draft.refused:
            self._try_as_a_name()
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
        """Some places take a name but no expression: a case's constructor, and after `open` or `θ<`."""
        written = [
            each.text for each in lexemes(self.module.text[self.module.start_of(self.unit) : self.start])
        ]
        if written[-1:] in (["|"], ["{"]):
            tried = self._filled("c ➔ ●")
            self.starts_a_case = len(tried.path) > 2 and isinstance(tried.path[-2], surface.Case)
            self.draft = tried if self.starts_a_case else self.draft
        elif written[-1:] in (["open"], ["close"]) or written[-2:] == ["θ", "<"]:
            self.draft = Draft([], self.draft.trace)

    def completions(self, span: Span, qualifier: str, typed: str) -> Completions:
        if self.draft.refused:
            return Completions(span, [])
        matching = [
            (each, close)
            for each in self._candidates()
            if each.name.startswith(qualifier)
            and (close := closeness(typed, each.name[len(qualifier) :])) is not None
        ]
        matching.sort(key=lambda pair: pair[1])
        fits = self._fits([each for each, _ in matching])
        wanted = sort_of(self.entry.term) if self.entry and not self.starts_a_case else None
        ranked = sorted(
            zip(fits, (each for each, _ in matching), strict=True),
            key=lambda pair: (pair[0], wanted is not None and pair[1].target.sort is not wanted),
        )
        suggestions = [self._suggest(each, qualifier) for _, each in ranked[:_MOST_OFFERED]]
        return Completions(span, suggestions, len(ranked) > _MOST_OFFERED)

    def _candidates(self) -> list[_Candidate]:
        """The nearest first: locals, then the module's own names from here upwards, then the imported."""
        found: dict[str, _Candidate] = {}
        for variable in (*self._guessed_locals(), *self.context.locals()):
            found.setdefault(variable.name, _Candidate(variable.name, variable, variable.classifier))
        aliases = self.module.names(self.unit.index)
        for name in sorted(reversed(aliases), key=self._distance):
            found.setdefault(name, _Candidate(name, aliases[name].target, aliases[name].classifier()))
        found.pop("_", None)
        if self.starts_a_case:
            return [each for each in found.values() if colour_of(each.target) is Colour.CONSTRUCTOR]
        return [each for each in found.values() if not each.name.endswith("/_")]

    def _distance(self, name: str) -> int:
        own = self.module.definer(name)
        return self.unit.index - own.index if own else len(self.module.units)

    def _guessed_locals(self) -> Iterator[Variable]:
        """Every binder between where the checker got to and the cursor, whatever its scope."""
        first, last = self.reached.start if self.reached else 0, self.start - self.module.start_of(self.unit)
        checked = {binder: variable for variable, binder in reversed(trace_of(self.unit).binders.items())}
        for mention in reversed(mentions(self.unit.piece)) if first < last else ():
            if mention.role is Role.BINDER and first <= mention.name.start < last:
                yield checked.get(mention.name) or Variable(mention.name.text, sort=None)

    def _fits(self, candidates: list[_Candidate]) -> list[Fit]:
        if self.starts_a_case:
            lacking = self._constructors_without_a_case()
            return [Fit.EXACT if each.target in lacking else Fit.NONE for each in candidates]
        if self.entry is None or self.entry.goal is None:
            return [Fit.NONE] * len(candidates)
        fitting, wanted = Fitting(self.context, self.entry.goal, self.poll), sort_of(self.entry.term)
        return [
            fitting.fit(each.classifier)
            if each.classifier and each.target.sort is wanted and not self._would_survive_erasure(each.target)
            else Fit.NONE
            for each in candidates
        ]

    def _would_survive_erasure(self, target: Definition | Variable) -> bool:
        """Whether it is an erased term, and nothing between its binder and this place is erased."""
        if not _is_erased_term(target):
            return False
        path, binder = self.draft.path, self.draft.trace.binders.get(target)
        for node in reversed(path[:-1]):
            if not isinstance(node, surface.Argument | surface.Case | surface.Definition):
                if not any(each.start <= path[-1].start < each.end for each in surface.kept_children(node)):
                    return False
                if binder and node.start <= binder.start:
                    break
        return True

    def _constructors_without_a_case(self) -> list[Definition]:
        match, entries = self.draft.path[-3], self.draft.trace.entries
        assert isinstance(match, surface.Match)
        subject = entries.get(match.scrutinee)
        if subject is None or subject.classifier is None:
            return []
        try:
            value = Display(self.module, subject.context).machine().whnf(subject.classifier)
        except OutOfSteps:
            return []
        found = as_datatype(value, subject.context.session.evidence)
        taken = {each.constructor.text for each in match.cases if each is not self.draft.path[-2]}
        constructors = [each.constructor.definition for each in found[0].signatures] if found else []
        return [each for each in constructors if self.module.spellings().spell_constructor(each) not in taken]

    def _suggest(self, candidate: _Candidate, qualifier: str) -> Suggestion:
        self.poll()
        target, classifier = candidate.target, candidate.classifier
        detail = (
            Display(self.module, self.context).as_written(classifier, None, _SHOWN_SIZE) if classifier else ""
        )
        return Suggestion(
            candidate.name[len(qualifier) :], colour_of(target), detail, _is_erased_term(target)
        )
