"""What to do where a search of the goal found nothing. This only rewords errors that have been reported."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from cedille.check.advice import aside
from cedille.check.context import Context
from cedille.check.excerpts import excerpts
from cedille.check.problems import Code
from cedille.check.rewriting import Search
from cedille.core.evaluation import Neutral
from cedille.core.terms import Constructor, Term, Thunk, Variable

_MOTIVE = "motive"


def advise_on_rewrite(ctx: Context, old: Thunk, new: Thunk, type_: Thunk) -> None:
    """For the last error, that `ρ` found no `old` in the type. Only what would find something is advised."""
    problem = ctx.session.problems[-1]
    with aside(ctx) as scratch:
        if _occurs(scratch, old, type_, normalising=True):
            problem.summary += "; `ρ` reads the type as it is written, and `ρ+` also looks inside definitions"
        elif _occurs(scratch, new, type_, normalising=False):
            problem.summary += "; the type has the other side of the equation, and `ς` turns it round"
        elif (shape := _shape(scratch, old)) and shape == _shape(scratch, new):
            problem.summary += (
                "; `ρ` does not take constructors apart, so give a guide with a function that removes "
                "the constructor, as in `ρ e @x. {pred x ≃ n} - β`"
            )


def _occurs(ctx: Context, term: Thunk, type_: Thunk, *, normalising: bool) -> bool:
    search = Search(ctx, term, Variable("x"), normalising=normalising)
    search.in_type(type_)
    return search.matches > 0


def _shape(ctx: Context, term: Thunk) -> tuple[int, int, int] | None:
    value = ctx.machine.whnf(term)
    return value.head.shape if isinstance(value, Neutral) and isinstance(value.head, Constructor) else None


def advise_on_split(ctx: Context, first: int, deeper_motive: Callable[[Context], Term | None]) -> None:
    """For the errors from the `first` on, which are in the cases of a match that left its goal as it was.

    `deeper_motive` looks for the match's subject inside definitions too.
    """
    problems = ctx.session.problems
    failures = [each for each in problems[first:] if each.code is Code.CONVERSION]
    if not failures or _MOTIVE in dict(failures[0].details):
        return
    with aside(ctx) as scratch:
        if motive := deeper_motive(scratch):
            failures[0].summary = (
                "this case has the same goal as the whole match: the subject occurs in that goal only inside "
                "a definition, where a match does not look; give the match a motive with `@`"
            )
            failures[0].details += tuple(excerpts(ctx, [(_MOTIVE, motive)]))
            problems[:] = [each for each in problems if each not in failures[1:]]


def advise_on_subjects(ctx: Context, first: int, subjects: Sequence[Thunk], goal: Thunk) -> None:
    """The same for a match of the extended language, which has another remedy."""
    problems = ctx.session.problems
    failures = [each for each in problems[first:] if each.code is Code.CONVERSION]
    with aside(ctx) as scratch:
        if failures and any(
            _occurs(scratch, each, goal, normalising=True)
            and not _occurs(scratch, each, goal, normalising=False)
            for each in subjects
        ):
            failures[0].summary = (
                "the match's subject occurs in this goal only inside a definition, where a match does not "
                "look; name its equation, as in `σ e: t { … }`, and start each case with `ρ+ e -`"
            )
            problems[:] = [each for each in problems if each not in failures[1:]]
