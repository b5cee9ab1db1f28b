"""The least of an editor, so that what is timed is the real server process."""

from __future__ import annotations

import json
import os
import subprocess
import time
from pathlib import Path
from typing import Any

from benchmarks.measuring import COMMAND


class Client:
    def __init__(
        self, folder: Path, capabilities: dict[str, Any] | None = None, command: tuple[str, ...] = COMMAND
    ) -> None:
        self._process = subprocess.Popen((*command, "serve"), stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._version = 0
        self._is_checking = True
        self.request("initialize", processId=None, rootUri=folder.as_uri(), capabilities=capabilities or {})
        self._send(method="initialized", params={})

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self._process.kill()
        self._process.communicate()

    def _send(self, **message: Any) -> None:
        assert self._process.stdin is not None
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._process.stdin.flush()

    def _receive(self) -> Any:
        assert self._process.stdout is not None
        length = 0
        while line := self._process.stdout.readline().strip():
            if line.lower().startswith(b"content-length:"):
                length = int(line.partition(b":")[2])
        message = json.loads(self._process.stdout.read(length))
        if message.get("method") == "cedille/status":
            self._is_checking = message["params"]["checking"]
        return message

    def rest(self) -> None:
        """Wait until the whole workspace is checked."""
        while self._is_checking:
            self._receive()

    def request(self, method: str, **params: Any) -> Any:
        self._send(id=method, method=method, params=params)
        while (reply := self._receive()).get("id") != method:
            pass
        return reply["result"]

    def _diagnostics(self, file: Path, *, final: bool) -> list[Any]:
        while True:
            params = self._receive().get("params") or {}
            if "diagnostics" in params and (params["uri"], params.get("version")) == (
                file.as_uri(),
                self._version,
            ):
                found: list[Any] = params["diagnostics"]
                still_checking = any(each["severity"] == 3 for each in found)
                if not (final and still_checking):
                    return [each for each in found if each["severity"] == 1]

    def open(self, file: Path, *, final: bool = True) -> list[Any]:
        """The errors."""
        self._version += 1
        text = file.read_text(encoding="utf-8")
        document = {"uri": file.as_uri(), "languageId": "cedille", "version": self._version, "text": text}
        self._send(method="textDocument/didOpen", params={"textDocument": document})
        return self._diagnostics(file, final=final)

    def edit(
        self, file: Path, place: tuple[int, int], removed: int, text: str, *, final: bool = True
    ) -> tuple[float, list[Any]]:
        """The seconds from sending an edit to having its diagnostics, and the errors."""
        self._version += 1
        start, end = ({"line": place[0], "character": place[1] + offset} for offset in (0, removed))
        params = {
            "textDocument": {"uri": file.as_uri(), "version": self._version},
            "contentChanges": [{"range": {"start": start, "end": end}, "text": text}],
        }
        began = time.perf_counter()
        self._send(method="textDocument/didChange", params=params)
        errors = self._diagnostics(file, final=final)
        return time.perf_counter() - began, errors

    def hover(self, file: Path, place: tuple[int, int]) -> float:
        """The seconds that it takes."""
        began = time.perf_counter()
        position = {"line": place[0], "character": place[1]}
        if not self.request("textDocument/hover", textDocument={"uri": file.as_uri()}, position=position):
            raise SystemExit(f"no hover in {file.name} at {place}")
        return time.perf_counter() - began

    def cpu_seconds(self) -> float:
        """Of all its threads, in the system too. On Linux `ps` gives only whole seconds."""
        if (stat := Path(f"/proc/{self._process.pid}/stat")).exists():
            user, system = stat.read_text().rpartition(")")[2].split()[11:13]
            return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")
        minutes, seconds = subprocess.check_output(["ps", "-o", "time=", "-p", str(self._process.pid)]).split(
            b":"
        )
        return 60 * int(minutes) + float(seconds)

    def megabytes(self) -> float:
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self._process.pid)])) / 1024
