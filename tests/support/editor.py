"""An editor that drives a real server process through pytest-lsp.

Tests get it as the fixture `editor`, or `any_editor` for one run in each position encoding. A server is
shared by the tests of a process, each of which has a workspace folder of its own.
"""

import asyncio
import re
import sys
from collections import defaultdict
from pathlib import Path
from urllib.request import url2pathname

import pytest_asyncio
from lsprotocol import types as lsp
from pytest_lsp import LanguageClient, client_capabilities
from pytest_lsp.client import DEFAULT_CLIENT_FEATURES, register_lsp_features
from pytest_lsp.protocol import LanguageClientProtocol

from tests.support.checking import CURSOR

SERVER = (sys.executable, "-m", "cedille_ls", "serve")
PROFILES = {"utf-16": "visual-studio-code", "utf-8": "neovim", "utf-32": "emacs"}
TIMEOUT = 120
_UNIT = {"utf-8": 1, "utf-16": 2, "utf-32": 4}


class _Protocol(LanguageClientProtocol):
    def structure_message(self, data):
        """Leaves the results of our own requests as plain JSON."""
        if "jsonrpc" in data and "result" in data and self._result_types.get(data["id"]) is None:
            message = super().structure_message({**data, "result": None})
            message.result = data["result"]
            return message
        if self._result_types.get(data.get("id")) is lsp.CodeActionResponse and data.get("result"):
            # lsprotocol takes an action that has a command for a bare command.
            message = super().structure_message({**data, "result": None})
            message.result = [
                self._converter.structure(each, lsp.CodeAction if "kind" in each else lsp.Command)
                for each in data["result"]
            ]
            return message
        return super().structure_message(data)


