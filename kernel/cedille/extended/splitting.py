"""One dependent match on a variable: σ x @(λ i…. λ y. {j ≃ i}… ➾ {x ≃ y} ➾ G) { … } -β…

An index j that is a variable is abstracted from the goal G as well, and so is x. An equation that no case
needs is left out. So a simple match gets the motive that one would write.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace

from cedille.check.aliases import abstracted, applied, pass_argument
from cedille.check.cases import Subject, as_subject
from cedille.check.classifiers import is_ill_kinded
from cedille.check.context import Context
from cedille.core.erasure import erase, free_variables
from cedille.core.evaluation import Neutral, apply
from cedille.core.terms import (
    IDENTITY,
    Annotated,
    Apply,
    Case,
    Form,
    Match,
    Quantifier,
    Signature,
    Sort,
    Term,
    Thunk,
    Variable,
    delay,
)
from cedille.extended.branch import Branch
from cedille.extended.building import dependencies, erasing_to, generalised, mentions, substituted, type_of
from cedille.extended.casts import as_values, witnesses
from cedille.extended.equalities import Equality
from cedille.extended.notation import unnamed
from cedille.extended.state import state_of
from cedille.extended.unification import (
    absurd,
    as_variable,
    equality_of,
    hypothesis,
    refutes,
    solved_as,
    unified,
)


@dataclass(slots=True, eq=False)
class Constructed:
    """A constructor at new variables, as a `value` of its datatype at the `indices`."""

    signature: Signature
    fields: list[Variable]
    indices: list[Term]
    value: Term


def subject_of(branch: Branch, variable: Variable) -> Subject | None:
    """None unless it is a value of a datatype, or a subterm of one."""
    assert variable.classifier is not None
    type_ = branch.root.machine.whnf(variable.classifier)
    if isinstance(type_, Neutral) and isinstance(type_.head, Variable):
        found = (subject for stage, _, subject in witnesses(branch.ctx) if stage is type_.head)
        return next((replace(each, indices=type_.arguments()) for each in found), None)
    return as_subject(branch.root.session, type_)


def most_telling(branch: Branch, variable: Variable) -> Variable:
    """The subterm that it was solved as, if any, since the arguments of that are subterms too."""
    other = as_variable(branch, variable) if variable.definition else None
    subject = subject_of(branch, other) if other and not other.erased else None
    return other if other and subject and subject.witness else variable


def constructed(branch: Branch, subject: Subject, signature: Signature) -> Constructed:
    """Its recursive arguments are of the subject's `subterms`."""
    ctx = branch.root
    staged, whole = (
        subject.environment(subject.subterms),
        subject.environment(subject.instance(subject.datatype.type)),
    )
    parameters = [ctx.quote(each) for each in subject.parameters]
    value, fields = applied(signature.constructor.definition, parameters), []
    has_erased_parameter = any(each.erased for each in free_variables(value))
    for field in signature.fields:
        x = unnamed(field.variable, delay(field.classifier, staged), erased=field.variable.erased)
        argument: Term | None = x
        if subject.witness and x.classifier:
            argument = as_values(branch.ctx, x, x.classifier, delay(field.classifier, whole))
        assert argument is not None, "a datatype is positive"
        staged, whole = (field.variable, Thunk(x), staged), (field.variable, Thunk(argument), whole)
        value = pass_argument(value, x, argument)
        fields.append(x)
    if has_erased_parameter:  # parameters do not count in a constructor's shape
        kept = erase(applied(signature.constructor.definition, [IDENTITY] * len(parameters)))
        for x in fields:
            kept = kept if x.erased else Apply(kept, x)
        value = erasing_to(kept, value)
    return Constructed(
        signature, fields, [ctx.quote(delay(each, whole)) for each in signature.indices], value
    )


def equalities(
    ctx: Context, olds: Sequence[Term], news: Sequence[Term], binders: Sequence[Variable]
) -> list[Equality]:
    """Of the indices and the subject, whose motive has the `binders`."""
    kinds = [type_of(ctx, each) if each.sort is Sort.TYPE else None for each in binders]
    values = dict(zip(binders, news, strict=True))
    return [
        Equality(old, new, kind and substituted(kind, values))
        for old, new, kind in zip(olds, news, kinds, strict=True)
    ]


def with_subject_solved(branch: Branch, equation: Variable, *, keeps: bool = True) -> Branch:
    """After the indices. The constructor has the subject's type only if those are all solved."""
    equality = equality_of(branch, equation)
    x = equality.left
    if not isinstance(x, Variable) or as_variable(branch, x) is not x:
        return unified(branch, [equation])
    subject = subject_of(branch, x)
    is_typed = not branch.unsolved and subject is not None and subject.witness is None
    if subject and subject.witness:
        equality, is_typed = replace(equality, right=erasing_to(equality.right, x, equality.proof)), True
        return unified(branch.solved(equality, rebuilds=True, keeps=keeps), [])
    if branch.absurdity in branch.unsolved:  # so the constructor cannot be typed again
        equality, is_typed = replace(equality, right=erasing_to(equality.right, x, equality.proof)), True
    solved = solved_as(branch, equality, is_typed=is_typed, rebuilds=True, keeps=keeps)
    return unified(solved, []) if solved else branch


