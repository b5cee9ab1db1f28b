"""A goal or a type as a panel shows it: with the names that the user asked for unfolded, and no others."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from cedille.analysis.display import Display
from cedille.analysis.lexical import lexemes, operators_in
from cedille.core.erasure import sort_of
from cedille.core.evaluation import constructor_of
from cedille.core.terms import (
    Apply,
    Binding,
    Definition,
    Hole,
    Lambda,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    delay,
)
from cedille.core.traversal import mapped, scopes
from cedille.printing.excerpting import EXCERPT_SIZE, excerpt, with_own_cases
from cedille.printing.naming import HIDDEN, Spellings, Spine, local_names, spine_of
from cedille.printing.origins import is_mutual
from cedille.printing.text import show
from cedille.project.module import Poll
from cedille.syntax.surface import is_operator


@dataclass(frozen=True, slots=True)
class Run:
    """A piece of text. One that `unfolds` is a name."""

    text: str
    unfolds: bool


class Unfolder:
    def __init__(self, display: Display, poll: Poll) -> None:
        self._display = display
        self._poll = poll
        self._view = display.machine().view
        self._locals = local_names(display.context.variables())
        self._evidence = display.context.session.evidence

    def unfolded(self, value: Thunk, names: Sequence[str] = (), size: int = EXCERPT_SIZE) -> Term:
        """`value` as written, after unfolding each of `names` in turn, wherever it then stands."""
        term = self._display.excerpt(value, size, folds=True)
        for name in names:
            term = self._display.excerpt(Thunk(self._unfolded(term, name, self._display.spellings_for(term))))
        return term

    def runs(self, term: Term) -> list[Run]:
        term = self._with_smaller(term)
        spellings = self._display.spellings_for(term)
        text = show(term, spellings, self._display.context.variables())
        known = self._names_in(term, spellings)
        runs, done = [], 0
        operators = operators_in(text) if spellings.notation else {}
        names = [each for each in lexemes(text) if not is_operator(each.text)]
        for word in sorted([*names, *operators.values()], key=lambda each: each.start):
            if word.text in known and not text.startswith(HIDDEN, word.end):
                runs += [Run(text[done : word.start], False), Run(word.text, True)]
                done = word.end
        return [run for run in [*runs, Run(text[done:], False)] if run.text]

    def _meaning(self, head: Term, arguments: Spine, spellings: Spellings) -> tuple[set[str], Thunk] | None:
        """The name and the operator that `head` goes by, and its body, if the checker may unfold it here."""
        if isinstance(head, Variable) and head.definition and head in self._locals:
            return ({self._locals[head]}, head.definition) if self._view.unfolds(head) else None
        if not isinstance(head, Definition) or head.body is None or isinstance(head.body, Hole):
            return None
        if constructor_of(head) or not self._view.unfolds(head):
            return None
        if head.sort is Sort.TYPE and is_mutual(head.body):
            return None
        names = {spellings.spell(head, arguments)[0]}.difference(self._locals.values())
        if infixed := spellings.notation and spellings.notation.spell(head, arguments):
            names.add(infixed[0].symbol)
        return (names, Thunk(with_own_cases(head.body)))

    def _names_in(self, term: Term, spellings: Spellings) -> set[str]:
        head, arguments = spine_of(term)
        meaning = self._meaning(head, arguments, spellings)
        parts = [part for _, part in arguments] + [part for _, part in scopes(head, erased=False)]
        return (meaning[0] if meaning else set[str]()).union(
            *[self._names_in(part, spellings) for part in parts]
        )

    def _unfolded(self, term: Term, name: str, spellings: Spellings) -> Term:
        self._poll()
        head, arguments = spine_of(term)
        meaning = self._meaning(head, arguments, spellings)
        if meaning is None or name not in meaning[0]:
            return mapped(term, lambda part: self._unfolded(part, name, spellings))
        body, is_term = meaning[1], sort_of(head) is Sort.TERM
        # A term's body is erased, so it has no binders for erased arguments.
        rest = [self._unfolded(part, name, spellings) for mark, part in arguments if not (is_term and mark)]
        body = Thunk(excerpt(body, erased=True)) if is_term else body
        while rest and isinstance(function := body.term, Lambda | Binding):
            if isinstance(function, Binding) and function.quantifier is not Quantifier.LAMBDA:
                break
            body = delay(function.body, (function.variable, Thunk(rest.pop(0)), body.environment))
        return reduce(Apply, rest, excerpt(body))

    def _with_smaller(self, term: Term) -> Term:
        """`smaller Nat` for `Type/ih`, or `smaller(ih) Nat` where two recursions are on one datatype."""
        if not (isinstance(term, Variable) and term in self._evidence and term in self._locals):
            return mapped(term, self._with_smaller)
        datatype, parameters = self._evidence[term]
        rivals = [
            each for each, (other, _) in self._evidence.items() if other is datatype and each in self._locals
        ]
        word = "smaller" if len(rivals) == 1 else f"smaller({self._locals[term].removeprefix('Type/')})"
        whole: Term = datatype.type
        _, arguments = spine_of(reduce(Apply, map(excerpt, parameters), whole))
        name, implied = self._display.spellings_for(whole).spell(datatype.type, arguments)
        parts = [Variable(name), *[self._with_smaller(part) for _, part in arguments[implied:]]]
        head: Term = Variable(word, Sort.TYPE)
        return reduce(Apply, parts, head)
