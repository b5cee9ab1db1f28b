"""`cedille-ls export`: its contract, and the corpus."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from cedille_ls.cli import main
from tests.support.checking import CORPUS
from tests.support.exporting import BASE, assert_accepted, core_status, needs_core

MODULES = sorted(Path(CORPUS).resolve().rglob("*.ced"))
# More constructors than an encoding takes.
UNCOMPILABLE = f"data Wide: ★ = {' | '.join(f'w{at}: Wide' for at in range(201))}."
NUMBERS = """import base. module numbers.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
one = suc zero.
yes = on.
"""


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Export `a.ced`. Gives the exit status, the output and the errors."""
    monkeypatch.chdir(tmp_path)

    def run(source, *flags, **others):
        for name, text in {"a": source, "base": BASE, **others}.items():
            Path(name).parent.mkdir(exist_ok=True)
            Path(f"{name}.ced").write_text(text, encoding="utf-8")
        return main(["export", *flags, "a.ced"]), *capsys.readouterr()

    return run


def test_the_corpus_exports_as_cedille(run):
    imports = [
        f"import {path.relative_to(Path(CORPUS).resolve()).with_suffix('').as_posix()} as M{number}."
        for number, path in enumerate(MODULES)
    ]
    status, text, errors = run("\n".join([*imports, "module a."]), "-I", CORPUS)
    assert status == 0, errors
    assert text.count("\n-- ") == len(MODULES) + 1
    assert_accepted(text)


@needs_core
def test_core_accepts_a_file_exported_by_name(capsys):
    assert main(["export", str(MODULES[-1])]) == 0
    assert core_status(capsys.readouterr().out) == 0


@pytest.mark.parametrize(
    ("source", "place"),
    [
        ("import base. module a.\nx ◂ {on ≃ off} = β.", "a.ced:2:18: error[conversion]"),
        ("import base. module a.\nx ◂ Flag = ●.", "a.ced:2:12: error[hole]"),
        ("import broken. module a.", "broken.ced:1:20: error[scope]"),
        (f"import numbers. module a.\n{UNCOMPILABLE}", "a.ced:2:6: error[limit]: this cannot be compiled"),
    ],
    ids=range(4),
)
def test_a_refusal_names_the_place_and_prints_nothing(run, source, place):
    status, text, errors = run(source, numbers=NUMBERS, broken="module broken. x = y.")
    assert (status, text) == (1, "")
    assert place in errors


def test_a_refusal_as_json(run):
    status, text, errors = run(
        f"import numbers. module a.\n{UNCOMPILABLE}", "--format", "json", numbers=NUMBERS
    )
    assert (status, text) == (1, "")
    assert [(each["line"], each["column"], each["code"]) for each in json.loads(errors)] == [(2, 6, "limit")]


def test_datatypes_are_compiled(run):
    double = "twice ◂ Nat ➔ Nat = λ n. μ ih. n { zero ➔ zero | suc k ➔ suc (suc (ih k)) }."
    status, text, errors = run(
        f"import numbers. module a. {double} _ ◂ {{twice one ≃ suc one}} = β.", numbers=NUMBERS
    )
    assert (status, errors) == (0, "")
    assert_accepted(text)


def test_an_import_that_cannot_be_compiled_is_left_out_if_the_file_does_without(run):
    status, text, errors = run("import numbers. module a. x = yes.", numbers=NUMBERS + UNCOMPILABLE)
    assert status == 0
    assert "left out" in errors
    assert [line.split()[-1] for line in text.splitlines() if "left out" in line] == ["Nat", "one", "Wide"]
    assert_accepted(text)


def test_the_limits(run):
    deep = "import base. module a. x = " + "flip (" * 300 + "on" + ")" * 300 + "."
    assert run(deep)[0] == 0
    for flag in ("--max-nesting", "--max-steps", "--max-file-size"):
        status, text, errors = run(deep, flag, "250")
        assert (status, text) == (1, "")
        assert "error[limit]" in errors


@pytest.mark.parametrize("path", ["missing.ced", ".", "notes.txt"])
def test_a_wrong_call(path, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("notes.txt").touch()
    assert main(["export", path]) == 2
    assert capsys.readouterr().out == ""


def test_the_output_is_the_same_utf8_in_any_locale(tmp_path):
    (tmp_path / "import.ced").write_bytes(BASE.replace("\n", "\r\n").encode("utf-16"))
    script = "import sys; from cedille_ls.cli import main; sys.exit(main(['export', sys.argv[1]]))"
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script, tmp_path / "import.ced"],
            env=os.environ | {"PYTHONIOENCODING": encoding, "PYTHONHASHSEED": seed},
        )
        for encoding, seed in (("ascii", "1"), ("utf-16", "2"))
    )
    assert first == second
    assert_accepted(first.decode())
