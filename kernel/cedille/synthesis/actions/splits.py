"""Matches that take a variable apart, to go in a hole."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from cedille.analysis.heads import Evidence, as_datatype, classifier_of
from cedille.check.aliases import quantify
from cedille.check.cases import Subject, field_mode
from cedille.core.erasure import variables_of
from cedille.core.evaluation import Neutral, apply
from cedille.core.terms import Datatype, Parameter, Quantifier, Sort, Thunk, Variable, bind
from cedille.synthesis.actions.cases import case_for, is_recursive, witness_for
from cedille.synthesis.vocabulary import Unwritable, Vocabulary


@dataclass(frozen=True, slots=True)
class Split:
    """`text` leaves the motive to be inferred. `with_motives` has other ways to write it, the best first."""

    title: str
    text: str
    with_motives: Iterator[str]


def splits(here: Vocabulary, goal: Thunk, evidence: Evidence) -> Iterator[Split]:
    """The innermost variable first."""
    for variable in reversed(here.variables.values()):
        if variable.sort is Sort.TERM and variable.classifier is not None:
            with suppress(Unwritable):
                yield from _splits_of(here, goal, evidence, variable)


def _splits_of(here: Vocabulary, goal: Thunk, evidence: Evidence, variable: Variable) -> Iterator[Split]:
    type_ = here.machine.whnf(classifier_of(variable))
    if found := as_datatype(type_, evidence):
        match = _Match(here, goal, variable, *found)
        yield match.split("into cases (σ)", "σ")
        # μ takes a value of the datatype itself, and not one of a `Type/ih`.
        if is_recursive(found[0]) and as_datatype(type_, {}):
            recursion = here.fresh("ih")
            yield match.split("by recursion (μ)", f"μ {recursion}.", recursion)
    elif witnessed := witness_for(here, classifier_of(variable)):
        yield _Match(here, goal, variable, *witnessed[1:]).split("into cases (σ)", f"σ<{witnessed[0]}>")


@dataclass(frozen=True, slots=True)
class _Match:
    here: Vocabulary
    goal: Thunk
    variable: Variable
    datatype: Datatype
    parameters: list[Thunk]

    def split(self, how: str, head: str, *taken: str) -> Split:
        head = f"{head} {self.variable.name}"
        title = f"Split {self.variable.name} {how}"
        return Split(title, f"{head} {self._cases(taken)}", self._with_motives(head, taken))

    def _cases(self, taken: Sequence[str], body: str = "●") -> str:
        cases = [
            case_for(self.here, self.datatype, each, self.variable.name, taken, body)
            for each in self.datatype.signatures
        ]
        return "{" + "".join(f"\n  | {case}" for case in cases) + ("\n  }" if cases else " }")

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
                yield f"{head} @({self.here.text(motive, None)}) {self._cases(taken, again + '●')}{arguments}"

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
