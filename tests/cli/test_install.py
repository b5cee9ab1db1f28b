"""Each way to install `cedille-ls` brings all that its commands need, so they work outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path
from runpy import run_path

import pytest

from cedille_ls import __version__
from tests.support.platforms import needs_linux_tools
from tests.support.wire import EXIT, INITIALIZE, SHUTDOWN, Wire, at, call, notice, opening

ROOT = Path(__file__).parents[2]
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
SUMS = """module sums.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
add ◂ Nat ➔ Nat ➔ Nat   =   λ m. λ n. μ ih. m { zero ➔ n | suc k ➔ suc (ih k) }.
addZero ◂ Π n: Nat. { add n zero ≃ n } = ●.
"""
USES_THE_LIBRARY = """{-# extended #-}
module uses.
import std.
same : Cast Nat Nat = castRefl ·Nat.
swap : Π a b: Nat. {a + b ≃ b + a} = ●.
"""


def run(*command, cwd):
    result = subprocess.run(command, cwd=cwd, env=ENVIRONMENT, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def pip_install(source, folder):
    venv.create(folder / "venv", symlinks=True)
    pip = (sys.executable, "-m", "pip", "--python", folder / "venv/bin/python")
    run(*pip, "install", "--no-compile", source, cwd=folder)
    return [folder / "venv/bin/cedille-ls"]


def wheel(folder):
    """It is built from the source distribution, which must therefore be whole too."""
    run("git", "clone", "--quiet", ROOT, "clone", cwd=folder)
    run(sys.executable, "-m", "build", "--outdir", "dist", "clone", cwd=folder)
    shutil.rmtree(folder / "clone")
    return pip_install(folder / f"dist/cedille_ls-{__version__}-py3-none-any.whl", folder)


def git_url(folder):
    return pip_install(f"git+{ROOT.as_uri()}", folder)


def extension(folder):
    run_path(str(ROOT / "scripts/bundle_server.py"))["main"](folder / "bundled")
    return [sys.executable, "-I", "-S", shutil.copy(ROOT / "vscode-extension/launch_server.py", folder)]


@needs_linux_tools
@pytest.mark.parametrize("install", [wheel, git_url, extension])
def test_every_command_works(install, tmp_path):
    program, tried = install(tmp_path), {"serve"}

    def cedille_ls(command, *arguments):
        tried.add(command)
        return run(*program, command, *arguments, cwd=tmp_path)

    shutil.copytree(ROOT / "corpus", tmp_path / "copy")
    sums = tmp_path / "sums.ced"
    sums.write_text(SUMS, encoding="utf-8")
    assert "no errors" in cedille_ls("check", "copy")
    cedille_ls("prove", "--write", sums)
    cedille_ls("format", sums)
    assert not re.search("●|   =   ", sums.read_text(encoding="utf-8"))
    assert cedille_ls("eval", sums, "add (suc zero) (suc zero)").startswith("suc (suc zero)\n")
    assert "elimView" in cedille_ls("export", "copy/view.ced")
    cedille_ls("html", sums, "--out", "site")
    assert {"cedille.css", "cedille.js", "sums.html"} <= set(os.listdir(tmp_path / "site"))
    cedille_ls("encode", sums, "--out", "encoded")
    assert "no errors" in cedille_ls("check", "encoded/Nat.ced")
    assert "sums.ced" in cedille_ls("expand", sums, "--out", "expanded")
    uses = tmp_path / "uses.ced"
    uses.write_text(USES_THE_LIBRARY, encoding="utf-8")
    assert "addComm" in cedille_ls("prove", "--write", uses)
    assert "pure.ced" in cedille_ls("compile", uses, "--out", "compiled")

    wire = Wire([*program, "serve"], cwd=tmp_path, env=ENVIRONMENT)
    assert wire.reply(INITIALIZE)["serverInfo"]["version"] == __version__
    wire.send(notice("initialized", {}), opening("untitled:a", SUMS))
    assert "star" in str(wire.reply(call(2, "textDocument/hover", at("untitled:a", 1, 10))))
    wire.send(SHUTDOWN, EXIT)
    assert wire.status() == 0

    assert tried == set(re.findall(r"^ {4}(\w+)", run(*program, "--help", cwd=tmp_path), re.M))
