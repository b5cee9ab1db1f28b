"""f a ●     for the type that `f` ends in. Matching finds what it can of the arguments."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.analysis.heads import classifier_of
from cedille.check.aliases import quantify
from cedille.core.erasure import variables_of
from cedille.core.evaluation import Neutral
from cedille.core.terms import TYPE_HOLE, Equation, Quantifier, Sort, Thunk, Variable
from cedille.core.unifier import Unifier
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.computing.briefly import abstracted, briefly
from cedille.proving.facts.fact import Fact
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.rules.arguments import calls
from cedille.proving.rules.splitting import parameters
from cedille.proving.text.script import Script


def apply_any(goal: Judgement, prove: Prove) -> Iterator[Script]:
    """Variables before top-level names."""
    here, known, depth = goal.here, goal.known, goal.reach.calls
    shape = _shape(here, goal.type)
    lemmas = [each for each in known.library.facts if not each.projects] if depth >= 0 else []
    for fact in (*sorted(known.facts, key=lambda each: len(each.steps)), *lemmas):
        here.machine.budget.tick(3)
        if (fact.premises and depth <= 0) or fact.is_principle or fact.is_absurd:
            continue
        if _is_eliminator(here, fact) if fact.family else _shape(here, fact.result) == shape:
            yield from apply(fact, goal, prove)


def apply_at_a_property(goal: Judgement, prove: Prove) -> Iterator[Script]:
    """A hypothesis about all properties, as Leibniz's equality is, at one that is made of the goal."""
    for fact in goal.known.facts if goal.reach.calls > 0 else ():
        if fact.family and fact.family[1] and fact.premises and not (fact.projects or fact.is_principle):
            unifier = fact.unifier()
            if briefly(goal.here, partial(_fits, goal, fact, unifier)):
                yield from calls(goal, fact, unifier, prove)


def apply(fact: Fact, goal: Judgement, prove: Prove) -> Iterator[Script]:
    unifier = fact.unifier()
    goal.here.machine.budget.tick(30)
    if briefly(goal.here, partial(unifier.unify, fact.result, goal.type)):
        yield from calls(goal, fact, unifier, prove)


def apply_at_any_types(fact: Fact, goal: Judgement, prove: Prove) -> Iterator[Script]:
    """With a hole for each type that the goal does not tell. A property that it ends in is the goal's."""
    unifier = fact.unifier()
    if briefly(goal.here, partial(_fits, goal, fact, unifier)):
        types = [each for each in fact.arguments if each.sort is Sort.TYPE and each not in unifier.solutions]
        unifier.solutions |= dict.fromkeys(types, Thunk(TYPE_HOLE))
        yield from calls(goal, fact, unifier, prove)


def _fits(goal: Judgement, fact: Fact, unifier: Unifier) -> bool:
    """In `P x…`, an unknown `x` is the innermost variable of the goal that can stand there."""
    here = goal.here
    if fact.family is None:
        return unifier.unify(fact.result, goal.type)
    property_, arguments = fact.family
    for argument in reversed(arguments):
        if (unknown := unifier.resolved(argument)) in unifier.unknowns and isinstance(unknown, Variable):
            subjects = [each for each in reversed(here.context) if each in variables_of(goal.type)]
            fitting = (x for x in subjects if unifier.unify(classifier_of(unknown), classifier_of(x)))
            if (subject := next(fitting, None)) is None:
                return False
            unifier.solutions[unknown] = Thunk(subject)
    binders = [x for x, _ in here.telescope(Thunk(unifier.resolved(classifier_of(property_))))]
    body = here.ctx.quote(goal.type)
    for x, argument in zip(binders, arguments, strict=True):
        x.name = "x"
        body = abstracted(here, Thunk(body), Thunk(unifier.resolved(argument)), x)[0]
    unifier.solutions[property_] = Thunk(quantify(parameters(here, binders), body, Quantifier.LAMBDA))
    return True


def _shape(here: Vocabulary, type_: Thunk) -> object:
    value = here.machine.whnf(type_)
    return value.head if isinstance(value, Neutral) else getattr(value.term, "quantifier", Equation)


def _is_eliminator(here: Vocabulary, fact: Fact) -> bool:
    """A variable's, or a projection such as `fst`, whose one argument is of a type with a name."""
    if fact.is_local or len(fact.premises) > 1:
        return fact.is_local
    terms = [each for each in fact.arguments if each.sort is Sort.TERM]
    value = here.machine.whnf(classifier_of(terms[0]), unfold=False) if len(terms) == 1 else None
    return isinstance(value, Neutral) and not isinstance(value.head, Variable)
