"""A hole takes any classifier, equals anything, and is an error that shows its goal and context."""

from __future__ import annotations

from cedille.check.context import Context
from cedille.check.problems import Code
from cedille.core.evaluation import is_hole
from cedille.core.terms import Sort, Term, Thunk
from cedille.syntax import surface

_MOST_VARIABLES = 50


def report_hole(ctx: Context, node: surface.Hole, sort: Sort, goal: Thunk | None) -> None:
    from cedille.printing.naming import local_names  # only a hole needs these
    from cedille.printing.simplifying import simplified_goal

    details: list[tuple[str, Thunk | Term]] = []
    variables = ctx.variables()
    if goal and not is_hole(ctx.machine.whnf(goal, unfold=False)):
        details.append(("goal", goal))
        extended = ctx.session.scope.extended
        if simplified := simplified_goal(goal, ctx.overrides, extended=extended, context=variables):
            details.append(("simplified", simplified))
    names = local_names(variables)
    for variable in variables[-_MOST_VARIABLES:]:
        if variable.classifier is not None:
            mark = " (erased)" if variable.erased and variable.sort is Sort.TERM else ""
            details.append((f"  {names[variable]}{mark}", variable.classifier))
        if variable.definition and ctx.session.original(variable) is not variable:  # a match has solved it
            details.append((f"  {names[variable]} is", variable.definition))
    ctx.report(node, Code.HOLE, f"this hole needs a {sort.value}", *details)
