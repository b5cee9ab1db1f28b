"""The server and the commands as processes, which is where systems differ most."""

import ctypes
import os
import subprocess
import sys
import threading
from contextlib import ExitStack
from importlib.metadata import version
from pathlib import Path

import pytest

from cedille.project.depth import start_thread
from tests.support.editor import TIMEOUT
from tests.support.platforms import press_ctrl_c, windows_only
from tests.support.wire import EXIT, INITIALIZE, SHUTDOWN, Wire, call, opening

ROOT = Path(__file__).parents[2]
PROGRAM = (sys.executable, "-m", "cedille_ls")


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
    ended = subprocess.run([*PROGRAM, *arguments], env=environment, capture_output=True, check=True)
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
    wire = start(*PROGRAM, *arguments.format(client.pid).split())
    assert "capabilities" in wire.reply(INITIALIZE)
    client.kill()
    client.wait()
    assert wire.process.wait(TIMEOUT) == 1


def test_the_server_ends_with_the_process_in_initialize_and_does_it_no_harm(start, client):
    wire = start(*PROGRAM, "serve")
    wire.reply(initialize(client.pid))
    with pytest.raises(subprocess.TimeoutExpired):
        wire.process.wait(1)
    assert client.poll() is None
    client.kill()
    assert wire.process.wait(TIMEOUT) == 1


def test_a_process_that_was_never_visible_is_ignored(start):
    wire = start(*PROGRAM, "serve", f"--clientProcessId={2**70}")
    wire.reply(initialize(2**31 - 1))
    with pytest.raises(subprocess.TimeoutExpired):
        wire.process.wait(1)
    wire.reply(SHUTDOWN, EXIT)
    assert wire.status() == 0


def test_the_server_has_the_stack_for_deep_terms(start):
    wire = start(*PROGRAM, "serve")
    wire.reply(INITIALIZE)
    wire.send(opening("untitled:a", f"module a. T ◂ ★ = ∀ X: ★. {'(' * 9_000}X{')' * 9_000}."))
    while found := wire.hear("textDocument/publishDiagnostics")["params"]["diagnostics"]:
        assert [each["code"] for each in found] == ["checking"]
    wire.reply(SHUTDOWN, EXIT)
    assert wire.status() == 0


@windows_only
def test_that_stack_is_not_one_of_pythons_which_are_committed_whole(monkeypatch):
    monkeypatch.delattr(threading, "stack_size")
    low, high = ctypes.c_size_t(), ctypes.c_size_t()
    read_limits = ctypes.WinDLL("kernel32").GetCurrentThreadStackLimits
    assert start_thread(lambda: read_limits(ctypes.byref(low), ctypes.byref(high))).wait(TIMEOUT)
    assert high.value - low.value > 250 << 20


def test_ctrl_c_ends_the_server(start):
    wire = start(*PROGRAM, "serve")
    wire.reply(INITIALIZE)
    press_ctrl_c(wire.process)
    assert wire.process.wait(TIMEOUT) == 130


def test_ctrl_c_ends_a_check(start, tmp_path):
    (tmp_path / "a.ced").write_bytes("module a. a ◂ { (λ x. x x) (λ x. x x) ≃ λ x. x } = β.".encode())
    check = start(*PROGRAM, "check", "--max-steps", str(10**12), tmp_path).process
    assert check.stderr.readline()  # its progress
    press_ctrl_c(check)
    assert check.wait(TIMEOUT) == 130


def test_only_the_pygls_that_is_tested_can_be_installed():
    assert f'"pygls=={version("pygls")}"' in (ROOT / "pyproject.toml").read_text(encoding="utf-8")
