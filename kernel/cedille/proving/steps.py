"""The rules of the search one at a time, with holes for their subgoals: what the actions show."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

from cedille.core.budget import Budget, OutOfSteps
from cedille.proving.equational.algebra import Algebra, TooLarge
from cedille.proving.equational.claim_reading import NotFirstOrder
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Goal
from cedille.proving.library import Library
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.predicates.safe_rules import closing, safe_step, silent_step
from cedille.proving.proofs import (
    Call,
    Cases,
    Function,
    Proof,
    Stated,
    Subgoal,
    subgoals,
)
from cedille.proving.reading import ContextReader
from cedille.proving.rule import Choice
from cedille.proving.rulebook import choices_on_formulas
from cedille.proving.site import HoleSite
from cedille.proving.text.proof_text import ProofText
from cedille.proving.text.writing import Writer

# An editor asks again at every move of the cursor.
_STEPS, _STEPS_OF_A_RULE, _STEPS_TO_SHORTEN = 120_000, 20_000, 200_000
_LONGEST_CHAIN = 3
_MOST_OF_A_RULE = 2
_MOST_DOUBT = 2


class Step(NamedTuple):
    """A rule's `proof` of the `goal` at a `site`."""

    site: HoleSite
    goal: Goal
    proof: Proof
    doubt: float

    @property
    def is_open(self) -> bool:
        return not all(each.proof for each in subgoals(self.proof))

    @property
    def subject(self) -> Proof | None:
        """If it leaves cases."""
        match self.proof:
            case Cases(subject, cases) if cases and self.is_open:
                return subject
            case Call(Stated(of=Function(body=Cases())), arguments):  # a match that keeps its indices
                return arguments[-1].value
        return None

    @property
    def keeps_an_equation(self) -> bool:
        return not isinstance(self.proof, Cases) or self.proof.equation is not None

    def subject_text(self) -> str:
        assert self.subject is not None
        self.goal.logic.budget.extend(_STEPS)
        return ProofText(self.goal.logic, "", {}).briefly(self.subject)

    def text(self) -> str:
        """Raises `Unwritable` if the checker refuses it."""
        self.goal.logic.budget.extend(_STEPS)
        writer = Writer(self.site, self.goal.logic, _STEPS_TO_SHORTEN)
        return writer.finding(Subgoal(self.goal, attempt=self.proof)).text


def steps_at(site: HoleSite) -> list[Step]:
    """One that closes the goal, or else the likeliest first.

    None is a `λ`, a match on a variable or a new lemma: `proving/rules` has those for any type.
    """
    site, budget, found = site.with_recursion(), Budget(_STEPS, site.poll), list[Step]()
    logic = Formulas(site.vocabulary(budget), site.evidence, Algebra(budget))
    with suppress(NotFirstOrder, TooLarge, OutOfSteps):
        context = ContextReader(site, logic)
        if context.goal.target.head in logic.modes:
            return []
        library = Library(site, logic, context.top)
        budget.attempt(_STEPS // 4, library.read)
        for goal in context.goals():
            for proof, doubt in _proofs(goal, library):
                if not _matches_a_variable(proof):
                    found.append(Step(site, goal, proof, doubt))
                    if not found[-1].is_open:
                        return found[-1:]
    return found


def _proofs(goal: Goal, library: Library) -> Iterator[tuple[Proof, float]]:
    """Each with its doubt."""
    attempt = partial(goal.logic.budget.attempt, _STEPS_OF_A_RULE)
    while isinstance(step := attempt(partial(silent_step, goal, library)), Subgoal):
        goal = step.goal
    if goal.pending:
        yield from [(step, 0)] if step else []
        return
    for rule in (safe_step, partial(closing, size=_LONGEST_CHAIN)):
        if proof := attempt(partial(rule, goal, library)):
            yield proof, 0
    for choice in sorted(
        choices_on_formulas(goal, library, with_dear_ones=False), key=lambda each: each.doubt
    ):
        if choice.doubt <= _MOST_DOUBT:
            yield from ((each, choice.doubt) for each in attempt(partial(_first_of, choice)) or ())


def _first_of(choice: Choice) -> list[Proof]:
    return list(islice(filter(None, choice.proofs()), _MOST_OF_A_RULE))


def _matches_a_variable(proof: Proof) -> bool:
    return isinstance(proof, Cases) and isinstance(proof.subject, Expr) and proof.subject.is_variable
