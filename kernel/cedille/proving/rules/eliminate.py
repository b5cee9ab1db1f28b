"""θ<n> indNat ● ● n     Induction or case analysis on λ-encoded data, by a principle in scope."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from cedille.analysis.heads import classifier_of
from cedille.core.erasure import erase, variables_of
from cedille.core.terms import Definition, Parameter, Sort, Term, Thunk, Variable
from cedille.core.unifier import Unifier
from cedille.editing.phrases import bare
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of
from cedille.proving.facts.fact import Fact
from cedille.proving.facts.knowledge import Knowledge
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.proofs import Name, Taken
from cedille.proving.rules.arguments import applied, arguments_of, type_argument, typed
from cedille.proving.rules.splitting import GoalSplit, along, equation
from cedille.proving.text.script import Script, Tight, Wordings

_MOST_PRINCIPLES = 3
_FITTING_STEPS = 4_000


class Principle(NamedTuple):
    """A `fact` that proves any `property` of the `subject`, which the `unifier` has given it."""

    fact: Fact
    unifier: Unifier
    subject: Variable
    property: Variable
    indices: list[Term]


def principles(known: Knowledge, subject: Variable) -> list[Principle]:
    """A lemma before a projection, since its cases are about values of the subject's own type."""
    library, found = known.library, list[Principle]()
    attempt, quote = known.here.machine.budget.attempt, known.here.ctx.quote
    for fact in (*known.facts, *library.principles):
        if not (fact.is_principle and fact.family and known.may_use(fact.source)):
            continue
        property_, (*indices, value) = fact.family
        last, unifier = erase(quote(value)), fact.unifier()
        if isinstance(last, Variable) and last in fact.unknowns:
            # Types that do not match are slow to tell apart, so that is remembered.
            pair = fact, library.patterns.key(erase(quote(classifier_of(subject))))
            unifier.solutions[last] = Thunk(subject)
            fit = partial(typed, known.erased(), fact, unifier)
            if pair in library.misfits or attempt(_FITTING_STEPS, fit) is None:
                library.misfits.add(pair)
                continue
        elif last is not subject:
            continue
        found.append(Principle(fact, unifier, subject, property_, list(map(unifier.resolved, indices))))
    found.sort(key=_clumsiness)
    # Two with the same cases prove the same, and inside a case the simplest will do.
    distinct: dict[object, Principle] = {}
    for each in found:
        if _clumsiness(each)[:2] == _clumsiness(found[0])[:2]:
            distinct.setdefault((each.fact.width, *each.fact.constructors()), each)
    return list(distinct.values())[: 1 if known.depth else _MOST_PRINCIPLES]


def _clumsiness(principle: Principle) -> tuple[bool, bool, int]:
    fact, unifier, subject, *_ = principle
    views = [unifier.resolved(Thunk(each)) for each in fact.arguments if each in unifier.solutions]
    return fact.projects, any(erase(it) is subject and it is not subject for it in views), fact.width


def eliminate(
    principle: Principle,
    goal: Judgement,
    prove: Prove,
    generalising: Sequence[Collection[Variable]] = ((),),
    call: Term | None = None,
) -> Iterator[Script]:
    """Each of `generalising` has the variables for all values of which the hypothesis is to hold.

    An equation remembers each index that is no variable, and the `call` that the subject stands for.
    """
    subject, values, equations = principle.subject, list[Variable](), list[Parameter]()
    for index in map(erase, principle.indices):
        if isinstance(index, Variable) and index not in values and not index.module:
            values.append(index)
        else:
            values.append(Variable("k"))
            equations.append(equation(values[-1], index, erased=True))
    values.append(subject)
    if call:
        equations.append(equation(call, subject, erased=True))
    # A name can be used again only if nothing that stays mentions it.
    is_tidy = not (equations or subject.module or any(x.definition for x in goal.here.context))
    for others in dict.fromkeys(along(goal, values, each) for each in generalising):
        inner = goal.known.changed((), [*values, *others] if is_tidy else [subject] * bool(call))
        split = GoalSplit(goal.type, values, others, equations)
        if script := _by_cases(principle, goal, prove, inner, split):
            yield split.applied(script)


def _by_cases(
    principle: Principle, goal: Judgement, prove: Prove, inner: Knowledge, split: GoalSplit
) -> Script | None:
    fact, property_, unifier = principle.fact, principle.property, principle.unifier.copy()
    if (motive := _motive(goal.here, Thunk(unifier.resolved(classifier_of(property_))), split)) is None:
        return None
    names = {case: _names(goal.here, principle, case) for case in fact.cases}
    unifier.solutions[property_] = Thunk(motive)
    proofs: dict[Variable, Script] = {}
    missing = [each for each in fact.arguments if each.sort is Sort.TERM and each not in unifier.solutions]
    for case in sorted(missing, key=lambda each: len(names.get(each, ()))):
        if unifier.is_open(classifier_of(case)):
            return None
        known = (inner if case in names else goal.known).erased(case.erased)
        type_, own = Thunk(unifier.resolved(classifier_of(case))), names.get(case, ())
        subgoal = goal.case(known, type_, _taken(goal.here, principle, case), own)
        if (proof := next(prove(subgoal), None)) is None:
            return None
        proofs[case] = proof
    if (given := arguments_of(goal.here, fact, unifier, proofs)) is None:
        return None
    at = fact.steps.index(property_)
    head = applied(fact.name, fact.steps[:at], given)
    over = " ".join(each.name for each in split.values if each)
    start = Wordings((f"θ<{over}> ", Tight(head)), lambda: (head, type_argument(goal.here, motive)))
    return applied(start, fact.steps[at + 1 :], given)


def _taken(here: Vocabulary, principle: Principle, case: Variable) -> Taken:
    """Each case is known by its constructor."""
    fact, subject = principle.fact, Name(bare(principle.subject.name))
    head = spine_of(value)[0] if (value := fact.conclusion(case)) else None
    is_induction = any("ih" in _names(here, principle, each) for each in fact.cases)
    return Taken(subject, Name(head.name if isinstance(head, Definition) else "_"), is_induction)


def _motive(here: Vocabulary, kind: Thunk, split: GoalSplit) -> Term | None:
    """Its binders have the names of what they replace."""
    binders = list[Variable]()
    for value, (x, _) in zip(filter(None, split.values), here.telescope(kind), strict=False):
        is_call = value.name.startswith("(")
        x.name = here.fresh(here.stem(Variable("_"), classifier_of(x))) if is_call else value.name
        binders.append(x)
    return split.motive(here, binders) if len(binders) == len(split.values) else None


def _names(here: Vocabulary, principle: Principle, case: Variable) -> list[str]:
    """`ih` for a hypothesis, and the subject's name with a prime for a part of its type."""
    subject = principle.subject

    def name(type_: Thunk) -> str:
        if principle.property in variables_of(type_):
            return "ih"
        return f"{subject.name}'" if here.equal(type_, classifier_of(subject)) else ""

    type_ = Thunk(principle.unifier.resolved(classifier_of(case)))
    return [name(classifier_of(x)) for x, _ in here.telescope(type_)]
