"""The language server: each message from the client becomes a change or a question for the worker."""

from __future__ import annotations

import logging
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer

from cedille.project.depth import start_thread
from cedille.project.project import Extent
from cedille_ls import __version__
from cedille_ls.serving.client import Client
from cedille_ls.serving.documents import path_of
from cedille_ls.serving.inbox import Inbox
from cedille_ls.serving.messages import Change, Question
from cedille_ls.serving.protocol import Protocol
from cedille_ls.serving.request import Feature, all_features
from cedille_ls.serving.saving import EDITED, EditedParams
from cedille_ls.serving.settings import SECTION, read_settings, section_of
from cedille_ls.serving.worker import Worker
from cedille_ls.serving.workspace import Workspace

logger = logging.getLogger(__name__)

_WATCHED = ("**/*.ced", "**/*.ced.md", "**/.cedille/options")
_ANY_FILE = lsp.FileOperationRegistrationOptions(
    [lsp.FileOperationFilter(lsp.FileOperationPattern("**/*"), scheme="file")]
)


class Server(LanguageServer):
    """Its handlers run on the thread that reads messages, and never touch the project."""

    protocol: Protocol
    _client: Client
    _state: Workspace
    _worker: Worker

    def __init__(
        self,
        inbox: Inbox[Change | Question] | None = None,
        start: Callable[[Callable[[], None]], object] = start_thread,
        watch: Callable[[int | None], None] = lambda pid: None,
        first_extent: Extent = Extent.WHOLE,
    ) -> None:
        """`start` is given the worker's loop, and `watch` the client's process, at `initialize`.
        `first_extent` is how much of the standard library the first verdict waits for."""
        super().__init__("cedille-ls", __version__, protocol_cls=Protocol)
        self._inbox, self._start, self._watch = inbox or Inbox(), start, watch
        self._first_extent = first_extent
        self._first_settings: dict[str, Any] = {}
        self._settings_told = 0
        self._complaints: list[str] = []
        self._on(lsp.INITIALIZE, self._initialize)
        self._on(lsp.INITIALIZED, self._begin)
        self._on(lsp.TEXT_DOCUMENT_DID_OPEN, self._open)
        self._on(lsp.TEXT_DOCUMENT_DID_CHANGE, self._edit)
        self._on(lsp.TEXT_DOCUMENT_DID_SAVE, self._save)
        self._on(lsp.TEXT_DOCUMENT_DID_CLOSE, self._close)
        self._on(lsp.WORKSPACE_DID_CHANGE_CONFIGURATION, self._change_settings)
        self._on(lsp.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, self._change_folders)
        self._on(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._reload)
        self._on(lsp.WORKSPACE_DID_CREATE_FILES, self._rescan, _ANY_FILE)
        self._on(lsp.WORKSPACE_DID_RENAME_FILES, self._rescan, _ANY_FILE)
        self._on(lsp.WORKSPACE_DID_DELETE_FILES, self._rescan, _ANY_FILE)
        self._on(lsp.WINDOW_WORK_DONE_PROGRESS_CANCEL, self._stop_job)
        self._on(EDITED, self._set_edited)
        self.protocol.params_types[EDITED] = EditedParams
        self.protocol.params_types[lsp.INITIALIZED] = None
        # pygls's type insists on `settings`, which some clients leave out.
        self.protocol.params_types[lsp.WORKSPACE_DID_CHANGE_CONFIGURATION] = dict
        for each in all_features():
            self._offer(each)

    def report_server_error(self, error: Exception, source: object) -> None:
        logger.error("%s", error)

    def _on(self, method: str, handler: Callable[[Any], object], options: object = None) -> None:
        if method in lsp.METHOD_TO_TYPES:
            self.protocol.params_types[method] = lsp.METHOD_TO_TYPES[method][2]
        self.feature(method, options)(lambda params: handler(params))  # pygls sets attributes on it

    def _offer(self, feature: Feature) -> None:
        def ask(params: object) -> Future[object]:
            question = Question(feature, params)
            self._worker.submit(question)
            return question.answer

        self._on(feature.method, ask, feature.options)
        self.protocol.params_types[feature.method] = feature.params_type
        self.protocol.requests.add(feature.method)

    def _initialize(self, params: lsp.InitializeParams) -> None:
        self._watch(params.process_id)
        self._client = Client(self.protocol, params)
        encoding = lsp.PositionEncodingKind(self.workspace.position_encoding).value
        self._state = Workspace(encoding, trusted=self._client.trusts_workspace, extent=self._first_extent)
        self._worker = Worker(self._state, self._client, self._inbox)
        uris = [folder.uri for folder in params.workspace_folders or ()] or [self.workspace.root_uri or ""]
        self._state.folders = [path for path in map(path_of, uris) if path]
        for uri in uris:
            self._state.folder_uris.note(uri)
        self._first_settings = section_of(params.initialization_options) or {}
        self._configure(self._first_settings)
        self._start(self._worker.run)

    def _begin(self, params: None) -> None:
        self._pull_settings()
        self._worker.submit(Change(self._worker.begin, harmless=True))
        can, wanted = self._client.capability, []
        if can("workspace.did_change_watched_files.dynamic_registration"):
            options = lsp.DidChangeWatchedFilesRegistrationOptions(list(map(lsp.FileSystemWatcher, _WATCHED)))
            wanted.append(lsp.Registration("cedille-files", lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES, options))
        # A client that sends no settings unasked may not say when they change either.
        if not self._first_settings and can("workspace.did_change_configuration.dynamic_registration"):
            section = lsp.DidChangeConfigurationRegistrationOptions(SECTION)
            wanted.append(
                lsp.Registration("cedille-settings", lsp.WORKSPACE_DID_CHANGE_CONFIGURATION, section)
            )
        if wanted:
            self._client.ask(lsp.CLIENT_REGISTER_CAPABILITY, lsp.RegistrationParams(wanted))

    def _open(self, params: lsp.DidOpenTextDocumentParams) -> None:
        document = params.text_document

        def open_() -> None:
            self._state.open(document.uri, document.version, document.text)
            self._worker.publisher.repeat(document.uri)

        self._worker.submit(Change(open_))

    def _edit(self, params: lsp.DidChangeTextDocumentParams) -> None:
        uri, version = params.text_document.uri, params.text_document.version
        self._worker.submit(Change(lambda: self._state.edit(uri, version, params.content_changes), edits=uri))

    def _save(self, params: lsp.DidSaveTextDocumentParams) -> None:
        def save() -> None:
            self._state.save(params.text_document.uri)
            if document := self._state.document(params.text_document.uri):
                self._worker.publisher.repeat(document.uri)

        self._worker.submit(Change(save, harmless=True))

    def _set_edited(self, params: EditedParams) -> None:
        self._worker.submit(Change(lambda: self._state.set_edited(params.uri, params.edited), harmless=True))

    def _close(self, params: lsp.DidCloseTextDocumentParams) -> None:
        uri = params.text_document.uri
        self._worker.submit(Change(lambda: self._state.close(uri), edits=uri))

    def _stop_job(self, params: lsp.WorkDoneProgressCancelParams) -> None:
        self._worker.submit(Change(lambda: self._worker.stop_job(params.token), harmless=True))

    def _rescan(self, params: object) -> None:
        self._worker.submit(Change(self._state.notice_new_files, harmless=True))

    def _reload(self, params: lsp.DidChangeWatchedFilesParams) -> None:
        uris = [each.uri for each in params.changes]
        self._worker.submit(Change(lambda: self._state.reload(uris), harmless=True))

    def _change_folders(self, params: lsp.DidChangeWorkspaceFoldersParams) -> None:
        removed = {path_of(folder.uri) for folder in params.event.removed}
        added = [path for folder in params.event.added if (path := path_of(folder.uri))]

        def change() -> None:
            for each in params.event.added:
                self._state.folder_uris.note(each.uri)
            kept = [folder for folder in self._state.folders if folder not in removed]
            self._state.configure(self._state.settings, list(dict.fromkeys(kept + added)))

        self._worker.submit(Change(change))

    def _change_settings(self, params: dict[str, Any]) -> None:
        if (section := section_of(params.get("settings"))) is not None:
            self._settings_told += 1
            self._worker.submit(Change(lambda: self._reconfigure(section)))
        else:
            self._pull_settings()

    def _pull_settings(self) -> None:
        """Nothing waits for the answer, and it gives way to settings that were sent in the meantime."""
        told = self._settings_told

        def pulled(results: Any) -> None:
            is_answer = isinstance(results, list) and results and isinstance(results[0], dict)
            if is_answer and told == self._settings_told:
                section = _overlaid(self._first_settings, section_of(results[0]) or {})
                self._worker.submit(Change(lambda: self._reconfigure(section)))

        if self._client.capability("workspace.configuration"):
            wanted = lsp.ConfigurationParams([lsp.ConfigurationItem(section=SECTION)])
            self._client.ask(lsp.WORKSPACE_CONFIGURATION, wanted, pulled)

    def _configure(self, section: dict[str, Any]) -> None:
        settings, complaints = read_settings(section)
        for complaint in complaints:
            if complaint not in self._complaints:
                self._client.warn(complaint)
        self._complaints = complaints
        self._state.configure(settings, self._state.folders)

    def _reconfigure(self, section: dict[str, Any]) -> None:
        before = self._state.settings
        self._configure(section)
        if self._state.settings != before:
            self._client.refresh()


def _overlaid(under: Any, over: Any) -> Any:
    if isinstance(under, dict) and isinstance(over, dict):
        return {key: _overlaid(under.get(key), over.get(key)) for key in under | over}
    return under if over is None else over
