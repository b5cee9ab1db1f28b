"""f = λ x. ●.     becomes     fLemma ◂ Π x: A. B = λ x. ●.  f = λ x. fLemma x."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

from cedille.assists.actions.fillings import Filling, Use, quoted, shortest
from cedille.assists.actions.recursive_call import own_functions
from cedille.check.aliases import Alias
from cedille.check.context import VARIABLE
from cedille.check.problems import Code
from cedille.core.terms import Binding, Thunk
from cedille.editing.draft import Draft
from cedille.editing.edits import Edit
from cedille.editing.importing import Addition
from cedille.editing.phrases import lambdas, mark
from cedille.editing.trying import try_declaration
from cedille.editing.vocabulary import Vocabulary
from cedille.extended.building import substituted
from cedille.printing.naming import HIDDEN
from cedille.proving.computing.briefly import is_trivial
from cedille.proving.judgement import Judgement, judgement_at, leave_open
from cedille.proving.pitfalls import nameless_hypotheses
from cedille.proving.rules.lemma import Generalisation, by_the_lemma, generalised, lemma_stem
from cedille.syntax import surface

_comment_lines = re.compile(r"(?:^[ \t]*--.*\n)*[ \t]*\Z", re.MULTILINE)


def lemma_above(draft: Draft, goal: Judgement, path: Sequence[surface.Node]) -> Iterator[Filling]:
    module, here = draft.module, goal.here
    tree = next(each for each in path if not isinstance(each, surface.Mutual))
    if (
        not isinstance(tree, surface.Definition)
        or isinstance(tree.body, surface.Hole)
        or is_trivial(here, goal.type)
        or nameless_hypotheses(goal)  # the lemma could not be given them, and may be false without
    ):
        return
    outside = here.importing({})
    outside.forget(own_functions(draft, goal))
    statement = generalised(judgement_at(outside, goal.type))
    name = here.fresh(lemma_stem(tree), module.names(len(module.units)))
    declared = next(_declarations(draft, here, name, statement), None)
    if declared is None:
        return
    type_, text, names = declared
    wider = judgement_at(here.importing(names), goal.type)
    if script := next(by_the_lemma(name, names[name], statement.variables, wider, leave_open), None):
        title = f"Make a lemma above: {name} {draft.colon} {quoted(type_)}"
        texts, at = [(title, shortest(wider, script))], _above_comments(draft)
        added = Addition(text, Edit(at, at, text + draft.line_ending), names)
        yield Filling(Use.POSTPONES, lambda: texts, addition=added)


def _declarations(
    draft: Draft, here: Vocabulary, name: str, statement: Generalisation
) -> Iterator[tuple[str, str, Mapping[str, Alias]]]:
    """Its type, its text and what it defines. The shortest leave out what `variable` binds for them."""
    binders, named, rests = list[str](), list[str](), [statement.type]
    for each in statement.variables:
        named.append(here.fresh(each.name.rstrip(HIDDEN), named) if each.name.endswith(HIDDEN) else each.name)
        binders.append(lambdas(named[-1:], erased=bool(mark(each))))
    top = draft.vocabulary(None)
    for each in statement.variables:
        rest = rests[-1]
        if not (mark(each) and draft.module.lookup(draft.unit.index, VARIABLE + each.name)):
            break
        assert isinstance(rest, Binding)
        rests.append(substituted(rest.body, {rest.variable: each}))
    types = {
        write(Thunk(rest), *statement.variables[:count]): count
        for count, rest in reversed(list(enumerate(rests)))
        for write in (top.short_text, top.text)
    }
    for type_, count in types.items():
        text = draft.declared(f"{name} {draft.colon} {type_} = {''.join(binders[count:])}●.")
        trial = try_declaration(draft.module, draft.unit, text, draft.budget())
        if trial is None or [each.code for each in trial.checked.problems] != [Code.HOLE]:
            continue
        if type_ == [*types][-1] or here.equal(
            trial.checked.defines[name].classifier(), Thunk(statement.type)
        ):
            yield type_, text, trial.checked.defines


def _above_comments(draft: Draft) -> int:
    """The comment on a declaration stays with it."""
    index = draft.unit.index
    found = _comment_lines.search(
        draft.module.text, draft.module.document.end_of(index - 1) if index else 0, draft.start
    )
    return found.start() if found else draft.start
