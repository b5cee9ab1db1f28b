"""The variables of a clause, as its body sees them."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.check import judgements as judge
from cedille.check.context import Context, anything
from cedille.check.problems import Code
from cedille.core.terms import (
    HIDDEN,
    Sort,
    Variable,
)
from cedille.extended.branch import Branch
from cedille.syntax import surface
from cedille.syntax.surface import Mode


def with_names(branch: Branch, bindings: Sequence[tuple[surface.Name, Variable]]) -> Branch:
    """With the clause's names for the variables that have none, and as further names for those that have."""
    bound = [(name, branch.current(column)) for name, column in bindings if name.text != "_"]
    names = {variable: name.text for name, variable in bound if variable.name.endswith(HIDDEN)}
    for variable, is_seen in branch.variables.items():
        # An erased `b` that was solved as a nameless variable is clearer as that variable's name.
        value = variable.definition and variable.definition.term
        if is_seen and variable.erased and isinstance(value, Variable) and value.erased:  # noqa: SIM102
            if (
                value.name.endswith(HIDDEN)
                and value not in names
                and not variable.name.endswith(HIDDEN)
                and variable.name not in names.values()
            ):
                names[value] = variable.name
                branch = branch.with_variables([variable], seen=False)
    named = branch.renamed(names) if names else branch
    for name, variable in bound:
        copy = named.current(variable)
        if variable not in names:
            other = Variable(name.text, copy.sort, copy.erased, copy.classifier)
            named, copy = named.defining(other, copy, seen=True), other
        if named.root.session.tracing:
            named.root.session.trace.binders[copy] = name
            named.ctx.record(name, copy, copy.classifier)
    return named


def check_bodies_alone(ctx: Context, clauses: Sequence[surface.Clause]) -> None:
    """After an error in the patterns, the editor can still answer in the bodies. They report only holes."""
    session = ctx.session
    problems, faults = len(session.problems), session.faults
    for clause in clauses:
        inner, modes = (
            ctx,
            {
                it.value: it.mode
                for each in clause.patterns
                for it in surface.walk(each)
                if isinstance(it, surface.Argument)
            },
        )
        for name in [it for each in clause.patterns for it in surface.walk(each)]:
            if isinstance(name, surface.Name) and not (
                name in session.trace.references or surface.is_operator(name.text)
            ):
                mode = modes.get(name, Mode.PLAIN)
                inner, _ = inner.bind(
                    name, Sort.TYPE if mode is Mode.TYPE else Sort.TERM, anything(), mode is not Mode.PLAIN
                )
        judge.check(inner, clause.body, anything())
    session.problems[problems:] = [each for each in session.problems[problems:] if each.code is Code.HOLE]
    session.faults = faults
