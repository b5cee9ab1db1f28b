"""Which diagnostics the client is sent, and when. An empty list for a version always means "no errors"."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from lsprotocol import types as lsp

from cedille.analysis.navigation.unused import UNUSED_IMPORT, unused_imports
from cedille.check.problems import Code
from cedille.encoding.monotonicity.explaining import explain_holes
from cedille.judging.declarations import declared_names
from cedille.project.diagnostics import Diagnostic, diagnostics
from cedille.project.lines import Lines
from cedille.project.module import Module
from cedille_ls.serving.client import Client
from cedille_ls.serving.documents import Document, identity
from cedille_ls.serving.findings import Findings
from cedille_ls.serving.positions import Positions
from cedille_ls.serving.saving import GONE
from cedille_ls.serving.workspace import Workspace

logger = logging.getLogger(__name__)

CHECKING = "checking"
_FILE_NOTICE = Diagnostic(0, 0, CHECKING, "still checking this file", "information")
_SEVERITIES = {
    "error": lsp.DiagnosticSeverity.Error,
    "warning": lsp.DiagnosticSeverity.Warning,
    "information": lsp.DiagnosticSeverity.Information,
}


@dataclass(slots=True)
class _Sent:
    """`number` is the module's in `Workspace.current` if the list was its final one."""

    uri: str
    version: int | None
    items: list[lsp.Diagnostic]
    number: int | None


