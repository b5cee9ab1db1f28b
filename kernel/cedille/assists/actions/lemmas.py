"""f = λ x. ●.     becomes     fLemma ◂ Π x: A. B = λ x. ●.  f = λ x. fLemma x."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cedille.assists.actions.fillings import Filling, Use, quoted
from cedille.assists.actions.recursive_call import own_function
from cedille.check.problems import Code
from cedille.core.terms import Thunk
from cedille.core.unifier import Unifier
from cedille.editing.draft import Draft
from cedille.editing.edits import Edit
from cedille.editing.importing import Addition
from cedille.editing.phrases import lambdas, mark
from cedille.editing.trying import try_declaration
from cedille.printing.naming import HIDDEN
from cedille.proving.rules.applying import calls, completed
from cedille.proving.rules.generalising import generalised
from cedille.proving.rules.goals import Goal, is_trivial
from cedille.proving.rules.hypotheses import nameless_hypotheses
from cedille.proving.rules.term_text import worded
from cedille.syntax import surface

_comment_lines = re.compile(r"(?:^[ \t]*--.*\n)*[ \t]*\Z", re.MULTILINE)


def lemma_above(draft: Draft, goal: Goal) -> Iterator[Filling]:
    tree, module, here = draft.original.tree, draft.module, goal.here
    if (
        not isinstance(tree, surface.Definition)
        or isinstance(tree.body, surface.Hole)
        or is_trivial(here, goal.type)
        or nameless_hypotheses(goal)  # the lemma could not be given them, and may be false without
    ):
        return
    statement = generalised(goal, own_function(draft, goal))
    named: list[str] = []
    for each in statement.variables:
        named.append(here.fresh(each.name.rstrip(HIDDEN), named) if each.name.endswith(HIDDEN) else each.name)
    binders = "".join(
        lambdas([it], erased=bool(mark(each))) for it, each in zip(named, statement.variables, strict=True)
    )
    stem = "lemma" if tree.name.text == "_" else f"{tree.name.text}Lemma"
    name = here.fresh(stem, module.names(len(module.units)))
    type_ = draft.vocabulary(None).text(Thunk(statement.type))
    text = draft.declared(f"{name} {draft.colon} {type_} = {binders}●.")
    trial = try_declaration(module, draft.unit, text, draft.budget())
    if trial is None or [each.code for each in trial.checked.problems] != [Code.HOLE]:
        return
    names = trial.checked.defines
    wider = here.importing(names)
    unifier = Unifier(wider.machine)
    every = calls(wider, unifier, names[name].term, names[name].classifier())
    call = next((each for each in every if len(each.unknowns) == len(statement.variables)), None)
    if call is None:
        return
    unifier.solutions = dict(zip(call.unknowns, map(Thunk, statement.variables), strict=True))
    if found := completed(wider, unifier, call):
        title = f"Make a lemma above: {name} {draft.colon} {quoted(type_)}"
        texts, at = [(title, worded(wider, found.term, goal.type))], _above_comments(draft)
        added = Addition(text, Edit(at, at, text + draft.line_ending), names)
        yield Filling(Use.POSTPONES, lambda: texts, addition=added)


def _above_comments(draft: Draft) -> int:
    """The comment on a declaration stays with it."""
    index = draft.unit.index
    found = _comment_lines.search(
        draft.module.text, draft.module.document.end_of(index - 1) if index else 0, draft.start
    )
    return found.start() if found else draft.start
