"""Solving a case's equations: by substitution, and by injectivity and distinctness of constructors."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from cedille.check.context import Context
from cedille.core.erasure import erase
from cedille.core.evaluation import Neutral, Value
from cedille.core.separation import Separation
from cedille.core.terms import (
    BETA,
    IDENTITY,
    Annotated,
    Case,
    Constructor,
    Equation,
    Form,
    Match,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.extended.branch import Branch
from cedille.extended.building import dependencies, erased_let, erasing_to, mentions, type_of
from cedille.extended.equalities import Equality
from cedille.extended.retyping import retyped

# An index that takes longer to compute is left as it is.
_STEPS = 200_000


def hypothesis(equality: Equality) -> Variable:
    return Variable("eq", erased=True, classifier=Thunk(equality.statement()))


def equality_of(branch: Branch, equation: Variable) -> Equality:
    proof = branch.current(equation)
    return Equality.stated_by(type_of(branch.root, proof), proof)


def refutes(ctx: Context, left: Thunk, right: Thunk) -> bool:
    return bool(ctx.machine.budget.attempt(_STEPS, lambda: Separation(ctx.machine).separable(left, right)))


def absurd(branch: Branch, proof: Variable) -> Term:
    """δ - proof"""
    return Annotated(Form.DELTA, (branch.goal, branch.current(proof), IDENTITY))


def unified(branch: Branch, equations: Sequence[Variable]) -> Branch:
    """What cannot be solved is left in `unsolved`. Solving one equation may let another be."""
    pending, stuck = [*equations, *branch.unsolved], list[Variable]()
    while pending:
        equation = pending.pop(0)
        equality = equality_of(branch, equation)
        if (solved := _substituted(branch, equality)) is not None:
            branch, pending, stuck = solved, pending + stuck, []
        elif equality.kind is not None:
            stuck += [] if branch.root.equal(Thunk(equality.left), Thunk(equality.right)) else [equation]
        elif (parts := _taken_apart(branch, equality)) is not None:
            branch, pending = parts[0], parts[1] + pending
        elif refutes(branch.root, Thunk(equality.left), Thunk(equality.right)):
            branch = replace(branch, absurdity=branch.absurdity or equation)
            stuck.append(equation)
        else:
            stuck.append(equation)
    return replace(branch, unsolved=tuple(stuck)) if stuck or branch.unsolved else branch


def _head_normal(ctx: Context, term: Term) -> Value | None:
    return ctx.machine.budget.attempt(_STEPS, lambda: ctx.machine.whnf(Thunk(term)))


def as_variable(branch: Branch, term: Term) -> Variable | None:
    """The variable that it reduces to, if a match may solve that."""
    value = _head_normal(branch.root, term)
    head = value.head if isinstance(value, Neutral) and not value.count else None
    if isinstance(head, Variable) and head in branch.variables and head not in branch.root.session.witnesses:
        return None if head.definition else head
    return None


def can_be_split(branch: Branch, variable: Variable) -> bool:
    """One with a definition can if that is a variable or a constructor. Otherwise it is like any term."""
    if variable not in branch.variables or as_variable(branch, variable):
        return variable in branch.variables
    value = _head_normal(branch.root, variable)
    return isinstance(value, Neutral) and isinstance(value.head, Constructor)


def _substituted(branch: Branch, equality: Equality) -> Branch | None:
    left, right = as_variable(branch, equality.left), as_variable(branch, equality.right)
    if left is not None and left is right:
        return branch.without([*mentions(equality.proof)])
    for x, oriented in _orientations(branch, equality, left, right):
        if solved := solved_as(branch, replace(oriented, left=x)):
            return solved
    return None


def _orientations(
    branch: Branch, equality: Equality, left: Variable | None, right: Variable | None
) -> Iterator[tuple[Variable, Equality]]:
    """An erased variable is solved rather than one that the program has, and then the later of the two."""
    order = list(branch.variables)
    for x in sorted(filter(None, (left, right)), key=lambda it: (it.erased, order.index(it)), reverse=True):
        yield x, equality if x is left else equality.flipped()


def solved_as(
    branch: Branch, equality: Equality, *, is_typed: bool = False, rebuilds: bool = False, keeps: bool = True
) -> Branch | None:
    """With the variable on the left solved. None if the value needs that very variable."""
    x, value = equality.left, equality.right
    assert isinstance(x, Variable) and x.classifier is not None
    if x in dependencies(branch.root, mentions(value)):
        return None
    if x.sort is Sort.TERM and not is_typed:
        value = retyped(branch.ctx, value, x.classifier) or erasing_to(value, x, equality.proof)
        if x in dependencies(branch.root, mentions(value) - {x, *mentions(equality.proof)}):
            return None
    return branch.solved(replace(equality, right=value), rebuilds=rebuilds, keeps=keeps)


def _taken_apart(branch: Branch, equality: Equality) -> tuple[Branch, list[Variable]] | None:
    """{c a… ≃ c b…} gives each {a ≃ b}, by `ρ` under a projection."""
    ctx = branch.root
    left, right = _head_normal(ctx, equality.left), _head_normal(ctx, equality.right)
    if not (isinstance(left, Neutral) and isinstance(right, Neutral)):
        return None
    if not (isinstance(left.head, Constructor) and isinstance(right.head, Constructor)):
        return None
    if left.head.shape != right.head.shape or not left.count == right.count == left.head.shape[2]:
        return None
    parts = []
    for position, (a, b) in enumerate(zip(left.arguments(), right.arguments(), strict=True)):
        part, z = Equality(ctx.quote(a), ctx.quote(b)), Variable("z")
        proof = equality.moved(z, Equation(_projection(z, left.head, position), erase(part.right)), BETA)
        parts.append(name := hypothesis(part))
        branch = branch.with_variables([name], seen=False).then(
            partial(erased_let, name, part.statement(), proof)
        )
    return branch.without([*mentions(equality.proof)]), parts


def _projection(subject: Variable, constructor: Constructor, position: int) -> Term:
    """It stands only inside an equation, so it needs no type."""
    datatype = constructor.definition.datatype
    assert datatype is not None
    cases = []
    for signature in datatype.signatures:
        fields = tuple([Variable("_") for _ in range(signature.constructor.shape[2])])
        cases.append(
            Case(
                signature.constructor,
                fields,
                fields[position] if signature.constructor is constructor else IDENTITY,
            )
        )
    return Match(subject, tuple(cases))
