"""Rename."""

from __future__ import annotations

from collections.abc import Iterable

from lsprotocol import types as lsp

from cedille.analysis.navigation.references import Usages, usages_at
from cedille.analysis.navigation.rename import CannotRename, rename, require_renamable
from cedille.project.module import Module
from cedille_ls.features.references import workspace_for
from cedille_ls.serving.request import Refusal, Request, feature


def _usages(request: Request, position: lsp.Position) -> Usages | None:
    return usages_at(request.project, request.module, request.offset(position))


@feature(lsp.TEXT_DOCUMENT_PREPARE_RENAME)
def prepare_rename(request: Request, params: lsp.PrepareRenameParams) -> lsp.PrepareRenamePlaceholder | None:
    usages = _usages(request, params.position)
    if usages is None:
        return None
    try:
        require_renamable(usages)
    except CannotRename as reason:
        raise Refusal(str(reason)) from None
    return lsp.PrepareRenamePlaceholder(request.range(usages.origin.span), usages.origin.word)


@feature(lsp.TEXT_DOCUMENT_RENAME)
def rename_everywhere(request: Request, params: lsp.RenameParams) -> lsp.WorkspaceEdit:
    usages = _usages(request, params.position)
    if usages is None:
        raise Refusal("there is no declared name here")
    _require_open_once(request, usages, [request.module])
    workspace = workspace_for(request, usages)
    try:
        spans = rename(usages, params.new_name, workspace, request.poll)
    except CannotRename as reason:
        raise Refusal(str(reason)) from None
    _require_open_once(request, usages, spans)
    return request.edit({module: [(span, params.new_name) for span in spans[module]] for module in spans})


def _require_open_once(request: Request, usages: Usages, modules: Iterable[Module]) -> None:
    """Whichever of the two was saved last would undo the other."""
    for module in () if usages.is_local else modules:
        if twice := request.open_twice(module):
            raise Refusal(f"{twice}; close one of them first")
