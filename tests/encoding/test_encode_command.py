"""`cedille-ls encode`: its exit statuses, and what it does to a folder."""

import json
import os
import shutil
from pathlib import Path

import pytest

from cedille_ls.cli import main

UNIT = "module a.\ndata Unit: ★ = unit: Unit.\n"
STORED = Path(__file__).parent / "samples" / "sealed.ced"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Encode `a.ced` into `out`. Gives the exit status and the output."""
    monkeypatch.chdir(tmp_path)

    def run(source=UNIT, *flags):
        Path("a.ced").write_text(source, encoding="utf-8")
        return main(["encode", *flags, "a.ced", "--out", "out"]), capsys.readouterr().out

    return run


def tree():
    return {path: path.is_file() and path.read_bytes() for path in Path("out").rglob("*")}


def test_the_folder_stands_alone_and_a_second_run_touches_nothing(run):
    assert run() == (0, f"{Path('out/Unit.ced')}: Scott, with caseUnit, indUnit, recUnit\n")
    assert main(["check", "out/Unit.ced"]) == main(["format", "--check", "out"]) == 0
    before = os.stat("out/Unit.ced").st_ino
    assert run(UNIT, "--format", "json")[1].endswith("[]\n")
    assert os.stat("out/Unit.ced").st_ino == before


def test_a_file_of_an_earlier_version_is_replaced_with_its_line_ends_and_mode(run):
    os.mkdir("out")
    Path("out/Unit.ced").write_bytes(STORED.read_text(encoding="utf-8").replace("\n", "\r\n").encode())
    os.chmod("out/Unit.ced", 0o640)
    mode = os.stat("out/Unit.ced").st_mode
    assert run(UNIT, "--as", "parigot")[0] == 0
    assert b"Parigot encoding of `Unit`. It is derived in `stages/Unit`.\r\n" in tree()[Path("out/Unit.ced")]
    assert os.stat("out/Unit.ced").st_mode == mode


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda path: path.write_bytes(path.read_bytes() + b"-- mine\n"), "edited since"),
        (lambda path: path.write_text("module Unit.\n"), "did not write it"),
        (lambda path: path.symlink_to(path.replace(path.with_name("moved")).absolute()), "did not write it"),
        (lambda path: path.chmod(0o444), "read-only"),
    ],
)
def test_a_file_in_the_way_stops_all_writing(run, spoil, reason):
    run()
    spoil(Path("out/Unit.ced"))
    before = tree()
    status, output = run(UNIT + "data New: ★ = .", "--as", "parigot", "--format", "json")
    [error] = json.loads(output)
    assert (status, error["code"], Path(error["file"]).name) == (1, "file", "Unit.ced")
    assert reason in error["message"]
    assert tree() == before


def test_a_name_that_the_disk_takes_for_another_is_in_the_way(run, monkeypatch):
    run()
    listdir = os.listdir
    monkeypatch.setattr(os, "listdir", lambda path: [each.replace("Unit", "unit") for each in listdir(path)])
    status, output = run(UNIT, "--as", "parigot")
    assert status == 1 and "differs only in case" in output


def test_a_failure_halfway_leaves_no_folder(run, monkeypatch):
    replace = os.replace

    def failing(source, target):
        if Path(target) == Path("out/Unit.ced"):
            raise OSError(28, "No space left on device")
        replace(source, target)

    monkeypatch.setattr(os, "replace", failing)
    status, output = run()
    assert status == 1 and "No space left" in output
    assert not os.path.exists("out")


@pytest.mark.parametrize(
    ("source", "flags", "code"),
    [
        (UNIT + "x ◂ Unit = ●.", (), "hole"),
        ("module a.", (), "encode"),
        (UNIT + "data F: Unit ➔ ★ = .", ("--as", "parigot"), "encode"),
        (UNIT, ("--max-steps", "200"), "limit"),
        (UNIT, ("--max-file-size", "200"), "limit"),
    ],
)
def test_an_error_in_the_input_writes_nothing(run, source, flags, code):
    status, output = run(source, *flags, "--format", "json")
    assert (status, [each["code"] for each in json.loads(output)]) == (1, [code])
    assert not os.path.exists("out")


@pytest.mark.parametrize("encoding", ["scott", "parigot"])
def test_prove_works_on_the_result(run, encoding):
    run("module a.\ndata Nat: ★ = zero: Nat | suc: Nat ➔ Nat.", "--as", encoding)
    client = Path("client.ced")
    client.write_text(
        """import out/Nat. module client.
        add ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. recNat ·Nat n (λ _. λ sum. suc sum) m.
        _ ◂ Π n: Nat. {add n zero ≃ n} = ●.""",
        encoding="utf-8",
    )
    assert main(["prove", "--write", "client.ced"]) == main(["check", "client.ced"]) == 0
    assert "indNat" in client.read_text(encoding="utf-8")


def test_wrong_calls(run):
    assert main(["encode", "missing.ced", "--out", "out"]) == 2
    shutil.copy(STORED, "out")
    assert run()[0] == 2


def test_no_file_has_a_name_that_windows_reserves(run):
    status, output = run("module a. data Con: ★ = con: Con. data Con-2: ★ = . data aUX: ★ = x: Con ➔ aUX.")
    assert status == main(["check", "out"]) == 0
    assert [Path(line.split(":")[0]).stem for line in output.splitlines()] == ["Con-3", "Con-2", "aUX-2"]
    assert not {path.stem.lower() for path in tree()} & {"con", "aux"}


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot have the source")
def test_a_reserved_name_of_a_source_does_not_become_a_folder(run):
    Path("lpt1.ced").write_text("module lpt1. Id ◂ ★ = ∀ X: ★. X ➔ X.", encoding="utf-8")
    assert run("import lpt1. module a. data Box: ★ = box: Id ➔ Box.")[0] == 0
    assert os.listdir("out/definitions") == ["lpt1-2"]
