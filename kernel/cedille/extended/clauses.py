"""Definitions by clauses.

The clauses are first checked with the function as a variable of its type, and that gives the errors and the
trace. If it is called, they are then elaborated again under a `μ`, in silence. So no user meets a `Type/ih`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from cedille.check.context import Context
from cedille.check.problems import Code
from cedille.check.shapes import is_function
from cedille.core.evaluation import domain, instantiate, is_hole
from cedille.core.terms import FAILED_TERM, Binding, Quantifier, Sort, Term, Thunk, Variable
from cedille.extended.branch import Branch
from cedille.extended.building import abstracted, substituted
from cedille.extended.case_tree import CaseTree
from cedille.extended.notation import unnamed
from cedille.extended.pattern_variables import check_bodies_alone
from cedille.extended.patterns import Abandoned, Row, require_few_cases, rows_of
from cedille.extended.state import state_of
from cedille.extended.termination import Calls, Termination
from cedille.syntax import surface


def by_clauses(ctx: Context, name: surface.Name, node: surface.Clauses, type_: Thunk) -> Term:
    """f : T | p, … ➔ t | …   when each   t ⇐ B,   with what its patterns tell, where   T = Π x…: A…. B."""
    session, state = ctx.session, state_of(ctx)
    inner, function = ctx.bind(name, Sort.TERM, type_)
    faults, tree = session.faults, CaseTree(node, [])
    try:
        parameters, goal = _parameters(inner, node.clauses[0], type_)
        tree.columns = [each for each in parameters if not each.erased]
        branch = Branch.at(inner, goal).with_variables(parameters, seen=True)
        inner = branch.ctx
        rows = rows_of(inner, node.clauses, tree.columns)
        require_few_cases(inner, name, rows)
        state.function = calls = Calls(function, parameters)
        term = _leaves(tree, branch, rows)
    except Abandoned:
        state.function = None
        check_bodies_alone(inner, [each for each in node.clauses if each not in tree.reached])
        return FAILED_TERM
    state.function = None
    tree.report(inner, name, node.clauses)
    for each in parameters:
        if each.erased:
            inner.require_erased(each, term, node)
    for mention in calls.bare_mentions(ctx)[:1] if session.faults == faults else ():
        summary = f"`{name.text}` cannot stand in an equation or a guide inside its own definition"
        ctx.report(mention, Code.TERMINATION, summary)
    if session.faults > faults:
        return FAILED_TERM
    if calls.found:
        term = Termination(
            branch, rows, calls, lambda *case: _leaves(CaseTree(node, tree.columns), *case)
        ).term()
    return abstracted(parameters, term) if session.faults == faults else FAILED_TERM


def _parameters(ctx: Context, first: surface.Clause, type_: Thunk) -> tuple[list[Variable], Thunk]:
    """The arguments up to the last that has a pattern, and the type after them."""
    parameters: list[Variable] = []
    rest, is_written = type_, True
    for count, pattern in enumerate(first.patterns):
        while sum(not each.erased for each in parameters) == count:
            is_written = is_written and is_function(ctx.machine.whnf(rest, unfold=False))
            product = ctx.machine.whnf(rest)
            if not is_function(product):
                if not is_hole(product):
                    summary = "this pattern is one too many; erased arguments and types take none"
                    ctx.report(pattern, Code.CASE, summary, ("its type", type_))
                raise Abandoned
            assert isinstance(product, Thunk)
            parameters.append(_parameter(ctx, product, is_written=is_written))
            rest = instantiate(product, Thunk(parameters[-1]))
    return parameters, rest


def _parameter(ctx: Context, product: Thunk, *, is_written: bool) -> Variable:
    """An erased one keeps the name that the signature gives it."""
    assert isinstance(product.term, Binding)
    bound, erased = product.term.variable, product.term.quantifier is Quantifier.FORALL
    binder = ctx.session.trace.binders.get(bound)
    variable = unnamed(bound, domain(product), erased=erased)
    if erased and bound.name != "_" and is_written:
        variable.name = bound.name
        if binder:
            ctx.session.trace.binders[variable] = binder
    return variable


def _leaves(tree: CaseTree, branch: Branch, rows: Sequence[Row]) -> Term:
    """The erased arguments that the signature has after the last pattern are in scope too."""
    trailing, goal = [], branch.goal
    while isinstance(goal, Binding) and goal.quantifier is Quantifier.FORALL:
        trailing.append(_parameter(branch.root, Thunk(goal), is_written=True))
        goal = substituted(goal.body, {goal.variable: trailing[-1]})
    tree.trailing = trailing
    inner = replace(branch.with_variables(trailing, seen=True), goal=goal, wraps=())
    term = tree.erasure_checked(inner, trailing, tree.term(inner, rows))
    if tree.missing and state_of(branch.root).is_replaying:
        raise Abandoned
    return abstracted(trailing, term)
