"""`cedille/expansion`: the declaration at the cursor, as plain Cedille."""

from __future__ import annotations

from cedille.syntax import surface
from cedille_ls.features.statement import StatementParams
from cedille_ls.serving.request import Refusal, Request, feature


@feature("cedille/expansion")
def plain_form(request: Request, params: StatementParams) -> dict[str, object] | None:
    from cedille.expanding.declarations import Unexpandable, expansion  # slow to import
    from cedille.expanding.imports import Qualifiers

    module = request.module
    unit = module.unit_at(request.offset(params.position))
    if unit is None:
        return None
    if unit.provisional:
        request.modules([module.path], finished=True)
    if unit.declaration is None or unit.checked.problems or unit.checked.unverified:
        raise Refusal("this has no plain form while it has or rests on an error or a hole")
    if isinstance(unit.declaration, surface.Variables | surface.Infix):
        raise Refusal("plain Cedille has no such declaration; it is spelt out wherever it is used")
    start, text = module.start_of(unit), unit.piece.text[: unit.declaration.end]
    span = start, start + len(text)
    if unit.checked.is_extended:
        try:
            text = expansion(
                module, unit, Qualifiers(module), request.project.settings.limits, request.poll
            ).text
        except Unexpandable as refusal:
            raise Refusal(refusal.diagnostic.message) from None
    return {"range": request.range(span), "text": text}
