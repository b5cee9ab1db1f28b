"""Questions about a type. Anything may diverge, so each gets a few steps, and no more."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from cedille.check.rewriting import Search
from cedille.core.erasure import erase, free_variables
from cedille.core.evaluation import sides
from cedille.core.readback import Unfolding
from cedille.core.terms import Equation, Term, Thunk, Variable
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.refolding import Refolder
from cedille.printing.simplifying import Simplifier

_TRY_STEPS = 20_000
_LARGEST = 400

T = TypeVar("T")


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


def is_proposition(here: Vocabulary, type_: Thunk) -> bool:
    """Whether it ends in an equation."""
    return equation_sides(here, conclusion_of(here, type_)) is not None


def is_kept(term: Term) -> bool:
    """Whether it may stand where it is not erased."""
    return not any(each.erased for each in free_variables(term))


def is_trivial(here: Vocabulary, type_: Thunk) -> bool:
    """Whether `β` proves it."""
    both = equation_sides(here, type_)
    return bool(both and briefly(here, lambda: here.equal(*both)))


def abstracted(
    here: Vocabulary, type_: Thunk, target: Thunk, x: Variable, *, normalising: bool = False, only: int = 0
) -> tuple[Term, int]:
    """What `ρ`, `ρ+` or `ρ<only>` makes of a type, with `x` for `target`, and the number of matches."""
    search = Search(here.ctx, target, x, normalising=normalising, occurrences=[only] if only else None)
    return search.in_type(type_), search.matches
