"""●     becomes     suc ●     or     ρ+ (ih k) - ●

A hypothesis or a name in scope is applied, or rewritten with.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from cedille.analysis.heads import classifier_of
from cedille.assists.actions.fillings import Filling, Use, quoted
from cedille.assists.actions.recursive_call import own_functions
from cedille.core.evaluation import constructor_of
from cedille.core.terms import Annotated, Binding, Definition, Quantifier, Term, Thunk, Variable
from cedille.editing.draft import Draft
from cedille.editing.phrases import atom
from cedille.printing.excerpting import with_members
from cedille.printing.naming import spine_of
from cedille.proving.rules.applying import Refinement, application
from cedille.proving.rules.equations import (
    EquationUse,
    Rewrite,
    instances,
    outright,
    rewrite,
    unguided,
)
from cedille.proving.rules.goals import Goal, equation_sides, is_trivial, simplified
from cedille.proving.rules.premises import likeliest
from cedille.proving.rules.term_text import worded

_MOST_LOCALS = 40
_MOST_LEMMAS = 40
_MOST_INSTANCES = 4


def steps_from_hypotheses(draft: Draft, goal: Goal) -> Iterator[Filling]:
    functions = own_functions(draft, goal)
    known = [
        each for each in reversed(goal.here.variables.values()) if each.classifier and each not in functions
    ]
    for function in reversed(functions):
        yield from _steps_by_recursion(draft, goal, function)
    yield from _steps(goal, [(each, classifier_of(each)) for each in known[:_MOST_LOCALS]])


def _steps_by_recursion(draft: Draft, goal: Goal, function: Variable) -> Iterator[Filling]:
    """A call that proves the goal may be a circle, which the checker sees only if nothing else is wrong."""
    type_ = classifier_of(function)
    uses = list(islice(instances(goal, function, type_), 2 * _MOST_INSTANCES))
    fitting = [application(goal.here, function, type_, goal.type), *(outright(goal, each) for each in uses)]
    for found in filter(None, fitting):
        if found.holes or not draft.original.faults:
            yield Filling(Use.HAS_THE_TYPE if found.holes else Use.CLOSES, partial(applying, goal, found))
    if not is_trivial(goal.here, goal.type):
        yield from _rewrites(goal, [each for each in uses if not outright(goal, each)])


def steps_from_scope(_: Draft, goal: Goal) -> Iterator[Filling]:
    return named_steps(goal, likeliest(goal, goal.here.nearest_first, _MOST_LEMMAS))


def named_steps(goal: Goal, names: Iterable[str]) -> Iterator[Filling]:
    aliases = [goal.here.top_level[name] for name in names if name in goal.here.top_level]
    return _steps(goal, [(each.term, each.classifier()) for each in aliases])


def _steps(goal: Goal, known: list[tuple[Term, Thunk]]) -> Iterator[Filling]:
    here = goal.here
    is_done = is_trivial(here, goal.type)
    for term, type_ in known:
        found = application(here, term, type_, goal.type)
        uses: list[EquationUse] = []
        if not is_done and (found is None or found.holes):
            uses = list(islice(instances(goal, term, type_), _MOST_INSTANCES))
            found = _as_computed(goal, term, type_, uses) or found
        if found and not is_done and not isinstance(found.term, Variable):
            yield Filling(_use(goal, term, found), partial(applying, goal, found), turn=min(found.holes, 1))
        if not (is_done or (found and not found.holes)):
            yield from _rewrites(goal, uses)


def _rewrites(goal: Goal, uses: list[EquationUse]) -> Iterator[Filling]:
    for turn, instance in enumerate(uses):
        if step := rewrite(goal, instance):
            use = Use.REWRITES_BACKWARDS if instance.backwards or instance.proof.holes else Use.REWRITES
            closes = step.closes and not instance.proof.holes
            yield Filling(
                Use.REWRITES_AND_CLOSES if closes else use, partial(_rewriting, goal, step), turn=turn
            )
            if closes:
                break


def _as_computed(goal: Goal, function: Term, type_: Thunk, uses: list[EquationUse]) -> Refinement | None:
    """A whole proof that only computing shows: for `{f (suc n) ≃ a}`, matching misses `ih n`."""
    found = application(goal.here, function, type_, Thunk(goal.simplified))
    if found and not found.holes:
        return found
    return next(filter(None, (outright(goal, each) for each in uses)), None)


def _use(goal: Goal, function: Term, found: Refinement) -> Use:
    """Any number has the type `Nat`, but few things have a type that speaks of terms."""
    head = spine_of(function)[0]
    if isinstance(head, Definition) and not _is_statement(goal):
        return Use.REFINES if constructor_of(head) else Use.HAS_THE_TYPE
    return Use.REFINES if found.holes else Use.CLOSES


def _is_statement(goal: Goal) -> bool:
    result = goal.forms[0]
    while isinstance(result, Binding) and result.quantifier is not Quantifier.IOTA:
        result = result.body
    speaks_of_terms = any(not mark for mark, _ in spine_of(result)[1])
    return speaks_of_terms or isinstance(result, Binding) or bool(equation_sides(goal.here, Thunk(result)))


def applying(goal: Goal, found: Refinement) -> Iterator[tuple[str, str]]:
    text = worded(goal.here, with_members(found.term), goal.type)
    yield f"{'Refine' if '●' in text else 'Fill'} with {quoted(text)}", text


def _rewriting(goal: Goal, step: Rewrite) -> Iterator[tuple[str, str]]:
    here, term = goal.here, step.instance.proof.term
    proof = worded(here, with_members(term))
    if not (step.instance.backwards and isinstance(term, Annotated)):
        proof = atom(proof)
    rest = "β" if step.closes else "●"
    if word := unguided(goal, step):
        yield f"Rewrite with {word} {quoted(proof)} - {rest}", f"{word} {proof} - {rest}"
    guide = Thunk(simplified(here, Thunk(step.guide)))
    text = f"ρ {proof} @{step.variable.name}. {here.text(guide, step.variable)} - {rest}"
    yield f"Rewrite with {quoted(text)}", text
