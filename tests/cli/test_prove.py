"""`cedille-ls prove`: its contract, and that a file is never the worse for `--write`."""

import json
import os
import subprocess
import sys

import pytest

from cedille_ls.cli import main
from tests.support.proving import LIBRARY

HEADER = "import library.\nmodule a.\n"
TRUE = "-- Either way round.\nswap ◂ Π m: Count. Π n: Count. {sum m n ≃ sum n m} = ●.\n"
FALSE = "_ ◂ Π n: Count. {sum n n ≃ n} = ●.\n"


@pytest.fixture
def prove(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "library.ced").write_text(LIBRARY, encoding="utf-8")

    def run(text, *arguments):
        (tmp_path / "a.ced").write_bytes(text if isinstance(text, bytes) else (HEADER + text).encode())
        status = main(["prove", *arguments] if "." in arguments else ["prove", *arguments, "a.ced"])
        return status, *capsys.readouterr()

    return run


def written():
    with open("a.ced", "rb") as file:
        return file.read()


def test_json_has_an_element_for_each_hole_and_nothing_is_written_unasked(prove):
    status, output, _ = prove(TRUE + FALSE, "--format", "json")
    first, second = json.loads(output)
    assert (status, written()) == (1, (HEADER + TRUE + FALSE).encode())
    assert {**first, "text": ""} == {"file": "a.ced", "line": 4, "column": 54, "result": "proved", "text": ""}
    assert (second["line"], second["result"], second["text"].split("\n")[0]) == (
        5,
        "refuted",
        "n = more none",
    )


def test_write_fills_what_is_proved_and_changes_nothing_else(prove):
    status, output, _ = prove(TRUE + FALSE, "--write")
    text = written().decode()
    assert (status, output.splitlines()[0], output.splitlines()[-1]) == (
        1,
        "a.ced:4:54: proved",
        "Proved 1 of 2.",
    )
    assert text.startswith(HEADER + "sumNone") and text.endswith("}.\n" + FALSE)
    assert TRUE.removesuffix("●.\n") in text


def test_the_file_keeps_its_encoding_and_line_endings_and_then_checks(prove):
    assert prove((HEADER + TRUE).replace("\n", "\r\n").encode("utf-16"), "--write")[0] == 0
    text = written().decode("utf-16")
    assert text.count("\n") == text.count("\r\n") > 10
    assert main(["check", "a.ced"]) == 0


def test_another_error_is_reported_and_fails_the_run(prove):
    status, output, errors = prove("x = missing.\n" + TRUE, "--format", "json")
    assert (status, json.loads(output)[0]["result"]) == (1, "proved")
    assert "`missing` is not in scope" in errors


def test_a_file_without_holes_and_a_wrong_call(prove):
    assert prove("x = none.")[:2] == (0, "Proved 0 of 0.\n")
    assert main(["prove", "nowhere.ced"]) == 2


def test_a_proof_that_would_break_a_later_declaration_is_not_written(prove):
    text = "fact ◂ {up ≃ up} = ●.\n_ ◂ {fact ≃ up} = β.\n"
    status, output, _ = prove(text, "--write")
    assert (status, written()) == (1, (HEADER + text).encode())
    assert "would cause an error elsewhere" in output


def test_nor_is_one_that_would_break_an_importer(prove, tmp_path):
    (tmp_path / "b.ced").write_text(
        "import library.\nimport a.\nmodule b.\n_ ◂ {fact ≃ up} = β.", encoding="utf-8"
    )
    status, _, errors = prove("fact ◂ {up ≃ up} = ●.\n", "--write", ".")
    assert (status, b"\xe2\x97\x8f" in written()) == (1, True)
    assert "a file that imports it" in errors


def test_a_proof_in_one_file_is_a_lemma_for_the_next(prove, tmp_path):
    later = "import library.\nimport a.\nmodule b.\n_ ◂ Π n: Count. {sum n (more n) ≃ sum (more n) n} = ●."
    (tmp_path / "b.ced").write_text(later, encoding="utf-8")
    status, output, _ = prove(TRUE, "--format", "json", ".")
    assert (status, "◂" in json.loads(output)[1]["text"]) == (0, False)


def test_the_proof_does_not_depend_on_the_hash_seed(prove):
    prove("_ ◂ Π m: Count. Π n: Count. {product m n ≃ product n m} = ●.")
    command = sys.executable, "-m", "cedille_ls", "prove", "a.ced"
    outputs = {subprocess.check_output(command, env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "12"}
    assert len(outputs) == 1
