"""What a well-behaved client library would refuse to send, written straight to the server's input."""

import json
import subprocess
import sys

import pytest
from lsprotocol import types as lsp

from tests.support.editor import SERVER, TIMEOUT
from tests.support.wire import EXIT, INITIALIZE, SHUTDOWN, Wire, at, call, framed, notice, opening

Code = lsp.ErrorCodes


@pytest.fixture(scope="module")
def wire():
    wire = Wire()
    wire.reply(INITIALIZE)
    yield wire
    wire.reply(SHUTDOWN)
    assert wire.status() == 0


@pytest.mark.parametrize(
    ("message", "id_", "code"),
    [
        (b"{not json", None, Code.ParseError),
        (b"", None, Code.ParseError),
        (b'"\xff"', None, Code.ParseError),
        pytest.param(b"[" * 2_000_000, None, Code.ParseError, id="deep"),
        pytest.param(b'["]\\"",' * 400_000, None, Code.ParseError, id="deep among strings"),
        (call(10, "$/unknown", ["[" * 999, *[[]] * 999]), 10, Code.MethodNotFound),
        ([call(1, "shutdown")], None, Code.InvalidRequest),
        ({"jsonrpc": "2.0", "id": 2}, 2, Code.InvalidRequest),
        ({"id": 3, "method": "shutdown"}, 3, Code.InvalidRequest),
        (call([4], "shutdown"), None, Code.InvalidRequest),
        (INITIALIZE, "first", Code.InvalidRequest),
        (call(5, "no/such"), 5, Code.MethodNotFound),
        (call(6, "textDocument/didSave", at("file:///a.ced")), 6, Code.MethodNotFound),
        (call(7, "textDocument/hover"), 7, Code.InvalidParams),
        (call(8, "textDocument/hover", at("file:///a.ced", line=-1)), 8, Code.InvalidParams),
        (call(9, "textDocument/hover", at("file:///a.ced", line="one")), 9, Code.InvalidParams),
        (call(0, "cedille/goal", {"textDocument": 1}), 0, Code.InvalidParams),
    ],
)
def test_a_malformed_request_gets_its_error(wire, message, id_, code):
    assert (wire.reply(message), wire.id) == (code, id_)


@pytest.mark.parametrize(
    "header",
    [
        b"content-length: %d\r\n\r\n",
        b"Content-Length:%d\n\n",
        b"Content-Type: a\r\nContent-Length: %d\r\nContent-Type: b\r\n\r\n",
        b"Content-Length: many\r\n\r\n{}Content-Length: %d\r\n\r\n",
    ],
)
def test_a_message_is_found_behind_any_header(wire, header):
    body = json.dumps(call("framed", "no/such")).encode()
    wire.process.stdin.write(header % len(body) + body)
    assert (wire.reply(), wire.id) == (Code.MethodNotFound, "framed")


@pytest.mark.parametrize(
    "uri", ["{}/missing.ced", "{}", "{}/a%00b.ced", "untitled:unopened", "", "file://[", "\ud835"]
)
def test_a_request_about_what_is_no_source_file_gets_null(wire, tmp_path, uri):
    assert wire.reply(call(1, "textDocument/hover", at(uri.format(tmp_path.as_uri())))) is None


@pytest.mark.parametrize("text", ["", "module a.\n", "module a. -- \ud835\0"])
def test_a_position_past_the_end_gets_a_reply(wire, text):
    wire.send(opening("untitled:a", text))
    for method in ("textDocument/hover", "textDocument/definition", "cedille/goal"):
        for line, character in ((0, 999), (999, 0), (2**31 - 1, 2**31 - 1)):
            assert wire.reply(call(1, method, at("untitled:a", line, character))) is None


def test_bad_notifications_change_nothing(wire, tmp_path):
    path = tmp_path / "a.ced"
    path.write_bytes("module a.\r\nT ◂ ★ = ∀ X: ★. X.".encode("utf-16"))
    document = {"uri": path.as_uri(), "version": 2}
    wire.send(
        notice("textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": "?"}]}),
        notice("textDocument/didChange", {"textDocument": document, "contentChanges": 3}),
        notice("textDocument/didClose", {"textDocument": document}),
        notice("textDocument/didSave", {"textDocument": document}),
        notice("textDocument/didOpen", {}),
        notice("textDocument/hover", at(path.as_uri())),
        notice("workspace/didChangeConfiguration", {"settings": 3}),
        notice("$/cancelRequest", {"id": 99}),
        notice("$/cancelRequest", {"id": [1]}),
        notice("$/unknown"),
        {"jsonrpc": "2.0", "id": "unasked", "result": None},
    )
    hover = wire.reply(call("after", "textDocument/hover", at(path.as_uri(), 1, 0)))
    assert wire.id == "after"
    assert hover["contents"]["value"].startswith("T : ★")


def test_a_client_may_know_more_than_the_server():
    wire, hover = Wire(), {"contentFormat": ["html", "markdown"]}
    capabilities = {"textDocument": {"hover": hover, "documentSymbol": {"symbolKind": {"valueSet": [99]}}}}
    assert "capabilities" in wire.reply(call(1, "initialize", {"capabilities": capabilities}))
    wire.send(opening("untitled:a", "module a.\nT ◂ ★ = ∀ X: ★. X."))
    assert wire.reply(call(2, "textDocument/hover", at("untitled:a", 1)))["contents"]["kind"] == "markdown"
    assert wire.status() == 1


def test_the_life_cycle():
    wire, hover = Wire(), call(1, "textDocument/hover", at("untitled:a"))
    assert wire.reply(opening("untitled:a", ""), hover) == Code.ServerNotInitialized
    assert wire.reply(INITIALIZE)["serverInfo"]["name"] == "cedille-ls"
    wire.send(opening("untitled:a", "module a. loop ◂ { (λ x. x x) (λ x. x x) ≃ λ x. x } = β."))
    assert wire.reply(hover) is None
    assert wire.reply(SHUTDOWN) is None
    assert wire.reply(hover) == Code.InvalidRequest
    wire.send(EXIT)
    assert wire.process.wait(TIMEOUT) == 0 == wire.status()


@pytest.mark.parametrize("ending", [[EXIT], []], ids=["exit", "end of input"])
def test_ending_with_no_shutdown_is_status_1(ending):
    sent = b"".join(map(framed, [INITIALIZE, *ending]))
    command = sys.executable, "-m", "cedille_ls", "--stdio"
    ended = subprocess.run(command, input=sent, capture_output=True, timeout=TIMEOUT)
    assert (ended.returncode, ended.stderr) == (1, b"")
    assert b'"capabilities"' in ended.stdout


def test_a_client_that_stops_listening_causes_no_traceback():
    server = subprocess.Popen(SERVER, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    server.stdout.close()
    _, log = server.communicate(framed(INITIALIZE) + framed(SHUTDOWN), TIMEOUT)
    assert (server.returncode, log) == (0, b"")
