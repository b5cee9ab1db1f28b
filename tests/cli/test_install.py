"""An installed `cedille-ls` works outside the checkout."""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    result = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def wheel(folder):
    run("git", "clone", "--quiet", ROOT, "clone", cwd=folder)
    run(sys.executable, "-m", "build", "--wheel", "--outdir", "dist", "clone", cwd=folder)
    (built,) = (folder / "dist").glob("cedille_ls-*-py3-none-any.whl")
    shutil.rmtree(folder / "clone")
    return built


def git_url(folder):
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_pip_gives_a_command_that_checks_a_copy_of_the_corpus(source, tmp_path):
    venv.create(tmp_path / "venv", symlinks=True)
    python = tmp_path / "venv/bin/python"
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        python,
        "install",
        "--no-compile",
        source(tmp_path),
        cwd=tmp_path,
    )
    shutil.copytree(ROOT / "corpus", tmp_path / "copy")
    assert "no errors" in run(tmp_path / "venv/bin/cedille-ls", "check", "copy", cwd=tmp_path)
    run(tmp_path / "venv/bin/cedille-ls", "html", "copy/view.ced", "--out", "site", cwd=tmp_path)
    assert {"cedille.css", "cedille.js", "view.html"} <= set(os.listdir(tmp_path / "site"))
    (tmp_path / "unit.ced").write_text("module unit. data Unit: ★ = unit: Unit.", encoding="utf-8")
    assert "indUnit" in run(
        tmp_path / "venv/bin/cedille-ls", "encode", "unit.ced", "--out", "out", cwd=tmp_path
    )
