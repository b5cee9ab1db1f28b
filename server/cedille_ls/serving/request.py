"""What a feature is written against: `@feature` to register a handler, and the `Request` that it is given."""

from __future__ import annotations

import importlib
import inspect
import pkgutil
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException, JsonRpcInternalError

from cedille import library
from cedille.analysis.cursor import Span
from cedille.project.module import Module, Poll
from cedille.project.sources import ProseAtRisk
from cedille_ls import features
from cedille_ls.serving.client import Client
from cedille_ls.serving.documents import File
from cedille_ls.serving.positions import Positions
from cedille_ls.serving.workspace import Need, Workspace

Handler = TypeVar("Handler", bound=Callable[..., Any])
Kept = TypeVar("Kept")


@dataclass(frozen=True, slots=True)
class Feature:
    method: str
    options: object
    params_type: type
    handler: Callable[[Request, Any], object]


_FEATURES: list[Feature] = []


def feature(method: str, options: object = None) -> Callable[[Handler], Handler]:
    """Register `handler(request, params)`, which runs on the worker. Its annotation says how to read
    `params`. It may be started again after it asks for modules, so it must have no effects."""

    def register(handler: Handler) -> Handler:
        _, params = inspect.signature(handler, eval_str=True).parameters.values()
        _FEATURES.append(Feature(method, options, params.annotation, handler))
        return handler

    return register


def all_features() -> list[Feature]:
    for found in pkgutil.iter_modules(features.__path__):
        importlib.import_module(f"{features.__name__}.{found.name}")
    return _FEATURES


class Refusal(JsonRpcException):
    """Raised by a handler to decline, with a message for the user."""

    CODE = lsp.LSPErrorCodes.RequestFailed.value


class Unready(BaseException):
    """Stops a handler until `need` is met. With no need there is nothing to ask, and the answer is null."""

    def __init__(self, need: Need | None) -> None:
        self.need = need


class Request:
    """Offsets are in the request's own module, unless another is given.

    A handler that may run long calls `poll`, or gives it to a `Budget`; it raises if the answer is no
    longer wanted. No handler may call `project.check` or `project.load`: a check may be under way.
    """

    def __init__(self, workspace: Workspace, client: Client, uri: str | None, poll: Poll) -> None:
        self.project = workspace.project
        self.settings = workspace.settings
        self.client = client
        self.poll = poll
        self._workspace = workspace
        self._uri = uri
        self._positions: dict[Module, Positions] = {}

    @cached_property
    def module(self) -> Module:
        """The document that the request names, checked. Its slow declarations may be provisional."""
        file = self._workspace.file(self._uri) if self._uri else None
        if file is None:
            raise Unready(None)
        self._require(Need((file,)))
        if file.real in self._workspace.crashes:
            raise JsonRpcInternalError(self._workspace.crashes[file.real])
        return self.project.modules[file.real]

    def workspace(self, *, finished: bool = True) -> list[Module]:
        """Every open document and every file in the workspace folders, checked.

        Without `finished`, slow declarations may be provisional, with only a part of their trace.
        """
        self._workspace.rescan()
        return self.modules(self.project.workspace_files(), finished=finished)

    def modules(self, paths: Iterable[str], *, finished: bool = False) -> list[Module]:
        """These files, checked, whether they are open or not."""
        files = tuple(File.at(path, self.project) for path in paths)
        self._require(Need(files, finished))
        if finished and self._workspace.crashes:
            raise JsonRpcInternalError(next(iter(self._workspace.crashes.values())))
        return [self.project.modules[file.real] for file in files if file.real not in self._workspace.crashes]

    def positions(self, module: Module | None = None) -> Positions:
        module = module or self.module
        if module not in self._positions:
            self._positions[module] = self._workspace.positions(module)
        return self._positions[module]

    def kept(self, kind: type[Kept]) -> Kept:
        """The one `kind()` of this document, which lasts while it is open."""
        document = self._workspace.documents.get(self.module.path)
        kept: dict[type, Kept] = document.kept if document else {}
        if kind not in kept:
            kept[kind] = kind()
        return kept[kind]

    def kept_parts(self, kind: type[Kept]) -> Kept:
        """Like `kept`, for what rests on the layout of each declaration. Markdown can change that alone."""
        return kind() if self.module.literate else self.kept(kind)

    def offset(self, position: lsp.Position) -> int:
        """There is nothing to ask about the prose of a literate file."""
        if self.positions().is_in_prose(position):
            raise Unready(None)
        return self.positions().offset(position)

    def span(self, range_: lsp.Range) -> Span:
        return self.positions().span(range_)

    def position(self, offset: int) -> lsp.Position:
        return self.positions().position(offset)

    def range(self, span: Span, module: Module | None = None) -> lsp.Range:
        return self.positions(module).range(span)

    def location(self, span: Span, module: Module | None = None) -> lsp.Location:
        return lsp.Location(self.uri(module), self.range(span, module))

    def uri(self, module: Module | None = None) -> str:
        return self._workspace.uri(module or self.module)

    def uri_of(self, path: str) -> str:
        """For a file that need not exist yet."""
        return self._workspace.folder_uris.uri_of(path)

    def version(self, module: Module | None = None) -> int | None:
        """None if the module is not open."""
        document = self._workspace.documents.get((module or self.module).path)
        return document.version if document else None

    def text_edits(
        self, edits: Iterable[tuple[Span, str]], module: Module | None = None
    ) -> list[lsp.TextEdit]:
        try:
            return self.positions(module).edits(edits)
        except ProseAtRisk as refusal:
            raise Refusal(str(refusal)) from None

    def edit(self, edits: Mapping[Module, Iterable[tuple[Span, str]]]) -> lsp.WorkspaceEdit:
        return self.workspace_edit({module: self.text_edits(edits[module], module) for module in edits})

    def workspace_edit(self, changes: Mapping[Module, list[lsp.TextEdit]]) -> lsp.WorkspaceEdit:
        """With the versions of open documents, if the client takes them."""
        if any(library.holds(module.path) for module in changes):
            raise Refusal("the standard library is read-only")
        if not self.client.capability("workspace.workspace_edit.document_changes"):
            return lsp.WorkspaceEdit(changes={self.uri(module): changes[module] for module in changes})
        return lsp.WorkspaceEdit(
            document_changes=[
                lsp.TextDocumentEdit(
                    lsp.OptionalVersionedTextDocumentIdentifier(self.uri(module), self.version(module)),
                    changes[module],
                )
                for module in changes
            ]
        )

    def original(self, module: Module) -> Module:
        """A second document for one file is a module apart, which nothing imports. This gives the first."""
        document = self._workspace.documents.get(module.path)
        if document and document.named and document.named != document.file:
            return self.modules([document.named.real])[0]
        return module

    def open_twice(self, module: Module) -> str | None:
        """Says so, for the user, if the module's file is open under more than one spelling."""
        real, documents = self.original(module).path, self._workspace.documents.values()
        spellings = [each for each in documents if each.named and each.named.real == real]
        spellings.sort(key=lambda each: each.named != each.file)
        paths = [each.named.path for each in spellings if each.named]
        return f"one file is open both as {paths[0]} and as {paths[1]}" if len(paths) > 1 else None

    def _require(self, need: Need) -> None:
        if not self._workspace.meets(need):
            raise Unready(need)
