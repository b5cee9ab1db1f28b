"""Subtyping: making a term of one type into one of another, with the same erasure."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import TypeAlias

from cedille.check.aliases import abstracted, applied, pass_argument, variables
from cedille.check.cases import Subject
from cedille.check.context import Context
from cedille.check.patterns import recursion_named
from cedille.check.shapes import as_binding, is_function
from cedille.core.erasure import erase, variables_of
from cedille.core.evaluation import Neutral, Value, apply, domain, instantiate, sides
from cedille.core.terms import (
    IDENTITY,
    Annotated,
    Apply,
    Binding,
    Case,
    Datatype,
    Definition,
    Equation,
    Form,
    Match,
    Quantifier,
    Signature,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
    delay,
)
from cedille.extended.building import ascribed, erased_let, erasing_to, generalised, through_cast
from cedille.extended.state import all_locals, state_of

_STEPS = 20_000

# For a family of subterms: the family that it lies within, and how a term at some indices gets there.
Inclusions: TypeAlias = Mapping[Variable, tuple[Thunk, Callable[[Term, list[Thunk]], Term]]]


def cast(ctx: Context, term: Term, found: Thunk, goal: Thunk) -> Term | None:
    """For two types that differ. None if no cast is known."""
    if iota := as_binding(ctx.machine.whnf(found), Quantifier.IOTA):
        first = Annotated(Form.FIRST, (ascribed(ctx.quote(found), term),))
        second = Annotated(Form.SECOND, first.parts)
        for view, type_ in ((first, domain(iota)), (second, instantiate(iota, Thunk(term)))):
            if result := as_values(ctx, view, type_, goal):
                return result
    for variable in _in_scope(ctx):
        function = _cast_function(ctx, variable)
        if (
            function
            and ctx.equal(domain(function), found)
            and ctx.equal(instantiate(function, Thunk(term)), goal)
        ):
            return through_cast(variable, term)
    wants_subterms = state_of(ctx).is_replaying and _inclusions(ctx, goal)
    return as_values(ctx, term, found, goal) or (like_a_subterm(ctx, term, goal) if wants_subterms else None)


def are_equal(ctx: Context, left: Term, right: Term) -> bool:
    """As far as a short computation shows."""
    return bool(ctx.machine.budget.attempt(_STEPS, lambda: ctx.equal(Thunk(left), Thunk(right))))


def like_a_subterm(ctx: Context, term: Term, subterms: Thunk) -> Term | None:
    """The term at that type, if it is equal to a variable that has it."""
    for variable in _in_scope(ctx):
        if (
            variable.classifier
            and ctx.equal(variable.classifier, subterms)
            and are_equal(ctx, variable, term)
        ):
            return erasing_to(term, variable)
    return None


def seen_as(ctx: Context, term: Term, type_: Thunk, wanted: Callable[[Value], object]) -> tuple[Term, Thunk]:
    """A member of an intersection, at the first of its two types that is wanted. Any other term as it is."""
    iota = as_binding(ctx.machine.whnf(type_), Quantifier.IOTA)
    views = [(Form.FIRST, domain(iota)), (Form.SECOND, instantiate(iota, Thunk(term)))] if iota else []
    for form, view in views:
        if wanted(ctx.machine.whnf(view)):
            return Annotated(form, (term,)), view
    return term, type_


def as_values(ctx: Context, term: Term, found: Thunk, goal: Thunk) -> Term | None:
    """With `to/D` wherever the type `found` has subterms and the `goal` has values."""
    return along(ctx, term, found, goal, _inclusions(ctx, found, goal))


def along(ctx: Context, term: Term, found: Thunk, goal: Thunk, known: Inclusions) -> Term | None:
    """For types that differ only in those families."""
    return _Inclusion(ctx).cast(term, found, goal, known)


def widened(ctx: Context, type_: Thunk) -> Thunk | None:
    """The type with each family of subterms replaced by its datatype. None if it has none."""
    return next(iter(widenings(ctx, type_)), None)


def widenings(ctx: Context, type_: Thunk) -> list[Thunk]:
    """The widest first. The others keep the subterms of the functions around a local one."""
    found = [type_]
    for stage, (family, _) in _inclusions(ctx, type_).items():
        found.append(Thunk(ctx.quote(found[-1]), bind([stage], [family])))
    return found[:0:-1]


def witnesses(ctx: Context) -> Iterator[tuple[Variable, Variable, Subject]]:
    """Each `w: Is/D p… ·R` in scope whose `R` is a variable, as `R`, `w` and `D p…`."""
    for witness in _in_scope(ctx):
        evidence = ctx.machine.whnf(witness.classifier) if witness.classifier else None
        if isinstance(evidence, Neutral) and isinstance(head := evidence.head, Definition):  # noqa: SIM102
            if head.datatype and head.datatype.predicate is head:
                *parameters, family = evidence.arguments()
                stage = ctx.machine.whnf(family)
                if isinstance(stage, Neutral) and isinstance(stage.head, Variable) and not stage.count:
                    yield stage.head, witness, Subject(head.datatype, parameters, [], family, witness)


def _in_scope(ctx: Context) -> list[Variable]:
    found = [*(each for each, _ in all_locals(ctx)), *variables(ctx.session.scope.parameters)]
    return [each for each in found if each.sort is Sort.TERM]


def _cast_function(ctx: Context, variable: Variable) -> Thunk | None:
    """The `S ➔ T` of a variable of type `ι f: S ➔ T. {f ≃ λ x. x}`."""
    iota = variable.classifier and as_binding(ctx.machine.whnf(variable.classifier), Quantifier.IOTA)
    if not iota:
        return None
    f = Thunk(Variable("f"))
    claim = ctx.machine.whnf(instantiate(iota, f))
    if not (isinstance(claim, Thunk) and isinstance(claim.term, Equation)):
        return None
    left, right = sides(claim)
    is_identity = ctx.equal(left, f) and ctx.equal(right, Thunk(IDENTITY))
    return as_binding(ctx.machine.whnf(domain(iota)), Quantifier.PI) if is_identity else None


def _inclusions(ctx: Context, *types: Thunk) -> Inclusions:
    named = {each for type_ in types for each in variables_of(type_) if each.sort is Sort.TYPE}
    inclusions = {}
    for stage, witness, subject in witnesses(ctx) if named else ():  # the innermost first
        if stage in named or any(each.definition for each in named):
            inclusions[stage] = (
                subject.instance(subject.datatype.type),
                _to_datatype(ctx, stage, witness, subject),
            )
            named.update(*map(variables_of, subject.parameters))
    return inclusions


def _to_datatype(
    ctx: Context, stage: Variable, witness: Variable, subject: Subject
) -> Callable[[Term, list[Thunk]], Term]:
    def include(term: Term, indices: list[Thunk]) -> Term:
        to = ctx.quote(subject.instance(subject.datatype.cast))
        to = Annotated(Form.ERASED_APPLY, (Annotated(Form.TYPE_APPLY, (to, stage)), witness))
        return erasing_to(term, Apply(at_indices(ctx, to, subject.datatype, indices), term))

    return include


def at_indices(ctx: Context, function: Term, datatype: Datatype, indices: list[Thunk]) -> Term:
    """`f -i…`"""
    for binder, index in zip(variables(datatype.indices), indices, strict=True):
        form = Form.TYPE_APPLY if binder.sort is Sort.TYPE else Form.ERASED_APPLY
        function = Annotated(form, (function, ctx.quote(index)))
    return function


class _Inclusion:
    """Follows a type down to the places where it has subterms. The datatype is positive, so that works."""

    def __init__(self, ctx: Context) -> None:
        self.ctx = ctx

    def cast(self, term: Term, found: Thunk, goal: Thunk, known: Inclusions) -> Term | None:
        ctx = self.ctx
        if ctx.equal(found, goal):
            return term
        if not known:
            return None
        have, want = ctx.machine.whnf(found), ctx.machine.whnf(goal)
        if isinstance(have, Neutral) and isinstance(have.head, Variable) and have.head in known:
            family, include = known[have.head]
            # In a local function, its datatype may be a container of the subterms of the function around it.
            values, outer = (
                apply(family, *have.arguments()),
                {it: known[it] for it in known if it is not have.head},
            )
            return self.cast(include(term, have.arguments()), values, goal, outer)
        if isinstance(have, Neutral) and isinstance(want, Neutral):
            return self._container(term, have, want, known)
        return self._binder(ascribed(ctx.quote(found), term), have, want, goal, known)

    def _binder(self, term: Term, have: Value, want: Value, goal: Thunk, known: Inclusions) -> Term | None:
        """`λ x. t x` for a function, and `[t.1, t.2]` for an intersection."""
        if not (isinstance(have, Thunk) and isinstance(have.term, Binding)):
            return None
        quantifier, bound = have.term.quantifier, have.term.variable
        wanted = as_binding(want, quantifier)
        if (
            wanted is None
            or not isinstance(wanted.term, Binding)
            or wanted.term.variable.sort is not bound.sort
        ):
            return None
        if is_function(have):
            x = Variable(
                "x" if bound.name == "_" else bound.name,
                bound.sort,
                quantifier is Quantifier.FORALL,
                domain(wanted),
            )
            argument = self.cast(x, domain(wanted), domain(have), known)
            types = instantiate(have, Thunk(x)), instantiate(wanted, Thunk(x))
            body = argument and self.cast(pass_argument(term, x, argument), *types, known)
            result = body and abstracted([x], body)
        else:
            first = self.cast(Annotated(Form.FIRST, (term,)), domain(have), domain(wanted), known)
            types = instantiate(have, Thunk(term)), instantiate(wanted, Thunk(term))
            second = self.cast(Annotated(Form.SECOND, (term,)), *types, known)
            result = Annotated(Form.PAIR, (first, second)) if first and second else None
        return result and erasing_to(term, ascribed(self.ctx.quote(goal), result))

    def _container(self, term: Term, have: Neutral, want: Neutral, known: Inclusions) -> Term | None:
        """By induction, each `x: E p… i…` is equal to a `y: E p′… i…`. That proof is erased."""
        ctx, head = self.ctx, have.head
        if not (
            isinstance(head, Definition)
            and head is want.head
            and head.datatype
            and head.datatype.type is head
        ):
            return None
        datatype, count = head.datatype, len(head.parameters)
        indices = have.arguments()[count:]
        if not all(map(ctx.equal, indices, want.arguments()[count:])):
            return None
        ih, stage, witness = recursion_named("copy")
        source = Subject(datatype, have.arguments()[:count], indices, Thunk(stage))
        target = Subject(datatype, want.arguments()[:count], indices, Thunk(stage))
        whole = target.instance(head)
        *binders, x = source.fresh_value(ctx)
        y = Variable("y")
        copied = Binding(Quantifier.IOTA, y, ctx.quote(apply(whole, *map(Thunk, binders))), Equation(y, x))
        motive = generalised(ctx, [*binders, x], copied, Quantifier.LAMBDA)

        def include(subterm: Term, at: list[Thunk]) -> Term:
            return _copy_of(subterm, Apply(at_indices(ctx, ih, datatype, at), subterm))

        cases = [
            self._case(each, source, target, {**known, stage: (whole, include)})
            for each in datatype.signatures
        ]
        if None in cases:
            return None
        proof = Match(
            term,
            tuple(filter(None, cases)),
            (ih, stage, witness),
            motive,
            None,
            ctx.quote(apply(source.instance(head), *indices)),
        )
        copy = Variable("copied", erased=True)
        type_ = ctx.quote(apply(Thunk(motive), *indices, Thunk(erase(term))))
        return erasing_to(term, erased_let(copy, type_, proof, _copy_of(term, copy)))

    def _case(self, signature: Signature, source: Subject, target: Subject, known: Inclusions) -> Case | None:
        """c x… ➔ [c x…, β{c x…}]"""
        datatype = source.datatype
        here, there = source.environment(source.subterms), target.environment(target.instance(datatype.type))
        parameters = [self.ctx.quote(each) for each in target.parameters]
        value, bound = applied(signature.constructor.definition, parameters), []
        for field in signature.fields:
            x = field.variable.fresh(delay(field.classifier, here))
            assert x.classifier is not None
            argument = self.cast(x, x.classifier, delay(field.classifier, there), known)
            if argument is None:
                return None
            here, there = (field.variable, Thunk(x), here), (field.variable, Thunk(argument), there)
            value = pass_argument(value, x, argument)
            bound.append(x)
        pair = Annotated(Form.PAIR, (value, Annotated(Form.BETA_WITH, (erase(value),))))
        return Case(signature.constructor, tuple(bound), pair)


def _copy_of(term: Term, copy: Term) -> Term:
    """The term at type T, given `copy: ι y: T. {y ≃ term}`."""
    return erasing_to(term, Annotated(Form.FIRST, (copy,)), Annotated(Form.SECOND, (copy,)))
