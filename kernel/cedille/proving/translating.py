"""Between a goal and its judgement, so that any rule may follow any other."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial, reduce
from typing import NamedTuple

from cedille.editing.vocabulary import Unwritable
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Goal
from cedille.proving.judgement import Judgement
from cedille.proving.library import Library
from cedille.proving.predicates.formula_text import FormulaText
from cedille.proving.predicates.generalising import Generaliser
from cedille.proving.proofs import Flipped, Let, Proof, Stated
from cedille.proving.reading import ContextReader
from cedille.proving.rules.introduce import introduced
from cedille.syntax.surface import Mode

_STEPS_PER_CHARACTER = 60


class Translation(NamedTuple):
    """`around` makes a proof of the goal from one of its `judgement`."""

    judgement: Judgement
    around: Callable[[Proof], Proof] = lambda proof: proof


def goal_of(judgement: Judgement, library: Library) -> Goal:
    return next(ContextReader(library.site, library.logic, judgement).goals()).seen_as(judgement)


def translated(goal: Goal, library: Library) -> Translation | None:
    """Formulas are erased, so the checker is given the goal as a statement, and infers the rest again."""
    if goal.judgement:
        return Translation(goal.judgement)
    if goal not in library.translations:
        library.translations[goal] = None
        with suppress(Unwritable):
            library.translations[goal] = _elaborated(goal, library)
    return library.translations[goal]


def _elaborated(goal: Goal, library: Library) -> Translation | None:
    """A variable keeps its name, and any other fact gets one from a let.

    A variable that stands for one view of an intersection could not be matched on.
    """
    logic, found = goal.logic, Generaliser(_as_given(goal), library).as_it_is()
    text = FormulaText(logic).text(found.statement) if found else ""
    logic.budget.tick(_STEPS_PER_CHARACTER * len(text))
    if not (found and (site := library.site.of_a_lemma(f"_ : {text}", library.site.above))):
        return None
    known = library.judgement.known
    outside = known.changed((), [x for x in known.here.context if not x.module])
    judgement = Judgement(replace(outside, is_erased=goal.is_erased), site.goal, way=goal.way)
    formula, lets = found.statement, list[Callable[[Proof], Proof]]()
    for mode, value, is_dependent in found.arguments:
        own = value.head.name if isinstance(value, Expr) and value.is_variable else ""
        step = introduced(replace(judgement, names=[own or judgement.here.fresh("h", goal.names)]))
        if step is None or value is None or (is_dependent and (not own or value in goal.split)):
            return None
        x, _, judgement = step
        if x.name != own:
            lets.append(partial(Let, x.name, Stated(formula.arguments[0], value), mode is not Mode.PLAIN))
        formula = logic.after(formula, value if isinstance(value, Expr) else logic.hole)
    return Translation(judgement, partial(reduce, lambda proof, wrap: wrap(proof), lets[::-1]))


def _as_given(goal: Goal) -> Goal:
    """With its equations the way round that they came, and nothing rewritten by them."""
    equations = [
        replace(each, formula=goal.logic.equation(*each.formula.arguments[::-1]), proof=each.proof.of)
        if isinstance(each.proof, Flipped)
        else each
        for each in goal.equations
    ]
    return replace(goal, facts=(*goal.facts, *equations), equations=())
