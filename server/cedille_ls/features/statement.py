"""`cedille/statement`: what the second kernel judged for the declaration at the cursor."""

from __future__ import annotations

import attrs
from lsprotocol import types as lsp

from cedille.analysis.statements import Statements
from cedille.project.links import order_modules
from cedille_ls.serving.request import Request, feature


@attrs.define
class StatementParams:
    text_document: lsp.TextDocumentIdentifier
    position: lsp.Position


@feature("cedille/statement")
def statement(request: Request, params: StatementParams) -> dict[str, object] | None:
    module, project = request.module, request.project
    unit = module.unit_at(request.offset(params.position))
    if unit is None:
        return None
    modules = order_modules([module], project.graph.__getitem__)
    found = Statements(modules, project.settings.limits, request.poll).of(module, unit)
    return found and {"range": request.range(found.span), "status": found.status.value, "text": found.text}
