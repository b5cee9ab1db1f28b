"""A hole as a search sees it, and the checker's opinion of what might go there."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from enum import StrEnum

from cedille.analysis.shapes import Evidence
from cedille.analysis.vocabulary import Vocabulary
from cedille.check import judgements as judge
from cedille.check.aliases import Alias
from cedille.check.context import Context, Scope, Session
from cedille.check.declarations import check_declaration
from cedille.check.trace import Entry
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.evaluation import Machine
from cedille.core.terms import Definition, Thunk
from cedille.project.module import Module, Poll
from cedille.project.unit import Unit
from cedille.syntax.parser import ParseFailure, parse_declaration, parse_expression

_CHECK_STEPS = 400_000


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
    """`taken` has the names that a new lemma may not have."""

    def __init__(self, module: Module, unit: Unit, entry: Entry, poll: Poll) -> None:
        assert entry.goal is not None
        self.goal: Thunk = entry.goal
        self.context, self.scope, self.poll = entry.context, module.scope(unit.index), poll
        self.here = Vocabulary(module, unit, entry.context, Budget(poll=poll))
        self.evidence: Evidence = entry.context.session.evidence
        self.taken: Collection[str] = {*module.names(len(module.units)), *self.here.variables}

    @staticmethod
    def is_proved(definition: Definition) -> bool:
        """A lemma with a hole or an error in it is not to be built on."""
        return definition.verified is not None

    def trial(self) -> Trial:
        return Trial(self)


class Trial:
    """The site with some new `lemmas` above it. Only `declare` asks the second kernel too."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self.lemmas: list[str] = []
        self._defined: dict[str, Alias] = {}
        self.scope: Scope = replace(site.scope, lookup=lambda name: self._defined.get(name) or site.scope.lookup(name))

    def declare(self, name: str, statement: str, proof: str) -> bool:
        text = f"{name} ◂ {statement} = {proof}."
        checked = check_declaration(parse_declaration(text), self.scope, Budget(poll=self.site.poll), tracing=False)
        if checked.problems or checked.unverified:
            return False
        self.lemmas.append(text)
        self._defined.update(checked.defines)
        return True

    def proves(self, statement: str, proof: str) -> bool:
        """At the top level. Like `fills`, it lets holes pass."""
        return self._accepts(Context(self._session()), f"χ ({statement}) - {proof}", None)

    def fills(self, proof: str) -> bool:
        session, outer = self._session(), self.site.context
        session.machine = Machine(session.machine.budget, outer.overrides)
        session.evidence, session.witnesses = dict(outer.session.evidence), dict(outer.session.witnesses)
        context = Context(session)
        for variable in reversed(list(outer.locals())):
            context = context.extend(variable)
        return self._accepts(context, proof, self.site.goal)

    def _session(self) -> Session:
        return Session(self.scope, Budget(_CHECK_STEPS, self.site.poll), tracing=False)

    def _accepts(self, context: Context, text: str, goal: Thunk | None) -> bool:
        try:
            judge.term(context, parse_expression(text), goal)
        except (OutOfSteps, ParseFailure):
            return False
        return not context.session.faults
