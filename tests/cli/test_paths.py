"""Which files the paths of a command name."""

import os
from pathlib import Path

import pytest

from cedille_ls.cli import main

UGLY = b"module a ."
PASSED_OVER = ["._a.ced", ".history/a.ced", "env/a.ced", "sub/conda/a.ced", "node_modules/a.ced"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sources = ["a.ced", "b.ced", "sub/c.ced", "sub/[1]/d.ced", *PASSED_OVER]
    for name in [*sources, "env/pyvenv.cfg", "sub/conda/conda-meta/history"]:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(UGLY)


@pytest.fixture
def named(capsys):
    def named(*paths):
        assert main(["format", "--check", *paths]) == 1
        return [Path(each).as_posix() for each in capsys.readouterr().out.splitlines()]

    return named


def test_a_search_passes_over_what_is_hidden_or_installed(capsys):
    Path("._a.ced").write_bytes(b"\0\5\26\7")
    before = [Path(each).read_bytes() for each in PASSED_OVER]
    assert main(["format", "."]) == main(["check", "."]) == 0
    assert capsys.readouterr().out.endswith("Checked 4 files: no errors.\n")
    assert [Path(each).read_bytes() for each in PASSED_OVER] == before


def test_what_is_named_is_not_passed_over(named):
    assert named("._a.ced", ".history", "env", "sub/conda/a.ced", "node_modules") == PASSED_OVER


def test_what_is_imported_is_checked(capsys):
    Path("env/a.ced").write_bytes(b"module a. x = missing.")
    Path("b.ced").write_bytes(b"import env/a. module b.")
    assert main(["check", "."]) == 1
    assert "error[scope]" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("pattern", "files"),
    [
        ("*.ced", ["a.ced", "b.ced"]),
        ("s?b/*.ced", ["sub/c.ced"]),
        ("su*", ["sub/c.ced", "sub/[1]/d.ced"]),
        ("sub/[1]/*.ced", ["sub/[1]/d.ced"]),
        ("**/*.ced", ["a.ced", "b.ced", "sub/c.ced", "sub/[1]/d.ced"]),
        ("sub/**/d.ced", ["sub/[1]/d.ced"]),
        ("sub/[1]/**", ["sub/[1]/d.ced"]),
    ],
)
def test_wildcards_that_the_shell_left_are_expanded(named, pattern, files):
    assert named(pattern) == files


@pytest.mark.parametrize("pattern", ["z*.ced", "[ab].ced", "gone/**/*.ced"])
def test_a_pattern_that_matches_nothing_is_a_wrong_call(pattern, capsys):
    assert main(["check", "a.ced", pattern]) == 2
    assert f"{pattern}: no such file" in capsys.readouterr().err


@pytest.mark.skipif(os.name == "nt", reason="no name on Windows has a star")
def test_a_name_that_exists_is_no_pattern(named):
    Path("*.ced").write_bytes(UGLY)
    assert named("*.ced") == ["*.ced"]


def test_a_command_of_one_file_takes_a_pattern_that_matches_one(capsys):
    assert main(["export", "a*.ced"]) == 0
    with pytest.raises(SystemExit, match="2"):
        main(["export", "*.ced"])
    assert "*.ced matches 2" in capsys.readouterr().err