class Publisher:
    def __init__(self, workspace: Workspace, client: Client) -> None:
        self._workspace = workspace
        self._project = workspace.project
        self._client = client
        # By the identity of the URI.
        self._sent: dict[str, _Sent] = {}
        self._repeat: set[str] = set()
        # The open files that waited for a slow declaration when the last change came.
        self._slow: set[str] = set()
        # The number that each unopened module had when it was last found to have nothing to report.
        self._clean: WeakKeyDictionary[Module, int] = WeakKeyDictionary()

    def repeat(self, uri: str) -> None:
        """Send the next list for `uri` even if it is the same as the last."""
        self._repeat.add(uri)

    def note_slow_documents(self) -> None:
        self._slow = {module.path for module in self._project.unfinished}

    def publish(self, *, overdue: bool) -> None:
        """Send what is final. Clients take the first list for a version as the answer, so what is known
        so far goes out only when the rest is `overdue`, or known to be slow."""
        workspace = self._workspace
        for document in reversed(workspace.documents.values()):
            self._publish_open(document, overdue)
        if all(workspace.is_ready(document.file) for document in workspace.documents.values()):
            wanted = {*(document.uri for document in workspace.documents.values()), *self._publish_unopened()}
            for key in self._sent.keys() - set(map(identity, wanted)):
                gone = self._sent.pop(key)
                if gone.items or gone.version is not None:
                    self._notify(gone.uri, None, [])

    def _publish_open(self, document: Document, overdue: bool) -> None:
        workspace, real, uri = self._workspace, document.file.real, document.uri
        module, sent = self._project.modules.get(real), self._sent.get(identity(uri))
        number = None
        if module:
            self._clean.pop(module, None)
        if real in workspace.crashes:
            found = [_internal(workspace.crashes[real])]
        elif module and workspace.is_ready(document.file, finished=True):
            number = workspace.current[module]
            if sent and sent.number == number and uri not in self._repeat:
                return
            found = self._diagnostics(module, final=True)
        elif module and module in workspace.current and (overdue or real in self._slow):
            found = [*self._diagnostics(module), *self._still_checking(module)]
        elif overdue:
            found = self._found_so_far(module) if module and module is workspace.checking else []
            is_stale = (
                sent and sent.items and (sent.version != document.version or module is workspace.checking)
            )
            if not (found or is_stale):
                return
            found.append(_FILE_NOTICE)
        else:
            return
        if (mismatch := document.saved.mismatch) and mismatch not in found:
            found = [GONE] if mismatch is GONE else [mismatch, *found]
        positions = workspace.positions(module) if module and module.literate else document.positions
        self._send(uri, document.version, self._convert(found, positions), number)

    def _publish_unopened(self) -> Iterator[str]:
        """Send the diagnostics of the other files that are checked, and of options files. Yield the URIs
        that have any: those of a file that is due for a check stay until it has had it."""
        workspace, needed = self._workspace, self._workspace.needed()
        for module in needed:
            number = workspace.current.get(module)
            is_clean = module in self._clean and number in (None, self._clean[module])
            if is_clean or module.path in workspace.documents or module.path in workspace.crashes:
                continue
            uri = workspace.uri(module)
            sent = self._sent.get(identity(uri))
            if number is not None and (sent is None or sent.number != number):
                found = self._diagnostics(module)
                if sent and sent.items and module in self._project.unfinished:
                    found += self._still_checking(module)
                if not found:
                    self._clean[module] = number
                    continue
                self._clean.pop(module, None)
                self._send(uri, None, self._convert(found, workspace.positions(module)), number)
            yield uri
        for real in workspace.crashes.keys() - workspace.documents.keys():
            uri = workspace.uri_at(real)
            positions = Positions(Lines(""), workspace.encoding)
            self._send(uri, None, self._convert([_internal(workspace.crashes[real])], positions), None)
            yield uri
        for path, options in self._project.broken_options(needed).items():
            uri = workspace.uri_at(path)
            if options.error and workspace.document(uri) is None:
                start, end, message = options.error
                positions = Positions(Lines(options.text), workspace.encoding)
                items = self._convert([Diagnostic(start, end, Code.OPTIONS.value, message)], positions)
                self._send(uri, None, items, None)
                yield uri

    def _diagnostics(self, module: Module, *, final: bool = False) -> list[Diagnostic]:
        try:
            errors = explain_holes(self._project, module, diagnostics(self._project, module))
            document = self._workspace.documents.get(module.path)
            if findings := document and document.kept.get(Findings):
                errors = list(findings.shown_on(module, errors))
            return errors + unused_imports(self._project, module) if final else errors
        except Exception as bug:
            logger.exception("the diagnostics of %s failed", module.path)
            return [_internal(f"a bug in cedille-ls hides the errors here: {bug!r}")]

    def _found_so_far(self, module: Module) -> list[Diagnostic]:
        reached = next((module.start_of(unit) for unit in module.units if unit.pending), len(module.text))
        return [each for each in self._diagnostics(module) if each.start < reached]

    def _still_checking(self, module: Module) -> list[Diagnostic]:
        """Never empty, so that the list is not taken for a clean result."""
        targets = self._project.graph[module].targets
        waiting = [unit for unit in module.imports if targets.get(unit) in self._project.unfinished]
        notices = []
        for unit in sorted({*waiting, *module.provisional}, key=lambda unit: unit.index):
            start, names = module.start_of(unit), declared_names(unit.piece.tree) if unit.piece.tree else []
            first, last = (names[0][1].start, names[0][1].end) if names else (0, len(unit.piece.text))
            message = "still checking this declaration"
            notices.append(Diagnostic(start + first, start + last, CHECKING, message, "information"))
        return notices or [_FILE_NOTICE]

    def _convert(self, found: list[Diagnostic], positions: Positions) -> list[lsp.Diagnostic]:
        tags = self._client.capability("text_document.publish_diagnostics.tag_support.value_set") or ()
        fades = lsp.DiagnosticTag.Unnecessary in tags
        relates = self._client.capability("text_document.publish_diagnostics.related_information")
        return [
            lsp.Diagnostic(
                range=positions.range((each.start, each.end)),
                message=each.message,
                severity=_SEVERITIES[each.severity],
                code=each.code,
                source="cedille",
                tags=[lsp.DiagnosticTag.Unnecessary] if fades and each.code == UNUSED_IMPORT else None,
                related_information=(relates and self._related(each)) or None,
            )
            for each in found
        ]

    def _related(self, diagnostic: Diagnostic) -> list[lsp.DiagnosticRelatedInformation]:
        workspace, related = self._workspace, []
        for each in diagnostic.related:
            if module := self._project.modules.get(each.path):
                range_ = workspace.positions(module).range((each.start, each.end))
                location = lsp.Location(workspace.uri(module), range_)
                related.append(lsp.DiagnosticRelatedInformation(location, each.message))
        return related

    def _send(self, uri: str, version: int | None, items: list[lsp.Diagnostic], number: int | None) -> None:
        old = self._sent.get(identity(uri))
        self._sent[identity(uri)] = _Sent(uri, version, items, number)
        if old is None or (old.version, old.items) != (version, items) or uri in self._repeat:
            self._repeat.discard(uri)
            self._notify(uri, version, items)

    def _notify(self, uri: str, version: int | None, items: list[lsp.Diagnostic]) -> None:
        params = lsp.PublishDiagnosticsParams(uri, items, version)
        self._client.notify(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


def _internal(message: str) -> Diagnostic:
    return Diagnostic(0, 0, Code.INTERNAL.value, message)
