"""| n, m ➔ ●     becomes     | zero, m ➔ ● | suc n, m ➔ ●     in clauses, or in an extended σ."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from cedille.analysis.cursor import descend
from cedille.check.context import Trace
from cedille.check.problems import Code
from cedille.core.terms import Variable
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, edited
from cedille.editing.phrases import atom, operand
from cedille.editing.trying import try_declaration
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.judgement import judgement_at
from cedille.proving.rules.possible_cases import has_patterns, possible_cases
from cedille.proving.text.cases import pattern_for
from cedille.syntax import recovery, surface

_LOOSE = (surface.Clause, surface.Case, surface.Parens, surface.Abstraction, surface.Equation, surface.Chain)


def split_at_cursor(draft: Draft, cursor: int) -> Iterator[Action]:
    if not draft.is_extended:
        return
    name = descend(draft.tree, lambda node: node.start <= cursor <= node.end, -1)[-1]
    if isinstance(name, surface.Name) and (found := split_pattern(draft, name)):
        yield draft.action(*found)


def split_pattern(draft: Draft, binder: surface.Name) -> tuple[str, Edit] | None:
    """A title and an edit that checks, if `binder` is a variable of a pattern."""
    path = descend(draft.tree, lambda node: node.start <= binder.start and binder.end <= node.end)
    at = max(
        (at for at, node in enumerate(path) if isinstance(node, surface.Clause | surface.Case)), default=0
    )
    clause, match = path[at], path[at - 1]
    if not (isinstance(clause, surface.Clause | surface.Case) and has_patterns(match)):
        return None
    trace = draft.original.trace
    entry = trace.entries.get(binder)
    if entry is None or entry.classifier is None or binder.end > clause.body.start:
        return None
    is_named = binder.text != "_"
    variable = entry.term if is_named else Variable("x", classifier=entry.classifier)
    if not isinstance(variable, Variable):
        return None
    here = draft.vocabulary(entry.context)
    # Which cases are possible does not depend on the goal.
    found = possible_cases(judgement_at(here, entry.classifier), variable)
    if found is None:
        return None
    subject, choices = found
    taken = {each.text for each in surface.walk(clause) if isinstance(each, surface.Name)} - {binder.text}
    here.variables.pop(binder.text, None)  # its name is free for a subterm
    uses = _uses(trace, clause, binder) if is_named else []
    constructors = {here.constructor(each.constructor.definition) for each in choices[-1]}
    bound = {each.text for each in trace.binders.values() if clause.start <= each.start < clause.end}
    if uses is None or (uses and constructors & bound):  # the body would come to mean something else
        return None
    for signatures in choices:
        patterns = [
            pattern_for(here, subject.datatype, each, binder.text * is_named, taken, with_erased=False)
            for each in signatures
        ]
        copies = [_with_pattern(draft, here, clause, [binder, *uses], each) for each in patterns]
        if edit := next(filter(partial(_checks, draft), _edits(draft, clause, binder, copies)), None):
            if not copies:
                return f"Split {binder.text}, which has no possible case", edit
            if isinstance(match, surface.Clauses):
                return f"Split {binder.text} into clauses", edit
            return f"Split {binder.text} into cases", draft.laid_out(match, edit)
    return None


def _uses(
    trace: Trace, clause: surface.Clause | surface.Case, binder: surface.Name
) -> list[surface.Name] | None:
    """None if the checker has not said what some name like it means."""
    names = [
        it for it in surface.walk(clause.body) if isinstance(it, surface.Name) and it.text == binder.text
    ]
    meanings = {each: trace.references.get(each) for each in names if each not in trace.binders.values()}
    if None in meanings.values():
        return None
    return [
        each for each, it in meanings.items() if isinstance(it, Variable) and trace.binders.get(it) is binder
    ]


def _with_pattern(
    draft: Draft, here: Vocabulary, clause: surface.Node, places: Sequence[surface.Name], pattern: str
) -> str:
    """The clause, with the pattern for its variable, in the body too."""
    parents = {it: each for each in surface.walk(clause) for it in surface.children(each)}
    edits = [Edit(it.start, it.end, _in_place(here, pattern, it, parents[it])) for it in places]
    return edited(draft.text[: clause.end], edits)[clause.start :]


def _in_place(here: Vocabulary, pattern: str, place: surface.Node, parent: surface.Node) -> str:
    if not isinstance(parent, surface.Operators):
        return pattern if isinstance(parent, _LOOSE) else atom(pattern)
    for end, symbol, keyword in (0, parent.parts[1], "infixl"), (-1, parent.parts[-2], "infixr"):
        assert isinstance(symbol, surface.Name)
        alias = here.operators.get(symbol.text)
        if place is parent.parts[end] and alias and alias.operator and alias.operator.keyword == keyword:
            return operand(pattern, symbol.text)
    return operand(pattern)


def _edits(
    draft: Draft, clause: surface.Clause | surface.Case, binder: surface.Name, copies: Sequence[str]
) -> Iterator[Edit]:
    if not copies:
        yield from filter(None, [_emptied(clause, binder)])
        return
    bar = bar_like(draft, clause)
    yield Edit(clause.start, clause.end, bar.join(copies))
    if 0 < len(fewer := _taken(draft, clause, copies)) < len(copies):
        yield Edit(clause.start, clause.end, bar.join(fewer))


def _checks(draft: Draft, edit: Edit) -> bool:
    return (outcome := draft.attempt(edit)) is not None and not outcome.new


def _taken(draft: Draft, clause: surface.Node, copies: Sequence[str]) -> list[str]:
    """Without those that the clauses above leave nothing for."""
    bar = " | "
    text = draft.text[: clause.start] + bar.join(copies) + draft.text[clause.end :]
    trial = try_declaration(draft.module, draft.unit, text, draft.budget())
    refused = {each.start for each in trial.faults if each.code is Code.CASE} if trial else set()
    kept, start = [], clause.start
    for copy in copies:
        kept += [copy] * (start not in refused)
        start += len(copy + bar)
    return kept


def _emptied(clause: surface.Clause | surface.Case, binder: surface.Name) -> Edit | None:
    """The clause stays, since it may be the only one. A body that the user wrote is not thrown away."""
    body = clause.body
    return Edit(body.start, body.end, f"σ {binder.text} {{ }}") if isinstance(body, surface.Hole) else None


def bar_like(draft: Draft, clause: surface.Node) -> str:
    """What goes before a further clause. It starts a line if this one does."""
    *_, bar = recovery.scan(draft.text[: clause.start], 0)
    indentation = draft.indentation(bar.start())
    return f"{draft.line_ending}{indentation}| " if draft.column(bar.start()) == len(indentation) else " | "
