"""Terms of a type, by its form: binders, pairs, equations, and calls of what is in scope."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice

from cedille.analysis.heads import as_product, classifier_of
from cedille.check.shapes import as_binding
from cedille.core.erasure import erase, free_variables
from cedille.core.evaluation import Neutral, domain, instantiate
from cedille.core.separation import Separation
from cedille.core.terms import IDENTITY, Binding, Equation, Quantifier, Sort, Term, Thunk, Variable
from cedille.core.unifier import Unifier
from cedille.proving.rules.annotating import annotated
from cedille.proving.rules.equations import contradictions
from cedille.proving.rules.goals import abstracted, briefly, conclusion_of, equation_sides, is_trivial
from cedille.proving.rules.splitting import GoalSplit
from cedille.proving.rules.term_text import worded
from cedille.proving.terms.calling import applied, calls, suggested
from cedille.proving.terms.chains import Chain
from cedille.proving.terms.eliminating import Splitter
from cedille.proving.terms.facts import Fact
from cedille.proving.terms.frames import Frame, Reach
from cedille.proving.terms.script import Binder, Choice, Script, Tight
from cedille.proving.terms.subjects import stuck_calls, variables

_MOST_COMPONENTS = 8

# Each variable, and whether its name was made up.
Binders = list[tuple[Variable, bool]]


def solve(frame: Frame, goal: Thunk, reach: Reach, names: Sequence[str] = ()) -> Iterator[Script]:
    """`names` are for the first binders."""
    here, binders = frame.here, Binders()
    here.machine.budget.tick(40)
    while product := as_product(here.machine.whnf(goal)):
        # A type with a name may have values with names, which read better than its encoding.
        is_named = not as_product(here.machine.whnf(goal, unfold=False))
        if len(binders) >= len(names):
            looks_far = is_named and not is_proposition(frame, goal)
            for script in _by_calls(frame, goal, reach) if looks_far else _assumed(frame, goal):
                yield _bound(binders, script)
        assert isinstance(product.term, Binding)
        bound, type_ = product.term.variable, domain(product)
        hint = names[len(binders)] if len(binders) < len(names) else ""
        is_arrow = bound not in free_variables(product.term.body, erased=False)
        stem = hint or (_stem(frame, type_) if bound.name == "_" else None) or here.stem(bound, type_)
        x = Variable(frame.here.fresh(stem), bound.sort, product.term.quantifier is Quantifier.FORALL, type_)
        binders.append((x, is_arrow))
        frame, goal = frame.changed([x]), instantiate(product, Thunk(x))
    for script in _directly(frame, goal, reach):
        yield _bound(binders, script)
    if reach.splits:
        yield from _by_cases(frame, goal, reach, binders)


def is_proposition(frame: Frame, goal: Thunk) -> bool:
    """Whether it ends in an equation."""
    return equation_sides(frame.here, conclusion_of(frame.here, goal)) is not None


def _assumed(frame: Frame, goal: Thunk) -> Iterator[Script]:
    for fact in frame.facts:
        is_value = not fact.arguments and frame.may_use(fact.source)
        if is_value and briefly(frame.here, partial(frame.here.equal, fact.result, goal)):
            yield applied(fact.name, fact.steps, {})


def _stem(frame: Frame, type_: Thunk) -> str | None:
    if equation_sides(frame.here, type_):
        return "e" if "eq" in frame.here.top_level else "eq"
    return "hyp" if is_proposition(frame, type_) else None


def _bound(binders: Binders, script: Script) -> Script:
    for x, made_up in reversed(binders):
        script = Binder("Λ" if x.erased else "λ", x.name, made_up, script)
    return script


def _directly(frame: Frame, goal: Thunk, reach: Reach) -> Iterator[Script]:
    if both := equation_sides(frame.here, goal):
        quick = "β" if is_trivial(frame.here, goal) else _separated(frame, reach)
        if proof := quick or Chain(frame, reach).proof(*both) or _absurd(frame, goal, reach):
            yield proof
        return
    yield from _by_calls(frame, goal, reach)
    if iota := as_binding(frame.here.machine.whnf(goal), Quantifier.IOTA):
        yield from _pairs(frame, iota, reach)
    if proof := _separated(frame, reach) or _absurd(frame, goal, reach):
        yield proof
    yield from _transported(frame, goal, reach)


def _by_cases(frame: Frame, goal: Thunk, reach: Reach, binders: Binders) -> Iterator[Script]:
    def case(inner: Frame, type_: Thunk, names: Sequence[str]) -> Script | None:
        return next(solve(inner, type_, replace(reach, splits=reach.splits - 1), names), None)

    def splits() -> Iterator[tuple[Script, GoalSplit]]:
        every = list(frame.here.variables.values())
        for subject in variables(frame, goal):
            later = every[every.index(subject) :]
            generalising: list[Sequence[Variable]] = [()] if frame.depth else [(), later, every]
            yield from Splitter(frame, goal, subject, case).splits(generalising)
        for x, call, about in stuck_calls(frame, goal):
            splitter = Splitter(frame.changed([x]), about, x, case)
            yield from chain(splitter.splits([()]), splitter.splits([()], call))

    for script, split in splits():
        # What would be bound only to be passed on is left in the goal.
        outer, along = list(binders), list(split.along)
        while outer and along and outer[-1][0] is along[-1]:
            del outer[-1], along[-1]
        yield _bound(outer, (script, replace(split, along=along).arguments))


def _by_calls(frame: Frame, goal: Thunk, reach: Reach) -> Iterator[Script]:
    """Variables before top-level names."""
    here = frame.here
    shape = _shape(frame, goal)
    lemmas = [each for each in frame.library.facts if not each.projects] if reach.calls >= 0 else []
    for fact in (*sorted(frame.facts, key=lambda each: len(each.steps)), *lemmas):
        here.machine.budget.tick(3)
        if (fact.premises and reach.calls <= 0) or fact.is_principle or fact.is_absurd:
            continue
        if _is_eliminator(frame, fact) if fact.family else _shape(frame, fact.result) == shape:
            unifier = fact.unifier()
            here.machine.budget.tick(30)
            if briefly(here, partial(unifier.unify, fact.result, goal)):
                yield from calls(frame, fact, unifier, reach)


def _shape(frame: Frame, type_: Thunk) -> object:
    value = frame.here.machine.whnf(type_)
    return value.head if isinstance(value, Neutral) else getattr(value.term, "quantifier", Equation)


def _is_eliminator(frame: Frame, fact: Fact) -> bool:
    """A variable's, or a projection such as `fst`, whose one argument is of a type with a name."""
    if fact.is_local or len(fact.premises) > 1:
        return fact.is_local
    terms = [each for each in fact.arguments if each.sort is Sort.TERM]
    value = frame.here.machine.whnf(classifier_of(terms[0]), unfold=False) if len(terms) == 1 else None
    return isinstance(value, Neutral) and not isinstance(value.head, Variable)