class Editor:
    """Files are named without `.ced`, relative to `folder`. `heard` has what the server sent, by method."""

    def __init__(self):
        self.client = LanguageClient(protocol_cls=_Protocol)
        self.folder = None
        self.texts = {}
        self.versions = {}
        self.heard = defaultdict(list)
        self.cursor = ("main", 0, 0)
        self._news = asyncio.Event()
        self._last_version = 0

    async def start(
        self, encoding="utf-16", *, folder=None, options=None, capabilities=None, command=SERVER, name=None
    ):
        methods = (
            *DEFAULT_CLIENT_FEATURES,
            *(lsp.CLIENT_REGISTER_CAPABILITY, lsp.WORKSPACE_INLAY_HINT_REFRESH),
            *(lsp.WORKSPACE_SEMANTIC_TOKENS_REFRESH, lsp.WORKSPACE_APPLY_EDIT, "cedille/status"),
        )
        register_lsp_features(self.client, {method: self._listener(method) for method in methods})
        await self.client.start_io(*command)
        self.folder = folder
        params = lsp.InitializeParams(
            capabilities or _offering_only(encoding),
            root_uri=folder and folder.as_uri(),
            initialization_options=options,
            client_info=name and lsp.ClientInfo(name),
        )
        self.capabilities = (await _in_time(self.client.initialize_session(params))).capabilities
        self.encoding = encoding
        assert self.capabilities.position_encoding == encoding
        return self

    async def stop(self):
        await _in_time(self.client.shutdown_session())
        await self.client.stop()

    def _listener(self, method):
        def listen(params):
            self.heard[method].append(params)
            self._news.set()
            usual = DEFAULT_CLIENT_FEATURES.get(method)
            if method == lsp.WORKSPACE_APPLY_EDIT:
                return lsp.ApplyWorkspaceEditResult(True)
            return usual(self.client, params) if usual else None

        return listen

    async def until(self, condition):
        """Wait for the messages that make `condition()` true, and return its value."""
        async with asyncio.timeout(TIMEOUT):
            while not (value := condition()):
                self._news.clear()
                await self._news.wait()
        return value

    # The workspace

    def use_folder(self, folder):
        """Close every file, and make `folder` the only workspace folder."""
        for name in list(self.texts):
            self.close(name)
        self.change_folders(added=[folder], removed=[self.folder] if self.folder else [])
        self.folder = folder

    def change_folders(self, added=(), removed=()):
        added, removed = (
            [lsp.WorkspaceFolder(each.as_uri(), each.name) for each in paths] for paths in (added, removed)
        )
        event = lsp.WorkspaceFoldersChangeEvent(added, removed)
        self.client.workspace_did_change_workspace_folders(lsp.DidChangeWorkspaceFoldersParams(event))

    def configure(self, **settings):
        self.client.workspace_did_change_configuration(
            lsp.DidChangeConfigurationParams({"cedille": settings})
        )

    def path(self, name="main"):
        return self.folder / (name if name.endswith(".md") else f"{name}.ced")

    def uri(self, name="main"):
        return name if name.startswith("untitled:") else self.path(name).as_uri()

    def name(self, uri):
        if uri.startswith("untitled:"):
            return uri
        path = Path(url2pathname(uri.removeprefix("file://")))
        return path.relative_to(self.folder).as_posix().removesuffix(".ced")

    def text(self, name="main"):
        return self.texts[name] if name in self.texts else self.path(name).read_bytes().decode()

    def write(self, name, text):
        """Put a file on disk, without telling the server."""
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        self.path(name).write_bytes(text.encode())

    def report_change(self, name):
        """As a file watcher would."""
        event = lsp.FileEvent(self.uri(name), lsp.FileChangeType.Changed)
        self.client.workspace_did_change_watched_files(lsp.DidChangeWatchedFilesParams([event]))

    # Documents

    def open(self, text=None, name="main", **on_disk):
        """Open a buffer, by default with the text on disk. Each keyword is a file to write first.

        One `‸` in the text is the cursor, and two are a selection.
        """
        for other, content in on_disk.items():
            self.write(other, content)
        if name in self.texts:
            self.close(name)
        text = self._take_marks(name, self.text(name) if text is None else text)
        item = lsp.TextDocumentItem(self.uri(name), "cedille", self._set(name, text), text)
        self.client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))

    def replace(self, old, new, name="main"):
        """Edit the first `old` in a buffer. `new` may hold a cursor."""
        text = self.texts[name]
        start, end = text.index(old), text.index(old) + len(old)
        change = lsp.TextDocumentContentChangePartial(self.range(start, end, name), new.replace(CURSOR, ""))
        self.change([change], self._take_marks(name, text[:start] + new + text[end:]), name)

    def change(self, changes, result, name="main"):
        document = lsp.VersionedTextDocumentIdentifier(self._set(name, result), self.uri(name))
        self.client.text_document_did_change(lsp.DidChangeTextDocumentParams(document, changes))

    def save(self, name="main"):
        self.write(name, self.texts[name])
        self.client.text_document_did_save(lsp.DidSaveTextDocumentParams(self.document(name)))

    def close(self, name="main"):
        del self.texts[name], self.versions[name]
        self.client.text_document_did_close(lsp.DidCloseTextDocumentParams(self.document(name)))

    def _set(self, name, text):
        self._last_version += 1
        self.texts[name], self.versions[name] = text, self._last_version
        return self._last_version

    def _take_marks(self, name, text):
        if CURSOR in text:
            self.cursor = name, text.index(CURSOR), text.rindex(CURSOR) - text.count(CURSOR) + 1
        return text.replace(CURSOR, "")

    # Positions, worked out apart from the server's code

    def _width(self, text):
        codec = self.encoding if self.encoding == "utf-8" else f"{self.encoding}-le"
        return len(text.encode(codec)) // _UNIT[self.encoding]

    def position(self, offset, name="main"):
        lines = re.split(r"\r\n|\r|\n", self.text(name)[:offset])
        return lsp.Position(len(lines) - 1, self._width(lines[-1]))

    def range(self, start, end, name="main"):
        return lsp.Range(self.position(start, name), self.position(end, name))

    def offset(self, position, name="main"):
        text = self.text(name)
        start = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))][position.line]
        ends = range(start, len(text) + 1)
        return next(end for end in ends if self._width(text[start:end]) == position.character)

    def covered(self, range_, name="main"):
        """The text in a range, which may be plain JSON."""
        if isinstance(range_, dict):
            range_ = lsp.Range(lsp.Position(**range_["start"]), lsp.Position(**range_["end"]))
        return self.text(name)[self.offset(range_.start, name) : self.offset(range_.end, name)]

    def edited(self, edits, name="main"):
        """The text that a file would have after a list of `TextEdit`s."""
        text = self.text(name)
        spans = [
            (self.offset(e.range.start, name), self.offset(e.range.end, name), e.new_text) for e in edits
        ]
        for start, end, new in reversed(sorted(spans, key=lambda span: span[:2])):
            text = text[:start] + new + text[end:]
        return text

    # Requests

    def document(self, name=None):
        return lsp.TextDocumentIdentifier(self.uri(name or self.cursor[0]))

    @property
    def at(self):
        """The document and position of the cursor, as keywords for a request's parameters."""
        name, start, _ = self.cursor
        return {"text_document": self.document(), "position": self.position(start, name)}

    @property
    def selection(self):
        """Likewise, the document and range between the two marks."""
        name, start, end = self.cursor
        return {"text_document": self.document(), "range": self.range(start, end, name)}

    async def request(self, method, **fields):
        """An error reply raises `JsonRpcException`. A `cedille/…` request returns plain JSON."""
        if method in lsp.METHOD_TO_TYPES:
            params = lsp.METHOD_TO_TYPES[method][2](**fields)
        else:
            params = {key.replace("text_document", "textDocument"): value for key, value in fields.items()}
        return await _in_time(self.client.protocol.send_request_async(method, params))

    def published(self, name="main"):
        """Every `PublishDiagnosticsParams` for a file so far."""
        return [
            each for each in self.heard[lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] if each.uri == self.uri(name)
        ]

    async def diagnostics(self, name="main"):
        """The final diagnostics of an open file, after all that has been sent so far."""

        def final():
            for last in self.published(name)[-1:]:
                if last.version == self.versions[name] and all(
                    d.code != "checking" for d in last.diagnostics
                ):
                    return last
            return None

        start = lsp.Position(0, 0)
        await self.request(lsp.TEXT_DOCUMENT_DEFINITION, text_document=self.document(name), position=start)
        return list((await self.until(final)).diagnostics)

    async def errors(self, name="main"):
        """The code and the marked text of each error."""
        found = await self.diagnostics(name)
        return [
            (d.code, self.covered(d.range, name)) for d in found if d.severity == lsp.DiagnosticSeverity.Error
        ]


