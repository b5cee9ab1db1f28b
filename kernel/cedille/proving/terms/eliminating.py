"""Induction and case analysis: by a principle in scope, or by `μ` and `σ`."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from cedille.analysis.heads import as_datatype, as_product, classifier_of, is_recursive
from cedille.check.aliases import pass_argument, quantify
from cedille.check.cases import Subject, field_mode
from cedille.core.erasure import erase, free_variables, variables_of
from cedille.core.evaluation import Neutral, apply, domain, instantiate
from cedille.core.matching import Unifier
from cedille.core.terms import (
    STAR,
    Equation,
    Parameter,
    Quantifier,
    Signature,
    Sort,
    Term,
    Thunk,
    Variable,
    delay,
)
from cedille.proving.terms.calling import applied, arguments_of, type_argument, type_text, typed
from cedille.proving.terms.facts import Fact
from cedille.proving.terms.frames import Frame
from cedille.proving.terms.script import Choice, Script, Tight, mentions

_MOST_PRINCIPLES = 3
_FITTING_STEPS = 4_000

# Proves one case. It is given names for the first binders.
CaseSolver = Callable[[Frame, Thunk, Sequence[str]], "Script | None"]
# Takes the subject apart, given the frame for the cases, and the variables and the body of the motive.
Way = Callable[[Frame, list[Variable], Term], "Script | None"]


@dataclass(frozen=True, slots=True)
class Split:
    """`script` still has to be applied to the variables that were taken `along`."""

    script: Script
    along: list[Variable]


class Splitter:
    """Proves a goal by taking `subject` apart."""

    def __init__(self, frame: Frame, goal: Thunk, subject: Variable, solve: CaseSolver) -> None:
        self._frame, self._here, self._goal, self._subject, self._solve = (
            frame,
            frame.here,
            goal,
            subject,
            solve,
        )

    def splits(
        self, generalising: Sequence[Collection[Variable]], call: Term | None = None
    ) -> Iterator[Split]:
        """Each of `generalising` has the variables for all values of which the hypothesis is to hold.

        An equation remembers each index that is no variable, and the `call` that the subject stands for.
        """
        here, frame = self._here, self._frame
        for indices, way in self._ways():
            values, equations = list[Variable](), list[Parameter]()
            for index in map(erase, indices):
                if not isinstance(index, Variable) or index in values or index.module:
                    x = Variable("k")
                    equations.append(Parameter(Variable("_", erased=True), Equation(x, index)))
                    index = x
                values.append(index)
            values.append(self._subject)
            if call:
                equations.append(Parameter(Variable("_", erased=True), Equation(call, self._subject)))
            for along in dict.fromkeys(self._along(values, each) for each in generalising):
                # A name can be used again only if nothing that stays mentions it.
                is_tidy = not (equations or self._subject.module or any(x.definition for x in here.context))
                inner = frame.changed((), [*values, *along] if is_tidy else [self._subject] * bool(call))
                parameters = [Parameter(each, here.ctx.quote(classifier_of(each))) for each in along]
                body = quantify([*equations, *parameters], here.ctx.quote(self._goal), None)
                if script := way(replace(inner, depth=frame.depth + 1), values, body):
                    yield Split((script, " -β" * len(equations)), list(along))

    def _ways(self) -> Iterator[tuple[list[Term], Way]]:
        """Each with the indices of the subject."""
        here = self._here
        type_ = here.machine.whnf(classifier_of(self._subject))
        if (found := as_datatype(type_, here.ctx.session.evidence)) and isinstance(type_, Neutral):
            assert isinstance(type_.head, Term)
            given = type_.arguments()[: type_.count - len(found[0].indices)]
            subject = Subject(*found, type_.arguments()[len(given) :], apply(Thunk(type_.head), *given))
            recurs = is_recursive(found[0]) and not isinstance(type_.head, Variable)
            yield [here.ctx.quote(each) for each in subject.indices], partial(self._match, subject, recurs)
            return
        for fact, unifier in self._principles():
            assert fact.family is not None
            yield list(map(unifier.resolved, fact.family[1][:-1])), partial(self._eliminate, fact, unifier)

    def _along(self, values: list[Variable], general: Collection[Variable]) -> tuple[Variable, ...]:
        """The variables whose types depend on the values, or on others that are taken along."""
        mentioned, found = variables_of(self._goal), list[Variable]()
        for fact in self._frame.hypotheses:
            mentioned |= variables_of(fact.result)
        needed = variables_of(classifier_of(self._subject))
        for each in self._here.variables.values():
            if each.classifier and not (each in values or each in needed or each.module or each.definition):
                depends = not variables_of(each.classifier).isdisjoint([*values, *found])
                varies = each in general and each in mentioned and each.sort is Sort.TERM
                if depends or (varies and not as_product(self._here.machine.whnf(each.classifier, False))):
                    found.append(each)
        return tuple(found)

    def _motive(self, kind: Thunk, values: list[Variable], body: Term) -> Term | None:
        here, binders, renamed = self._here, list[Parameter](), dict[Variable, Term]()
        for value in values:
            if (product := as_product(here.machine.whnf(kind))) is None:
                return None
            renamed[value] = x = value.fresh()
            if value.name.startswith("("):
                x.name = here.fresh(here.stem(Variable("_"), domain(product)))
            binders.append(Parameter(x, here.ctx.quote(domain(product))))
            kind = instantiate(product, Thunk(x))
        return quantify(binders, self._frame.library.patterns.substituted(body, renamed), Quantifier.LAMBDA)

    def _principles(self) -> list[tuple[Fact, Unifier]]:
        """A lemma before a projection, since its cases are about values of the subject's own type."""
        frame, library, found = self._frame, self._frame.library, list[tuple[Fact, Unifier]]()
        attempt = self._here.machine.budget.attempt
        for fact in (*frame.facts, *library.principles):
            if fact.is_principle and fact.family and fact.is_usable(erased=frame.is_erased):
                last = erase(self._here.ctx.quote(fact.family[1][-1]))
                if isinstance(last, Variable) and last in fact.unknowns:
                    # Types that do not match are slow to tell apart, so that is remembered.
                    pair = (
                        fact,
                        library.patterns.key(erase(self._here.ctx.quote(classifier_of(self._subject)))),
                    )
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

    def _eliminate(
        self, fact: Fact, unifier: Unifier, inner: Frame, values: list[Variable], body: Term
    ) -> Script | None:
        assert fact.family is not None
        frame, family, unifier = self._frame, fact.family[0], unifier.copy()
        if (motive := self._motive(Thunk(unifier.resolved(classifier_of(family))), values, body)) is None:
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
        over = " ".join(each.name for each in values)
        start = Choice(
            (f"θ<{over}> ", Tight(head)),
            lambda: (head, type_argument(frame, motive)),
        )
        return applied(start, fact.steps[at + 1 :], given)

    def _names(self, unifier: Unifier, family: Variable, case: Variable) -> list[str]:
        """`ih` for a hypothesis, and the subject's name with a prime for a part of its type."""
        here, subject = self._here, self._subject
        names = []
        for x, _ in here.telescope(Thunk(unifier.resolved(classifier_of(case)))):
            if family in variables_of(classifier_of(x)):
                names.append("ih")
            else:
                names.append(
                    f"{subject.name}'" if here.equal(classifier_of(x), classifier_of(subject)) else ""
                )
        return names

    def _match(
        self, subject: Subject, recurs: bool, inner: Frame, values: list[Variable], body: Term
    ) -> Script | None:
        here, datatype, name = self._here, subject.datatype, self._subject.name
        whole = subject.instance(datatype.type)
        if (motive := self._motive(subject.over_values(whole, Quantifier.PI, None), values, body)) is None:
            return None
        head, outer, outside = f"σ {name}", subject, inner
        if recurs:
            ih = here.fresh("ih")
            kind = Thunk(quantify(datatype.indices, STAR, Quantifier.PI), subject.environment(whole))
            subterms = Variable(f"Type/{ih}", Sort.TYPE, True, kind)
            evidence = apply(subject.instance(datatype.predicate), Thunk(subterms))
            witness = Variable(f"isType/{ih}", Sort.TERM, True, evidence)
            here.ctx.session.evidence[subterms] = datatype, subject.parameters
            here.ctx.session.witnesses[subterms] = witness
            subject = replace(subject, subterms=Thunk(subterms))
            hypothesis = subject.over_values(subject.subterms, Quantifier.FORALL, Thunk(motive))
            inner = inner.changed([subterms, witness, Variable(ih, classifier=hypothesis)])
            head = f"μ {ih}. {name}"
        cases: list[Script] = []
        for signature in datatype.signatures:
            if (case := self._case(inner, subject, signature, motive)) is None:
                return None
            cases.append(case)
        if recurs and not mentions(tuple(cases), ih):
            return self._match(outer, False, outside, values, body)
        return head, Choice("", (" @(", type_text(self._frame, motive), ")")), " {", *cases, " }"

    def _case(self, inner: Frame, subject: Subject, signature: Signature, motive: Term) -> Script | None:
        constructor, environment = signature.constructor.definition, subject.environment(subject.subterms)
        value, words = (
            self._here.ctx.quote(subject.instance(constructor)),
            [self._here.constructor(constructor)],
        )
        for field in signature.fields:
            type_ = delay(field.classifier, environment)
            is_part = subject.datatype.self in free_variables(field.classifier)
            stem = f"{self._subject.name}'" if is_part else inner.here.stem(field.variable, type_)
            x = Variable(inner.here.fresh(stem), field.variable.sort, field.variable.erased, type_)
            environment, value = (field.variable, Thunk(x), environment), pass_argument(value, x, x)
            inner = inner.changed([x])
            words.append(field_mode(field).value + x.name)
        indices = [delay(index, environment) for index in signature.indices]
        goal = Thunk(self._here.ctx.quote(apply(Thunk(motive), *indices, Thunk(value))))
        proof = self._solve(inner, goal, ())
        return proof and (f" | {' '.join(words)} ➔ ", proof)
