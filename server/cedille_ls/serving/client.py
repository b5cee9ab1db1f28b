"""The editor at the other end: what it can do, and what the server tells it unasked."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from functools import reduce
from typing import Any, TypeVar

from lsprotocol import types as lsp
from pygls.protocol import JsonRPCProtocol

LITERAL_ACTIONS = "text_document.code_action.code_action_literal_support"
APPLY_EDITS = "cedille.applyEdits"
ENCODE = "cedille.encode"
PROVE = "cedille.prove"
PROVE_ALL = "cedille.proveAll"

Kind = TypeVar("Kind", lsp.SymbolKind, lsp.CompletionItemKind)
_FIRST_KINDS = range(1, 19)  # of either sort: those that every client knows
_OLDER_KINDS = {"EnumMember": "Constructor", "TypeParameter": "Variable", "Operator": "Text"}


def capability(capabilities: lsp.ClientCapabilities, path: str) -> Any:
    """The value at a path such as `workspace.inlay_hint.refresh_support`, or None."""
    return reduce(lambda value, name: value and getattr(value, name), path.split("."), capabilities)


def command_method(command: object) -> str:
    """The name under which one command of `workspace/executeCommand` is a feature of its own."""
    return f"{lsp.WORKSPACE_EXECUTE_COMMAND} {command}"


class Client:
    """`types_symbols` says that it turns backslash abbreviations into symbols by itself. One that
    `blocks_on_commands` takes no keys until a command is answered."""

    def __init__(self, protocol: JsonRPCProtocol, params: lsp.InitializeParams) -> None:
        options = params.initialization_options
        self.capabilities = params.capabilities
        self.types_symbols = isinstance(options, dict) and options.get("clientSymbolInput") is True
        self.trusts_workspace = isinstance(options, dict) and options.get("workspaceTrusted") is True
        self.blocks_on_commands = params.client_info is not None and params.client_info.name == "Eglot"
        self._protocol = protocol

    def capability(self, path: str) -> Any:
        return capability(self.capabilities, path)

    def kind(self, kind: Kind, path: str) -> Kind:
        """`kind`, or the nearest in the protocol's first version if the capability at `path` lacks it."""
        if kind.value in _FIRST_KINDS or kind in (self.capability(f"{path}.value_set") or ()):
            return kind
        kinds = type(kind).__members__
        return kinds.get(_OLDER_KINDS[kind.name], kinds["Function"])  # no symbol is `Text`

    def notify(self, method: str, params: object) -> None:
        self._protocol.notify(method, params)

    def ask(self, method: str, params: object, then: Callable[[Any], None] = lambda result: None) -> None:
        """`then` gets the result on any thread, and is not called if the client refuses."""

        def answered(future: Future[Any]) -> None:
            if not future.cancelled() and future.exception() is None:
                then(future.result())

        self._protocol.send_request(method, params).add_done_callback(answered)

    def apply(self, params: lsp.ApplyWorkspaceEditParams, then: Callable[[bool], None]) -> None:
        """`then` is told, on any thread, whether the edit was made. It was not if the answer is an error."""

        def answered(future: Future[Any]) -> None:
            result = None if future.cancelled() or future.exception() else future.result()
            then(isinstance(result, dict) and bool(result.get("applied")))

        self._protocol.send_request(lsp.WORKSPACE_APPLY_EDIT, params).add_done_callback(answered)

    def warn(self, message: str) -> None:
        self.notify(lsp.WINDOW_SHOW_MESSAGE, lsp.ShowMessageParams(lsp.MessageType.Warning, message))

    def inform(self, message: str) -> None:
        self.notify(lsp.WINDOW_SHOW_MESSAGE, lsp.ShowMessageParams(lsp.MessageType.Info, message))

    def refresh(self) -> None:
        """Have it ask again for what it draws in the text."""
        if self.capability("workspace.inlay_hint.refresh_support"):
            self.ask(lsp.WORKSPACE_INLAY_HINT_REFRESH, None)
        if self.capability("workspace.semantic_tokens.refresh_support"):
            self.ask(lsp.WORKSPACE_SEMANTIC_TOKENS_REFRESH, None)
