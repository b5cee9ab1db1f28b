"""●     becomes     suc ●     or     ρ+ (ih k) - ●

A hypothesis or a name in scope is applied, or rewritten with.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from cedille.assists.actions.fillings import Filling, Use, shown
from cedille.assists.actions.recursive_call import own_functions
from cedille.core.evaluation import constructor_of
from cedille.core.terms import Binding, Definition, Equation, Quantifier, Thunk
from cedille.editing.draft import Draft
from cedille.printing.naming import spine_of
from cedille.proving.computing.briefly import equation_sides, is_trivial
from cedille.proving.facts.fact import Fact
from cedille.proving.facts.relevance import likeliest
from cedille.proving.judgement import Judgement, leave_open
from cedille.proving.rules.apply import apply, apply_at_any_types
from cedille.proving.rules.rewrite import Instance, instances, outright, rewrite, where_to_rewrite
from cedille.proving.text.script import Script, Tight, is_open

_MOST_LOCALS = 40
_MOST_LEMMAS = 40
_MOST_INSTANCES = 4


def steps_from_hypotheses(draft: Draft, goal: Judgement) -> Iterator[Filling]:
    functions, about = own_functions(draft, goal), goal.known.library.about
    for function in reversed(functions):
        yield from _steps_by_recursion(draft, goal, about(function))
    others = [each for each in reversed(goal.here.variables.values()) if each not in functions]
    if not is_trivial(goal.here, goal.type):
        yield from (step for each in others[:_MOST_LOCALS] for step in _steps(goal, about(each)))


def _steps_by_recursion(draft: Draft, goal: Judgement, facts: list[Fact]) -> Iterator[Filling]:
    """A call that proves the goal may be a circle, which the checker sees only if nothing else is wrong."""
    uses = _instances(goal, facts, 2 * _MOST_INSTANCES)
    whole = [outright(goal, each) for each in uses if not is_open(each.proof)]
    for script in filter(None, [application(goal, facts), *whole]):
        if is_open(script) or not draft.original.faults:
            yield Filling(Use.HAS_THE_TYPE if is_open(script) else Use.CLOSES, partial(shown, goal, script))
    if not is_trivial(goal.here, goal.type):
        yield from _rewrites(goal, [each for each in uses if is_open(each.proof) or not outright(goal, each)])


def steps_from_scope(_: Draft, goal: Judgement) -> Iterator[Filling]:
    return named_steps(goal, likeliest(goal, goal.here.nearest_first, _MOST_LEMMAS))


def named_steps(goal: Judgement, names: Iterable[str]) -> Iterator[Filling]:
    for name in () if is_trivial(goal.here, goal.type) else names:
        if alias := goal.here.top_level.get(name):
            yield from _steps(goal, goal.known.library.given_by(name, alias.term, alias.classifier()))


def _steps(goal: Judgement, facts: list[Fact]) -> Iterator[Filling]:
    """With what one name gives."""
    script, uses = application(goal, facts), list[Instance]()
    if script is None or is_open(script):
        uses = _instances(goal, facts, _MOST_INSTANCES)
        # For `{f (suc n) ≃ a}`, only computing shows that `ih n` is a whole proof.
        computed = application(goal.component(Thunk(goal.simplified)), facts)
        whole = (it for it in [computed, *map(partial(outright, goal), uses)] if it and not is_open(it))
        script = next(whole, script)
    if script and (facts[0].name != script or not facts[0].is_local):  # a bare variable is an assumption
        yield Filling(_use(goal, facts[0], script), partial(shown, goal, script), turn=is_open(script))
    if not script or is_open(script):
        yield from _rewrites(goal, uses)


def application(goal: Judgement, facts: list[Fact]) -> Script | None:
    """With the fewest arguments, and under `ς` if need be. No eliminator: that fits any goal."""
    rigid = [each for each in facts if not each.family]
    for rule in (apply, apply_at_any_types):
        if script := next((it for each in rigid for it in rule(each, goal, leave_open)), None):
            return script
    if goal.sides:
        turned = goal.component(Thunk(Equation(*map(goal.here.ctx.quote, goal.sides[::-1]))))
        return next((("ς ", Tight(it)) for each in rigid for it in apply(each, turned, leave_open)), None)
    return None


def _instances(goal: Judgement, facts: list[Fact], most: int) -> list[Instance]:
    return list(islice((it for each in facts for it in instances(goal, each, leave_open)), most))


def _rewrites(goal: Judgement, uses: list[Instance]) -> Iterator[Filling]:
    for turn, instance in enumerate(uses):
        if step := where_to_rewrite(goal, instance):
            closes = step.closes and not is_open(instance.proof)
            is_unlikely = instance.backwards or instance.is_projected or is_open(instance.proof)
            use = Use.REWRITES_BACKWARDS if is_unlikely else Use.REWRITES
            texts = partial(shown, goal, next(rewrite(step, goal, leave_open)), "Rewrite")
            yield Filling(Use.REWRITES_AND_CLOSES if closes else use, texts, turn=turn)
            if closes:
                break


def _use(goal: Judgement, fact: Fact, script: Script) -> Use:
    """Any number has the type `Nat`, but few things have a type that speaks of terms."""
    head = spine_of(fact.source)[0]
    if isinstance(head, Definition) and not _is_statement(goal):
        return Use.REFINES if constructor_of(head) else Use.HAS_THE_TYPE
    return Use.REFINES if is_open(script) else Use.CLOSES


def _is_statement(goal: Judgement) -> bool:
    result = goal.forms[0]
    while isinstance(result, Binding) and result.quantifier is not Quantifier.IOTA:
        result = result.body
    speaks_of_terms = any(not mark for mark, _ in spine_of(result)[1])
    return speaks_of_terms or isinstance(result, Binding) or bool(equation_sides(goal.here, Thunk(result)))
