"""The server's CPU time for an edit and all that VS Code then asks, and for opening the file."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks import workloads
from benchmarks.client import Client

_DEFINITIONS = 4_000
_OPENINGS = 3
_ROUNDS = 3
_VISIBLE_LINES = 60
_CAPABILITIES = {
    "textDocument": {
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
        "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": True}}},
    }
}

# A place, how many characters go, and what comes.
Edit = tuple[tuple[int, int], int, str]


class _Editor:
    def __init__(self, client: Client, file: Path) -> None:
        self._client, self._file = client, file
        self._tokens: str | None = None

    def ask_everything(self, line: int, character: int) -> None:
        def ask(method: str, **params: Any) -> Any:
            return self._client.request(method, textDocument={"uri": self._file.as_uri()}, **params)

        cursor = {"line": line, "character": character}
        top, bottom = ({"line": line + lines, "character": 0} for lines in (-_VISIBLE_LINES, _VISIBLE_LINES))
        if self._tokens is None:
            self._tokens = ask("textDocument/semanticTokens/full").get("resultId")
        else:
            delta = ask("textDocument/semanticTokens/full/delta", previousResultId=self._tokens)
            self._tokens = delta["resultId"]
        ask("textDocument/documentSymbol")
        ask("textDocument/foldingRange")
        ask("textDocument/inlayHint", range={"start": top, "end": bottom})
        ask("textDocument/codeAction", range={"start": cursor, "end": cursor}, context={"diagnostics": []})
        for method in ("completion", "documentHighlight", "signatureHelp"):
            ask(f"textDocument/{method}", position=cursor)
        ask("cedille/goal", position=cursor)

    def type(self, edit: Edit) -> None:
        (line, character), removed, text = edit
        self._client.edit(self._file, (line, character), removed, text)
        *above, last = text.split("\n")
        self.ask_everything(line + len(above), len(last) + (0 if above else character))


def _typed(line: int, character: int, text: str) -> list[Edit]:
    """One character at a time, and then all taken back."""
    edits = [((line, character + count), 0, each) for count, each in enumerate(text)]
    return [*edits, ((line, character), len(text), "")]


def costs(folder: Path, *, extended: bool) -> Iterator[tuple[str, float, float]]:
    """For each kind of edit, in the middle of the module: its mean seconds, and those of opening."""
    file = workloads.laid_out(workloads.definitions(folder, _DEFINITIONS), extended=extended)
    lines = file.read_text(encoding="utf-8").split("\n")
    proof = next(n for n, line in enumerate(lines) if line.startswith(f"fact{_DEFINITIONS // 4} ")) + 1
    column, blank = lines[proof].rindex("β"), proof + 1
    kinds = {
        "in a proof": _typed(proof, column, "χ {zero ≃ zero} - "),
        "in a half-typed declaration": _typed(blank, 0, "two ◂ Nat = add (suc zero) (step7 zero) ."),
        "that adds a line": [((proof, column), 0, "\n")] + [((proof + n, 0), 0, "\n") for n in range(1, 10)],
    }
    # The server must not have checked the file in the background, so its workspace is elsewhere.
    (empty := folder / "empty").mkdir()
    for kind, edits in kinds.items():
        # Openings and keystrokes take turns, so that they meet the same load.
        typing = opening = 0.0
        for _ in range(_OPENINGS):
            with Client(empty, _CAPABILITIES) as client:
                editor, began = _Editor(client, file), client.cpu_seconds()
                client.open(file)
                editor.ask_everything(proof, column)
                opened = client.cpu_seconds()
                for edit in edits * _ROUNDS:
                    editor.type(edit)
                opening, typing = opening + opened - began, typing + client.cpu_seconds() - opened
        yield kind, typing / (len(edits) * _ROUNDS * _OPENINGS), opening / _OPENINGS
