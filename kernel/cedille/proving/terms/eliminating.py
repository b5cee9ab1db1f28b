"""Induction and case analysis: by a principle in scope, or by `μ` and `σ`."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

from cedille.analysis.heads import as_product, classifier_of, is_recursive
from cedille.check.cases import Subject, as_subject
from cedille.check.patterns import recursion_named
from cedille.core.erasure import erase, free_variables, variables_of
from cedille.core.terms import (
    Parameter,
    Quantifier,
    Signature,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.unifier import Unifier
from cedille.editing.phrases import mark
from cedille.proving.rules.splitting import GoalSplit, dependants, equation
from cedille.proving.terms.calling import applied, arguments_of, type_argument, type_text, typed
from cedille.proving.terms.facts import Fact
from cedille.proving.terms.frames import Frame
from cedille.proving.terms.script import Choice, Script, Tight, mentions

_MOST_PRINCIPLES = 3
_FITTING_STEPS = 4_000

# Proves one case. It is given names for the first binders.
CaseSolver = Callable[[Frame, Thunk, Sequence[str]], "Script | None"]
# Takes the subject apart, given the frame for the cases.
Way = Callable[[Frame, GoalSplit], "Script | None"]


class Splitter:
    """Proves a goal by taking `subject` apart."""

    def __init__(self, frame: Frame, goal: Thunk, subject: Variable, solve: CaseSolver) -> None:
        self._frame, self._here = frame, frame.here
        self._goal, self._subject, self._solve = goal, subject, solve

    def splits(
        self, generalising: Sequence[Collection[Variable]], call: Term | None = None
    ) -> Iterator[tuple[Script, GoalSplit]]:
        """Each script still lacks its split's arguments.

        Each of `generalising` has the variables for all values of which the hypothesis is to hold.
        An equation remembers each index that is no variable, and the `call` that the subject stands for.
        """
        here, frame = self._here, self._frame
        for indices, way in self._ways():
            values, equations = list[Variable](), list[Parameter]()
            for index in map(erase, indices):
                if isinstance(index, Variable) and index not in values and not index.module:
                    values.append(index)
                else:
                    values.append(Variable("k"))
                    equations.append(equation(values[-1], index, erased=True))
            values.append(self._subject)
            if call:
                equations.append(equation(call, self._subject, erased=True))
            for along in dict.fromkeys(self._along(values, each) for each in generalising):
                # A name can be used again only if nothing that stays mentions it.
                is_tidy = not (equations or self._subject.module or any(x.definition for x in here.context))
                inner = frame.changed((), [*values, *along] if is_tidy else [self._subject] * bool(call))
                split = GoalSplit(self._goal, values, along, equations)
                if script := way(replace(inner, depth=frame.depth + 1), split):
                    yield script, split

    def _ways(self) -> Iterator[tuple[list[Term], Way]]:
        """Each with the indices of the subject."""
        here = self._here
        if subject := as_subject(here.ctx.session, here.machine.whnf(classifier_of(self._subject))):
            recurs = is_recursive(subject.datatype) and not subject.witness
            yield [here.ctx.quote(each) for each in subject.indices], partial(self._match, subject, recurs)
            return
        for fact, unifier in self._principles():
            assert fact.family is not None
            yield list(map(unifier.resolved, fact.family[1][:-1])), partial(self._eliminate, fact, unifier)

    def _along(self, values: list[Variable], general: Collection[Variable]) -> tuple[Variable, ...]:
        here, statements = self._here, [self._goal, *[each.result for each in self._frame.hypotheses]]
        mentioned = set[Variable]().union(*map(variables_of, statements))
        fixed = variables_of(classifier_of(self._subject)) | {x for x in here.context if x.module}

        def varies(x: Variable) -> bool:
            is_term = x in general and x in mentioned and x.sort is Sort.TERM
            return is_term and not as_product(here.machine.whnf(classifier_of(x), unfold=False))

        return dependants(here, values, fixed, varies)

    def _motive(self, kind: Thunk, split: GoalSplit) -> Term | None:
        """Its binders have the names of what they replace."""
        here, binders = self._here, list[Variable]()
        for value, (x, _) in zip(filter(None, split.values), here.telescope(kind), strict=False):
            is_call = value.name.startswith("(")
            x.name = here.fresh(here.stem(Variable("_"), classifier_of(x))) if is_call else value.name
            binders.append(x)
        return split.motive(here, binders) if len(binders) == len(split.values) else None

    def _principles(self) -> list[tuple[Fact, Unifier]]:
        """A lemma before a projection, since its cases are about values of the subject's own type."""
        frame, library, found = self._frame, self._frame.library, list[tuple[Fact, Unifier]]()
        attempt, quote = self._here.machine.budget.attempt, self._here.ctx.quote
        for fact in (*frame.facts, *library.principles):
            if fact.is_principle and fact.family and frame.may_use(fact.source):
                last = erase(quote(fact.family[1][-1]))
                if isinstance(last, Variable) and last in fact.unknowns:
                    # Types that do not match are slow to tell apart, so that is remembered.
                    pair = fact, library.patterns.key(erase(quote(classifier_of(self._subject))))
                    unifier = fact.unifier({last: self._subject})
                    fit = partial(typed, frame.erased(), fact, unifier)
                    if pair not in library.misfits and attempt(_FITTING_STEPS, fit) is not None:
                        found.append((fact, unifier))
                    else:
                        library.misfits.add(pair)
                elif last is self._subject:
                    found.append((fact, fact.unifier()))

        def clumsiness(pair: tuple[Fact, Unifier]) -> tuple[bool, bool, int]:
            fact, unifier = pair
            views = [unifier.resolved(Thunk(each)) for each in fact.arguments if each in unifier.solutions]
            is_view = any(erase(each) is self._subject and each is not self._subject for each in views)
            return fact.projects, is_view, fact.width

        found.sort(key=clumsiness)
        best = [each for each in found if clumsiness(each)[:2] == clumsiness(found[0])[:2]]
        # Two with the same cases prove the same, and inside a case the simplest will do.
        distinct: dict[object, tuple[Fact, Unifier]] = {}
        for fact, unifier in best:
            distinct.setdefault((fact.width, *fact.constructors()), (fact, unifier))
        return list(distinct.values())[: 1 if frame.depth else _MOST_PRINCIPLES]

    def _eliminate(self, fact: Fact, unifier: Unifier, inner: Frame, split: GoalSplit) -> Script | None:
        assert fact.family is not None
        frame, family, unifier = self._frame, fact.family[0], unifier.copy()
        if (motive := self._motive(Thunk(unifier.resolved(classifier_of(family))), split)) is None:
            return None
        names = {case: self._names(unifier, family, case) for case in fact.cases}
        unifier.solutions[family] = Thunk(motive)
        proofs: dict[Variable, Script] = {}
        missing = [
            each for each in fact.arguments if each.sort is Sort.TERM and each not in unifier.solutions
        ]
        for case in sorted(missing, key=lambda each: len(names.get(each, ()))):
            if unifier.is_open(classifier_of(case)):
                return None
            goal = Thunk(unifier.resolved(classifier_of(case)))
            place = inner if case in names else replace(frame, depth=inner.depth)
            if (proof := self._solve(place.erased(case.erased), goal, names.get(case, ()))) is None:
                return None
            proofs[case] = proof
        if (given := arguments_of(frame, fact, unifier, proofs)) is None:
            return None
        at = fact.steps.index(family)
        head = applied(fact.name, fact.steps[:at], given)
        over = " ".join(each.name for each in split.values if each)
        start = Choice((f"θ<{over}> ", Tight(head)), lambda: (head, type_argument(frame, motive)))
        return applied(start, fact.steps[at + 1 :], given)

    def _names(self, unifier: Unifier, family: Variable, case: Variable) -> list[str]:
        """`ih` for a hypothesis, and the subject's name with a prime for a part of its type."""
        here, subject = self._here, self._subject

        def name(type_: Thunk) -> str:
            if family in variables_of(type_):
                return "ih"
            return f"{subject.name}'" if here.equal(type_, classifier_of(subject)) else ""

        return [
            name(classifier_of(x)) for x, _ in here.telescope(Thunk(unifier.resolved(classifier_of(case))))
        ]

    def _match(self, whole: Subject, recurs: bool, outside: Frame, split: GoalSplit) -> Script | None:
        if (motive := self._motive(whole.motive_kind(), split)) is None:
            return None
        head, subject, inner, ih = "σ", replace(whole), outside, self._here.fresh("ih")
        if recurs:
            call, subterms, witness = recursion_named(ih)
            subject.begin_recursion(self._here.ctx.session, subterms, witness)
            call.classifier = subject.over_values(subject.subterms, Quantifier.FORALL, Thunk(motive))
            head, inner = f"μ {ih}.", outside.changed([subterms, witness, call])
        cases: list[Script] = []
        for signature in subject.datatype.signatures:
            if (case := self._case(inner, subject, signature, motive)) is None:
                return None
            cases.append(case)
        if recurs and not mentions(tuple(cases), ih):
            return self._match(whole, False, outside, split)
        written = Choice("", (" @(", type_text(self._frame, motive), ")"))
        return f"{head} {self._subject.name}", written, " {", *cases, " }"

    def _case(self, inner: Frame, subject: Subject, signature: Signature, motive: Term) -> Script | None:
        ctx, words = self._here.ctx, [self._here.constructor(signature.constructor.definition)]

        def bind_field(field: Parameter, type_: Thunk) -> Variable:
            nonlocal inner
            is_part = subject.datatype.self in free_variables(field.classifier)
            x = field.variable.fresh(type_)
            x.name = inner.here.fresh(f"{self._subject.name}'" if is_part else inner.here.stem(x, type_))
            inner = inner.changed([x])
            words.append(mark(x) + x.name)
            return x

        goal = Thunk(ctx.quote(subject.case_goal(ctx, signature, motive, bind_field)))
        proof = self._solve(inner, goal, ())
        return proof and (f" | {' '.join(words)} ➔ ", proof)
