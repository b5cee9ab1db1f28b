"""Code actions. Each carries its edits, and none depends on the diagnostics that the client sends."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.actions import Action, code_actions
from cedille_ls.core.request import Request, feature

_KINDS = [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.RefactorRewrite]


@feature(lsp.TEXT_DOCUMENT_CODE_ACTION, lsp.CodeActionOptions(code_action_kinds=_KINDS))
def code_action(request: Request, params: lsp.CodeActionParams) -> list[lsp.CodeAction]:
    only = params.context.only
    kinds = [kind for kind in _KINDS if not only or any(_includes(each, kind) for each in only)]
    if not kinds:
        return []
    start, end = request.span(params.range)
    actions = code_actions(request.project, request.module, start, end, request.modules, request.poll)
    converted = [_converted(request, action, params) for action in actions]
    return [action for action in converted if action.kind in kinds]


def _includes(wanted: lsp.CodeActionKind | str, kind: lsp.CodeActionKind) -> bool:
    """Kinds form a tree: `refactor` takes in `refactor.rewrite`."""
    prefix = wanted.value if isinstance(wanted, lsp.CodeActionKind) else wanted
    return not prefix or f"{kind.value}.".startswith(f"{prefix}.")


def _converted(request: Request, action: Action, params: lsp.CodeActionParams) -> lsp.CodeAction:
    edits = [lsp.TextEdit(request.range((each.start, each.end)), each.text) for each in action.edits]
    fixed = request.range(action.fixes) if action.fixes else None
    return lsp.CodeAction(
        title=action.title,
        kind=lsp.CodeActionKind.QuickFix if fixed else lsp.CodeActionKind.RefactorRewrite,
        diagnostics=[each for each in params.context.diagnostics if each.range == fixed] or None,
        is_preferred=action.preferred or None,
        edit=lsp.WorkspaceEdit(changes={params.text_document.uri: edits}),
    )
