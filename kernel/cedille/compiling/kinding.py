"""A goal's terms may be untyped, as `ρ` leaves them, or be subterms where values are wanted. To be written as
a type, it needs them typed again. The extended language's inference and casts do that."""

from __future__ import annotations

from functools import reduce

from cedille.analysis.heads import as_product
from cedille.analysis.probe import scratch_context
from cedille.check.classifiers import kind_of
from cedille.check.context import Context
from cedille.compiling.naming import Uncompilable
from cedille.core.budget import Budget
from cedille.core.erasure import sort_of
from cedille.core.evaluation import domain, instantiate
from cedille.core.readback import Unfolding
from cedille.core.terms import Annotated, Apply, Binding, Match, Sort, Term, Thunk
from cedille.core.traversal import subterms
from cedille.extended.building import substituted
from cedille.extended.retyping import retyped
from cedille.extended.rules import extension
from cedille.printing.naming import spine_of
from cedille.printing.refolding import Refolder
from cedille.printing.simplifying import Simplifier
from cedille.printing.text import show

_LARGEST = 10_000


class Untypable(Uncompilable):
    pass


def kinded(type_: Term, place: Context, budget: Budget) -> Term:
    """Raises `Untypable`."""
    return _kinded(extended_copy(place, budget), type_)


def extended_copy(place: Context, budget: Budget) -> Context:
    """With the same variables. Its work leaves no trace."""
    ctx = scratch_context(place.session.scope, budget, place)
    session = ctx.session
    session.evidence, session.witnesses = dict(place.session.evidence), dict(place.session.witnesses)
    session.extension = extension()
    return reduce(Context.extend, reversed(list(place.locals())), ctx)


def _kinded(ctx: Context, type_: Term) -> Term:
    if isinstance(type_, Binding):
        classifier = _kinded(ctx, type_.domain)
        x = type_.variable.fresh(Thunk(classifier))
        body = _kinded(ctx.extend(x), substituted(type_.body, {type_.variable: x}))
        return Binding(type_.quantifier, x, classifier, body)
    head, arguments = spine_of(type_)
    if not arguments:
        return type_
    result, kind = _kinded(ctx, head), kind_of(ctx, Thunk(head))
    for _, argument in arguments:
        product = kind and as_product(ctx.machine.whnf(kind))
        if sort_of(argument) is not Sort.TERM:
            argument = _kinded(ctx, argument)
        elif product:
            argument = _typed(ctx, argument, domain(product))
        result, kind = Apply(result, argument), product and instantiate(product, Thunk(argument))
    return result


def _typed(ctx: Context, term: Term, type_: Thunk) -> Term:
    """`ρ+` leaves matches where there were calls."""
    if found := retyped(ctx, term, type_):
        return found
    simplifier = Simplifier(ctx.machine, _LARGEST, Refolder(ctx.overrides))
    refolded = simplifier.thunk(Thunk(term), Unfolding.NOWHERE)
    if simplifier.complete and (found := retyped(ctx, refolded, type_)):
        return found
    if any(isinstance(it, Annotated) or (isinstance(it, Match) and it.datatype) for it in subterms(term)):
        return term  # it was never erased, and may have annotations that inference cannot find again
    raise Untypable(
        f"the type of its subject has the term `{show(term, width=None)}`, for which no typing is found; "
        "give the subject a type with `χ`"
    )
