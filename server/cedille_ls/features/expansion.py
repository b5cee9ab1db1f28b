"""`cedille/expansion` and `cedille/pureTerm`: the declaration at the cursor, in a smaller language."""

from __future__ import annotations

from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille_ls.features.statement import StatementParams
from cedille_ls.serving.request import Refusal, Request, feature


@feature("cedille/expansion")
def plain_form(request: Request, params: StatementParams) -> dict[str, object] | None:
    from cedille.expanding.declarations import Unexpandable, expansion  # slow to import
    from cedille.expanding.imports import Qualifiers

    module, unit = request.module, _accepted_unit(request, params, "plain form")
    if unit is None or unit.declaration is None:
        return None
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
    if module.literate:
        text = module.literate.without_separators(text)
    return {"range": request.range(span), "text": text}


@feature("cedille/pureTerm")
def pure_term(request: Request, params: StatementParams) -> dict[str, object] | None:
    from cedille.compiling.pure_term import pure_terms  # slow to import

    module, unit = request.module, _accepted_unit(request, params, "pure λ-term")
    if unit is None or unit.declaration is None:
        return None
    if not (text := pure_terms(unit, module.spellings())):
        raise Refusal("this has no pure λ-term, since it defines no term and no constructor")
    start = module.start_of(unit)
    return {"range": request.range((start, start + unit.declaration.end)), "text": text}


def _accepted_unit(request: Request, params: StatementParams, wanted: str) -> Unit | None:
    unit = request.module.unit_at(request.offset(params.position))
    if unit and unit.provisional:
        request.modules([request.module.path], finished=True)
    if unit and (unit.declaration is None or unit.checked.problems or unit.checked.unverified):
        raise Refusal(f"this has no {wanted} while it has or rests on an error or a hole")
    return unit
