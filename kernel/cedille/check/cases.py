"""σ and μ: case analysis and recursion on datatypes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from cedille.check import judgements as judge
from cedille.check.aliases import applied, pass_argument, quantify, variables
from cedille.check.classifiers import are_indices, require_well_kinded
from cedille.check.context import Context, Session, anything
from cedille.check.judgements import Typed, term_rule
from cedille.check.patterns import (
    bind_recursion,
    constructors_of,
    heading,
    pattern_sort,
    recursion_variables,
    warn_of_hidden_constructor,
)
from cedille.check.positivity import occurs_only_positively
from cedille.check.problems import Code, name_of
from cedille.check.rewriting import Search
from cedille.check.shapes import is_function, needs_goal
from cedille.core.evaluation import Neutral, Value, apply, is_hole
from cedille.core.terms import (
    FAILED_TERM,
    FAILED_TYPE,
    STAR,
    Apply,
    Binding,
    Case,
    Datatype,
    Definition,
    Environment,
    Match,
    Parameter,
    Quantifier,
    Signature,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
    delay,
)
from cedille.syntax import surface
from cedille.syntax.surface import Mode


@dataclass(slots=True)
class Subject:
    """The type of a scrutinee: `subterms indices`, where `subterms` is a datatype or stands for one.

    For a `Type/ih`, `witness` is its `isType/ih`.
    """

    datatype: Datatype
    parameters: list[Thunk]
    indices: list[Thunk]
    subterms: Thunk
    witness: Term | None = None

    def environment(self, self_: Thunk) -> Environment:
        return self.datatype.self, self_, bind(variables(self.datatype.type.parameters), self.parameters)

    def instance(self, definition: Definition) -> Thunk:
        """One of the datatype's names, applied to the parameters."""
        parameters = variables(definition.parameters)
        return Thunk(applied(definition, parameters), bind(parameters, self.parameters))

    def over_values(self, self_: Thunk, quantifier: Quantifier, motive: Thunk | None) -> Thunk:
        """Binders for the indices and for a value of `self_` at them, before `motive` at those, or ★."""
        datatype, x, m = self.datatype, Variable("x"), Variable("M", Sort.TYPE)
        family: Term = datatype.self
        result: Term = m
        for index in variables(datatype.indices):
            family, result = Apply(family, index), Apply(result, index)
        body = Binding(Quantifier.PI, x, family, Apply(result, x) if motive else STAR)
        environment = self.environment(self_)
        return Thunk(
            quantify(datatype.indices, body, quantifier), (m, motive, environment) if motive else environment
        )

    def motive_kind(self) -> Thunk:
        return self.over_values(self.instance(self.datatype.type), Quantifier.PI, None)

    def fresh_value(self, ctx: Context) -> list[Variable]:
        """A new variable for each index, and one for a value at those: what a motive binds."""
        whole, bound = self.instance(self.datatype.type), []
        environment = self.environment(whole)
        for index in self.datatype.indices:
            bound.append(index.variable.fresh(Thunk(ctx.quote(delay(index.classifier, environment)))))
            environment = index.variable, Thunk(bound[-1]), environment
        return [*bound, Variable("x", classifier=Thunk(ctx.quote(apply(whole, *map(Thunk, bound)))))]

    def begin_recursion(self, session: Session, subterms: Variable, is_subterm: Variable) -> None:
        """Classify `Type/ih` and `isType/ih`. From now on a recursive argument has that type."""
        datatype = self.datatype
        kind = quantify(datatype.indices, STAR, Quantifier.PI)
        subterms.classifier = Thunk(kind, self.environment(self.instance(datatype.type)))
        is_subterm.classifier = apply(self.instance(datatype.predicate), Thunk(subterms))
        session.evidence[subterms] = datatype, self.parameters
        session.witnesses[subterms] = is_subterm
        self.subterms = Thunk(subterms)

    def case_goal(
        self,
        ctx: Context,
        signature: Signature,
        motive: Term,
        bind_field: Callable[[Parameter, Thunk], Variable],
    ) -> Thunk:
        """M j… (c x…), where `bind_field` gives each x from the field and its classifier."""
        environment = self.environment(self.subterms)
        value = ctx.quote(self.instance(signature.constructor.definition))
        for field in signature.fields:
            x = bind_field(field, delay(field.classifier, environment))
            environment, value = (field.variable, Thunk(x), environment), pass_argument(value, x, x)
        # An index may mention the datatype where that counts for nothing, and means the datatype itself.
        environment = self.datatype.self, self.instance(self.datatype.type), environment
        return apply(Thunk(motive), *[delay(index, environment) for index in signature.indices], Thunk(value))


