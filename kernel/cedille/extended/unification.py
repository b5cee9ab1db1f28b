"""Solving a case's equations on core terms, with a proof for each step."""

from __future__ import annotations

from collections.abc import Sequence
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
from cedille.extended.solving import Solver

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
    """What cannot be solved is left in `unsolved`."""
    solver = _InABranch(branch)
    stuck = solver.unsolved([equality_of(branch, each) for each in (*equations, *branch.unsolved)])
    unsolved = tuple([_name_of(branch, each) for each in stuck])
    return replace(solver.branch, unsolved=unsolved) if stuck or branch.unsolved else solver.branch


def _name_of(branch: Branch, equality: Equality) -> Variable:
    """The hypothesis that first stated it."""
    assert isinstance(equality.proof, Variable)
    return branch.root.session.original(equality.proof)


class _InABranch(Solver[Equality]):
    def __init__(self, branch: Branch) -> None:
        self.branch = branch

    def updated(self, equation: Equality) -> Equality:
        return equality_of(self.branch, _name_of(self.branch, equation))

    def turned(self, equation: Equality) -> list[Equality]:
        ways = [(as_variable(self.branch, each.left), each) for each in (equation, equation.flipped())]
        return [replace(each, left=x) for x, each in ways if x]

    def erased_and_place(self, equation: Equality) -> tuple[bool, int]:
        assert isinstance(equation.left, Variable)
        return equation.left.erased, list(self.branch.variables).index(equation.left)

    def solves(self, equation: Equality) -> bool:
        if as_variable(self.branch, equation.right) is equation.left:
            self.branch = self.branch.without([*mentions(equation.proof)])
            return True
        solved = solved_as(self.branch, equation)
        self.branch = solved or self.branch
        return solved is not None

    def taken_apart(self, equation: Equality) -> list[Equality] | None:
        """Types that are equal leave nothing."""
        if equation.kind is not None:
            return [] if self.branch.root.equal(Thunk(equation.left), Thunk(equation.right)) else None
        self.branch, parts = _taken_apart(self.branch, equation) or (self.branch, None)
        return parts

    def note_if_absurd(self, equation: Equality) -> None:
        branch = self.branch
        if equation.kind is None and refutes(branch.root, Thunk(equation.left), Thunk(equation.right)):
            self.branch = replace(branch, absurdity=branch.absurdity or _name_of(branch, equation))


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


def _taken_apart(branch: Branch, equality: Equality) -> tuple[Branch, list[Equality]] | None:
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
        parts.append(replace(part, proof=(name := hypothesis(part))))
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
