"""A goal as the kernel has it: a type, and what is known where a term of it is wanted."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from cedille.core.erasure import erase, free_variables, sort_of
from cedille.core.readback import Unfolding, normalise
from cedille.core.terms import Definition, Equation, Lambda, Sort, Term, Thunk
from cedille.editing.trying import try_expression
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.proving.computing.briefly import briefly, equation_sides, simplified
from cedille.proving.computing.erased_syntax import Nesting, names_in, nestings, parts_of
from cedille.proving.facts.knowledge import Knowledge, Library
from cedille.proving.proofs import Taken
from cedille.proving.text.script import HOLE, STEPS_PER_CHARACTER, Script, text_of

_MOST_SUBTERMS = 80


class Reach(NamedTuple):
    """How far to go: nested `calls`, and the `goals` that one chain of rewrites may look at."""

    calls: int = 1
    goals: int = 0


@dataclass(frozen=True, eq=False)
class Judgement:
    """`names` are for its first binders. A proof of an equation must end in `reflexivity`."""

    known: Knowledge
    type: Thunk
    reach: Reach = Reach()  # noqa: RUF009
    names: Sequence[str] = ()
    reflexivity: str = "β"
    way: tuple[Taken, ...] = ()

    @property
    def here(self) -> Vocabulary:
        return self.known.here

    def erased(self, is_erased: bool = True) -> Judgement:
        return replace(self, known=self.known.erased(is_erased))

    def premise(self, type_: Thunk) -> Judgement:
        return Judgement(self.known, type_, Reach(self.reach.calls - 1, min(self.reach.goals, 4)))

    def component(self, type_: Thunk) -> Judgement:
        return Judgement(self.known, type_, self.reach, way=self.way)

    def case(self, known: Knowledge, type_: Thunk, taken: Taken, names: Sequence[str] = ()) -> Judgement:
        inner = replace(known, depth=self.known.depth + 1)
        return Judgement(inner, type_, self.reach, names, way=(*self.way, taken))

    def elaborated(self, script: Script) -> Term | None:
        """A proof of it, for a type to depend on."""
        try:
            text = text_of(script)
        except Unwritable:
            return None
        self.here.machine.budget.tick(STEPS_PER_CHARACTER * len(text))
        return try_expression(self.here, text, self.type)

    @cached_property
    def sides(self) -> tuple[Thunk, Thunk] | None:
        return equation_sides(self.here, self.type)

    @cached_property
    def simplified(self) -> Term:
        if self.sides is None:
            return simplified(self.here, self.type)
        return Equation(*[simplified(self.here, side) for side in self.sides])

    @cached_property
    def forms(self) -> list[Term]:
        """The last is what `ρ+` sees first, which is all that shows the parts of λ-encoded data."""
        here, both = self.here, self.sides or ()
        heads = briefly(here, lambda: [normalise(here.machine, each, Unfolding.HEAD) for each in both])
        return [erase(here.ctx.quote(self.type)), self.simplified, *(heads or ())]

    @cached_property
    def subterms(self) -> list[Term]:
        """The terms in it that could be written outside it."""
        scope, found = frozenset(self.here.context), dict[Term, None]()
        for form in self.forms:
            for part in parts_of(form):
                self.here.machine.budget.tick()
                is_term = sort_of(part) is Sort.TERM and not isinstance(part, Lambda)
                if is_term and free_variables(part) <= scope and len(found) < _MOST_SUBTERMS:
                    found[part] = None
        return list(found)

    @cached_property
    def nestings(self) -> frozenset[Nesting]:
        return frozenset().union(*map(nestings, self.forms))

    @cached_property
    def definitions(self) -> frozenset[Definition]:
        return frozenset().union(*map(names_in, self.forms))


Prove = Callable[[Judgement], Iterator[Script]]
Builder = Callable[[Judgement, Prove], Iterator[Script]]


def judgement_at(here: Vocabulary, type_: Thunk, *, is_erased: bool = True) -> Judgement:
    """With the variables for facts, and no name of the top level until its library has read that."""
    return Judgement(Knowledge(Library(here), here, is_erased), type_)


def leave_open(_: Judgement) -> Iterator[Script]:
    yield HOLE