@term_rule(surface.Match)
def match(ctx: Context, node: surface.Match, goal: Thunk | None) -> Typed:
    """σ t @M { c x… ➔ u … } ⇒ M i… t   when   t ⇒ D p… i…   and each   u ⇐ M j… (c x…).
    μ ih. t @M { … } gives recursive arguments the abstract type Type/ih, which is all that ih accepts."""
    witness, evidence = judge.synthesize(ctx, node.witness) if node.witness else (None, None)
    scrutinee, type_, value = judge.operand(ctx, node.scrutinee, None)
    if (
        node.recursion
        and ctx.session.extension
        and (part := as_subject(ctx.session, ctx.machine.whnf(type_)))
    ):
        values = apply(part.instance(part.datatype.type), *part.indices)  # a subterm is a value too
        scrutinee, type_ = judge.conclude(ctx, node.scrutinee, scrutinee, type_, values), values
    faults = ctx.session.faults
    subject = _witnessed(ctx, node, type_, evidence) if evidence else subject_of(ctx, node, type_)
    if subject is None:
        if ctx.session.faults > faults and evidence is None:
            judge.advise(ctx, scrutinee, None, type_)
        return _without_datatype(ctx, node), goal or anything()
    whole = subject.instance(subject.datatype.type)
    inner, outside = ctx, None
    recursion: tuple[Variable, ...] = ()
    if node.recursion:
        recursion = ih, subterms, is_subterm = recursion_variables(ctx, node.recursion)
        subject.begin_recursion(ctx.session, subterms, is_subterm)
        inner = ctx.extend(subterms).extend(is_subterm)
        outside = bind(recursion[1:], [whole, subject.instance(subject.datatype.evidence)])
    motive, keeps_goal = _motive(inner, node, subject, value, goal)
    if node.recursion:
        if node.motive and not occurs_only_positively(ctx.machine, subterms, Thunk(motive)):
            ctx.report(node.motive, Code.DATATYPE, f"`{subterms.name}` occurs negatively in the motive")
        ih.classifier = subject.over_values(subject.subterms, Quantifier.FORALL, Thunk(motive))
        inner = inner.extend(ih)
        inner.record(node.recursion, ih, ih.classifier)
    signatures, sound = constructors_of(ctx, node, subject.datatype)
    first_in_cases = len(ctx.session.problems)
    cases = [
        _case(inner, case, each, subject, motive) for case, each in zip(node.cases, signatures, strict=True)
    ]
    if goal and keeps_goal and len(ctx.session.problems) > first_in_cases:
        from cedille.check.goal_advice import advise_on_split  # only an error needs it

        advise_on_split(ctx, first_in_cases, lambda aside: _deeper_motive(aside, subject, value, goal))
    for case, source in zip(cases, node.cases, strict=True):
        sound &= case is not None and all(
            [ctx.require_erased(x, case.body, source.body) for x in recursion[2:]]
        )
    datatype = ctx.quote(apply(whole, *subject.indices))
    witness = witness or subject.witness
    core = Match(scrutinee, tuple(filter(None, cases)), recursion, motive, witness, datatype)
    return core if sound else FAILED_TERM, apply(Thunk(motive, outside), *subject.indices, value)


def as_subject(session: Session, type_: Value) -> Subject | None:
    """A datatype at its parameters and indices, or a `Type/ih` at its indices."""
    if not isinstance(type_, Neutral):
        return None
    head, arguments = type_.head, type_.arguments()
    if isinstance(head, Definition) and head.datatype and head.datatype.type is head:
        parameters, indices = arguments[: len(head.parameters)], arguments[len(head.parameters) :]
        return Subject(head.datatype, parameters, indices, apply(Thunk(head), *parameters))
    if isinstance(head, Variable) and head in session.evidence:
        return Subject(*session.evidence[head], arguments, Thunk(head), session.witnesses[head])
    return None


def subject_of(ctx: Context, node: surface.Match, type_: Thunk) -> Subject | None:
    """A value of a datatype can be matched, and with σ so can one of a `Type/ih`."""
    value = ctx.machine.whnf(type_)
    if subject := as_subject(ctx.session, value):
        if node.recursion is None or subject.witness is None:
            return subject
        name, cast = name_of(subject.datatype), subject.datatype.cast.name
        summary = f"`μ` takes only a value of {name} itself; convert this one with `{cast}`"
        ctx.report(node.scrutinee, Code.TYPE, summary, ("found", type_))
    elif not is_hole(value):
        advice = "; give this its arguments" * is_function(value)
        ctx.report(
            node.scrutinee, Code.TYPE, f"only a value of a datatype can be matched{advice}", ("found", type_)
        )
    return None


def _witnessed(ctx: Context, node: surface.Match, type_: Thunk, evidence: Thunk) -> Subject | None:
    """σ<w> t   takes   t : R i…   apart when   w : Is/D p… ·R   and the i… fit the kind of R."""
    value = ctx.machine.whnf(evidence)
    head = value.head if isinstance(value, Neutral) else None
    if not (isinstance(head, Definition) and head.datatype and head.datatype.predicate is head):
        if not is_hole(value):
            ctx.report(
                node.witness or node, Code.TYPE, "the witness must have a type `Is/D ·R`", ("found", evidence)
            )
        return None
    assert isinstance(value, Neutral)
    *parameters, subterms = value.arguments()
    count = len(head.datatype.indices)
    for unfold in (False, True):
        found = ctx.machine.whnf(type_, unfold)
        if is_hole(found):
            return None
        indices = found.arguments()[-count:] if count and isinstance(found, Neutral) else []
        if (
            len(indices) == count
            and are_indices(ctx, subterms, indices)
            and ctx.equal(apply(subterms, *indices), type_)
        ):
            return Subject(head.datatype, parameters, indices, subterms)
    details = ("the witness is for", subterms), ("found", type_)
    ctx.report(node.scrutinee, Code.TYPE, "this is not of the type that the witness is for", *details)
    return None


