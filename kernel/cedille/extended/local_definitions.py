"""`[go : T | p ➔ t | …] - u`, and `[pair x y = t] - u`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import combinations, islice

from cedille.check import functions
from cedille.check import judgements as judge
from cedille.check.cases import Subject, as_subject
from cedille.check.context import Context, Typing, anything
from cedille.check.follow_ups import has_hole
from cedille.check.judgements import Typed
from cedille.check.problems import Code, Problem
from cedille.check.shapes import is_function
from cedille.core.erasure import erase, sort_of
from cedille.core.evaluation import apply, domain, instantiate
from cedille.core.terms import FAILED_TYPE, Binding, Quantifier, Sort, Term, Thunk, Variable
from cedille.extended import matches
from cedille.extended.casts import as_values, widened, witnesses
from cedille.extended.clauses import by_clauses
from cedille.extended.retyping import Known
from cedille.extended.state import names_a_function, silently, state_of
from cedille.syntax import surface

_MOST_NARROWINGS = 16
_COST = 6_000  # in steps, of elaborating a local function: where they nest, that is done over and over


def local_function(ctx: Context, node: surface.Definition, classifier: Thunk, sort: Sort) -> Term:
    assert isinstance(node.body, surface.Clauses)
    if sort is Sort.TYPE:
        summary = "clauses define a term, never a type; declare a datatype with an index"
        ctx.report(node.name, Code.KIND, summary)
        return FAILED_TYPE
    ctx.machine.budget.tick(_COST)
    if ctx.typing is Typing.FULL:
        return by_clauses(ctx, node.name, node.body, classifier)
    problems = len(ctx.session.problems)
    with _of_any_type([each for each in ctx.locals() if each.classifier is None]) as untyped:
        term = erase(by_clauses(Context(ctx.session, ctx), node.name, node.body, classifier))
    if untyped and has_hole(term, in_terms=True) and len(ctx.session.problems) == problems:
        summary = "these clauses need the type of a variable that this equation binds, and it has none"
        ctx.report(node.name, Code.TYPE, summary)
    return term


@contextmanager
def _of_any_type(variables: list[Variable]) -> Iterator[list[Variable]]:
    """In an equation only the erasure of the clauses is kept, so these types go no further."""
    for each in variables:
        each.classifier = anything()
    try:
        yield variables
    finally:
        for each in variables:
            each.classifier = None


def let(ctx: Context, node: surface.Let, goal: Thunk | None) -> Typed:
    """Under the `μ` of a function that a local one calls, some arguments of that may have to be subterms."""
    state, local = state_of(ctx), node.definition
    if not (
        state.is_replaying and isinstance(local.body, surface.Clauses) and _may_need_subterms(ctx, local.body)
    ):
        return functions.let(ctx, node, goal)
    for variant, stuck in _variants(ctx, node):
        with _trying(ctx) as (faults, stuck_in_body):
            typed = functions.let_body(ctx, node, variant, goal)
        if all(each.code is Code.TERMINATION for each in faults) and (stuck or stuck_in_body or not faults):
            state.stuck_calls += stuck + stuck_in_body
            return typed
    return functions.let(ctx, node, goal)


@contextmanager
def _trying(ctx: Context) -> Iterator[tuple[list[Problem], list[surface.Node]]]:
    """Afterwards the lists have the faults and the stuck calls of what was elaborated inside."""
    state = state_of(ctx)
    outer, state.stuck_calls = state.stuck_calls, []
    try:
        with silently(ctx) as faults:
            yield faults, state.stuck_calls
    finally:
        state.stuck_calls = outer


def _variants(ctx: Context, node: surface.Let) -> Iterator[tuple[functions.Local, list[surface.Node]]]:
    """The local function at each narrowing of its type, those with the fewest stuck calls first."""
    local, imperfect = node.definition, []
    assert local.classifier is not None
    type_ = Thunk(judge.proper_type(ctx, local.classifier))
    for narrowed in islice(_narrowings(ctx, type_), _MOST_NARROWINGS):
        classifier = Known(local.classifier.start, local.classifier.end, narrowed, None)
        with _trying(ctx) as (faults, stuck):
            variant = functions.local_definition(
                ctx, replace(node, definition=replace(local, classifier=classifier))
            )
        if not (faults or stuck):
            yield variant, stuck
        elif stuck and all(each.code is Code.TERMINATION for each in faults):
            imperfect.append((variant, stuck))
    yield from sorted(imperfect, key=lambda each: len(each[1]))


def _may_need_subterms(ctx: Context, node: surface.Clauses) -> bool:
    """It calls a function around it, or an earlier local one that takes only subterms."""
    names = {each.text for each in surface.walk(node) if isinstance(each, surface.Name)}
    types = [each.classifier for each in ctx.locals() if each.definition and each.name in names]
    return names_a_function(ctx, node) or any(
        each and is_function(ctx.machine.whnf(each)) and widened(ctx, each) for each in types
    )


def _narrowings(ctx: Context, type_: Thunk) -> Iterator[Term]:
    """The type, and then the type with subterms in more and more of its arguments."""
    options, rest, position = [], type_, 0
    while is_function(product := ctx.machine.whnf(rest)):
        assert isinstance(product, Thunk) and isinstance(product.term, Binding)
        if product.term.quantifier is Quantifier.PI:
            stages = [each for _, _, each in witnesses(ctx)]
            options += [(position, each) for each in stages if _of_subterms(ctx, domain(product), each)]
        rest, position = instantiate(product, Thunk(product.term.variable.fresh())), position + 1
    for count in range(len(options) + 1):
        for chosen in combinations(options, count):
            if narrowed := _narrowed(ctx, type_, chosen):
                yield narrowed


def _narrowed(ctx: Context, type_: Thunk, chosen: Sequence[tuple[int, Subject]]) -> Term | None:
    """With the subterms of a `μ` in the argument at each position."""
    if not chosen:
        return ctx.quote(type_)
    product = ctx.machine.whnf(type_)
    assert isinstance(product, Thunk) and isinstance(product.term, Binding)
    narrow = domain(product)
    for stage in [each for position, each in chosen if position == 0]:
        narrow = _of_subterms(ctx, narrow, stage) or narrow
    x = product.term.variable.fresh(narrow)
    value = as_values(ctx, x, narrow, domain(product))
    later = [(position - 1, each) for position, each in chosen if position]
    rest = value and _narrowed(ctx, instantiate(product, Thunk(value)), later)
    return rest and Binding(product.term.quantifier, x, ctx.quote(narrow), rest)


def _of_subterms(ctx: Context, type_: Thunk, stage: Subject) -> Thunk | None:
    """For the datatype, or for a container of it or a function into it: the same with the subterms."""
    value = ctx.machine.whnf(type_)
    if isinstance(value, Thunk) and isinstance(value.term, Binding) and is_function(value):
        x = value.term.variable.fresh(domain(value))
        result = _of_subterms(ctx, instantiate(value, Thunk(x)), stage)
        return result and Thunk(
            Binding(value.term.quantifier, x, ctx.quote(domain(value)), ctx.quote(result))
        )
    subject = as_subject(ctx.session, value)
    if subject is None or subject.witness:
        return None
    if subject.datatype is stage.datatype and all(map(ctx.equal, subject.parameters, stage.parameters)):
        return apply(stage.subterms, *subject.indices)
    inner = [
        None if sort_of(ctx.quote(each)) is Sort.TERM else _of_subterms(ctx, each, stage)
        for each in subject.parameters
    ]
    parameters = [new or old for new, old in zip(inner, subject.parameters, strict=True)]
    return apply(Thunk(subject.datatype.type), *parameters, *subject.indices) if any(inner) else None


def _as_match(node: surface.PatternLet) -> surface.Split:
    subject = surface.Subject(node.value.start, node.value.end, None, node.value)
    clause = surface.Clause(node.pattern.start, node.end, [node.pattern], node.body)
    return surface.Split(node.start, node.end, None, [subject], None, [clause])


def _reworded(ctx: Context, node: surface.PatternLet, first: int) -> None:
    """A let has no place for another case."""
    for problem in ctx.session.problems[first:]:
        if problem.code is Code.CASE and problem.start == node.start:
            problem.start, problem.end = node.pattern.start, node.pattern.end
            problem.summary = "not every value fits this pattern; use `σ`, with a case for the others"


def pattern_let(ctx: Context, node: surface.PatternLet, goal: Thunk | None) -> Typed:
    """[p = t] - u   is   σ t { p ➔ u }."""
    first = len(ctx.session.problems)
    typed = matches.match(ctx, _as_match(node), goal)
    _reworded(ctx, node, first)
    return typed


def untyped_pattern_let(ctx: Context, node: surface.PatternLet) -> Term:
    first = len(ctx.session.problems)
    term = matches.untyped_match(ctx, _as_match(node))
    _reworded(ctx, node, first)
    return term
