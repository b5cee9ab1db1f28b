"""A term that comes from outside a file, read in the scope at the end of it."""

from __future__ import annotations

from cedille.analysis.evaluating.evaluator import Evaluator
from cedille.analysis.probe import allow_extended_forms
from cedille.check import judgements as judge
from cedille.check.aliases import Alias
from cedille.check.context import Context, Session
from cedille.check.problems import Code
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import erase
from cedille.core.evaluation import View
from cedille.core.terms import Definition, Hole, Term
from cedille.core.traversal import reachable, scopes
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.settings import Limits
from cedille.syntax import surface
from cedille.syntax.parser import ParseFailure, parse_expression


def read_term(module: Module, text: str, limits: Limits) -> Evaluator | list[Diagnostic]:
    """An evaluator for the erasure of `text`, or its errors. It is untyped: only its scope is checked."""
    end = len(module.units)
    session = Session(module.scope(end), Budget(limits.steps), tracing=False)
    allow_extended_forms(session)
    context = Context(session)
    try:
        node = parse_expression(text, limits.nesting, extended=module.document.extended)
        term = erase(judge.untyped(context, node))
    except ParseFailure as failure:
        return [Diagnostic(failure.start, min(failure.end, len(text)), failure.code, failure.message)]
    except OutOfSteps:
        message = "the types in this term take too many steps to read; raise the limit with --max-steps"
        return [Diagnostic(0, len(text), Code.LIMIT.value, message)]
    if session.problems:
        spellings = module.spellings()
        return sorted(
            {Diagnostic(p.start, p.end, p.code.value, p.message(spellings)) for p in session.problems}
        )
    return Evaluator(module, end, context.variables(), term, _view(session, node), limits.steps)


def reaches_a_hole(term: Term) -> bool:
    """Whether there is one in the erased `term`, or in a definition that it needs."""
    return any(isinstance(part, Hole) for part in reachable([term], _needed_by))


def _needed_by(term: Term) -> list[Term]:
    if isinstance(term, Definition):
        return [] if term.body is None else [term.body]
    return [part for _, part in scopes(term, erased=True)]


def _view(session: Session, node: surface.Node) -> View:
    """An `open` or a `close` around the whole term holds for its evaluation."""
    overrides: dict[Term, bool] = {}
    while isinstance(node := surface.unparenthesised(node), surface.Open):
        found = session.trace.references[node.name]
        overrides[found.target if isinstance(found, Alias) else found] = node.opens
        node = node.body
    return View(overrides)