def _motive(
    ctx: Context, node: surface.Match, subject: Subject, scrutinee: Thunk, goal: Thunk | None
) -> tuple[Term, bool]:
    """The motive, given or made from the goal, and whether it was made with nothing to abstract."""
    if node.motive is not None:
        return judge.type_(ctx, node.motive, subject.motive_kind())[0], False
    if goal is None:
        needs_goal(ctx, heading(node), "this match", "give it a motive with `@`")
        return FAILED_TYPE, False
    motive, replaced = _abstracted(ctx, subject, scrutinee, goal)
    if replaced and not require_well_kinded(ctx, heading(node), Thunk(motive), goal):
        return FAILED_TYPE, False
    return motive, not replaced


def _deeper_motive(ctx: Context, subject: Subject, scrutinee: Thunk, goal: Thunk) -> Term | None:
    motive, replaced = _abstracted(ctx, subject, scrutinee, goal, normalising=True)
    return motive if replaced else None


def _abstracted(
    ctx: Context, subject: Subject, scrutinee: Thunk, goal: Thunk, *, normalising: bool = False
) -> tuple[Term, int]:
    """The goal with the indices and the scrutinee abstracted, and the number of their occurrences."""
    binders = [Parameter(x, x.classifier.term) for x in subject.fresh_value(ctx) if x.classifier]
    body, replaced = goal, 0
    for variable, target in zip(variables(binders), [*subject.indices, scrutinee], strict=True):
        search = Search(ctx, target, variable, normalising=normalising, in_kinds=True)
        body, replaced = Thunk(search.in_type(body)), replaced + search.replaced
        if search.met_hole and is_hole(ctx.machine.whnf(target)):
            return FAILED_TYPE, 0
    return quantify(binders, body.term, Quantifier.LAMBDA), replaced


def _case(
    ctx: Context, node: surface.Case, signature: Signature | None, subject: Subject, motive: Term
) -> Case | None:
    """c x… ➔ u   when the pattern binds each argument of c in its own way,   u ⇐ M j… (c x…),
    and no erased x is in FV(|u|)."""
    if signature is None or not _pattern_fits(ctx, node, signature):
        _case_without_constructor(ctx, node)
        return None
    bound: list[Variable] = []

    def bind_field(field: Parameter, classifier: Thunk) -> Variable:
        nonlocal ctx
        binder = node.patterns[len(bound)].binder
        ctx, x = ctx.bind(binder, field.variable.sort, classifier, field.variable.erased)
        bound.append(x)
        warn_of_hidden_constructor(ctx, binder, classifier)
        return x

    goal = subject.case_goal(ctx, signature, motive, bind_field)
    body = judge.check(ctx, node.body, goal)
    if not all([ctx.require_erased(x, body, node.body) for x in bound if x.erased]):
        return None
    return Case(signature.constructor, tuple(bound), body)


def field_mode(field: Parameter) -> Mode:
    return (
        Mode.TYPE
        if field.variable.sort is Sort.TYPE
        else Mode.ERASED
        if field.variable.erased
        else Mode.PLAIN
    )


def _pattern_fits(ctx: Context, node: surface.Case, signature: Signature) -> bool:
    modes = [field_mode(field) for field in signature.fields]
    if modes == [pattern.mode for pattern in node.patterns]:
        return True
    wrong = [
        pattern
        for pattern, mode in zip(node.patterns, [*modes, None], strict=False)
        if pattern.mode is not mode
    ]
    shape = " ".join([node.constructor.text, *(f"{mode.value}_" for mode in modes)])
    ctx.report(
        wrong[0] if wrong else node.constructor, Code.CASE, f"this pattern must have the form `{shape}`"
    )
    return False


def _case_without_constructor(ctx: Context, node: surface.Case) -> None:
    """After an error, the body of a case can still be searched for others."""
    for pattern in node.patterns:
        ctx, _ = ctx.bind(pattern.binder, pattern_sort(pattern), anything(), pattern.mode is not Mode.PLAIN)
    judge.check(ctx, node.body, anything())


def _without_datatype(ctx: Context, node: surface.Match) -> Term:
    if node.recursion:
        ctx, recursion = bind_recursion(ctx, node.recursion)
        for variable in recursion:
            variable.classifier = anything()
    for case in node.cases:
        ctx.resolve(case.constructor)
        _case_without_constructor(ctx, case)
    return FAILED_TERM
