"""A goal, in the forms in which its parts are looked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, reduce
from typing import TypeVar

from cedille.check.rewriting import Search
from cedille.core.erasure import erase, free_variables, sort_of
from cedille.core.evaluation import sides
from cedille.core.readback import Unfolding, normalise
from cedille.core.terms import Apply, Constructor, Definition, Equation, Lambda, Sort, Term, Thunk, Variable
from cedille.core.traversal import scopes
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of
from cedille.printing.refolding import Refolder
from cedille.printing.simplifying import Simplifier

# Anything may diverge, so each question gets this much, and no more.
_TRY_STEPS = 20_000
_MOST_SUBTERMS = 80
_LARGEST = 400

T = TypeVar("T")
Nesting = tuple[Term, int, Term]


def briefly(here: Vocabulary, work: Callable[[], T]) -> T | None:
    """None if it takes long."""
    return here.machine.budget.attempt(_TRY_STEPS, work)


def simplified(here: Vocabulary, value: Thunk) -> Term:
    """Erased and computed, with each stuck call under its name; as written if that takes long."""
    refolder = Refolder(here.machine.view.overrides)
    simplifier = Simplifier(here.machine, _LARGEST, refolder)
    found = briefly(here, lambda: simplifier.thunk(value, Unfolding.NOWHERE))
    here.machine.budget.tick(refolder.budget.spent)
    return found if found and simplifier.complete else erase(here.ctx.quote(value))


def equation_sides(here: Vocabulary, type_: Thunk) -> tuple[Thunk, Thunk] | None:
    value = here.machine.whnf(type_)
    return sides(value) if isinstance(value, Thunk) and isinstance(value.term, Equation) else None


def conclusion_of(here: Vocabulary, type_: Thunk) -> Thunk:
    """What follows all its binders."""
    return [type_, *[rest for _, rest in here.telescope(type_)]][-1]


def is_kept(term: Term) -> bool:
    """Whether it may stand where it is not erased."""
    return not any(each.erased for each in free_variables(term))


def is_trivial(here: Vocabulary, type_: Thunk) -> bool:
    """Whether `β` proves it."""
    both = equation_sides(here, type_)
    return bool(both and briefly(here, lambda: here.equal(*both)))


def called(function: Term, arguments: Sequence[Term]) -> Term:
    return reduce(Apply, arguments, function)


def function_of(binders: Sequence[Variable], body: Term) -> Term:
    return reduce(lambda inner, x: Lambda(x, inner), reversed(binders), body)


def parts_of(term: Term) -> Iterator[Term]:
    """Outside in and from the left. The function of an application counts only as its head."""
    pending = [term]
    while pending:
        yield (term := pending.pop())
        head, arguments = spine_of(term)
        inner = [head, *(each for _, each in arguments)] if arguments else [p for _, p in scopes(head, True)]
        pending += reversed(inner)


def head_name(term: Term) -> Term:
    """A constructor counts as its name."""
    head = spine_of(term)[0]
    return head.definition if isinstance(head, Constructor) else head


def nestings(term: Term) -> frozenset[Nesting]:
    """Each name that heads an argument of a name, with the argument's position from the right."""
    return frozenset(
        (head_name(part), position, head_name(argument))
        for part in parts_of(term)
        for position, (_, argument) in enumerate(reversed(spine_of(part)[1]))
        if isinstance(head_name(part), Definition) and isinstance(head_name(argument), Definition)
    )


def names_in(term: Term) -> frozenset[Definition]:
    found = (each.definition if isinstance(each, Constructor) else each for each in parts_of(term))
    return frozenset(each for each in found if isinstance(each, Definition))


class Goal:
    def __init__(self, here: Vocabulary, type_: Thunk) -> None:
        self.here, self.type = here, type_

    @cached_property
    def simplified(self) -> Term:
        both = equation_sides(self.here, self.type)
        if both is None:
            return simplified(self.here, self.type)
        return Equation(*[simplified(self.here, side) for side in both])

    @cached_property
    def forms(self) -> list[Term]:
        """The last is what `ρ+` sees first, which is all that shows the parts of λ-encoded data."""
        here, both = self.here, equation_sides(self.here, self.type) or ()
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
    def names(self) -> frozenset[Definition]:
        return frozenset().union(*map(names_in, self.forms))


def abstracted(
    here: Vocabulary, type_: Thunk, target: Thunk, x: Variable, *, normalising: bool = False, only: int = 0
) -> tuple[Term, int]:
    """What `ρ`, `ρ+` or `ρ<only>` makes of a type, with `x` for `target`, and the number of matches."""
    search = Search(here.ctx, target, x, normalising=normalising, occurrences=[only] if only else None)
    return search.in_type(type_), search.matches
