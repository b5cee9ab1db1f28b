"""Inlay hints."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.highlighting.hints import hints
from cedille_ls.serving.request import Request, feature


@feature(lsp.TEXT_DOCUMENT_INLAY_HINT)
def inlay_hints(request: Request, params: lsp.InlayHintParams) -> list[lsp.InlayHint]:
    found = hints(
        request.module,
        request.span(params.range),
        type_arguments=request.settings.type_argument_hints,
        erased_arguments=request.settings.erased_argument_hints,
        casts=request.settings.cast_hints,
        binder_types=request.settings.binder_type_hints,
        poll=request.poll,
    )
    return [
        lsp.InlayHint(
            request.position(each.offset),
            each.label,
            kind=lsp.InlayHintKind.Type,
            tooltip=None if each.full == each.label else each.full,
            padding_left=each.is_argument,
        )
        for each in found
    ]
