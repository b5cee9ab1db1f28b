"""`f : T | … & g : U | … .`, as one `μ` whose result is whichever function a tag asks for.

    data f~Tag p… {i…} {x: D p… i…}: ★ ➔ ★ = f~tag: f~Tag ·F | g~tag: f~Tag ·G.
    f~joint = Λ p… i…. λ x. μ ih. x { c y… ➔ Λ R. λ tag. σ tag { f~tag ➔ … | g~tag ➔ … } | … }.
    f = λ x others. f~joint x f~tag others.      and likewise g.

F is the motive that f would have alone. A call of g is `ih y g~tag others`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from cedille.check.aliases import Explicit, abstracted, applied, define, pass_argument, variables
from cedille.check.context import Context, anything
from cedille.check.datatypes import datatype_of
from cedille.core.erasure import erase
from cedille.core.evaluation import Neutral, domain, instantiate
from cedille.core.terms import (
    HIDDEN,
    STAR,
    Annotated,
    Apply,
    Binding,
    Case,
    Datatype,
    Form,
    Match,
    Parameter,
    Quantifier,
    Signature,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
)
from cedille.extended.building import erased_copies, generalised, substituted, type_of
from cedille.extended.function import Function
from cedille.extended.induction import Induction
from cedille.extended.patterns import Abandoned
from cedille.extended.recursion import Recursion
from cedille.extended.recursive_calls import Callee, Level, is_unchanged, product_of
from cedille.extended.splitting import Constructed
from cedille.extended.state import Given, replaying
from cedille.printing.naming import with_strangers
from cedille.syntax import generated, surface


@dataclass(eq=False)
class _MemberLevel(Level):
    """The caller's `ih`, for the callee of `induction`. `outside` maps its parameters to the caller's."""

    tag: Signature
    outside: Mapping[Variable, Variable]

    def is_unchanged(self, ctx: Context, argument: Term, parameter: Variable) -> bool:
        return is_unchanged(ctx, argument, self.outside[parameter])

    def at_subterm(self, ctx: Context, argument: Given) -> tuple[Term, Thunk] | None:
        start = super().at_subterm(ctx, argument)
        return start and _selected(ctx, *start, self.tag)


def _selected(ctx: Context, term: Term, type_: Thunk, tag: Signature) -> tuple[Term, Thunk]:
    """term ·F (f~tag a…): F   for   term: ∀ R: ★. f~Tag a… ·R ➔ R."""
    tags = ctx.machine.whnf(domain(product_of(ctx, instantiate(product_of(ctx, type_), anything()))))
    assert isinstance(tags, Neutral)
    constructor, arguments = tag.constructor.definition, tags.arguments()[:-1]
    result = Thunk(tag.indices[0], bind(variables(constructor.parameters), arguments))
    term = Annotated(Form.TYPE_APPLY, (term, ctx.quote(result)))
    return Apply(term, applied(constructor, [ctx.quote(each) for each in arguments])), result


@dataclass(eq=False)
class NoSubterm(Abandoned):
    calls: Sequence[surface.Node]


class Joint:
    """Raises `Abandoned` unless the functions go down on one datatype, with the same parameters."""

    def __init__(self, ctx: Context, subjects: Mapping[Function, Variable]) -> None:
        self.ctx, self.scope, self.functions = ctx, ctx.session.scope, list(subjects)
        self.inductions = [Induction(it.branch, column, it.parameters) for it, column in subjects.items()]
        self.first, self.name = self.inductions[0], self.functions[0].name.text
        self.outside = [self._outside(each) for each in self.inductions]
        for induction, outside in zip(self.inductions, self.outside, strict=True):
            self._require_same_datatype(induction, outside)
        self.tags = self._tags()
        self.definition = self._definition()

    def _outside(self, induction: Induction) -> list[Variable]:
        """In the order in which the datatype's parameters have them, so that those of two functions agree."""
        order = list[Variable]()

        def add(terms: Sequence[Term]) -> None:
            for each in with_strangers((), terms):
                if each not in order and not each.module:
                    add([type_of(self.ctx, each)])
                    order.append(each)

        add([self.ctx.quote(each) for each in induction.subject.parameters])
        return order

    def _require_same_datatype(self, induction: Induction, outside: Sequence[Variable]) -> None:
        firsts = self.outside[0]
        if induction.subject.datatype is not self.first.subject.datatype or len(outside) != len(firsts):
            raise Abandoned
        values = dict(zip(outside, firsts, strict=True))
        pairs = [(type_of(self.ctx, own), first.classifier or anything()) for own, first in values.items()]
        pairs += zip(
            map(self.ctx.quote, induction.subject.parameters), self.first.subject.parameters, strict=True
        )
        if any(own.erased != first.erased for own, first in values.items()) or not all(
            self.ctx.equal(Thunk(substituted(own, values)), first) for own, first in pairs
        ):
            raise Abandoned

    def _tags(self) -> Explicit:
        copies = list(erased_copies(self.ctx, [*self.outside[0], *self.first.binders]).values())
        own = tuple([Parameter(it, type_of(self.ctx, it)) for it in copies if isinstance(it, Variable)])
        kind = Binding(Quantifier.PI, Variable("_", Sort.TYPE), STAR, STAR)
        self_, constructors = Variable(generated.tags(self.name), Sort.TYPE, True, Thunk(kind)), []
        for function, induction, outside in zip(self.functions, self.inductions, self.outside, strict=True):
            goal = substituted(induction.goal, dict(zip([*outside, *induction.binders], copies, strict=True)))
            constructors.append((generated.tag(function.name.text), Apply(self_, goal)))
        return datatype_of(self.ctx, self_, self.scope.parameters + own, constructors)

    @property
    def _datatype(self) -> Datatype:
        datatype = self.tags.definitions[0].datatype
        assert datatype is not None
        return datatype

    def _tags_at(self, arguments: Sequence[Term]) -> Term:
        return applied(self._datatype.type, [*variables(self.scope.parameters), *arguments])

    def _any_member(self, arguments: Sequence[Term]) -> Term:
        """∀ R: ★. f~Tag a… ·R ➔ R"""
        r = Variable("R", Sort.TYPE, erased=True)
        selects = Binding(Quantifier.PI, Variable("_"), Apply(self._tags_at(arguments), r), r)
        return Binding(Quantifier.FORALL, r, STAR, selects)

    def _cases(self, at: int) -> tuple[Term, Sequence[Variable], list[tuple[Constructed, Term]]]:
        """Of one function, in its own variables. Each has the motive, and the variables of the `μ`."""
        function, induction, outside = self.functions[at], self.inductions[at], self.outside[at]
        motive = induction.motive(self._any_member([*outside, *induction.binders]))
        recursion, callees = induction.begin(motive), {}
        for callee, its, own, tag in zip(
            self.functions, self.inductions, self.outside, self._datatype.signatures, strict=True
        ):
            level = _MemberLevel(its, recursion[0], tag, dict(zip(own, outside, strict=True)))
            callees[callee.variable] = Callee(callee.parameters, [level])
        with replaying(self.ctx, callees) as outcome:
            cases = list(Recursion(function.leaves).cases(Level(induction, recursion[0]), function.rows))
        if not outcome.is_whole(*[body for _, body in cases]):
            raise NoSubterm(outcome.stuck_calls)
        return motive, recursion, cases

    def _match(self) -> Term:
        """On the binders of the first function's motive."""
        motives, recursions, cases = zip(*map(self._cases, range(len(self.functions))), strict=True)
        merged = []
        for members in zip(*cases, strict=True):
            first = members[0][0]
            firsts, bodies = [*self.outside[0], *recursions[0], *first.fields], []
            for outside, recursion, (case, body) in zip(self.outside, recursions, members, strict=True):
                bodies.append(
                    substituted(body, dict(zip([*outside, *recursion, *case.fields], firsts, strict=True)))
                )
            selection = self._selection([*self.outside[0], *first.indices, first.value], bodies)
            merged.append(Case(first.signature.constructor, tuple(first.fields), selection))
        x = self.first.binders[-1]
        return Match(x, tuple(merged), tuple(recursions[0]), motives[0], None, type_of(self.ctx, x))

    def _selection(self, arguments: Sequence[Term], bodies: Sequence[Term]) -> Term:
        """Λ R. λ tag. σ tag @(λ S: ★. λ _: f~Tag a… ·S. S) { f~tag ➔ … | g~tag ➔ … }"""
        r, s, tag = Variable("R", Sort.TYPE, True), Variable("S", Sort.TYPE, True), Variable(f"tag{HIDDEN}")
        tags = self._tags_at(arguments)
        motive = Binding(
            Quantifier.LAMBDA, s, STAR, Binding(Quantifier.LAMBDA, Variable("_"), Apply(tags, s), s)
        )
        cases = [
            Case(it.constructor, (), body) for it, body in zip(self._datatype.signatures, bodies, strict=True)
        ]
        return abstracted([r, tag], Match(tag, tuple(cases), (), motive, None, Apply(tags, r)))

    def _definition(self) -> Explicit:
        match, (*indices, x) = self._match(), self.first.binders
        x.name += HIDDEN
        for each in indices:
            each.erased = True
        binders, scope = [*self.outside[0], *indices, x], self.scope
        type_, body = generalised(self.ctx, binders, self._any_member(binders)), abstracted(binders, match)
        joint = define(
            generated.joint(self.name), scope.module, Sort.TERM, scope.parameters, type_, erase(body)
        )
        joint.is_generated = True
        return Explicit([joint], body)

    def body_of(self, function: Function) -> Term:
        """Below its parameters."""
        at, ctx = self.functions.index(function), self.ctx
        induction, term = (
            self.inductions[at],
            applied(self.definition.definitions[0], variables(self.scope.parameters)),
        )
        arguments = [*self.outside[at], *map(ctx.quote, induction.subject.indices), induction.x]
        for binder, argument in zip([*self.outside[0], *self.first.binders], arguments, strict=True):
            term = pass_argument(term, binder, argument)
        type_ = Thunk(self._any_member(arguments))
        return induction.applied(_selected(ctx, term, type_, self._datatype.signatures[at])[0])
