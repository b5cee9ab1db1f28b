"""`cedille/goal`: what a goal panel shows."""

from __future__ import annotations

from dataclasses import asdict

import attrs
from lsprotocol import types as lsp

from cedille.analysis.evaluating.reducing import brief_normal_form
from cedille.analysis.goals.focus import inspect_for_goal
from cedille.analysis.goals.selection import inspect_selection
from cedille.core.terms import Hole
from cedille_ls.serving.request import Request, feature


@attrs.define
class GoalParams:
    text_document: lsp.TextDocumentIdentifier
    position: lsp.Position
    range: lsp.Range | None = None
    normal_form: bool = True


@feature("cedille/goal")
def goal(request: Request, params: GoalParams) -> dict[str, object] | None:
    module = request.module
    start, end = request.span(params.range) if params.range else (0, 0)
    found = inspect_selection(module, (start, end)) if module.text[start:end].strip() else None
    found = found or inspect_for_goal(module, request.offset(params.position))
    if found is None:
        return None
    term, index = found.entry.term, found.index
    normal_form, complete = None, isinstance(term, Hole)  # a hole has none
    if params.normal_form and not complete:
        normal_form, complete = brief_normal_form(found.display, index, term, request.poll)
    rewrite = found.rewrite()
    return {
        "range": request.range(found.span),
        "context": [asdict(each) for each in found.context()],
        "goal": found.goal(),
        "classifier": found.classifier(),
        "erasure": found.erasure() if found.is_term else None,
        "normalForm": normal_form,
        "normalFormComplete": complete,
        "rewrite": rewrite and {"before": rewrite[0], "after": rewrite[1]},
    }