def split(
    branch: Branch,
    x: Variable,
    subject: Subject,
    body: Callable[[Branch, Constructed], Term],
    *,
    keeps: Callable[[Signature], bool] = lambda _: True,
    unwritten: Container[Signature] = (),
) -> Term:
    """`body` gives the term for each case, in a branch that has its equations solved.

    x is still in scope in the cases that it `keeps`. An `unwritten` case has no clause, so if one of its
    equations is false as it stands, nothing is solved and `body` is not asked.
    """
    ctx = branch.root
    binders = subject.fresh_value(ctx)
    olds = [*map(ctx.quote, subject.indices), x]
    places = _abstractable(branch, subject, olds, binders)
    goal = _abstracted_goal(branch.goal, {olds[at]: binders[at] for at in places})
    retries = branch.unsolved if state_of(ctx).is_replaying else ()
    cases: list[tuple[Constructed, list[Variable], Term]] = []
    for signature in subject.datatype.signatures:
        case = constructed(branch, subject, signature)
        news = [*case.indices, case.value]
        equations = [hypothesis(each) for each in equalities(ctx, olds, news, binders)]
        scope = branch.variables | dict.fromkeys(case.fields, True) | dict.fromkeys(equations, False)
        own_goal = substituted(goal, dict(zip(binders, news, strict=True)))
        start = inner = Branch(ctx, scope, own_goal, unsolved=retries, absurdity=branch.absurdity)
        if signature in unwritten and (term := _refuted(start, equations)):
            cases.append((case, equations, term))
            continue
        # Where the index of the case is a bare variable, one that the program has keeps its name.
        direct = [at for at in places if olds[at] is not x and not _keeps_its_name(olds[at], news[at])]
        for at in direct:
            inner = inner.solved(equality_of(inner, equations[at]))
        inner = unified(inner, [each for at, each in enumerate(equations[:-1]) if at not in direct])
        inner = with_subject_solved(inner, equations[-1], keeps=keeps(signature))
        term = body(inner, case)
        at_once = _ends_in_its_absurdity(inner, term) and _refuted(start, equations)
        cases.append((case, equations, at_once or inner.finished(term)))
    needed = [at for at in range(len(olds)) if any(names[at] in mentions(term) for _, names, term in cases)]
    general = equalities(ctx, olds, binders, binders)
    motive = generalised(
        ctx, binders, generalised(ctx, [hypothesis(general[at]) for at in needed], goal), Quantifier.LAMBDA
    )
    whole = tuple(
        [
            Case(
                case.signature.constructor, tuple(case.fields), abstracted([names[at] for at in needed], term)
            )
            for case, names, term in cases
        ]
    )
    datatype = ctx.quote(apply(subject.instance(subject.datatype.type), *subject.indices))
    result: Term = Match(x, whole, (), motive, subject.witness, datatype)
    for at in needed:
        result = Annotated(Form.ERASED_APPLY, (result, general[at].reflexivity()))
    return result


def _ends_in_its_absurdity(branch: Branch, term: Term) -> bool:
    if not (branch.absurdity and isinstance(term, Annotated) and term.form is Form.DELTA):
        return False
    return term.parts[1] is branch.current(branch.absurdity)


def _refuted(start: Branch, equations: Sequence[Variable]) -> Term | None:
    """If an equation is false as it stands, a term for the case that needs none of the solving."""
    for each in equations:
        equality = equality_of(start, each)
        if equality.kind is None and refutes(start.root, Thunk(equality.left), Thunk(equality.right)):
            return absurd(start, each)
    return None


def _keeps_its_name(old: Term, new: Term) -> bool:
    return isinstance(old, Variable) and not old.erased and isinstance(new, Variable) and new.erased


def _abstractable(branch: Branch, subject: Subject, olds: list[Term], binders: list[Variable]) -> list[int]:
    """The places of the indices, and of the subject, that the motive can bind in the goal."""
    ctx = branch.root
    fixed = dependencies(ctx, [it for each in subject.parameters for it in mentions(ctx.quote(each))])
    places = [
        at
        for at, old in enumerate(olds)
        if isinstance(old, Variable)
        and as_variable(branch, old) is old
        and old not in fixed
        and olds.index(old) == at
    ]
    values = {olds[at]: binders[at] for at in places}
    if values.keys().isdisjoint(mentions(branch.goal)):
        return places
    motive = generalised(ctx, binders, _abstracted_goal(branch.goal, values), Quantifier.LAMBDA)
    return [] if is_ill_kinded(ctx, Thunk(motive)) else places


def _abstracted_goal(goal: Term, values: dict[Term, Variable]) -> Term:
    """A subterm stands in it as a value, under a cast that goes with it."""
    variables: dict[Variable, Term] = {old: new for old, new in values.items() if isinstance(old, Variable)}
    return substituted(goal, variables, with_casts=True)
