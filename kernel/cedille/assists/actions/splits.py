"""Matches that take a variable apart, to go in a hole."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice

from cedille.analysis.heads import as_datatype, classifier_of, is_recursive
from cedille.assists.actions.cases import case_for
from cedille.assists.actions.fillings import Filling, Texts, Use, quoted
from cedille.check.aliases import quantify
from cedille.check.cases import Subject, field_mode
from cedille.core.erasure import erase, variables_of
from cedille.core.evaluation import Neutral, apply
from cedille.core.terms import Datatype, Equation, Parameter, Quantifier, Sort, Term, Thunk, Variable, bind
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.proving.rules.blockers import blockers, stuck_calls
from cedille.proving.rules.goals import Goal, abstracted
from cedille.proving.rules.term_text import worded

_MOST_SUBJECTS = 2
_MOST_VARIABLES = 12


def splits(goal: Goal, sigma: str) -> Iterator[Filling]:
    """First what keeps the goal from computing, and then the innermost variable. `sigma` is for titles."""
    here = goal.here
    for subject, type_ in islice(stuck_calls(goal), _MOST_SUBJECTS):
        if found := as_datatype(here.machine.whnf(type_), {}):
            match = _Match(here, goal.type, Variable("_", classifier=type_), *found)
            # A call that gives a list or a number is more often met by induction on its arguments.
            use = Use.SPLITS if is_recursive(found[0]) else Use.SPLITS_WHAT_BLOCKS
            yield Filling(use, partial(match.remembering, subject))
    blocking = [each for each in blockers(goal) if each in here.variables.values()]
    others = [each for each in reversed(here.variables.values()) if each not in blocking]
    for variable in [*blocking, *others][:_MOST_VARIABLES]:
        if isinstance(variable, Variable) and variable.sort is Sort.TERM and variable.classifier is not None:
            use = Use.SPLITS_WHAT_BLOCKS if variable in blocking else Use.SPLITS
            yield from (
                Filling(use, each) for each in _splits_of(goal, variable, sigma, variable in blocking)
            )


def _splits_of(goal: Goal, variable: Variable, sigma: str, blocks: bool) -> list[Callable[[], Texts]]:
    here, cases = goal.here, f"into cases ({sigma})"
    type_ = here.machine.whnf(classifier_of(variable))
    if found := as_datatype(type_, here.ctx.session.evidence):
        match = _Match(here, goal.type, variable, *found)
        ways = [partial(match.split, cases, "σ")]
        # μ takes a value of the datatype itself, and not one of a `Type/ih`.
        if is_recursive(found[0]) and as_datatype(type_, {}):
            recursion = here.fresh("ih")
            ways.insert(not blocks, partial(match.split, "by recursion (μ)", f"μ {recursion}.", recursion))
        return [*ways]
    if witnessed := here.witness_for(classifier_of(variable)):
        match = _Match(here, goal.type, variable, *witnessed[1:])
        return [partial(match.split, cases, f"σ<{witnessed[0].name}>")]
    return []


@dataclass(frozen=True, slots=True)
class _Match:
    here: Vocabulary
    goal: Thunk
    variable: Variable
    datatype: Datatype
    parameters: list[Thunk]

    def split(self, how: str, head: str, *taken: str) -> Texts:
        """The motive is left to be inferred, if it can be."""
        head = f"{head} {self.variable.name}"
        title = f"Split {self.variable.name} {how}"
        yield title, f"{head} {self._cases(taken)}"
        yield from ((title, text) for text in self._with_motives(head, taken))

    def remembering(self, subject: Term) -> Texts:
        """`σ t @(λ x: D. {t ≃ x} ➔ goal) { c ➔ λ eq. ● } β`, with `x` for `t` in the goal if that checks."""
        here, binders = self.here, self._motive_binders()
        text, name, x = worded(here, subject), here.fresh("eq"), binders[-1]
        refined = Thunk(abstracted(here, self.goal, Thunk(subject), x, normalising=True)[0])
        premise = Parameter(Variable("_"), Equation(erase(subject), x))
        for body in (Goal(here, refined).simplified, here.ctx.quote(self.goal)):
            with suppress(Unwritable):
                motive = quantify(
                    self._parameters(binders), quantify([premise], body, None), Quantifier.LAMBDA
                )
                cases = self._cases([name], f"λ {name}. ●")
                title = f"Split {quoted(text)} into cases, keeping the equation"
                yield title, f"σ ({text}) @({here.text(Thunk(motive))}) {cases} β"

    def _cases(self, taken: Sequence[str], body: str = "●") -> str:
        subject = self.variable.name.removeprefix("_")
        cases = [
            case_for(self.here, self.datatype, each, subject, taken, body)
            for each in self.datatype.signatures
        ]
        return "{" + "".join(f" | {case}" for case in cases) + " }"

    def _with_motives(self, head: str, taken: Sequence[str]) -> Iterator[str]:
        """First take along the variables whose types depend on what is split; then keep the goal as it is."""
        binders = self._motive_binders()
        refined = {old: Thunk(new) for old, new in zip(self._values(), binders, strict=True) if old}
        for replaced in (refined, {}):
            with suppress(Unwritable):
                along = self._parameters(self._dependants(set(replaced)))
                body = quantify(along, self.here.ctx.quote(self.goal), None)
                body = self.here.ctx.quote(Thunk(body, bind([*replaced], [*replaced.values()])))
                motive = Thunk(quantify(self._parameters(binders), body, Quantifier.LAMBDA))
                again = "".join(f"{'Λ' if p.variable.erased else 'λ'} {p.variable.name}. " for p in along)
                arguments = "".join(f" {field_mode(p).value}{p.variable.name}" for p in along)
                yield f"{head} @({self.here.text(motive)}) {self._cases(taken, again + '●')}{arguments}"

    def _motive_binders(self) -> list[Variable]:
        """One for each index, and one for the value."""
        whole = apply(Thunk(self.datatype.type), *self.parameters)
        kind = Subject(self.datatype, self.parameters, [], whole).over_values(whole, Quantifier.PI, None)
        binders: list[Variable] = []
        for variable, _ in self.here.telescope(kind):
            variable.name = self.here.fresh(variable.name, [each.name for each in binders])
            binders.append(variable)
        return binders

    def _values(self) -> list[Variable | None]:
        """What those binders stand for here, where that is a variable."""
        machine, count = self.here.machine, len(self.datatype.indices)
        type_ = machine.whnf(classifier_of(self.variable))
        assert isinstance(type_, Neutral)
        indices = [self.here.ctx.quote(each) for each in type_.arguments()[type_.count - count :]]
        return [*(each if isinstance(each, Variable) else None for each in indices), self.variable]

    def _dependants(self, replaced: set[Variable]) -> list[Variable]:
        """The other variables whose classifiers mention these, directly or not."""
        found: list[Variable] = []
        for each in self.here.variables.values():
            is_assumed = each.classifier is not None and each.definition is None and each not in replaced
            if is_assumed and not variables_of(classifier_of(each)).isdisjoint([*replaced, *found]):
                found.append(each)
        return found

    def _parameters(self, variables: Sequence[Variable]) -> list[Parameter]:
        return [Parameter(each, self.here.ctx.quote(classifier_of(each))) for each in variables]
