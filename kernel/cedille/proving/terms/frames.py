"""A place inside the proof that is being built: what is in scope there, and what it may use."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property, partial

from cedille.core.terms import Definition, Sort, Term, Thunk, Variable
from cedille.editing.trying import try_expression
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.proving.rules.goals import briefly, is_kept
from cedille.proving.terms.computing import Computer
from cedille.proving.terms.erased_syntax import Patterns
from cedille.proving.terms.facts import Fact, facts_of
from cedille.proving.terms.injectivity import consequences
from cedille.proving.terms.script import Script, text_of

_STEPS_PER_CHARACTER = 20


@dataclass(frozen=True, slots=True)
class Reach:
    """How far to go: nested `splits` and `calls`, and the `goals` that one chain of rewrites may look at."""

    splits: int
    calls: int
    goals: int

    def for_an_argument(self) -> Reach:
        return Reach(0, self.calls - 1, min(self.goals, 4))


Solver = Callable[["Frame", Thunk, Reach], Iterator[Script]]


class Library:
    """What one search knows everywhere. `solve` finds terms of a type."""

    def __init__(self, here: Vocabulary, solve: Solver) -> None:
        self.here, self.solve = here, solve
        _ = here.aliases, here.spellings  # worked out once, before each frame copies `here`
        self.patterns = Patterns(here)
        self.computer = Computer(here, self.patterns)
        self.facts: list[Fact] = []
        self.misfits: set[tuple[Fact, int]] = set()  # principles, with the keys of types they are not for
        self._local: dict[Variable, list[Fact]] = {}

    def read(self, is_proved: Callable[[Definition], bool]) -> None:
        """Take in the top-level names."""
        for name, alias in self.here.nearest_first.items():
            target = alias.target
            if isinstance(target, Definition) and target.sort is Sort.TERM and is_proved(target):
                self.facts += self._facts(name, alias.term, alias.classifier())

    @cached_property
    def equations(self) -> list[Fact]:
        return [each for each in self.facts if each.forms]

    @cached_property
    def principles(self) -> list[Fact]:
        return [each for each in self.facts if not each.projects and each.is_principle]

    @cached_property
    def absurdities(self) -> list[Fact]:
        return [each for each in self.facts if not each.projects and each.is_absurd]

    def about(self, variable: Variable) -> list[Fact]:
        if variable not in self._local:
            type_ = variable.classifier if variable.sort is Sort.TERM else None
            self._local[variable] = self._facts(variable.name, variable, type_) if type_ else []
            self._local[variable] += [
                each for fact in self._local[variable] for each in consequences(fact, self.principles)
            ]
        return self._local[variable]

    def _facts(self, name: str, source: Term, type_: Thunk) -> list[Fact]:
        found = briefly(self.here, partial(facts_of, self.here, self.computer, name, source, type_)) or []
        for fact in found:
            if fact.is_local or not fact.projects:
                self.computer.constructors.update(fact.constructors())
        return found


@dataclass(frozen=True)
class Frame:
    """Where it `is_erased`, any variable may be used. `depth` counts the splits around it."""

    library: Library
    here: Vocabulary
    is_erased: bool
    depth: int = 0

    @cached_property
    def facts(self) -> list[Fact]:
        """Those of the variables, innermost first."""
        return [fact for each in reversed(self.here.variables.values()) for fact in self.library.about(each)]

    @cached_property
    def equations(self) -> list[Fact]:
        return [each for each in self.facts if each.forms]

    @cached_property
    def hypotheses(self) -> list[Fact]:
        """The equations that take no argument."""
        return [each for each in self.equations if not each.arguments]

    def erased(self, is_erased: bool = True) -> Frame:
        return replace(self, is_erased=True) if is_erased and not self.is_erased else self

    def may_use(self, term: Term) -> bool:
        return self.is_erased or is_kept(term)

    def changed(self, new: Iterable[Variable], gone: Collection[Variable] = ()) -> Frame:
        here, added = copy(self.here), tuple(new)
        here.context = (*[each for each in here.context if each not in gone], *added)
        here.variables = {name: each for name, each in here.variables.items() if each not in gone}
        here.variables |= {each.name: each for each in added}
        return replace(self, here=here)

    def elaborated(self, script: Script, goal: Thunk) -> Term | None:
        """For a type to depend on."""
        try:
            text = text_of(script)
        except Unwritable:
            return None
        self.here.machine.budget.tick(_STEPS_PER_CHARACTER * len(text))
        return try_expression(self.here, text, goal)
