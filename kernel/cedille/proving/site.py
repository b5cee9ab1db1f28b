"""A hole as a search sees it, and the checker's opinion of what might go there."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from cedille.analysis.heads import Evidence
from cedille.check import judgements as judge
from cedille.check.aliases import Alias
from cedille.check.context import Context, Entry, Reading, Scope, Session
from cedille.core.budget import DEFAULT_STEPS, Budget, OutOfSteps
from cedille.core.erasure import free_variables, scopes
from cedille.core.machine import Machine
from cedille.core.terms import IDENTITY, TERM_HOLE, Definition, Term, Thunk
from cedille.editing.vocabulary import Vocabulary
from cedille.judging.declarations import check_declaration
from cedille.judging.translation import RestsOnAnError
from cedille.judging.verification import Verification
from cedille.project.module import Module, Poll
from cedille.project.unit import Unit
from cedille.syntax.parser import ParseFailure, parse_declaration, parse_expression
from cedille.syntax.surface import Node

_CHECK_STEPS = 400_000
_STEPS_PER_CHARACTER = 7


class Result(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True)
class Finding:
    """`text` is a proof, a counterexample, or a goal that is left. `lemmas` are declarations, to go above."""

    result: Result
    text: str
    lemmas: tuple[str, ...] = ()


class Site:
    """A hole that `is_erased` may use any variable. A site `trusts_lets` if the holes in the local
    definitions above it have proofs, which will be written with its own."""

    def __init__(
        self,
        module: Module,
        unit: Unit,
        path: list[Node],
        entry: Entry,
        poll: Poll,
        *,
        is_erased: bool = False,
    ) -> None:
        assert entry.goal is not None
        self.unit, self.path, self.is_erased = unit, path, is_erased
        self.goal: Thunk = entry.goal
        self.module, self.context, self.scope, self.poll = (
            module,
            entry.context,
            module.scope(unit.index),
            poll,
        )
        self.here = Vocabulary(module, unit, entry.context, Budget(poll=poll))
        self.evidence: Evidence = entry.context.session.evidence
        self.taken_elsewhere: Container[str] = ()
        self.trusts_lets = False

    @cached_property
    def taken(self) -> Collection[str]:
        """A new lemma may have none of these names, nor one that is `taken_elsewhere`."""
        return {*self.module.names(len(self.module.units)), *self.here.variables}

    @staticmethod
    def is_proved(definition: Definition) -> bool:
        """A lemma with a hole or an error in it is not to be built on."""
        return definition.verified is not None

    def trial(self) -> Trial:
        return Trial(self)

    def rests_on_a_hole(self) -> bool:
        """Whether the goal or its context has a hole, or a name whose definition has or rests on one."""
        try:
            Verification(Budget(poll=self.poll)).fragment(self.context, self.goal, IDENTITY, is_erased=False)
        except RestsOnAnError:
            return True
        except OutOfSteps:
            pass
        return False

    def objection_to(self, finding: Finding) -> str | None:
        """None if both kernels accept the proof and its lemmas here."""
        trial = Trial(self, DEFAULT_STEPS)
        proof = trial.elaborated(finding.text) if all(map(trial.declare, finding.lemmas)) else None
        second = Verification(Budget(poll=self.poll))
        lets = self.context.locals() if self.trusts_lets else ()
        assumed = {x for x in lets if x.definition and _has_hole(x.definition.term)}
        try:
            if proof and second.fragment(
                self.context, self.goal, proof, is_erased=self.is_erased, assumed=assumed
            ):
                return None
        except RestsOnAnError:
            return (
                "a proof was found, but the goal or its context rests on a hole or an error; mend that first"
            )
        except OutOfSteps:
            return "a proof was found, but it is too large to check"
        return "the proof that was found does not check"


def _has_hole(term: Term) -> bool:
    parts = {term}
    waiting = [term]
    while waiting:
        new = {part for _, part in scopes(waiting.pop(), erased=False)} - parts
        parts |= new
        waiting += new
    return TERM_HOLE in parts


class Trial:
    """The site with some new `lemmas` above it. Only `declare` asks the second kernel too.

    `spent` counts the work of `proves` and `fills`.
    """

    def __init__(self, site: Site, steps: int = _CHECK_STEPS) -> None:
        self.site, self._steps = site, steps
        self.lemmas: list[str] = []
        self.spent = 0
        self._defined: dict[str, Alias] = {}
        self.scope: Scope = site.scope._replace(
            lookup=lambda name: self._defined.get(name) or site.scope.lookup(name)
        )

    def declare(self, text: str) -> bool:
        checked = check_declaration(
            parse_declaration(text), self.scope, Budget(poll=self.site.poll), tracing=False
        )
        if checked.problems or checked.unverified:
            return False
        self.lemmas.append(text)
        self._defined.update(checked.defines)
        return True

    def proves(self, statement: str, proof: str) -> bool:
        """At the top level. Like `fills`, it lets holes pass."""
        return (
            self._elaborated(Context(self._session(Reading.AS_WRITTEN)), f"χ ({statement}) - {proof}", None)
            is not None
        )

    def fills(self, proof: str) -> bool:
        return self.elaborated(proof, [Reading.AS_WRITTEN]) is not None

    def elaborated(self, proof: str, readings: Iterable[Reading] = Reading) -> Term | None:
        for reading in readings:
            session, outer = self._session(reading), self.site.context
            session.machine = Machine(session.machine.budget, outer.overrides)
            session.evidence, session.witnesses = dict(outer.session.evidence), dict(outer.session.witnesses)
            context = Context(session)
            for variable in reversed(list(outer.locals())):
                context = context.extend(variable)
            if core := self._elaborated(context, proof, self.site.goal):
                return core
        return None

    def _session(self, reading: Reading) -> Session:
        return Session(self.scope, Budget(self._steps, self.site.poll), tracing=False, reading=reading)

    def _elaborated(self, context: Context, text: str, goal: Thunk | None) -> Term | None:
        try:
            core, _ = judge.term(context, parse_expression(text), goal)
        except (OutOfSteps, ParseFailure):
            return None
        finally:
            self.spent += context.machine.budget.spent + _STEPS_PER_CHARACTER * len(text)
        is_free = goal is not None and self.site.is_erased
        leaks = not is_free and any(each.erased for each in free_variables(core))
        return None if context.session.faults or leaks else core
