"""Mutual definitions by their own names: `Tree` for the family at its tag, and `odd k` for the joint's call.

extended/datatypes.py and extended/joint.py have the encodings. This is for display; no verdict rests on it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from cedille.core.budget import Budget
from cedille.core.erasure import erase
from cedille.core.members import member_named_by, member_of_case
from cedille.core.readback import quote
from cedille.core.terms import (
    Apply,
    Binding,
    Case,
    Definition,
    Lambda,
    Match,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
)
from cedille.core.traversal import applied_to, function_of, mapped, scopes, subterms, under_lambdas
from cedille.printing.naming import spine_of
from cedille.printing.origins import joint_of
from cedille.printing.refolding import UNUSED, Refolder

_Argument = TypeVar("_Argument")


class Members:
    """It keeps what a term shares, and folds from the outside in."""

    def __init__(self) -> None:
        self._refolder = Refolder()
        self._folded: dict[Term, Term] = {}
        self._holding: dict[tuple[Term, Term], bool] = {}

    def fold(self, term: Term) -> Term:
        if term not in self._folded:
            named = self._named(term)
            self._folded[term] = self.fold(named) if named else mapped(term, self.fold)
        return self._folded[term]

    def around(self, term: Term, part: Term, mark: Variable) -> tuple[Term, Term]:
        """`term` folded, and `part` in that. If it is hidden, `mark` is applied to what hides it."""
        if named := self._named(term):
            if sum([each is part for each in subterms(named)]) == 1:
                return self.around(named, part, mark)
            return (marked := Apply(mark, self.fold(term))), marked
        if term is part:
            return (folded := self.fold(term)), folded
        found = []

        def inside(each: Term) -> Term:
            if not self._holds(each, part):
                return self.fold(each)
            folded, new = self.around(each, part, mark)
            found.append(new)
            return folded

        return mapped(term, inside), found[0]

    def _holds(self, term: Term, part: Term) -> bool:
        if (term, part) not in self._holding:
            inside = [self._holds(each, part) for _, each in scopes(term, erased=False)]
            self._holding[term, part] = term is part or any(inside)
        return self._holding[term, part]

    def _named(self, term: Term) -> Term | None:
        """One step nearer to the name of a member."""
        head, spine = spine_of(term)
        if isinstance(head, Definition) and head.is_generated and head.sort is Sort.TYPE:
            return _member_type(head, [each for _, each in spine])
        arguments = [each for mark, each in spine if not mark]
        if isinstance(head, Definition) and head.is_generated:
            return _member_call(head, arguments)
        if isinstance(head, Match) and (branch := _branch(head, head.scrutinee)):
            return applied_to(branch, arguments)
        if isinstance(head, Match) and head.recursion and _is_joint(head):
            call = self._refolder.call(head, None, [Thunk(each) for each in arguments])
            return call and applied_to(call[0], [quote(each, Budget()) for each in call[1]])
        if isinstance(head, Lambda) and arguments and _is_unwritten(head):
            return applied_to(_instance(head.body, [head.variable], arguments), arguments[1:])
        return None


def _member_type(family: Definition, arguments: list[Term]) -> Term | None:
    at = len(family.parameters)
    is_family = family.datatype and family.datatype.type is family and at < len(arguments)
    member = member_named_by(arguments[at]) if is_family else None
    return member and applied_to(member, [*arguments[:at], *arguments[at + 1 :]])


def _member_call(joint: Definition, arguments: list[Term]) -> Term | None:
    """For the arguments that are missing, the call is under a λ."""
    at = place_of_tag(joint)
    member = member_named_by(arguments[at]) if at < len(arguments) else None
    if member is None or not (passed := passed_by(member)):
        return None
    bound = [each.fresh() for each in passed.arguments[len(arguments) :] if isinstance(each, Variable)]
    own = passed.own([*arguments, *bound], UNUSED)
    while bound and own[-1] is bound[-1]:
        del own[-1], bound[-1]
    return function_of(bound, applied_to(member, own))


class Passed(NamedTuple):
    """The `parameters` of a mutual function, and the `arguments` that its body gives to the joint."""

    parameters: list[Variable]
    arguments: list[Term]

    def own(self, given: Sequence[_Argument], unused: _Argument) -> list[_Argument]:
        """The function's arguments, from those of the joint."""
        values = dict(zip(self.arguments, given, strict=False))
        return [*[values.get(each, unused) for each in self.parameters], *given[len(self.arguments) :]]


def passed_by(member: Definition) -> Passed | None:
    if member.body is None or not joint_of(member.body):
        return None
    parameters, call = under_lambdas(member.body)
    return Passed(parameters, [each for _, each in spine_of(call)[1]])


def place_of_tag(joint: Definition) -> int:
    return len(under_lambdas(joint.body)[0]) if joint.body else 0


def _is_joint(term: Term) -> bool:
    """Its name, or its `μ`."""
    owner = term.origin[0] if isinstance(term, Match) and term.origin and term.recursion else term
    return isinstance(owner, Definition) and owner.is_generated and owner.datatype is None


def _is_unwritten(function: Lambda) -> bool:
    """A member's λ or the joint's, what its `ih` has become, or that of a tag."""
    head, arguments = spine_of(under_lambdas(function)[1])
    if isinstance(head, Lambda):  # the joint, unfolded
        return _is_joint(spine_of(under_lambdas(head)[1])[0])
    return _is_joint(head) or (isinstance(head, Match) and not arguments and _selects(head))


def _selects(match: Match) -> bool:
    return any(member_named_by(case.constructor) for case in match.cases[:1])


def _branch(match: Match, tag: Term) -> Term | None:
    member = member_named_by(tag)
    return member and next((it.body for it in match.cases if member_named_by(it.constructor) is member), None)


def own_cases(body: Term) -> Term:
    """For the erased body of a mutual function: a `σ` with its cases alone, which call the members."""
    parameters, call = under_lambdas(body)
    joint, spine = spine_of(call)
    arguments = [each for _, each in spine]
    if not (isinstance(joint, Definition) and joint.body and _is_joint(joint)):
        return body
    outer, match = under_lambdas(erase(joint.body))
    at = len(outer)
    if not (isinstance(match, Match) and at < len(arguments) and (member := member_named_by(arguments[at]))):
        return body
    domains = dict[Term, Term](zip(parameters, _domains(member.classifier), strict=False))
    datatype = spine_of(domains.get(arguments[at - 1], body))[0]
    own = [it for it in match.cases if member_of_case(it) is datatype] or match.cases
    cases = tuple([Case(it.constructor, it.kept, Apply(it.body, arguments[at])) for it in own])
    again = applied_to(joint, arguments[: at - 1])
    split = _instance(Match(match.scrutinee, cases), [match.recursion[0], *outer], [again, *arguments])
    return function_of(parameters, applied_to(split, arguments[at + 1 :]))


def _domains(type_: Term) -> Iterator[Term]:
    while isinstance(type_, Binding):
        yield from [type_.domain] * (type_.quantifier is Quantifier.PI)
        type_ = type_.body


def _instance(term: Term, variables: list[Variable], values: list[Term]) -> Term:
    return quote(Thunk(term, bind(variables, map(Thunk, values))), Budget())
