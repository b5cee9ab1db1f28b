"""A command that is told to stop, or that cannot print."""

import os
import signal
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from cedille_ls.cli import main

pytestmark = pytest.mark.skipif(os.name == "nt", reason="these signals and devices are those of POSIX")

PROGRAM = [sys.executable, "-m", "cedille_ls"]
# Runs a command, and sends it a signal twice as it first calls a function of `os`.
INTERRUPTED = """
import os, signal, sys, time
from cedille_ls.cli import main

number, name, *arguments = sys.argv[1:]
call = getattr(os, name)

def interrupted(*given):
    setattr(os, name, call)
    call(*given)
    for _ in range(2):
        os.kill(os.getpid(), int(number))
        time.sleep(0.3)

signal.signal(int(number), signal.SIG_DFL)
setattr(os, name, interrupted)
sys.exit(main(arguments))
"""
COMMANDS = ["check a.ced", "eval a.ced id", "export a.ced", "format --check .", "prove a.ced", "--help"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.ced").write_text("module a .\nid ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.", encoding="utf-8")


def tree(folder):
    return {
        path.relative_to(folder): path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")
    }


def shell(command, **options):
    return subprocess.run(["sh", "-c", f'"$@" {command}', "sh", *PROGRAM], capture_output=True, **options)


@pytest.mark.parametrize(
    ("command", "name", "call"),
    [("encode", "SIGINT", "replace"), ("encode", "SIGTERM", "fsync"), ("html", "SIGHUP", "replace")],
)
def test_a_signal_leaves_all_the_files_and_no_other(command, name, call):
    Path("unit.ced").write_text("module unit. data Unit: ★ = unit: Unit.", encoding="utf-8")
    number, arguments = getattr(signal, name), [command, "unit.ced", "--out"]
    script = [sys.executable, "-c", INTERRUPTED, str(number.value), call]
    done = subprocess.run([*script, *arguments, "out"], capture_output=True, timeout=120)
    assert done.returncode == 128 + number and b"Traceback" not in done.stderr
    assert main([*arguments, "whole"]) == 0
    assert tree("out") == tree("whole")


@pytest.mark.parametrize(
    ("command", "output"), [*product(COMMANDS, [">&-", ">/dev/full"]), ("serve", ">/dev/full")]
)
def test_output_that_is_lost_gives_one_message(command, output):
    if "full" in output and not os.path.exists("/dev/full"):
        pytest.skip("there is no /dev/full")
    done = shell(f"{command} {output}", input=b"Content-Length: 2\r\n\r\n{}")
    *_, message = done.stderr.decode().splitlines()
    assert done.returncode == 1 and message.startswith("cedille-ls: standard output cannot be written (")
    assert b"Traceback" not in done.stderr


def test_a_pipe_that_nobody_reads_gives_one_message():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        done = subprocess.run([*PROGRAM, "check", "a.ced"], stdout=pipe, stderr=subprocess.PIPE)
    assert done.returncode == 1 and b"Traceback" not in done.stderr
    assert done.stderr.endswith(b"cedille-ls: standard output cannot be written (Broken pipe)\n")


@pytest.mark.parametrize("closed", [">&-", "<&-"])
def test_the_server_says_that_it_needs_its_streams(closed):
    done = shell(f"serve {closed}", input=b"")
    assert (done.returncode, done.stderr.count(b"\n"), b"is closed" in done.stderr) == (1, 1, True)


def test_the_verdict_needs_no_standard_error():
    done = shell("check a.ced 2>&-")
    assert (done.returncode, done.stdout) == (0, b"Checked 1 file: no errors.\n")
    done = shell("check gone.ced 2>&-")
    assert (done.returncode, done.stdout) == (2, b"")
