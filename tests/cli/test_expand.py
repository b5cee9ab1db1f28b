"""`cedille-ls expand`: where its files go, and when it writes none."""

import json
from pathlib import Path

import pytest

from cedille_ls.cli import main
from tests.support.copying import runner, written

NAT = "module nat.\ndata Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"


def using(path):
    return f"{{-# extended #-}}\nmodule user.\nimport {path}.\npred : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ k.\n"


run = runner("expand")


@pytest.mark.parametrize(
    ("files", "arguments", "paths"),
    [
        ({"src/a/u.ced": using("nat"), "src/nat.ced": NAT}, "src", "a/u nat"),
        ({"src/u.ced": using("lib.nat"), "src/lib/nat.ced": NAT}, "src/u.ced", "lib/nat u"),
        ({"src/a/u.ced": using("nat"), "lib/nat.ced": NAT}, "-I lib src", "a/u nat"),
        ({"src/u.ced": using("../lib/nat"), "lib/nat.ced": NAT}, "src", "lib/nat u"),
        ({"u.ced": using("lib/nat"), "lib/nat.ced": NAT}, "u.ced lib/nat.ced", "nat u"),
        (
            {"a/u.ced": using("nat"), "a/nat.ced": NAT, "nat.ced": "module nat."},
            "a/u.ced nat.ced",
            "imported/nat nat u",
        ),
        ({"u.ced": using("nat").replace("\n", "\r\n"), "nat.ced": NAT}, ".", "nat u"),
    ],
)
def test_the_folder_checks_alone_and_a_second_run_changes_nothing(run, files, arguments, paths):
    paths = [f"{each}.ced" for each in paths.split()]
    assert run(files, *arguments.split()) == (0, "".join(f"{Path('out', each)}\n" for each in paths))
    before = written()
    assert sorted(before) == paths and not any(b"extended" in each for each in before.values())
    assert run({}, *arguments.split())[0] == 0 and written() == before
    assert main(["check", "out"]) == 0


@pytest.mark.parametrize(
    ("files", "arguments", "code", "reason"),
    [
        ({"u.ced": using("nat").replace("➔ k", "➔ ●")}, "u.ced", "hole", "Nat"),
        ({"a/nat.ced": NAT}, "nat.ced a/nat.ced", "file", "would both become nat.ced"),
        ({"out/nat.ced": NAT}, "u.ced", "file", "`expand` did not write it"),
        ({"u.ced": using("nat") + "n : Nat = 300."}, "u.ced --max-nesting 100", "limit", "--max-nesting"),
    ],
)
def test_after_an_error_nothing_is_written(run, files, arguments, code, reason):
    status, output = run(
        {"u.ced": using("nat"), "nat.ced": NAT, **files}, *arguments.split(), "--format=json"
    )
    [error] = json.loads(output)
    assert (status, error["code"]) == (1, code) and reason in error["message"]
    assert {f"out/{each}" for each in written()} <= files.keys()


def test_only_its_own_unedited_output_is_replaced(run):
    assert run({"u.ced": using("nat"), "nat.ced": NAT}, "u.ced")[0] == 0
    assert run({"u.ced": using("nat") + "-- more\n"}, "u.ced")[0] == 0
    assert written()["u.ced"].endswith(b"-- more\n")
    status, output = run({}, "out")
    assert status == 1 and "one of the files that are read" in output
    status, output = run({"out/u.ced": written()["u.ced"].decode() + "-- mine\n"}, "u.ced")
    assert status == 1 and "edited since `expand` wrote it" in output
    assert written()["u.ced"].endswith(b"-- mine\n")


def test_a_wrong_call(run):
    assert run({}, "missing.ced")[0] == run({"nat.ced": NAT, "out": ""}, "nat.ced")[0] == 2


def test_a_file_keeps_its_line_ends(run):
    source = using("nat") + "variable n: Nat.\ndata Box: ★ = box (content: Nat).\n"
    assert run({"u.ced": source.replace("\n", "\r\n"), "nat.ced": NAT}, "u.ced")[0] == 0
    files = written()
    assert files["u.ced"].count(b"\r\n") == files["u.ced"].count(b"\n") and b"\r" not in files["nat.ced"]
