"""Counterexamples. The tester suggests values, and the kernels judge a proof that the statement fails."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from cedille.check.context import Context
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.terms import STAR, Binding, Quantifier, Sort, Term, Thunk, Variable
from cedille.editing.trying import try_expression
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.extended.rules import extension
from cedille.judging.verification import Verification
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Fact, Goal
from cedille.proving.library import Library
from cedille.proving.predicates.chaining import Chaining
from cedille.proving.predicates.encoded import binders_before_the_result
from cedille.proving.predicates.formula_text import FormulaText
from cedille.proving.predicates.formulas import Former
from cedille.proving.predicates.splitting import possible
from cedille.proving.predicates.testing import Sample, Tester
from cedille.proving.predicates.unification import Solution
from cedille.proving.proofs import Call, Function, Subgoal, subgoals
from cedille.proving.search import ROUNDS, Search
from cedille.proving.site import HoleSite
from cedille.proving.text.polishing import Polisher
from cedille.proving.text.writing import Writer
from cedille.syntax.surface import Mode

_MOST_SUSPECTS = 4
_CHECK_STEPS = 400_000


class Refuter:
    def __init__(self, site: HoleSite, library: Library, statement: Term) -> None:
        self._site, self._library, self._logic, self._statement = site, library, library.logic, statement
        logic = self._logic
        self._formula = logic.formula(Thunk(statement))
        self._display = FormulaText(logic, for_display=True).text
        start, self._binders, _ = Goal(logic, logic.falsity).bound(
            logic.algebra.node(logic.arrows[Mode.PLAIN], (self._formula, logic.falsity)), count=1
        )
        self._goal = start
        self._tried = set[Expr]()

    def counterexample(self, steps: int) -> str | None:
        """Half of the steps may go on each proof of failure."""
        tester, budget = Tester(self._library, self._formula, self._binders[0].variable), self._logic.budget
        suspects, deadline, count = tester.suspects(), budget.spent + steps, 0
        while count < _MOST_SUSPECTS and (
            sample := budget.attempt(deadline - budget.spent, partial(next, suspects, None))
        ):
            if sample.conclusion not in self._tried:
                count += 1
                if budget.attempt(steps // 2, partial(self._fails, sample)):
                    reasons = [*self._encoded_reasons(sample)] or self._reasons(sample.conclusion, ())
                    return "\n".join([*self._values(sample), *reasons])
        return None

    def _fails(self, sample: Sample) -> bool:
        goal, search = self._goal.knowing(Fact(sample.conclusion, sample.call)), Search(self._library)
        for each in subgoals(sample.call):
            each.goal = replace(self._goal, target=each.goal.target)
        waiting = [*subgoals(sample.call), failure := Subgoal(goal)]
        if not all(any(search.round(each, room) for room in ROUNDS[:7]) for each in waiting):
            self._tried.add(sample.conclusion)
            return False
        with suppress(Unwritable, OutOfSteps):
            return self._is_accepted(Function(self._binders, failure))
        return False

    def _is_accepted(self, proof: Function) -> bool:
        """Against the statement that the kernel has, and not against ours."""
        site, writer = self._site, Writer(self._site, self._logic, 0, only_to_check=True)
        writer.declare_lemmas(proof)
        script = writer.script()
        x = Variable("X", Sort.TYPE)
        negation = Thunk(
            Binding(Quantifier.PI, Variable("_"), self._statement, Binding(Quantifier.FORALL, x, STAR, x))
        )
        here = Vocabulary(site.module, site.unit, None, Budget(_CHECK_STEPS, site.poll), writer.defined)
        session = here.ctx.session
        session.scope, session.extension = session.scope._replace(extended=True), extension()
        term = None

        def faults(text: str) -> list[int]:
            nonlocal term
            session.problems.clear()
            term = try_expression(here, text, negation)
            return [] if term else [each.start for each in session.problems] or [0]

        Polisher(script, partial(script.text, proof), faults).repaired()
        return term is not None and Verification(Budget(poll=site.poll)).fragment(
            Context(session), negation, term, is_erased=False
        )

    def _values(self, sample: Sample) -> Iterator[str]:
        binders, result = self._logic.telescope(self._formula)
        arguments = sample.call.arguments if isinstance(sample.call, Call) else ()
        for binder, (_, value, _) in zip(binders, arguments, strict=False):
            if binder.is_dependent and binder.variable is not result and isinstance(value, Expr):
                yield f"{binder.variable.head.name} = {self._display(value)}"

    def _encoded_reasons(self, sample: Sample) -> Iterator[str]:
        """For a λ-encoded conclusion: what each of its cases would need."""
        count = binders_before_the_result(self._logic, self._formula)
        if count is not None and isinstance(sample.call, Call):
            cases = [it.value for it in sample.call.arguments[count + 1 :] if isinstance(it.value, Subgoal)]
            for case in dict.fromkeys(each.goal.target for each in cases):
                if needs := [self._display(each.type) for each in self._logic.telescope(case).premises]:
                    yield f"nothing proves {'both ' * (len(needs) == 2)}{' and '.join(needs)}"

    def _reasons(self, formula: Expr, above: tuple[Expr, ...]) -> Iterator[str]:
        """Why it has no derivation: for each constructor that fits, a premise that has none."""
        logic, text, depth = self._logic, self._display, len(above)
        if formula.head is logic.equals:
            yield from [
                f"the left side is {text(formula.arguments[0])}",
                f"the right side is {text(formula.arguments[1])}",
            ] * (not depth)
            return
        if formula.head not in logic.datatype_of or not logic.formers(formula):
            has_hypotheses = not all(each.is_dependent for each in logic.telescope(self._formula).binders)
            reason = "the hypotheses all hold" if has_hypotheses else "the conclusion has no proof"
            yield from [reason] * (not depth)
            return
        ways, indent = possible(logic, formula), "  " * depth
        yield f"{indent}{text(formula)} has no derivation" + (
            ":" if ways else ", since no constructor concludes it"
        )
        for former, _ in ways[:6]:
            premise = self._failing_premise(former, formula)
            yield f"{indent}  `{former.head.name}` " + (
                f"needs {text(premise)}" if premise else "fits for no values that meet its premises"
            )
            if premise in (*above, formula):
                yield f"{indent}  which is what was to be derived"
            elif premise and len(ways) == 1:
                yield from (
                    self._reasons(premise, (*above, formula)) if depth < 4 else [f"{indent}  and so on"]
                )

    def _failing_premise(self, former: Former, formula: Expr) -> Expr | None:
        chaining, unification = Chaining(self._goal, self._library, for_tests=True), self._library.unification
        instance, start = chaining.instance(Fact(former.formula, formula), Solution({}))
        solution = start and unification.unify(instance.conclusion, formula, start)
        for each in instance.binders if solution else ():
            premise = unification.resolved(each.type, solution.values if solution else {})
            is_closed = not (each.is_dependent or unification.unknowns_in(premise))
            if is_closed and self._logic.budget.attempt(5_000, partial(_has_no_proof, chaining, premise)):
                return premise
        return None


def _has_no_proof(chaining: Chaining, formula: Expr) -> bool:
    return next(chaining.proofs(formula, 5), None) is None
