"""A hole as a search sees it, and the checker's opinion of what might go there."""

from __future__ import annotations

from collections.abc import Collection, Container, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from cedille import library
from cedille.analysis.cursor import function_of_the_clauses, trace_of
from cedille.analysis.heads import Evidence
from cedille.check.aliases import Alias
from cedille.check.context import Entry, Reading, Trace
from cedille.core.budget import DEFAULT_STEPS, Budget, OutOfSteps
from cedille.core.erasure import variables_of
from cedille.core.terms import IDENTITY, Definition, Term, Thunk
from cedille.core.traversal import has_hole
from cedille.editing.trying import try_declaration, try_expression
from cedille.editing.vocabulary import Vocabulary
from cedille.judging.translation import RestsOnAnError
from cedille.judging.verification import Verification
from cedille.project.module import Module, Poll
from cedille.project.unit import Unit
from cedille.proving.computing.briefly import is_kept
from cedille.proving.mentioning import definitions_in, made_of
from cedille.syntax import surface
from cedille.syntax.surface import Node

UNFINISHED = "the goal or its context rests on a hole or an error; mend that first"
NOT_PLAIN = (
    "a proof was found, but in plain Cedille it is too long or needs an import; "
    "put {-# extended #-} on the first line to have it"
)
_REFUSED = "the proof that was found does not check"
_LOGIC = library.find([library.NAME, "logic"])
_CHECK_STEPS = 400_000
_STEPS_PER_CHARACTER = 7


class Verdict(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True)
class Finding:
    """`text` is a proof, a counterexample, or a goal that is left. `lemmas` are declarations, to go above.

    The `sketch` of a search that stuck is a proof with a hole for each case that is left.
    """

    result: Verdict
    text: str
    lemmas: tuple[str, ...] = ()
    sketch: Finding | None = None

    @property
    def is_clauses(self) -> bool:
        """They take the place of `= ●`."""
        return self.text.startswith("|")

    def declaration(self, heading: str) -> str:
        return f"{heading} {'' if self.is_clauses else '= '}{self.text}."


class HoleSite:
    """A hole that `is_erased` may use any variable. A site `trusts_lets` if the holes in the local
    definitions above it have proofs, which will be written with its own. New lemmas may stand `above`
    it, and the `text` of its declaration is its unit's unless that is a new lemma too."""

    def __init__(
        self,
        module: Module,
        unit: Unit,
        path: list[Node],
        entry: Entry,
        poll: Poll,
        *,
        is_erased: bool = False,
        above: Mapping[str, Alias] = {},
    ) -> None:
        assert entry.goal is not None
        self.unit, self.path, self.is_erased = unit, path, is_erased
        self.text, self.above = unit.piece.text, above
        self.goal: Thunk = entry.goal
        self.module, self.context, self.poll = module, entry.context, poll
        self.function = function_of_the_clauses(unit.piece.tree, trace_of(unit), entry.context.locals())
        self._may_recurse = False
        self.here = self.vocabulary(Budget(poll=poll))
        self.evidence: Evidence = entry.context.session.evidence
        self.taken_elsewhere: Container[str] = ()
        self.around = "", ""  # what will be written before and after the proof
        self.trusts_lets = self.wants_a_sketch = self.is_program = False

    @property
    def is_whole_body(self) -> bool:
        """Whether the hole is the body of a definition that has a type."""
        tree = self.path[0]
        if not (isinstance(tree, surface.Definition) and tree.classifier):
            return False
        return surface.unparenthesised(tree.body) is self.path[-1]

    @property
    def heading(self) -> str:
        """`f : T`, for a hole that `is_whole_body`."""
        tree = self.path[0]
        assert isinstance(tree, surface.Definition) and tree.classifier is not None
        return self.text[: tree.classifier.end]

    def of_a_lemma(self, heading: str, above: Mapping[str, Alias]) -> HoleSite | None:
        """The body of a declaration above this one, and below other new ones."""
        text, budget = f"{heading} = ●.", Budget(poll=self.poll)
        trial = try_declaration(self.module, self.unit, text, budget, above, extended=True)
        if trial is None or trial.faults or not isinstance(tree := trial.tree, surface.Definition):
            return None
        entry = trial.trace.entries[tree.body]
        site = HoleSite(self.module, self.unit, [tree, tree.body], entry, self.poll, above=dict(above))
        site.text, site.taken_elsewhere = text, self.taken_elsewhere
        site.taken = {*self.taken, *above, tree.name.text}
        return site

    @cached_property
    def taken(self) -> Collection[str]:
        """A new lemma may have none of these names, nor one that is `taken_elsewhere`."""
        return {*self.module.names(len(self.module.units)), *self.here.variables}

    def is_usable(self, definition: Definition) -> bool:
        """Not if it has a hole or an error; nor if it is the standard library's, and about something else."""
        if definition.verified is None or not library.holds(definition.module):
            return definition.verified is not None
        about = set(definitions_in(definition.classifier))
        others = about - self._spoken_of
        return definition in self._spoken_of or (others < about and all(it.module == _LOGIC for it in others))

    @cached_property
    def _spoken_of(self) -> set[Definition]:
        """By the goal, its context, and the types of the user's own definitions."""
        here = self.here
        types = [here.ctx.quote(it) for it in (self.goal, *[x.classifier for x in here.context]) if it]
        targets = [alias.target for alias in here.top_level.values()]
        types += [
            it.classifier for it in targets if isinstance(it, Definition) and not library.holds(it.module)
        ]
        return made_of(each for type_ in types for each in definitions_in(type_))

    def vocabulary(self, budget: Budget, above: Mapping[str, Alias] | None = None) -> Vocabulary:
        """Without the variables that matches have solved, and the `function` unless it may be called."""
        here = Vocabulary(
            self.module, self.unit, self.context, budget, self.above if above is None else above
        )
        gone = {it for it in here.context if it.definition and self.context.session.original(it) is not it}
        if self.function and not self._may_recurse:
            gone.add(self.function)
        types = [self.goal, *(each.classifier for each in here.context if each.classifier)] if gone else []
        here.forget(gone.difference(*map(variables_of, types)))
        return here

    def with_recursion(self) -> HoleSite:
        """There the `function` is a hypothesis. It proves anything, so call it only on subterms."""
        site = copy(self)
        site._may_recurse = True
        site.here = site.vocabulary(Budget(poll=self.poll))
        return site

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
        checker = SiteChecker(self, DEFAULT_STEPS)
        if finding.is_clauses:
            whole = finding.declaration(self.heading)
            return None if all(map(checker.declare, (*finding.lemmas, whole))) else _REFUSED
        proof = checker.elaborated(finding.text) if all(map(checker.declare, finding.lemmas)) else None
        second = Verification(Budget(poll=self.poll))
        lets = self.context.locals() if self.trusts_lets else ()
        assumed = {x for x in lets if x.definition and has_hole(x.definition.term)}
        try:
            if proof and second.fragment(
                self.context, self.goal, proof, is_erased=self.is_erased, assumed=assumed
            ):
                return None
        except RestsOnAnError:
            return f"a proof was found, but {UNFINISHED}"
        except OutOfSteps:
            return "a proof was found, but it is too large to check"
        return _REFUSED


