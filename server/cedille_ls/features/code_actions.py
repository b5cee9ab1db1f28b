"""Code actions. All but the prover's and the encoder's carry their edits, and none depends on the
client's diagnostics."""

from __future__ import annotations

from contextlib import suppress

import attrs
from lsprotocol import types as lsp

from cedille import library
from cedille.assists.offering import code_actions
from cedille.editing.draft import Action
from cedille_ls.features.encoding import encoding_commands
from cedille_ls.serving.client import APPLY_EDITS, LITERAL_ACTIONS, PROVE, PROVE_ALL
from cedille_ls.serving.findings import Findings, holes
from cedille_ls.serving.request import Refusal, Request, feature

_KINDS = [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.RefactorRewrite]


@attrs.define
class CommandParams:
    """A client that takes no action literals gets each action as a command, which it sends back."""

    command: str
    arguments: tuple[lsp.OptionalVersionedTextDocumentIdentifier, list[lsp.TextEdit]]

    @property
    def text_document(self) -> lsp.OptionalVersionedTextDocumentIdentifier:
        return self.arguments[0]


@feature(lsp.TEXT_DOCUMENT_CODE_ACTION, lsp.CodeActionOptions(code_action_kinds=_KINDS))
def code_action(request: Request, params: lsp.CodeActionParams) -> list[lsp.CodeAction | lsp.Command]:
    takes_literals = request.client.capability(LITERAL_ACTIONS)
    only = params.context.only
    kinds = [kind for kind in _KINDS if not only or any(_includes(each, kind) for each in only)]
    if not kinds or not (takes_literals or request.client.capability("workspace.apply_edit")):
        return []
    if library.holds(request.module.path):
        return []
    if request.positions().is_in_prose(params.range.start):
        return []
    start, end = request.span(params.range)
    actions = code_actions(request.project, request.module, start, end, request.modules, request.poll)
    actions += _sketches(request, params)
    convert = _literal if takes_literals else _command
    offered: list[lsp.CodeAction | lsp.Command] = []
    for action in (each for each in actions if _kind(each) in kinds):
        with suppress(Refusal):  # it does not fit a literate file's blocks, but the others may
            offered.append(convert(request, action, params))
    for kind, commands in zip(_KINDS, (_searches, encoding_commands), strict=True):
        for each in commands(request, params) if kind in kinds else ():
            offered.append(lsp.CodeAction(each.title, kind, command=each) if takes_literals else each)
    return offered


def _touched_holes(request: Request, params: lsp.CodeActionParams) -> list[int]:
    module, (start, end) = request.module, request.span(params.range)
    offsets = [module.start_of(unit) + offset for unit, offset in holes(module)]
    return [each for each in offsets if start - 1 <= each <= end]


def _sketches(request: Request, params: lsp.CodeActionParams) -> list[Action]:
    remarks = [
        request.kept(Findings).at(request.module, each) for each in _touched_holes(request, params)[:1]
    ]
    return [Action("Write the proof as far as it goes", it.sketch) for it in remarks if it and it.sketch]


def _searches(request: Request, params: lsp.CodeActionParams) -> list[lsp.Command]:
    touched = _touched_holes(request, params)
    if not touched or not request.client.capability("workspace.apply_edit"):
        return []
    document = lsp.OptionalVersionedTextDocumentIdentifier(params.text_document.uri, request.version())
    target = {"textDocument": document, "position": request.position(touched[0])}
    commands = [lsp.Command("Prove this", PROVE, arguments=[target])]
    if len(list(holes(request.module))) > 1:
        commands.append(lsp.Command("Prove all holes in this file", PROVE_ALL, arguments=[target]))
    return commands


@feature(lsp.WORKSPACE_EXECUTE_COMMAND)
def apply_edits(request: Request, params: CommandParams) -> None:
    if params.command != APPLY_EDITS:
        raise Refusal(f"there is no command {params.command}")
    if request.version() != params.text_document.version:
        raise Refusal("the text has changed since this action was offered; ask again")

    def answered(is_applied: bool) -> None:
        if not is_applied:
            request.client.warn("The editor did not take the edit; the text may have changed. Ask again.")

    edit = request.workspace_edit({request.module: params.arguments[1]})
    request.client.apply(lsp.ApplyWorkspaceEditParams(edit), answered)


def _includes(wanted: lsp.CodeActionKind | str, kind: lsp.CodeActionKind) -> bool:
    """Kinds form a tree: `refactor` takes in `refactor.rewrite`."""
    prefix = wanted.value if isinstance(wanted, lsp.CodeActionKind) else wanted
    return not prefix or f"{kind.value}.".startswith(f"{prefix}.")


def _kind(action: Action) -> lsp.CodeActionKind:
    return lsp.CodeActionKind.QuickFix if action.fixes else lsp.CodeActionKind.RefactorRewrite


def _edits(request: Request, action: Action) -> list[lsp.TextEdit]:
    return request.text_edits(((each.start, each.end), each.text) for each in action.edits)


def _command(request: Request, action: Action, params: lsp.CodeActionParams) -> lsp.Command:
    document = lsp.OptionalVersionedTextDocumentIdentifier(params.text_document.uri, request.version())
    return lsp.Command(action.title, APPLY_EDITS, arguments=[document, _edits(request, action)])


def _literal(request: Request, action: Action, params: lsp.CodeActionParams) -> lsp.CodeAction:
    shows_preferred = request.client.capability("text_document.code_action.is_preferred_support")
    fixed = request.range(action.fixes) if action.fixes else None
    return lsp.CodeAction(
        title=action.title,
        kind=_kind(action),
        diagnostics=[each for each in params.context.diagnostics if each.range == fixed] or None,
        is_preferred=(action.preferred and shows_preferred) or None,
        edit=request.edit({request.module: [((each.start, each.end), each.text) for each in action.edits]}),
    )
