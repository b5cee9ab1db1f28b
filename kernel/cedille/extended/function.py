"""A function by clauses: its parameters, and the check of its clauses with the function as a variable."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from cedille.check.aliases import abstracted
from cedille.check.cases import as_subject
from cedille.check.context import Context
from cedille.check.problems import Code
from cedille.check.shapes import is_function
from cedille.core.evaluation import domain, instantiate, is_hole
from cedille.core.terms import FAILED_TERM, Binding, Quantifier, Term, Thunk, Variable
from cedille.extended.branch import Branch
from cedille.extended.building import mentions, substituted
from cedille.extended.case_tree import CaseTree
from cedille.extended.notation import unnamed
from cedille.extended.pattern_variables import check_bodies_alone
from cedille.extended.patterns import Abandoned, Row, require_few_cases, rows_of
from cedille.extended.state import state_of
from cedille.syntax import surface


class Function:
    """`ctx` has the `variable`. The `parameters` are its arguments up to the last that has a pattern."""

    def __init__(self, ctx: Context, name: surface.Name, node: surface.Clauses, variable: Variable) -> None:
        self.ctx, self.name, self.node, self.variable = ctx, name, node, variable
        self.parameters: list[Variable] = []
        self.rows: list[Row] = []
        assert variable.classifier is not None
        try:
            self.parameters, goal = _parameters(ctx, node.clauses[0], variable.classifier)
            self.branch = Branch.at(ctx, goal).with_variables(self.parameters, seen=True)
            self.ctx = self.branch.ctx
            rows = rows_of(self.ctx, node.clauses, self.columns)
            require_few_cases(self.ctx, name, rows)
            self.rows = rows
        except Abandoned:
            pass

    @property
    def columns(self) -> list[Variable]:
        return [each for each in self.parameters if not each.erased]

    @cached_property
    def candidates(self) -> list[Variable]:
        """The arguments that are of a recursive datatype."""
        return [each for each in self.columns if _is_recursive(self.ctx, each)]

    def checked(self) -> Term:
        """The body, below the parameters. This gives the errors and the trace."""
        tree = CaseTree(self.node, self.columns)
        try:
            if not self.rows:
                raise Abandoned
            term = _leaves(tree, self.branch, self.rows)
        except Abandoned:
            check_bodies_alone(self.ctx, [each for each in self.node.clauses if each not in tree.reached])
            return FAILED_TERM
        tree.report(self.ctx, self.name, self.node.clauses)
        is_sound = all([self.ctx.require_erased(it, term, self.node) for it in self.parameters if it.erased])
        return term if is_sound else FAILED_TERM

    def leaves(self, branch: Branch, rows: Sequence[Row]) -> Term:
        return _leaves(CaseTree(self.node, self.columns), branch, rows)


def _is_recursive(ctx: Context, parameter: Variable) -> bool:
    subject = parameter.classifier and as_subject(ctx.session, ctx.machine.whnf(parameter.classifier))
    if not subject:
        return False
    fields = [it for each in subject.datatype.signatures for it in each.fields]
    return any(subject.datatype.self in mentions(each.classifier) for each in fields)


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
