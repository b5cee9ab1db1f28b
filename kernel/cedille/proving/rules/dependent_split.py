"""In a plain file, for v: Vec ·A (suc n),

σ v @(λ i: Nat. λ x: Vec ·A i. {suc n ≃ i} ➾ G) { vnil ➔ Λ eq. δ - eq | vcons -m a w ➔ Λ eq. […] - ● } -β

It is what the extended language elaborates, with a let for each variable whose type has become more exact.
"""

from __future__ import annotations

from cedille.check.cases import Subject
from cedille.check.context import Entry
from cedille.core.erasure import erase
from cedille.core.terms import TERM_HOLE, Annotated, Form, Sort, Term, Variable
from cedille.editing.vocabulary import Unwritable
from cedille.expanding.imports import Qualifiers
from cedille.expanding.terms import plain_text
from cedille.extended.branch import Branch
from cedille.extended.building import type_of
from cedille.extended.splitting import Constructed, split, subject_of
from cedille.extended.unification import absurd, as_variable, equality_of
from cedille.proving.judgement import Judgement
from cedille.proving.rules.possible_cases import branch_at
from cedille.proving.text.cases import field_stem


def needs_equations(goal: Judgement, subject: Subject) -> bool:
    """A motive can bind only indices that are distinct variables."""
    if not subject.indices:
        return False
    branch = branch_at(goal)
    found = {as_variable(branch, goal.here.ctx.quote(each)) for each in subject.indices}
    return len(found - {None}) < len(subject.indices)


def dependent_split(goal: Judgement, variable: Variable) -> str:
    here, branch = goal.here, branch_at(goal)
    subject, qualifiers = subject_of(branch, variable), Qualifiers(here.module)
    if subject is None or here.at is None:
        raise Unwritable

    def body(inner: Branch, case: Constructed) -> Term:
        names: list[str] = []
        for x, field in zip(case.fields, case.signature.fields, strict=True):
            stem = field_stem(here, subject.datatype, case.signature, field, f"{variable.name}'")
            x.name = here.fresh(stem, names)
            names.append(x.name)
        if inner.absurdity:
            return absurd(inner, inner.absurdity)
        term: Term = TERM_HOLE
        for each in reversed(_news(goal, inner, case)):
            original = inner.root.session.original(each)
            names.append(here.fresh("h" if original in inner.unsolved else original.name, names))
            form = Form.ERASED_LET if each.erased else Form.LET
            term = Annotated(
                form, (type_of(inner.root, each), each, term), Variable(names[-1], erased=each.erased)
            )
        return term

    return plain_text(Entry(here.at, split(branch, variable, subject, body), None), here, qualifiers)


def _news(goal: Judgement, inner: Branch, case: Constructed) -> list[Variable]:
    """The variables whose types have changed, and the equations that could not be solved."""
    named = {*goal.here.variables.values(), *case.fields}
    changed = [
        each
        for each in inner.variables
        if each not in named and inner.root.session.original(each) in named and each.sort is Sort.TERM
        if not each.definition or _is_still_an_alias(inner, each)
    ]
    return changed + [inner.current(each) for each in inner.unsolved if equality_of(inner, each).kind is None]


def _is_still_an_alias(inner: Branch, copy: Variable) -> bool:
    """Such as the let of an earlier split. A name for the subject has become the pattern."""
    values = [each.definition for each in (copy, inner.root.session.original(copy))]
    found = {erase(inner.root.quote(each)) if each else None for each in values}
    return len(found) == 1 and isinstance(found.pop(), Variable)
