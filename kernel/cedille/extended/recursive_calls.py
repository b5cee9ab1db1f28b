"""A call of a function in its own clauses, as a call of the `ih` of one of the `μ`s around it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from cedille.check import judgements as judge
from cedille.check.aliases import pass_argument
from cedille.check.cases import as_subject
from cedille.check.context import Context
from cedille.core.erasure import free_variables
from cedille.core.evaluation import domain, instantiate
from cedille.core.terms import FAILED_TERM, Apply, Binding, Equation, Term, Thunk, Variable
from cedille.extended.casts import are_equal, at_indices, like_a_subterm
from cedille.extended.equalities import Equality
from cedille.extended.induction import Induction
from cedille.extended.state import Given, all_locals, attempt, current, state_of
from cedille.syntax import surface


def is_unchanged(ctx: Context, argument: Term, parameter: Variable) -> bool:
    return are_equal(ctx, argument, current(ctx, parameter))


@dataclass(eq=False)
class Level:
    """One `μ`. After the indices and the subterm, its `ih` takes what the `induction` has passed."""

    induction: Induction
    ih: Variable

    def is_unchanged(self, ctx: Context, argument: Term, parameter: Variable) -> bool:
        return is_unchanged(ctx, argument, parameter)

    def at_subterm(self, ctx: Context, argument: Given) -> tuple[Term, Thunk] | None:
        """`ih -i… subterm` with its type, if the argument is a subterm."""
        ih, datatype = current(ctx, self.ih), self.induction.subject.datatype
        subject, type_ = as_subject(ctx.session, ctx.machine.whnf(argument.type)), ih.classifier
        if subject is None or subject.datatype is not datatype or type_ is None:
            return None
        for index in subject.indices:
            type_ = instantiate(product_of(ctx, type_), index)
        product = product_of(ctx, type_)
        subterm = _as_subterm(ctx, argument, domain(product))
        if subterm is None:
            return None
        term = _not_rebuilding(ctx, at_indices(ctx, ih, datatype, subject.indices), product, subterm)
        return term, instantiate(product, Thunk(argument.term))

    def call(self, ctx: Context, given: dict[Variable, Given], result: Thunk) -> Term | None:
        """ih -i… subterm others… -β…, if that has the type and the meaning of the call."""
        passed, column = self.induction.passed, self.induction.column
        for parameter, argument in given.items():
            is_passed = parameter in passed or parameter is column
            if not (is_passed or parameter.erased or self.is_unchanged(ctx, argument.term, parameter)):
                return None
        start = self.at_subterm(ctx, given[column])
        if start is None:
            return None
        term, type_ = start
        for role in passed:
            product = product_of(ctx, type_)
            assert isinstance(product.term, Binding)
            if role in given:
                value, fits = given[role].term, ctx.equal(domain(product), given[role].type)
            else:
                equality = Equality.stated_by(ctx.quote(domain(product)), self.ih)
                value, fits = equality.reflexivity(), are_equal(ctx, equality.left, equality.right)
            if not fits:
                return None
            term, type_ = (
                pass_argument(term, product.term.variable, value),
                instantiate(product, Thunk(value)),
            )
        return term if ctx.equal(type_, result) else None


@dataclass(eq=False)
class Callee:
    """The function under its `levels`. A call that some `ih` stands for is put in `decreasing`."""

    parameters: Sequence[Variable]
    levels: Sequence[Level]
    decreasing: set[surface.Node] = field(default_factory=set)
    sources: dict[surface.Node, surface.Node] = field(default_factory=dict)

    def expanded(self, node: surface.Node, given: int) -> surface.Node:
        """`λ x…. f a… x…` for an `f a…` that lacks some of its unerased arguments."""
        count = sum(not each.erased for each in self.parameters) - given
        if count <= 0:
            return node
        start, end = node.start, node.end
        names = [surface.Name(start, end, f"#{start}.{each}") for each in range(count)]
        result: surface.Node = surface.Application(
            start, end, node, [surface.Argument(start, end, surface.Mode.PLAIN, it) for it in names]
        )
        self.sources[result] = node
        for name in reversed(names):
            result = surface.Abstraction(start, end, "λ", name, None, result)
        return result

    def call(self, ctx: Context, node: surface.Node, arguments: Sequence[Given]) -> Term | None:
        given = dict(zip(self.parameters, arguments, strict=False))
        levels = self.levels if len(given) == len(self.parameters) else ()
        term = next(filter(None, (each.call(ctx, given, arguments[-1].result) for each in levels)), None)
        (self.decreasing.add if term else state_of(ctx).stuck_calls.append)(self.sources.get(node, node))
        return term or FAILED_TERM


def product_of(ctx: Context, type_: Thunk) -> Thunk:
    value = ctx.machine.whnf(type_)
    assert isinstance(value, Thunk)
    return value


def _as_subterm(ctx: Context, argument: Given, stage: Thunk) -> Term | None:
    """The argument at the type of the subterms, if it has that type, or is equal to a variable that has."""
    node = argument.node
    if node and (term := attempt(ctx, lambda: judge.check(ctx, node, stage))):
        return term
    return like_a_subterm(ctx, argument.term, stage)


def _not_rebuilding(ctx: Context, ih: Term, product: Thunk, subterm: Term) -> Term:
    """`ih subterm`. But it is `ih x` for a `c y…` that a match has found `x` to be.

    Under that match, `ih (c y…)` would compute for ever, and the function would have no normal form.
    """
    for e, is_seen in all_locals(ctx):
        statement = ctx.quote(e.classifier) if e.classifier and not is_seen else None
        if isinstance(statement, Equation) and isinstance(x := statement.left, Variable):
            stage = None if x.erased or x.definition else x.classifier
            if stage and ctx.equal(stage, domain(product)) and are_equal(ctx, statement.right, subterm):
                z, back = x.fresh(), Equality(x, statement.right, None, e).flipped()
                guide = ctx.quote(instantiate(product, Thunk(z)))
                return back.moved(z, guide, Apply(ih, x)) if z in free_variables(guide) else Apply(ih, x)
    return Apply(ih, subterm)
