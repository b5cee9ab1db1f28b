"""`[go : T | p ➔ t | …] - u`, and `[pair x y = t] - u`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice

from cedille.check import functions
from cedille.check import judgements as judge
from cedille.check.cases import Subject, as_subject
from cedille.check.context import Context, Typing
from cedille.check.judgements import Typed
from cedille.check.problems import Code
from cedille.check.shapes import is_function
from cedille.core.erasure import erase, sort_of
from cedille.core.evaluation import apply, domain, instantiate
from cedille.core.terms import FAILED_TERM, FAILED_TYPE, Binding, Quantifier, Sort, Term, Thunk
from cedille.extended import matches
from cedille.extended.casts import as_values, witnesses
from cedille.extended.clauses import by_clauses
from cedille.extended.retyping import Known
from cedille.extended.state import names_a_function, silently, state_of
from cedille.syntax import surface

_MOST_NARROWINGS = 16


def local_function(ctx: Context, node: surface.Definition, classifier: Thunk, sort: Sort) -> Term:
    assert isinstance(node.body, surface.Clauses)
    if sort is Sort.TYPE:
        summary = "clauses define a term, never a type; declare a datatype with an index"
        ctx.report(node.name, Code.KIND, summary)
        return FAILED_TYPE
    if ctx.typing is Typing.FULL:
        return by_clauses(ctx, node.name, node.body, classifier)
    if all(each.classifier for each in ctx.locals()):
        return erase(by_clauses(Context(ctx.session, ctx), node.name, node.body, classifier))
    ctx.report(
        node.name, Code.TYPE, "clauses need the types of the variables around them, so not in this equation"
    )
    return FAILED_TERM


def let(ctx: Context, node: surface.Let, goal: Thunk | None) -> Typed:
    """Under the `μ` of a function that a local one calls, some arguments of that may have to be subterms."""
    state, local = state_of(ctx), node.definition
    if not (
        state.is_replaying and isinstance(local.body, surface.Clauses) and names_a_function(ctx, local.body)
    ):
        return functions.let(ctx, node, goal)
    assert local.classifier is not None
    type_, before = Thunk(judge.proper_type(ctx, local.classifier)), len(state.stuck_calls)
    best: tuple[Typed, list[surface.Node]] | None = None
    for narrowed in islice(_narrowings(ctx, type_), _MOST_NARROWINGS):
        classifier = Known(local.classifier.start, local.classifier.end, narrowed, None)
        with silently(ctx) as faults:
            typed = functions.let(ctx, replace(node, definition=replace(local, classifier=classifier)), goal)
        stuck, state.stuck_calls[before:] = state.stuck_calls[before:], []
        if not (faults or stuck):
            return typed
        if (
            stuck
            and all(it.code is Code.TERMINATION for it in faults)
            and not (best and len(best[1]) <= len(stuck))
        ):
            best = typed, stuck
    if best is None:
        return functions.let(ctx, node, goal)
    state.stuck_calls += best[1]
    return best[0]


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
