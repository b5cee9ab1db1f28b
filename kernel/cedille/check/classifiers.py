"""The classifiers of core terms that the checker has put together itself: solutions and motives."""

from __future__ import annotations

from cedille.check.context import Context, Typing, anything
from cedille.check.problems import Code
from cedille.check.shapes import as_binding, bound_sort
from cedille.core.erasure import sort_of
from cedille.core.evaluation import Neutral, domain, instantiate, is_hole
from cedille.core.terms import (
    STAR,
    Annotated,
    Apply,
    Binding,
    Definition,
    Form,
    Quantifier,
    Sort,
    Thunk,
    Variable,
    delay,
)
from cedille.syntax import surface


class _IllTyped(Exception):
    pass


def _declared(head: object) -> Thunk | None:
    if isinstance(head, Definition):
        return Thunk(head.classifier)
    return head.classifier if isinstance(head, Variable) else None


def kind_of(ctx: Context, type_: Thunk) -> Thunk | None:
    """The kind of a type, trusting its arguments."""
    value = ctx.machine.whnf(type_, unfold=False)
    if is_hole(value):
        return anything()
    if isinstance(value, Neutral):
        kind = _declared(value.head)
        for argument in value.arguments():
            exposed = ctx.machine.whnf(kind) if kind else None
            if exposed is None or is_hole(exposed):
                break
            product = as_binding(exposed, Quantifier.PI)
            kind = instantiate(product, argument) if product else None
        return kind
    if not isinstance(value.term, Binding) or value.term.quantifier is not Quantifier.LAMBDA:
        return Thunk(STAR)
    x = value.term.variable.fresh(domain(value))
    body = kind_of(ctx, instantiate(value, Thunk(x)))
    return body and Thunk(Binding(Quantifier.PI, x, ctx.quote(domain(value)), ctx.quote(body)))


def require_well_kinded(
    ctx: Context, at: surface.Node, motive: Thunk, goal: Thunk, *, typed: bool = True
) -> bool:
    """Abstracting must not be what makes a type ill-kinded. Unless `typed`, its terms may have any type."""
    inner = ctx if typed else ctx.loosened(Typing.GUIDE)
    if is_ill_kinded(inner, motive) and not is_ill_kinded(inner, goal):
        summary = "the motive made from the goal is not well-kinded; write the motive out"
        ctx.report(at, Code.KIND, summary, ("motive", motive))
        return False
    return True


def are_indices(ctx: Context, family: Thunk, indices: list[Thunk]) -> bool:
    """Whether each of `indices` has the sort, and if it can be told the classifier, that `family` takes."""
    kind = kind_of(ctx, family)
    try:
        for index in indices:
            sort = Sort.TERM if sort_of(index.term) is Sort.TERM else Sort.TYPE
            kind = _applied(ctx, kind, Quantifier.PI, index, sort)
    except _IllTyped:
        return False
    return kind is not None


def is_ill_kinded(ctx: Context, type_: Thunk) -> bool:
    """Whether some argument in the type certainly has the wrong classifier.

    Rewriting erases the terms it changes, so not every term has a type that can be told. The second
    kernel does not ask for one either: see docs/soundness.md.
    """
    try:
        _inspect(ctx, type_)
    except _IllTyped:
        return True
    return False


def _inspect(ctx: Context, type_: Thunk) -> None:
    ctx.machine.budget.tick()
    value = ctx.machine.whnf(type_, unfold=False)
    if isinstance(value, Neutral):
        kind = _declared(value.head)
        for argument in value.arguments():
            kind = _applied(ctx, kind, Quantifier.PI, argument, None)
    elif isinstance(value.term, Binding):
        _inspect(ctx, domain(value))
        _inspect(ctx, instantiate(value, Thunk(value.term.variable.fresh(domain(value)))))


def _applied(
    ctx: Context, classifier: Thunk | None, quantifier: Quantifier, argument: Thunk, sort: Sort | None
) -> Thunk | None:
    product = as_binding(ctx.machine.whnf(classifier), quantifier) if classifier else None
    if product is None or sort not in (None, bound_sort(product)):
        return None
    if bound_sort(product) is Sort.TYPE:
        _inspect(ctx, argument)
        found = kind_of(ctx, argument)
    else:
        found = _type_of(ctx, argument) if ctx.typing is Typing.FULL else None
    if found is not None and not ctx.equal(domain(product), found):
        raise _IllTyped
    return instantiate(product, argument)


def _type_of(ctx: Context, value: Thunk) -> Thunk | None:
    ctx.machine.budget.tick()
    term, env = value.term, value.environment
    if isinstance(term, Variable) and env is not None:
        return _type_of(ctx, delay(term, env))
    if isinstance(term, Apply):
        function = _type_of(ctx, delay(term.function, env))
        return _applied(ctx, function, Quantifier.PI, delay(term.argument, env), Sort.TERM)
    if not isinstance(term, Annotated):
        return _declared(term)
    if term.form is Form.CHI:
        return delay(term.parts[0], env)
    if term.form in (Form.TYPE_APPLY, Form.INFERRED_APPLY, Form.ERASED_APPLY, Form.INFERRED_ERASED_APPLY):
        function = _type_of(ctx, delay(term.parts[0], env))
        sort = Sort.TYPE if term.form in (Form.TYPE_APPLY, Form.INFERRED_APPLY) else Sort.TERM
        return _applied(ctx, function, Quantifier.FORALL, delay(term.parts[1], env), sort)
    if term.form in (Form.FIRST, Form.SECOND):
        subject = _type_of(ctx, delay(term.parts[0], env))
        if iota := subject and as_binding(ctx.machine.whnf(subject), Quantifier.IOTA):
            first = Thunk(Annotated(Form.FIRST, term.parts), env)
            return domain(iota) if term.form is Form.FIRST else instantiate(iota, first)
    return None
