"""`prove --write` on several files leaves the project right, whatever happens meanwhile."""

import json
import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import pytest

from cedille.project.module import Module
from cedille.proving import prover
from cedille_ls.cli import main
from tests.server.test_proving import ENDLESS, HARD, HEAD
from tests.server.test_proving import TRUE as EASY
from tests.support.platforms import INTERRUPTIBLE, press_ctrl_c
from tests.support.proving import LIBRARY

SWAP = "Π m: Count. Π n: Count. {sum m n ≃ sum n m}"
RIGHT_NONE = "Π n: Count. {sum n none ≃ n}"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("library.ced").write_text(LIBRARY, encoding="utf-8")


def write(**files):
    for name, text in files.items():
        Path(f"{name}.ced").write_text(f"module {name}.\nimport library.\n{text}\n", encoding="utf-8")


def read(name):
    return Path(f"{name}.ced").read_text(encoding="utf-8")


def results(capsys, *paths):
    main(["prove", "--write", "--format", "json", *paths])
    return [each["result"] for each in json.loads(capsys.readouterr().out)]


@pytest.mark.parametrize("runs", [["."], ["a.ced", "b.ced"]])
def test_new_lemmas_take_no_name_of_another_file(runs):
    write(a=f"one ◂ {SWAP} = ●.", b=f"two ◂ {SWAP} = ●.", both="import a.\nimport b.\nsumNone = up.")
    assert [main(["prove", "--write", each]) for each in runs] == [0] * len(runs)
    assert main(["check", "."]) == 0


def test_a_proof_that_was_not_written_is_neither_counted_nor_used(capsys):
    write(a=f"swap ◂ {SWAP} = ●.", b=f"import a.\nunit ◂ {RIGHT_NONE} = ●.")
    Path("a.ced").chmod(0o444)
    assert main(["prove", "--write", "."]) == 1
    output = capsys.readouterr().out
    assert "read-only; this would fit:" in output and output.endswith("Proved 1 of 2.\n")
    assert "●" not in read("b") and "swap" not in read("b") and "sumNone" not in read("b")


def test_nor_is_a_lemma_whose_erased_hole_stays(capsys):
    lemma = f"unit ◂ {RIGHT_NONE} = λ n. ρ (χ {{sum n none ≃ n}} - ●) - β."
    write(a=f"{lemma}\nsame ◂ {RIGHT_NONE} = ●.", b=f"import a.\nuser = unit.\nown ◂ {RIGHT_NONE} = ●.")
    Path("a.ced").chmod(0o444)
    main(["prove", "--write", "--format", "json", "."])
    answers = json.loads(capsys.readouterr().out)
    assert [each["result"] for each in answers] == ["unknown", "unknown", "proved"]
    assert not any("unit" in each["text"] for each in answers)


def test_nothing_is_written_on_an_import_that_changed_during_the_search(capsys):
    write(between="", a="import between.\n_ ◂ {up ≃ up} = ●.")
    search = prover.search

    def while_an_import_is_edited(*arguments):
        Path("library.ced").write_text("module library.", encoding="utf-8")
        return search(*arguments)

    with patch.object(prover, "search", while_an_import_is_edited):
        assert results(capsys, "a.ced") == ["unknown"]
    assert "●" in read("a")


def test_ctrl_c_keeps_the_proofs_that_were_printed():
    Path("main.ced").write_text(HEAD + EASY + HARD.replace("‸", ""), encoding="utf-8")
    command = sys.executable, "-m", "cedille_ls", "prove", "--write", "--effort", str(ENDLESS), "main.ced"
    with subprocess.Popen(command, stdout=subprocess.PIPE, **INTERRUPTIBLE) as run:
        first = run.stdout.readline()
        press_ctrl_c(run)
        assert (first.split()[-1], run.wait()) == (b"proved", 130)
    assert read("main").count("●") == 1


def test_the_work_grows_as_the_files_do(capsys):
    def visits(count):
        for each in range(count):
            write(**{f"m{each}": f"import m{each - 1}.\n" * bool(each) + f"t{each} ◂ {{up ≃ up}} = ●."})
        write(every="".join(f"import m{each}.\n" for each in range(count)))
        with patch.object(Module, "check", autospec=True, side_effect=Module.check) as check:
            assert results(capsys, ".") == ["proved"] * count
        return check.call_count

    assert visits(5) * 4 >= visits(20)


def test_a_hole_in_the_argument_of_an_import(capsys):
    Path("given.ced").write_text("import library.\nmodule given (e: {up ≃ up}).\nsame = e.", encoding="utf-8")
    write(a="import given ●.\n_ ◂ {down ≃ down} = ●.")
    assert results(capsys, ".") == ["proved", "proved"]
    assert main(["check", "."]) == 0