def is_erased_at(trace: Trace, path: list[surface.Node]) -> bool:
    """`path` leads from a declaration to a hole."""
    tree, *inner = path
    if not isinstance(tree, surface.Definition) or inner[0] is not tree.body:
        return True
    kept = [tree.body]
    for each in kept:
        kept += [child for child in trace.kept_children(each) if child.start <= path[-1].start < child.end]
    return path[-1] not in kept


class SiteChecker:
    """The site with some new `lemmas` above it. Only `declare` needs the second kernel's word.

    `spent` counts the work of `accepts`, `proves` and `fills`.
    """

    def __init__(self, site: HoleSite, steps: int = _CHECK_STEPS) -> None:
        self._site, self._steps = site, steps
        self.lemmas: list[str] = []
        self.spent = 0
        self.defined = dict(site.above)

    def declare(self, text: str) -> bool:
        site = self._site
        trial = try_declaration(site.module, site.unit, text, Budget(poll=site.poll), self.defined)
        if trial is None or trial.checked.problems or trial.checked.unverified:
            return False
        self.lemmas.append(text)
        self.defined.update(trial.checked.defines)
        return True

    def accepts(self, declaration: str) -> bool:
        """Like `fills`, it lets holes pass."""
        site, budget = self._site, Budget(self._steps, self._site.poll)
        trial = try_declaration(site.module, site.unit, declaration, budget, self.defined)
        self.spent += budget.spent + 4 * _STEPS_PER_CHARACTER * len(declaration)
        return trial is not None and not trial.faults

    def proves(self, statement: str, proof: str) -> bool:
        """At the top level. Like `fills`, it lets holes pass."""
        return self._term(f"χ ({statement}) - {proof}", None) is not None

    def fills(self, proof: str) -> bool:
        return self._term(proof, self._site.goal) is not None

    def elaborated(self, proof: str) -> Term | None:
        return next(filter(None, (self._term(proof, self._site.goal, each) for each in Reading)), None)

    def _term(self, text: str, goal: Thunk | None, reading: Reading = Reading.AS_WRITTEN) -> Term | None:
        """With no goal, at the top level."""
        site, budget = self._site, Budget(self._steps, self._site.poll)
        here = Vocabulary(site.module, site.unit, site.context if goal else None, budget, self.defined)
        here.ctx.session.reading, term = reading, None
        with suppress(OutOfSteps):
            term = try_expression(here, text, goal)
        self.spent += budget.spent + _STEPS_PER_CHARACTER * len(text)
        return term if term and ((goal and site.is_erased) or is_kept(term)) else None
