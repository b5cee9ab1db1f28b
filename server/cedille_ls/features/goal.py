"""`cedille/goal`: what a goal panel shows."""

from __future__ import annotations

from dataclasses import asdict

from lsprotocol import types as lsp

from cedille.analysis.goals.focus import inspect_for_goal
from cedille_ls.serving.request import Request, feature


@feature("cedille/goal")
def goal(request: Request, params: lsp.TextDocumentPositionParams) -> dict[str, object] | None:
    found = inspect_for_goal(request.module, request.offset(params.position))
    if found is None:
        return None
    normal_form, complete = found.normal_form() or (None, True)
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
