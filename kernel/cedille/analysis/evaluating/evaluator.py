"""Running one erased term by a strategy, and printing it with the names in scope at its place."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import count

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.evaluation import View
from cedille.core.terms import Term, Variable
from cedille.printing.excerpting import with_members, with_own_cases
from cedille.printing.text import show
from cedille.project.module import Module
from cedille.reduction.folding import Folder
from cedille.reduction.machine import Reduction, Strategy
from cedille.reduction.marking import show_around
from cedille.reduction.names import TermNames, Unfolder
from cedille.reduction.reading import Reader
from cedille.reduction.size import find_free_variables, size_of

_COST_TO_PRINT = 8
_COST_TO_TRACE = 24


class LimitReached(Exception):
    """Its message says how far the evaluation got."""


@dataclass(frozen=True, slots=True)
class Result:
    term: str
    steps: int
    size: int


@dataclass(frozen=True, slots=True)
class Step:
    """The term after `step` steps is `before + redex + after`. With no `redex`, the strategy is done."""

    step: int
    before: str
    redex: str | None
    after: str


class Evaluator:
    """`term` stands before the declaration at `index`, under the local variables of `context`.

    Reducing, measuring, folding and printing may each spend `limit`. With no `width`, a term is one line.
    """

    def __init__(
        self,
        module: Module,
        index: int,
        context: tuple[Variable, ...],
        term: Term,
        view: View,
        limit: int,
        width: int | None = None,
        poll: Callable[[], None] = lambda: None,
    ) -> None:
        self.term = term
        self.view = view
        self._budget = partial(Budget, limit, poll)
        self._style = module.spellings(module.scope(index)), context, width
        names = module.names(index)
        hidden = frozenset(each.name for each in context if each.name in names)
        self.term_names = module.memory.get(
            index,
            (TermNames, hidden),
            lambda: TermNames({name: alias.term for name, alias in names.items() if name not in hidden}),
        )

    def result(self, strategy: Strategy, *, raw: bool = False) -> Result:
        """A `raw` term has every name unfolded."""
        unfolder = Unfolder(self.view)
        reduction = Reduction(self.term, strategy, unfolder, self._budget())
        _advance(reduction)
        reached = f"the result, reached after {_amount(reduction.steps)} β-steps,"
        with _limited(f"{reached} is too large to measure"):
            term = reduction.result(Reader(unfolder, None, self._budget()))
            size = size_of(term, self._budget())
        with _limited(f"{reached} has size {_amount(size)} and is too large to print"):
            if not raw:
                term = reduction.result(Reader(unfolder, self.term_names, self._budget()))
            find_free_variables(term, self._budget())
            way = None if raw else strategy
            term = Folder(self.term, way, unfolder, self.term_names, self._budget(), self._style[1]).fold(
                term
            )
            _pay_to_print(term, self._budget(), _COST_TO_PRINT)
            if not raw:
                term = with_members(with_own_cases(term) if self.term_names.is_name(self.term) else term)
            return Result(show(term, *self._style), reduction.steps, size)

    def steps(self, strategy: Strategy, first: int = 0) -> Iterator[Step]:
        """Each step from `first` to the last, or only the last if that comes sooner."""
        unfolder, budget = Unfolder(self.view), self._budget()
        reduction = Reduction(
            self.term, strategy, unfolder, budget, Reader(unfolder, self.term_names, budget)
        )
        for number in count(first):
            _advance(reduction, number)
            with _limited(f"gave up at β-step {_amount(reduction.steps)}: there is too much to print"):
                term, redex = reduction.snapshot(Reader(unfolder, self.term_names, budget))
                _pay_to_print(term, budget, _COST_TO_TRACE)
                if redex is None:
                    yield Step(reduction.steps, show(with_members(term), *self._style), None, "")
                    return
                yield Step(number, *show_around(term, redex, *self._style))


def _advance(reduction: Reduction, until: int | None = None) -> None:
    try:
        reduction.run(until)
    except (OutOfSteps, RecursionError, MemoryError):
        steps = _amount(reduction.steps)
        raise LimitReached(f"gave up after {steps} β-steps, so this term may have no result") from None


@contextmanager
def _limited(message: str) -> Iterator[None]:
    try:
        yield
    except (OutOfSteps, RecursionError, MemoryError):
        raise LimitReached(message) from None


def _pay_to_print(term: Term, budget: Budget, cost: int) -> None:
    """Printing spells out every copy of what the term shares."""
    budget.tick(cost * size_of(term, budget))
    find_free_variables(term, budget)


def _amount(number: int) -> str:
    return f"{number:,}" if number < 10**18 else f"at least 2^{number.bit_length() - 1}"
