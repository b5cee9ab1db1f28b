"""A goal with its context, for a reader who can unfold the names in them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from cedille.analysis.goals.inspection import CONTEXT_SIZE, MOST_VARIABLES, Inspection
from cedille.analysis.goals.unfolding import Run, Unfolder
from cedille.core.terms import Sort, Thunk
from cedille.printing.excerpting import EXCERPT_SIZE
from cedille.printing.naming import local_names
from cedille.project.module import Poll


@dataclass(frozen=True, slots=True)
class Formula:
    """`id` stays the same while the formula, with nothing unfolded, does."""

    id: str
    runs: list[Run]


@dataclass(frozen=True, slots=True)
class Hypothesis:
    """`auxiliary` marks the `Type/ih` and `isType/ih` of a μ."""

    name: str
    classifier: Formula | None
    definition: Formula | None
    erased: bool
    auxiliary: bool


@dataclass(frozen=True, slots=True)
class Sequent:
    goal: Formula | None
    simplified: Formula | None
    context: list[Hypothesis]


def sequent_of(found: Inspection, unfold: Mapping[str, Sequence[str]], poll: Poll) -> Sequent:
    """`unfold` has the names to unfold, in turn, under the id of their formula."""
    unfolder, variables = Unfolder(found.display, poll), found.entry.context.variables()
    names = local_names(variables)

    def formula(label: str, value: Thunk | None, size: int = CONTEXT_SIZE) -> Formula | None:
        if value is None:
            return None
        runs = unfolder.runs(unfolder.unfolded(value, size=size))
        id_ = label + "".join(run.text for run in runs)
        return Formula(id_, unfolder.runs(unfolder.unfolded(value, unfold[id_])) if unfold.get(id_) else runs)

    context = [
        Hypothesis(
            names[each],
            formula(f"{names[each]}: ", each.classifier),
            formula(f"{names[each]} = ", each.definition),
            each.erased and each.sort is not Sort.TYPE,
            each.name.startswith(("Type/", "isType/")),
        )
        for each in variables[-MOST_VARIABLES:]
    ]
    written = found.entry.goal if found.goal() else None
    goal = formula("⊢ ", written, EXCERPT_SIZE)
    if written is None or goal is None:
        return Sequent(None, None, context)
    # Unfolding a type can bring out calls to compute.
    shown = unfolder.unfolded(written, unfold.get(goal.id, ()))
    simplified = found.display.simplified_term(Thunk(shown))
    return Sequent(goal, formula("⇝ ", Thunk(simplified) if simplified else None, EXCERPT_SIZE), context)