def _offering_only(encoding):
    capabilities = client_capabilities(PROFILES[encoding])
    capabilities.general.position_encodings = [encoding]
    capabilities.text_document.publish_diagnostics.related_information = True  # to test its ranges in each
    return capabilities


async def _in_time(awaitable):
    return await asyncio.wait_for(awaitable, TIMEOUT)


@pytest_asyncio.fixture(scope="session", loop_scope="session")
async def shared_editors():
    editors = {}
    yield editors
    for each in editors.values():
        await each.stop()


async def _lend(editors, encoding, folder):
    if encoding not in editors or editors[encoding].client.stopped:
        editors[encoding] = await Editor().start(encoding)
    lent = editors[encoding]
    lent.use_folder(folder)
    lent.configure()
    lent.cursor = ("main", 0, 0)
    lent.heard.clear()
    return lent


@pytest_asyncio.fixture(loop_scope="session")
async def editor(shared_editors, tmp_path):
    return await _lend(shared_editors, "utf-16", tmp_path)


@pytest_asyncio.fixture(loop_scope="session", params=PROFILES)
async def any_editor(shared_editors, tmp_path, request):
    return await _lend(shared_editors, request.param, tmp_path)


@pytest_asyncio.fixture(loop_scope="session")
async def new_editor(tmp_path):
    """Starts a server for this test alone: `await new_editor(options=…)`, as for `Editor.start`."""
    started = []

    async def start(*arguments, folder=tmp_path, **keywords):
        started.append(await Editor().start(*arguments, folder=folder, **keywords))
        started[-1].folder = folder or tmp_path
        return started[-1]

    yield start
    for each in started:
        await each.stop()
