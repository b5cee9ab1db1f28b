"""Typing a core term that unification found. It may come from an equation, or from reduction, and be erased.

It is made into syntax and elaborated, so inference puts back what erasure took.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice

from cedille.check import judgements as judge
from cedille.check.classifiers import kind_of
from cedille.check.context import Context, anything
from cedille.check.judgements import Typed
from cedille.check.problems import Code
from cedille.core.erasure import erase, sort_of
from cedille.core.evaluation import Neutral, Stuck
from cedille.core.readback import quote
from cedille.core.terms import (
    FAILED_TERM,
    Annotated,
    Apply,
    Constructor,
    Definition,
    Form,
    Hole,
    Lambda,
    Match,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.extended.state import attempt, function_of, silently, state_of
from cedille.printing.naming import spine_of
from cedille.printing.refolding import UNUSED, Refolder
from cedille.syntax import surface
from cedille.syntax.surface import Mode

_MOST_CANDIDATES = 50
_MODES = {
    **dict.fromkeys((Form.TYPE_APPLY, Form.INFERRED_APPLY), Mode.TYPE),
    **dict.fromkeys((Form.ERASED_APPLY, Form.INFERRED_ERASED_APPLY), Mode.ERASED),
}


@dataclass(eq=False, repr=False)
class Known(surface.Node):
    """A core term in the place of syntax. With no `classifier` it was typed where it stood, at the goal."""

    term: Term
    classifier: Thunk | None


def known(ctx: Context, node: Known, goal: Thunk | None) -> Typed:
    classifier = node.classifier or goal
    if classifier is None or node.term is FAILED_TERM:
        ctx.report(node, Code.INFERENCE, "this term has no type")
    return node.term, classifier or anything()


def known_type(ctx: Context, node: Known, goal: Thunk | None) -> Typed:
    return node.term, goal or anything()


def retyped(ctx: Context, term: Term, expected: Thunk) -> Term | None:
    """A term with that erasure and that type, if one is found."""
    declared = term.classifier if isinstance(term, Variable) and not function_of(ctx, term) else None
    if declared and ctx.equal(expected, declared):
        return term
    return attempt(ctx, lambda: judge.check(ctx, _syntax(ctx, term, {}), expected))


def retyped_like(ctx: Context, term: Term, expected: Thunk, types: Iterable[Thunk]) -> Term | None:
    """One of the indices of these types, or a part of one, that is equal to the term and can be typed."""
    values = [ctx.machine.whnf(each, unfold=False) for each in types]
    pending = [ctx.quote(it) for each in values if isinstance(each, Neutral) for it in each.arguments()]
    for candidate in islice(pending, _MOST_CANDIDATES):
        if sort_of(candidate) is Sort.TERM:
            if ctx.equal(Thunk(candidate), Thunk(term)) and (typed := retyped(ctx, candidate, expected)):
                return typed
            pending += [part for mode, part in _call(candidate)[1] if mode is Mode.PLAIN]
    return None


def synthesized_type(ctx: Context, term: Term) -> Thunk | None:
    with silently(ctx) as faults:
        _, type_ = judge.synthesize(ctx, _syntax(ctx, term, {}))
    return None if faults else type_


def _syntax(ctx: Context, term: Term, bound: Mapping[Variable, str]) -> surface.Node:
    ctx.machine.budget.tick()
    if type_ := state_of(ctx).types.get(term):
        return Known(0, 0, term, type_)
    head, arguments = _call(term)
    if isinstance(head, Lambda) and not arguments:
        name = f"#{len(bound)}"
        body = _syntax(ctx, erase(head.body), {**bound, head.variable: name})
        return surface.Abstraction(0, 0, "λ", surface.Name(0, 0, name), None, body)
    if isinstance(head, Lambda) or (isinstance(head, Match) and head.datatype is None):
        reduced = _without_redex(ctx, term)
        if reduced is None and isinstance(head, Match) and not arguments:
            return _match(ctx, head, bound)
        return _syntax(ctx, reduced, bound) if reduced else Known(0, 0, FAILED_TERM, None)
    function, arguments = _function(ctx, head, arguments, bound)
    given = [
        surface.Argument(
            0,
            0,
            mode,
            Known(0, 0, it, kind_of(ctx, Thunk(it))) if mode is Mode.TYPE else _argument(ctx, it, bound),
        )
        for mode, it in arguments
    ]
    return surface.Application(0, 0, function, given) if given else function


def _match(ctx: Context, match: Match, bound: Mapping[Variable, str]) -> surface.Match:
    """A stuck one, which is the call of no function."""

    def binder(scope: dict[Variable, str], x: Variable) -> surface.Name:
        return surface.Name(0, 0, scope.setdefault(x, f"#{len(scope)}"))

    outer, cases = dict(bound), []
    ih = binder(outer, match.recursion[0]) if match.recursion else None
    for case in match.cases:
        inner, name = dict(outer), surface.Name(0, 0, case.constructor.definition.name)
        patterns = [surface.Pattern(0, 0, Mode.PLAIN, binder(inner, x)) for x in case.kept]
        cases.append(surface.Case(0, 0, name, patterns, _syntax(ctx, erase(case.body), inner)))
    return surface.Match(0, 0, ih, None, _syntax(ctx, match.scrutinee, bound), None, cases)


def _without_redex(ctx: Context, term: Term) -> Term | None:
    """What it reduces to with no name unfolded. A stuck match becomes the call that it came from."""
    value = ctx.machine.whnf(Thunk(term), unfold=False)
    if not (isinstance(value, Neutral) and isinstance(value.head, Stuck)):
        return quote(value, ctx.machine.budget)
    call = Refolder(ctx.overrides).call(value.head.match, value.head.environment, value.arguments())
    if call is None:
        return None
    result: Term = call[0]
    for argument in call[1]:
        result = Apply(result, ctx.quote(argument))
    return result


def _argument(ctx: Context, term: Term, bound: Mapping[Variable, str]) -> surface.Node:
    return surface.Placeholder(0, 0) if term is UNUSED else _syntax(ctx, term, bound)


def _call(term: Term) -> tuple[Term, list[tuple[Mode, Term]]]:
    arguments = []
    while True:
        if isinstance(term, Apply):
            arguments.append((Mode.PLAIN, term.argument))
            term = term.function
        elif isinstance(term, Annotated) and term.form in _MODES:
            arguments.append((_MODES[term.form], term.parts[1]))
            term = term.parts[0]
        elif isinstance(term, Annotated) and term.form in (Form.FIRST, Form.SECOND) and not arguments:
            term = term.kept  # a cast puts it back
        elif isinstance(term, Annotated) and term.form is Form.INFERRED_PHI and not _solved_variable(term):
            term = term.kept
        else:
            return term, arguments[::-1]


def _solved_variable(term: Annotated) -> Variable | None:
    """The x of `φ e - x {t}`, by which a match gives its solution t the type of x."""
    typed = term.parts[1] if term.form is Form.INFERRED_PHI else None
    return typed if isinstance(typed, Variable) else None


def _function(
    ctx: Context, head: Term, arguments: list[tuple[Mode, Term]], bound: Mapping[Variable, str]
) -> tuple[surface.Node, list[tuple[Mode, Term]]]:
    """The head of a call, and the arguments that it still needs."""
    if isinstance(head, Variable):
        if head in bound:
            return surface.Name(0, 0, bound[head]), arguments
        return Known(0, 0, head if head.classifier else FAILED_TERM, head.classifier), arguments
    if isinstance(head, Constructor):  # reduction has dropped its parameters
        head = head.definition
        arguments = [(Mode.PLAIN, UNUSED) for each in head.parameters if not each.variable.erased] + arguments
    if isinstance(head, Definition):
        alias = ctx.session.lookup(head.name)
        if alias and alias.target is head and all(mode is Mode.PLAIN for mode, _ in arguments):
            implied = [each for _, each in spine_of(erase(alias.term))[1]]
            pairs = zip(implied, arguments, strict=False)
            if len(implied) <= len(arguments) and all(
                b is UNUSED or ctx.equal(Thunk(a), Thunk(b)) for a, (_, b) in pairs
            ):
                return Known(0, 0, alias.term, alias.classifier()), arguments[len(implied) :]
        return Known(0, 0, head, Thunk(head.classifier)), arguments
    if isinstance(head, Annotated) and (solved := _solved_variable(head)):
        return Known(0, 0, head, solved.classifier), arguments
    if isinstance(head, Annotated) and head.form in (Form.CHI, Form.INFERRED_CHI):
        return Known(0, 0, head, Thunk(head.parts[0])), arguments
    if isinstance(head, Annotated) and head.form in (Form.FIRST, Form.SECOND):
        return surface.Projection(
            0, 0, _syntax(ctx, head.kept, bound), "1" if head.form is Form.FIRST else "2"
        ), arguments
    return Known(0, 0, head, anything() if isinstance(head, Hole) else None), arguments
