"""The server and the commands as processes, here and on a simulation of Windows."""

import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack
from importlib.metadata import version
from pathlib import Path

import pytest

from tests.support.editor import TIMEOUT
from tests.support.wire import EXIT, INITIALIZE, SHUTDOWN, Wire, call, opening

ROOT = Path(__file__).parents[2]
NATIVE = (sys.executable, "-m", "cedille_ls")
WINDOWS = (sys.executable, "-m", "tests.support.windows")
anywhere = pytest.mark.parametrize("program", [NATIVE, WINDOWS], ids=["native", "windows"])


@pytest.fixture
def start():
    def start(*command):
        wire = Wire(command, cwd=ROOT, stderr=subprocess.PIPE)
        stack.enter_context(wire.process)
        stack.callback(wire.process.kill)
        return wire

    with ExitStack() as stack:
        yield start


@pytest.fixture
def client(start):
    return start(sys.executable, "-c", "input()").process


def initialize(pid):
    return call(1, "initialize", {"capabilities": {}, "processId": pid})


@pytest.mark.parametrize("arguments", [["--help"], ["eval", "--help"]])
def test_help_is_printed_in_any_code_page(arguments):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    ended = subprocess.run([*NATIVE, *arguments], env=environment, capture_output=True, check=True)
    assert ended.stdout.startswith(b"usage: cedille-ls")


@pytest.mark.parametrize(
    "arguments",
    [
        "serve --clientProcessId={}",
        "serve --stdio --clientProcessId {}",
        "--stdio --clientProcessId={}",
        "--clientProcessId {} --stdio",
        "--clientProcessId {} serve",
    ],
)
def test_the_server_ends_with_the_process_in_its_arguments(start, client, arguments):
    wire = start(*NATIVE, *arguments.format(client.pid).split())
    assert "capabilities" in wire.reply(INITIALIZE)
    client.kill()
    client.wait()
    assert wire.process.wait(TIMEOUT) == 1


@anywhere
def test_the_server_ends_with_the_process_in_initialize_and_does_it_no_harm(start, client, program):
    wire = start(*program, "serve")
    wire.reply(initialize(client.pid))
    with pytest.raises(subprocess.TimeoutExpired):
        wire.process.wait(1)
    assert client.poll() is None
    client.kill()
    if program is WINDOWS:  # natively it counts as gone before anyone has waited for it
        client.wait()
    assert wire.process.wait(TIMEOUT) == 1


@anywhere
def test_a_process_that_was_never_visible_is_ignored(start, program):
    wire = start(*program, "serve", f"--clientProcessId={2**70}")
    wire.reply(initialize(2**31 - 1))
    with pytest.raises(subprocess.TimeoutExpired):
        wire.process.wait(1)
    wire.reply(SHUTDOWN, EXIT)
    assert wire.status() == 0


def test_on_windows_deep_terms_are_checked_with_no_stack_committed(start):
    wire = start(*WINDOWS, "serve")
    wire.reply(INITIALIZE)
    wire.send(opening("untitled:a", f"module a. T ◂ ★ = ∀ X: ★. {'(' * 9_000}X{')' * 9_000}."))
    while found := wire.hear("textDocument/publishDiagnostics")["params"]["diagnostics"]:
        assert [each["code"] for each in found] == ["checking"]
    wire.reply(SHUTDOWN, EXIT)
    assert wire.process.communicate(timeout=TIMEOUT)[1] == b"reserved 255 MB\n"
    assert wire.process.returncode == 0


@anywhere
def test_ctrl_c_ends_the_server(start, program):
    wire = start(*program, "serve")
    wire.reply(INITIALIZE)
    wire.process.send_signal(signal.SIGINT)
    assert wire.process.wait(TIMEOUT) == 130


def test_on_windows_ctrl_c_ends_a_check(start, tmp_path):
    (tmp_path / "a.ced").write_bytes("module a. a ◂ { (λ x. x x) (λ x. x x) ≃ λ x. x } = β.".encode())
    check = start(*WINDOWS, "check", "--max-steps", str(10**12), tmp_path).process
    assert check.stderr.readline() == b"reserved 255 MB\n"
    time.sleep(0.3)  # for it to be waiting
    check.send_signal(signal.SIGINT)
    assert check.wait(TIMEOUT) == 130


def test_only_the_pygls_that_is_tested_can_be_installed():
    assert f'"pygls=={version("pygls")}"' in (ROOT / "pyproject.toml").read_text(encoding="utf-8")
