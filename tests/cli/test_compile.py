"""`cedille-ls compile`. It shares the placing and the protection of files with `expand`."""

import json
from pathlib import Path

import pytest

from cedille_ls.cli import main
from tests.support.copying import runner, written

NAT = "module nat.\ndata Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"
USER = "import nat.\nmodule user.\nf ◂ Nat ➔ Nat = λ n. μ ih. n { -- why\n  zero ➔ n | suc k ➔ ih k }.\n"
UNTYPABLE = (
    "data V: Nat ➔ ★ = v: V zero.\n"
    "_ ◂ ∀ n: Nat. Π t: Nat. {t t ≃ n} ➔ V n ➔ Nat = Λ n. λ t. λ e. λ x.\n  σ (ρ e - x) { v ➔ t }.\n"
)


run = runner("compile")


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_the_folder_checks_alone_and_a_second_run_changes_nothing(run, ending):
    files = {"src/a/user.ced": USER.replace("\n", ending), "lib/nat.ced": NAT.replace("\n", ending)}
    assert run(files, "-I", "lib", "src")[0] == 0
    before = written()
    assert [each for each in sorted(before) if not each.startswith("support/")] == ["a/user.ced", "nat.ced"]
    assert all(
        before[it].count(b"\n") == before[it].count(ending.encode()) for it in ("a/user.ced", "nat.ced")
    )
    assert run({}, "-I", "lib", "src")[0] == 0 and written() == before
    assert main(["check", "out"]) == 0


def test_a_literate_file_keeps_its_prose(run):
    prose = "Neither `data` nor `μ` is code here.\n"
    source = f"```cedille\n{NAT}```\n\n{prose}\n```cedille\n{USER.partition('module user.')[2]}```\n"
    assert run({"nat.ced.md": source}, "nat.ced.md")[0] == 0
    text = Path("out/nat.ced.md").read_text("utf-8")
    assert prose in text and "Nat~mu n" in text.partition(prose)[2]
    assert main(["check", "out"]) == 0


def test_only_what_is_used_of_the_standard_library_is_written(run):
    source = "{-# extended #-} import std. module user. mul : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ k + k."
    assert run({"user.ced": source}, "user.ced")[0] == 0
    assert b"Nat~mu" in written()["std/nat.ced"] and b"addComm" not in written()["std/nat.ced"]
    assert main(["check", "out"]) == 0


@pytest.mark.parametrize(
    ("files", "code", "line"),
    [
        ({"user.ced": USER + UNTYPABLE}, "compile", 7),
        ({"user.ced": USER.replace("➔ n", "➔ ●")}, "hole", 4),
        ({"out/nat.ced": NAT}, "file", 1),
    ],
)
def test_after_an_error_nothing_is_written(run, files, code, line):
    status, output = run({"user.ced": USER, "nat.ced": NAT, **files}, "user.ced", "--format", "json")
    assert (status, [(each["code"], each["line"]) for each in json.loads(output)]) == (1, [(code, line)])
    assert written() == ({"nat.ced": NAT.encode()} if code == "file" else {})
