"""The command that encodes a datatype into a folder beside its file, and opens the result."""

from __future__ import annotations

import sys
from contextlib import suppress
from pathlib import Path

import attrs
from lsprotocol import types as lsp

from cedille.core.terms import Datatype, Definition
from cedille.project.module import Module, Poll
from cedille.project.project import Cancelled
from cedille.project.sources import without_extension
from cedille.syntax import surface
from cedille.writing.transaction import Change
from cedille_ls.serving.client import ENCODE, command_method
from cedille_ls.serving.documents import path_of
from cedille_ls.serving.findings import has_imports, imports_of
from cedille_ls.serving.jobs import Job
from cedille_ls.serving.progress import JobProgress
from cedille_ls.serving.request import Refusal, Request, feature

_ENCODINGS = ("scott", "parigot")
_CAN_WRITE = sys.platform != "emscripten"  # Pyodide is given the disk to read only


@attrs.define
class Target:
    text_document: lsp.OptionalVersionedTextDocumentIdentifier
    position: lsp.Position
    encoding: str = _ENCODINGS[0]


@attrs.define
class EncodeParams:
    arguments: tuple[Target]
    work_done_token: int | str | None = None

    @property
    def text_document(self) -> lsp.OptionalVersionedTextDocumentIdentifier:
        return self.arguments[0].text_document


def _datatype_at(module: Module, offset: int) -> Datatype | None:
    """If both kernels have accepted it. The rest of the file may have errors."""
    unit = module.unit_at(offset)
    if unit is None or not isinstance(node := unit.declaration, surface.Data) or unit.checked.problems:
        return None
    alias = unit.defines.get(node.name.text)
    if alias is None or offset > module.start_of(unit) + node.end:
        return None
    return alias.target.datatype if isinstance(alias.target, Definition) and alias.target.verified else None


def encoding_commands(request: Request, params: lsp.CodeActionParams) -> list[lsp.Command]:
    uri, start = params.text_document.uri, params.range.start
    datatype = _datatype_at(request.module, request.offset(start))
    if not (datatype and path_of(uri) and request.client.capability("workspace.apply_edit")):
        return []
    document = lsp.OptionalVersionedTextDocumentIdentifier(uri, request.version())
    return [
        lsp.Command(
            f"Write the {each.capitalize()} encoding of {datatype.type.name}",
            ENCODE,
            arguments=[{"textDocument": document, "position": start, "encoding": each}],
        )
        for each in (_ENCODINGS[:1] if datatype.indices else _ENCODINGS)
    ]


@feature(command_method(ENCODE))
def encode(request: Request, params: EncodeParams) -> Job:
    [target] = params.arguments
    if target.encoding not in _ENCODINGS:
        raise Refusal("the encoding is `scott` or `parigot`")
    if not (path := path_of(target.text_document.uri)):
        raise Refusal("save the file first, so that there is a folder to write in")
    if target.text_document.version not in (None, request.version()):
        raise Refusal("the text has changed since this action was offered; ask again")
    target.text_document.version = request.version()  # an edit may go ahead while this waits
    request.modules([request.module.path], finished=True)
    if not (datatype := _datatype_at(request.module, request.offset(target.position))):
        raise Refusal("there is no `data` declaration here that checks")
    folder = Path(f"{without_extension(path)}-{target.encoding}")
    return _Run(request, params, datatype, folder).job


class _Run:
    def __init__(self, request: Request, params: EncodeParams, datatype: Datatype, folder: Path) -> None:
        self._request, self._datatype, self._folder = request, datatype, folder
        self._encoding = params.arguments[0].encoding
        self._module, self._text, self._imports = (
            request.module,
            request.module.text,
            imports_of(request.module),
        )
        self._version = request.version()
        self.job = Job(
            self._run, self._is_stale, JobProgress(request.client, "Encoding", params.work_done_token)
        )

    def _is_stale(self) -> bool:
        request, module = self._request, self._module
        is_edited = request.version() != self._version or module.text != self._text
        is_kept = request.project.modules.get(module.path) is module and has_imports(module, self._imports)
        return is_edited or not is_kept

    def _run(self, poll: Poll) -> None:
        from cedille.encoding import encodability, encoder  # slow to import
        from cedille.writing import sealing

        project, folder = self._request.project, self._folder
        try:
            with suppress(Cancelled):
                poll()
                encoding = encoder.encode(project, [self._datatype], self._encoding, poll)
                poll()
                changes = sealing.changes_to(
                    folder, encoding.texts, "encode", self._buffers(list(encoding.texts))
                )
                first = folder / encoding.datatypes[0].path
                if _CAN_WRITE or not changes:
                    sealing.write_modules(changes)
                    self._open(first)
                else:
                    self._have_written(changes, first)
                return
            self._warn("Encoding was cancelled, or the text changed.")
        except encodability.Unencodable as refusal:
            module, found = refusal.obstacles[0].module, refusal.obstacles[0].diagnostic
            line, column = module.lines().position(found.start)
            self._warn(f"{Path(module.path).name}:{line + 1}:{column + 1}: {found.message.splitlines()[0]}.")
        except sealing.InTheWay as refusal:
            path, reason = next(iter(refusal.reasons.items()))
            self._warn(f"{path.relative_to(folder.parent)} is in the way: {reason}.")

    def _buffers(self, names: list[str]) -> dict[Path, str]:
        request, paths = self._request, [self._folder / name for name in names]
        modules = {path: request.project.modules.get(request.project.real(str(path))) for path in paths}
        return {
            path: request.project.text_of(each.path)
            for path, each in modules.items()
            if each and request.version(each) is not None
        }

    def _warn(self, message: str) -> None:
        """Clients read links in messages."""
        self._request.client.warn(f"{message.replace('](', '] (')} Nothing was written.")

    def _open(self, path: Path) -> None:
        client = self._request.client
        if client.capability("window.show_document.support"):
            uri = self._request.uri_of(str(path))
            client.ask(lsp.WINDOW_SHOW_DOCUMENT, lsp.ShowDocumentParams(uri, take_focus=True))
        else:
            client.inform(f"Wrote {path.relative_to(self._folder.parent)}.".replace("](", "] ("))

    def _have_written(self, changes: list[Change], first: Path) -> None:
        """By the editor, as a refactoring, which it saves."""
        steps: list[lsp.CreateFile | lsp.TextDocumentEdit] = []
        everything = lsp.Range(lsp.Position(0, 0), lsp.Position(2**31 - 1, 0))
        for path, data, _ in changes:
            uri, text = self._request.uri_of(str(path)), (data or b"").decode()
            document = lsp.OptionalVersionedTextDocumentIdentifier(uri, None)
            steps.append(lsp.CreateFile(uri, options=lsp.CreateFileOptions(ignore_if_exists=True)))
            steps.append(lsp.TextDocumentEdit(document, [lsp.TextEdit(everything, text)]))

        def answered(is_applied: bool) -> None:
            if is_applied:
                self._open(first)
            else:
                self._request.client.warn("The editor did not take the encoded modules.")

        edit, metadata = lsp.WorkspaceEdit(document_changes=steps), lsp.WorkspaceEditMetadata(True)
        params = lsp.ApplyWorkspaceEditParams(edit, "Encode", metadata)
        self._request.client.apply(params, answered)
