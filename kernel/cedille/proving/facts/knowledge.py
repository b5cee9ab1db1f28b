"""What is known at a place inside the proof that is being built, and what may be used there."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

from cedille.check.aliases import Alias
from cedille.core.terms import Sort, Term, Thunk, Variable
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.computing.briefly import briefly, is_kept
from cedille.proving.computing.erased_syntax import Patterns
from cedille.proving.computing.under_names import Computer
from cedille.proving.facts.fact import Fact, facts_of
from cedille.proving.facts.injectivity import consequences


class Library:
    """What is known everywhere in one proof."""

    def __init__(self, here: Vocabulary) -> None:
        self.here, self.patterns = here, Patterns(here)
        self.computer = Computer(here, self.patterns)
        self.facts, self.principles, self.absurdities = list[Fact](), list[Fact](), list[Fact]()
        self.misfits: set[tuple[Fact, int]] = set()  # principles, with the keys of types they are not for
        self._local: dict[Variable, list[Fact]] = {}

    def read(self, names: Mapping[str, Alias]) -> None:
        for name, alias in names.items():
            found = self.given_by(name, alias.term, alias.classifier())
            self.facts += found
            self.principles += [each for each in found if not each.projects and each.is_principle]
            self.absurdities += [each for each in found if not each.projects and each.is_absurd]

    @cached_property
    def equations(self) -> list[Fact]:
        """Of what has been read when this is first asked."""
        return [each for each in self.facts if each.forms]

    def about(self, variable: Variable) -> list[Fact]:
        if variable not in self._local:
            type_ = variable.classifier if variable.sort is Sort.TERM else None
            own = self.given_by(variable.name, variable, type_) if type_ else []
            self._local[variable] = own + [it for each in own for it in consequences(each, self.principles)]
        return self._local[variable]

    def given_by(self, text: str, source: Term, type_: Thunk) -> list[Fact]:
        found = briefly(self.here, partial(facts_of, self.here, self.computer, text, source, type_)) or []
        for fact in found:
            if fact.is_local or not fact.projects:
                self.computer.constructors.update(fact.constructors())
        return found


@dataclass(frozen=True)
class Knowledge:
    """Where it `is_erased`, any variable may be used. `depth` counts the splits around it.

    Where it is `for_terms_only`, the rules on formulas stay out.
    """

    library: Library
    here: Vocabulary
    is_erased: bool
    depth: int = 0
    for_terms_only: bool = False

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

    def erased(self, is_erased: bool = True) -> Knowledge:
        return replace(self, is_erased=True) if is_erased and not self.is_erased else self

    def may_use(self, term: Term) -> bool:
        return self.is_erased or is_kept(term)

    def changed(self, new: Iterable[Variable], gone: Collection[Variable] = ()) -> Knowledge:
        return replace(self, here=self.here.changed(new, gone))