def _separated(frame: Frame, reach: Reach) -> Script | None:
    here = frame.here
    for fact in frame.hypotheses:
        if briefly(here, partial(Separation(here.machine).separable, *map(Thunk, fact.forms[0]))):
            return "δ - ", next(calls(frame.erased(), fact, fact.unifier(), reach))
    return None


def _absurd(frame: Frame, goal: Thunk, reach: Reach) -> Script | None:
    """From hypotheses that cannot all hold."""
    here = frame.here
    if reach.calls <= 0:
        return None
    for variable, other in contradictions(here) if frame.hypotheses[1:] else ():
        if other and frame.elaborated(text := f"δ - (ρ {worded(here, other)} - {variable.name})", goal):
            return text
    for fact in (*frame.facts, *(frame.library.absurdities if frame.hypotheses else ())):
        if fact.is_absurd and fact.family:
            for solution in suggested(frame, fact, {}):
                unifier = fact.unifier(solution)
                unifier.solutions[fact.family[0]] = goal
                if proof := next(calls(frame, fact, unifier, replace(reach, calls=1)), None):
                    return proof
    return None


def _transported(frame: Frame, goal: Thunk, reach: Reach) -> Iterator[Script]:
    """A term of the type that a hypothesis rewrites the goal to, or one that it equates with a term of it."""
    here, x = frame.here, Variable("x")
    for fact in frame.hypotheses if reach.calls > 0 else ():
        proof = next(calls(frame.erased(), fact, fact.unifier(), reach))
        for mark, (old, new) in (("", fact.forms[-1]), ("ς ", fact.forms[-1][::-1])):
            if frame.may_use(new) and (known := _annotation(frame, old, goal)):
                yield f"φ {mark}", Tight(proof), " - ", Tight(known), f" {{| {worded(here, new)} |}}"
            guide, count = abstracted(here, goal, Thunk(old), x)
            if count:
                after = Thunk(guide, (x, Thunk(new), None))
                for script in islice(solve(frame, after, reach.for_an_argument()), 1):
                    yield f"ρ {mark}", Tight(proof), " - ", script


def _pairs(frame: Frame, iota: Thunk, reach: Reach) -> Iterator[Script]:
    for first in islice(solve(frame, domain(iota), replace(reach, splits=0)), _MOST_COMPONENTS):
        if (term := frame.elaborated(first, domain(iota))) and (
            second := next(_views(frame, erase(term), instantiate(iota, Thunk(term)), reach), None)
        ):
            yield "[", first, ", ", second, "]"


def _views(frame: Frame, term: Term, goal: Thunk, reach: Reach) -> Iterator[Script]:
    """Terms of the type `goal` that erase to `term`."""
    here, patterns = frame.here, frame.library.patterns
    if both := equation_sides(here, goal):
        text = "β" if patterns.equal(term, IDENTITY) else f"β{{| {worded(here, term)} |}}"
        yield from filter(None, [Chain(frame, reach).proof(*both, text)])
        return
    if known := _annotation(frame, term, goal):
        yield known
    for script in islice(solve(frame.erased(), goal, replace(reach, splits=0)), _MOST_COMPONENTS):
        if other := frame.elaborated(script, goal):
            if frame.may_use(other) and patterns.equal(erase(other), term):
                yield script
            elif proof := Chain(frame, reach).proof(Thunk(other), Thunk(term)):
                yield "φ ", Tight(proof), " - ", Tight(script), f" {{| {worded(here, term)} |}}"


def _annotation(frame: Frame, term: Term, goal: Thunk) -> Script | None:
    """The untyped `term` at the type `goal`."""
    unifier = Unifier(frame.here.machine)
    found = briefly(frame.here, partial(annotated, frame.here, unifier, term, goal))
    found = found and unifier.finished(found)
    return Choice(partial(worded, frame.here, found, goal)) if found else None
