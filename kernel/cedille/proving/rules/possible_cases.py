"""Which constructors a variable can be, by the dependent matching of the extended language."""

from __future__ import annotations

from cedille.check.cases import Subject
from cedille.core.terms import FAILED_TERM, Signature, Term, Variable
from cedille.extended.branch import Branch
from cedille.extended.impossible import closed
from cedille.extended.rules import extension
from cedille.extended.splitting import Constructed, split, subject_of
from cedille.extended.state import all_locals
from cedille.proving.judgement import Judgement
from cedille.syntax import surface


def has_patterns(node: surface.Node) -> bool:
    """Whether an extended reading takes its cases for clauses."""
    if isinstance(node, surface.Match):
        return not (node.recursion or node.witness or node.motive)
    return isinstance(node, surface.Clauses | surface.Split)


def branch_at(goal: Judgement) -> Branch:
    """In a session of its own, so a plain file's place stays plain."""
    here = goal.here.importing({})
    here.ctx.session.extension = extension()
    variables = dict(reversed(list(all_locals(here.at)))) if here.at else {}
    return Branch(here.ctx, variables, here.ctx.quote(goal.type))


def possible_cases(goal: Judgement, variable: Variable) -> tuple[Subject, list[list[Signature]]] | None:
    """Those that coverage asks for; then, if they are more, all whose indices do not conflict."""
    branch = branch_at(goal)
    subject = subject_of(branch, variable) if variable.classifier and not variable.erased else None
    needed, consistent = list[Signature](), list[Signature]()

    def note(inner: Branch, case: Constructed) -> Term:
        if not inner.absurdity:
            consistent.append(case.signature)
            if not closed(inner):
                needed.append(case.signature)
        return FAILED_TERM

    if subject is None:
        return None
    split(branch, variable, subject, note)
    return subject, [needed] if needed == consistent else [needed, consistent]
