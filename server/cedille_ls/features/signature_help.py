"""Signature help."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.completing.signatures import Slot, call_at
from cedille.syntax.surface import Mode
from cedille_ls.serving.request import Request, feature

_LABEL_OFFSETS = (
    "text_document.signature_help.signature_information.parameter_information.label_offset_support"
)
_HOW_TO_PASS = {
    Mode.PLAIN: "A term, kept at run time.",
    Mode.ERASED: "An erased term: write - before it.",
    Mode.TYPE: "A type, which is erased: write · before it.",
}


@feature(lsp.TEXT_DOCUMENT_SIGNATURE_HELP, lsp.SignatureHelpOptions([" ", "·"], ["-", "(", ")"]))
def signature_help(request: Request, params: lsp.SignatureHelpParams) -> lsp.SignatureHelp | None:
    offset = request.offset(params.position)
    by_text = not request.client.capability(_LABEL_OFFSETS)
    call = call_at(request.project, request.module, offset, request.modules, request.poll, distinct=by_text)
    if call is None:
        return None
    parameters = [_parameter(request, call.label, slot) for slot in call.slots]
    # Left out of the signature, it would be sent as null, which says that no parameter is active.
    signature = lsp.SignatureInformation(call.label, parameters=parameters, active_parameter=call.active)
    return lsp.SignatureHelp([signature], 0, call.active)


def _parameter(request: Request, label: str, slot: Slot) -> lsp.ParameterInformation:
    advice = _HOW_TO_PASS[slot.mode] + " Left out, it is inferred." * slot.inferable
    start, end = slot.span
    if not request.client.capability(_LABEL_OFFSETS):
        return lsp.ParameterInformation(label[start:end], advice)
    return lsp.ParameterInformation((_utf16_width(label[:start]), _utf16_width(label[:end])), advice)


def _utf16_width(text: str) -> int:
    """Offsets in a label are not positions, and do not follow the negotiated encoding."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2
