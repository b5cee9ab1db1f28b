"""What completion has worked out about top-level names, kept for the next keystroke."""

from __future__ import annotations

from collections.abc import Hashable

from cedille.analysis.display import Display
from cedille.check.aliases import Alias
from cedille.core.terms import (
    Apply,
    Binding,
    Constructor,
    Definition,
    Equation,
    Match,
    Quantifier,
    Term,
    Thunk,
)
from cedille.core.traversal import subterms

_SHOWN_SIZE = 80
_LARGEST_FORM = 60
_MOST_DETAILS = 1_000
_MOST_STALE = 50


class Remembered:
    """It never changes an answer."""

    def __init__(self) -> None:
        self._forms: dict[Alias, Hashable] = {}
        self._details: dict[Hashable, tuple[str, list[Definition], list[object]]] = {}

    def trim(self, in_scope: int) -> None:
        """Old meanings would pile up over edits."""
        if len(self._forms) > 2 * in_scope + _MOST_STALE:
            self._forms.clear()
        if len(self._details) > min(_MOST_DETAILS, 4 * in_scope + _MOST_STALE):
            self._details.clear()

    def form(self, alias: Alias) -> Hashable:
        """Two names have equal forms only if their classifiers are the same. None is for an equation,
        with any binders before it."""
        if alias not in self._forms:
            self._forms[alias] = _form(alias)
        return self._forms[alias]

    def detail(self, alias: Alias, display: Display, variables: Hashable) -> str:
        """`variables` tells apart the contexts in which a classifier may read differently."""
        spellings, known = display.spellings, self._details.get((alias, variables))
        if known and known[2] == list(map(spellings.basis, known[1])):
            return known[0]
        term = display.excerpt(alias.classifier(), _SHOWN_SIZE)
        text = display.term(term, None)
        if (named := _definitions(term)) is not None:
            self._details[alias, variables] = text, named, list(map(spellings.basis, named))
        return text


def detail(classifier: Thunk | None, display: Display) -> str:
    return display.as_written(classifier, None, _SHOWN_SIZE) if classifier else ""


def _form(alias: Alias) -> Hashable:
    classifier = alias.classifier()
    result = classifier.term
    while isinstance(result, Binding) and result.quantifier in (Quantifier.PI, Quantifier.FORALL):
        result = result.body
    if isinstance(result, Equation):
        return None
    form: list[Hashable] = []
    numbers: dict[Term, int] = {}
    pending = [classifier.term]
    while pending and len(form) < _LARGEST_FORM:
        term = pending.pop()
        if isinstance(term, Binding):
            form += term.quantifier, numbers.setdefault(term.variable, len(numbers))
            pending += term.domain, term.body
        elif isinstance(term, Apply):
            form.append(Apply)
            pending += term.function, term.argument
        else:
            form.append(numbers.get(term, term))
    return alias if pending or alias.arguments else tuple(form)


def _definitions(whole: Term) -> list[Definition] | None:
    """All whose names the printer asks for. None if it has a constructor or a match, which have more."""
    parts = list(subterms(whole))
    if any(isinstance(part, Constructor | Match) for part in parts):
        return None
    return list(dict.fromkeys(part for part in parts if isinstance(part, Definition)))
