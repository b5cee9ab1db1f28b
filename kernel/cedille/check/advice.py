"""What to do about a term of the wrong type. This only adds words to an error that has been reported."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import takewhile

from cedille.check.aliases import applied
from cedille.check.context import Context, Session
from cedille.check.follow_ups import has_hole
from cedille.check.problems import FAULTY, WRITE, Problem, name_of
from cedille.check.shapes import as_binding, bound_sort, is_function
from cedille.check.unknown_types import UnknownTypes
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.conversion import Conversion
from cedille.core.erasure import variables_of
from cedille.core.evaluation import Neutral, Value, domain, instantiate, sides
from cedille.core.machine import Machine
from cedille.core.terms import (
    HIDDEN,
    Annotated,
    Apply,
    Binding,
    Definition,
    Equation,
    Form,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.printing.excerpting import excerpt

# Steps of its own, so that advice cannot turn an error into a `limit`.
_STEPS = 20_000


def advise(ctx: Context, term: Term, expected: Thunk | None, found: Thunk) -> None:
    """For the last error, that `term` has the type `found`. With no `expected` a datatype is wanted."""
    with aside(ctx) as scratch:
        _Mismatch(scratch, ctx.session.problems[-1], term, found).explain(expected)


@contextmanager
def aside(ctx: Context) -> Iterator[Context]:
    """The same context, with steps and errors of its own. Running out of steps ends the advice."""
    session = Session(ctx.session.scope, Budget(_STEPS), tracing=False, reading=ctx.session.reading)
    session.machine = Machine(session.machine.budget, ctx.overrides)
    session.uses = ctx.session.uses
    with suppress(OutOfSteps):
        yield Context(session, ctx)


def unmarked_argument(ctx: Context, function: Thunk, unerased: int) -> str:
    """What to say where the type `function` takes an erased term, and `unerased` arguments follow."""
    with aside(ctx) as scratch:
        binders = _term_binders(scratch, function)
        if unerased <= sum(each.quantifier is Quantifier.PI for each in binders):
            return f"the function takes {_erased_arguments(binders, ' before this one')}"
    return "this argument is erased; write `-` before it"


def missing_lambdas(ctx: Context, goal: Thunk, found: Thunk) -> str:
    """What to say if the goal starts with `∀`, and a term of the type `found` is no function."""
    names: list[str] = []
    with aside(ctx) as scratch:
        if is_function(scratch.machine.whnf(found)):
            return ""
        while product := as_binding(scratch.machine.whnf(goal, unfold=not names), Quantifier.FORALL):
            assert isinstance(product.term, Binding)
            names.append(product.term.variable.name.rstrip(HIDDEN))
            goal = instantiate(product, Thunk(product.term.variable.fresh()))
    return f"the goal starts with `∀`, so write `Λ {' '.join(names)}.` before this" if names else ""


def _term_binders(ctx: Context, type_: Thunk) -> list[Binding]:
    """The binders of terms that start a type. No definition is unfolded after the first of them."""
    binders: list[Binding] = []
    while is_function(value := ctx.machine.whnf(type_, unfold=not binders)):
        assert isinstance(value, Thunk) and isinstance(value.term, Binding)
        if bound_sort(value) is Sort.TERM:
            binders.append(value.term)
        type_ = instantiate(value, Thunk(value.term.variable.fresh()))
    return binders


def _erased_arguments(binders: list[Binding], where: str = "") -> str:
    count = len(list(takewhile(lambda each: each.quantifier is Quantifier.FORALL, binders)))
    what, them = ("an erased argument", "it") if count == 1 else (f"{count} erased arguments", "each")
    return f"{what}{where}; erased arguments are never inferred, so give {them} with `-`"


class _Mismatch:
    def __init__(self, ctx: Context, problem: Problem, term: Term, found: Thunk) -> None:
        self.ctx, self.problem, self.term, self.found = ctx, problem, term, found
        self.has = ctx.machine.whnf(found)

    def explain(self, expected: Thunk | None) -> None:
        if expected is None:
            self._subterm(None)
            return
        wants = self.ctx.machine.whnf(expected)
        if self._subterm(wants) or self._flipped(wants) or self._uninstantiated(expected):
            return
        if (binders := _term_binders(self.ctx, self.found)) and not is_function(wants):
            if binders[0].quantifier is Quantifier.FORALL:
                self.problem.summary += f"; it takes {_erased_arguments(binders)}"
            else:
                self.problem.summary += "; it is a function, so give it its arguments"
            self.problem.lacks_arguments = True
        elif as_binding(self.has, Quantifier.IOTA) and not as_binding(wants, Quantifier.IOTA):
            self.problem.summary += "; take one view of the intersection with `.1` or `.2`"
        elif isinstance(wants, Neutral) and getattr(wants.head, "name", "").startswith("Type/"):
            self.problem.summary += "; recursion takes only a subterm that a pattern of its `μ` binds"
        elif remedy := missing_lambdas(self.ctx, expected, self.found):
            self.problem.summary += f"; {remedy}"

    def _suggest(self, words: str, around: Callable[[Term], Term]) -> bool:
        self.problem.summary += words
        if not has_hole(around(FAULTY), in_terms=True):
            self.problem.remedy = around(FAULTY)
            if not has_hole(self.term, in_terms=True):
                self.problem.details += ((WRITE, excerpt(Thunk(around(self.term)))),)
        return True

    def _flipped(self, wants: Value) -> bool:
        has = self.has
        if not (isinstance(wants, Thunk) and isinstance(wants.term, Equation)):
            return False
        if not (isinstance(has, Thunk) and isinstance(has.term, Equation)):
            return False
        (a, b), (c, d) = sides(wants), sides(has)
        if not (Conversion(self.ctx.machine).equal(a, d) and Conversion(self.ctx.machine).equal(b, c)):
            self.problem.summary += "; it proves another equation, which `ρ` can rewrite with"
            return True
        self.problem.summary += "; the equation is the wrong way round, and `ς` turns it"
        self.problem.remedy = Annotated(Form.SYMMETRY, (FAULTY,))
        return True

    def _subterm(self, wants: Value | None) -> bool:
        """`to/D p… -w -i… t`, where `w : Is/D p… ·R` is in scope and `t : R i…`."""
        has, ctx = self.has, self.ctx
        if not isinstance(has, Neutral):
            return False
        for witness in reversed(ctx.variables()):
            evidence = ctx.machine.whnf(witness.classifier) if witness.classifier else None
            if not (isinstance(evidence, Neutral) and isinstance(head := evidence.head, Definition)):
                continue
            if not (datatype := head.datatype) or datatype.predicate is not head:
                continue
            *parameters, family = evidence.arguments()
            subterms = ctx.machine.whnf(family)
            if not isinstance(subterms, Neutral) or subterms.head is not has.head:
                continue
            if wants is not None and not (isinstance(wants, Neutral) and wants.head is datatype.type):
                continue
            cast = applied(datatype.cast, [ctx.quote(each) for each in parameters])
            cast = Annotated(Form.ERASED_APPLY, (cast, witness))
            for index, value in zip(datatype.indices, has.arguments()[subterms.count :], strict=False):
                form = Form.TYPE_APPLY if index.variable.sort is Sort.TYPE else Form.ERASED_APPLY
                cast = Annotated(form, (cast, ctx.quote(value)))
            break
        else:
            return False
        words = f"; a subterm must be cast to be a value of {name_of(datatype)}" if wants else ""
        return self._suggest(words, lambda term: Apply(cast, term))

    def _uninstantiated(self, expected: Thunk) -> bool:
        """`t ·T…`, with the fewest type arguments that make it fit."""
        ctx, rest, matcher = self.ctx, self.found, UnknownTypes(self.ctx)
        unknowns: list[Thunk] = []
        names = (each.term for each in ctx.session.uses.values() if each)
        words = (
            "; a name alone is not instantiated, so give its type arguments with `·`"
            if isinstance(self.term, Variable) or self.term in names
            else "; a type argument is inferred only before a term argument, so give this one with `·`"
        )

        def instantiated(term: Term) -> Term:
            for each in unknowns:
                term = Annotated(Form.TYPE_APPLY, (term, ctx.quote(each)))
            return term

        is_known = not any(each.unknown and each.sort is Sort.TYPE for each in variables_of(expected))
        while (product := as_binding(ctx.machine.whnf(rest), Quantifier.FORALL)) and (
            bound_sort(product) is Sort.TYPE
        ):
            unknowns.append(matcher.unknown("X", domain(product)))
            rest = instantiate(product, unknowns[-1])
            if is_known and matcher.match(rest, expected) and not matcher.unsolved:
                return ctx.equal(rest, expected) and self._suggest(words, instantiated)
        is_alike = is_function(ctx.machine.whnf(rest)) == is_function(ctx.machine.whnf(expected))
        if unknowns and is_alike and not is_known:
            self.problem.summary += words
            return True
        return False
