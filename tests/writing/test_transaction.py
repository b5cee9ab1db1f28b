"""All of the files are changed, or none."""

import errno
import os
import time
from itertools import count
from pathlib import Path

import pytest

from cedille.project.sources import stamp
from cedille.writing.transaction import Change, WriteFailure, write_files
from cedille_ls.cli import main

FULL = OSError(errno.ENOSPC, "No space left on device")
HELD = PermissionError(errno.EACCES, "Access is denied")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "abc":
        Path(f"{name}.ced").write_bytes(f"module {name} .".encode())


@pytest.fixture
def fail(monkeypatch):
    """Make these calls of a function of `os` fail, counting from 0."""

    def fail(name, numbers, error=FULL):
        call, calls = getattr(os, name), count()

        def failing(*arguments):
            if next(calls) in numbers:
                raise error
            return call(*arguments)

        monkeypatch.setattr(os, name, failing)

    return fail


def tree():
    files = {path: path.is_file() for path in Path().rglob("*")}
    return {
        path.as_posix(): is_file and (path.read_bytes(), path.stat().st_mode, path.stat().st_mtime_ns)
        for path, is_file in files.items()
    }


def changes():
    contents = {"a.ced": b"A", "new/er/d": b"D", "b.ced": b"B", "c.ced": None}
    return [Change(Path(name), data, stamp(name)) for name, data in contents.items()]


def test_files_are_replaced_made_and_removed():
    usual = Path("a.ced").stat().st_mode
    write_files(changes())
    found = {name: file[:2] for name, file in tree().items() if file}
    assert found == {"a.ced": (b"A", usual), "b.ced": (b"B", usual), "new/er/d": (b"D", usual)}


@pytest.mark.parametrize("number", range(4))
@pytest.mark.parametrize("name", ["fsync", "replace"])
def test_a_failure_at_any_step_changes_nothing(fail, name, number):
    before = tree()
    fail(name, [number])
    with pytest.raises(WriteFailure, match="No space"):
        write_files(changes())
    assert tree() == before


def test_an_old_text_that_cannot_be_put_back_is_kept_and_named(fail):
    fail("replace", [2, 3])
    with pytest.raises(WriteFailure, match=r"a\.ced could not be put back") as raised:
        write_files(changes())
    assert Path(raised.value.reason.split()[-1]).read_bytes() == b"module a ."


def test_a_file_that_has_appeared_is_not_replaced():
    before = tree()
    with pytest.raises(WriteFailure, match="taken its name"):
        write_files([Change(Path("new"), b""), Change(Path("a.ced"), b"")])
    assert tree() == before


def test_a_file_that_is_held_for_a_moment_is_written(fail):
    fail("replace", range(2), HELD)
    assert main(["format", "a.ced"]) == 0
    assert Path("a.ced").read_bytes() == b"module a.\n"


@pytest.mark.skipif(os.name != "nt", reason="elsewhere an open file can be replaced")
def test_a_file_is_written_once_its_reader_closes_it(monkeypatch):
    with open("a.ced", "rb") as reader:
        monkeypatch.setattr(time, "sleep", lambda _: reader.close())
        assert main(["format", "a.ced"]) == 0 and reader.closed


def test_what_the_holder_of_a_file_wrote_is_not_lost(fail, monkeypatch, capsys):
    fail("replace", [0], HELD)
    monkeypatch.setattr(time, "sleep", lambda _: Path("a.ced").write_bytes(b"theirs"))
    assert main(["format", "a.ced"]) == 1
    assert "has changed" in capsys.readouterr().err and Path("a.ced").read_bytes() == b"theirs"


def test_a_file_that_stays_held_is_given_up(fail, monkeypatch, capsys):
    before = tree()
    fail("replace", range(1000), HELD)
    monkeypatch.setattr(time, "sleep", lambda _: None)
    assert main(["format", "a.ced"]) == 1
    assert "Access is denied" in capsys.readouterr().err and tree() == before


def test_a_hard_link_is_not_split(capsys):
    os.link("a.ced", "twin")
    assert main(["format", "a.ced"]) == 1
    assert "hard link" in capsys.readouterr().err
    assert os.path.samefile("a.ced", "twin") and Path("twin").read_bytes() == b"module a ."


@pytest.mark.parametrize(("name", "number"), [("fsync", 1), ("replace", 2)])
def test_a_failed_html_leaves_the_old_site_whole(fail, name, number, capsys):
    assert main(["html", "a.ced", "b.ced", "--out", "out"]) == 0
    before = tree()
    fail(name, [number])
    assert main(["html", "b.ced", "c.ced", "--out", "out"]) == 2
    assert "No space" in capsys.readouterr().err and tree() == before
