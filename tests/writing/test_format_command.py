"""`cedille-ls format`, and how it rewrites a file."""

import json
import os
from pathlib import Path

import pytest

from cedille import library
from cedille.writing.saving import WriteFailure, rewrite_file
from cedille_ls.cli import main

UGLY, NEAT = "module a .\nid=λ x .\n  x .\n", "module a.\nid = λ x. x.\n"


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.ced").write_bytes(UGLY.encode())
    return Path("a.ced")


def test_check_names_the_files_and_format_rewrites_them(file, capsys):
    Path("neat.ced").write_bytes(NEAT.encode())
    untouched = Path("neat.ced").stat()
    assert main(["format", "--check", "a.ced", "."]) == 1
    assert capsys.readouterr() == ("a.ced\n", "") and file.read_bytes() == UGLY.encode()
    assert main(["format", "--check", "--format", "json", "a.ced"]) == 1
    assert [each["code"] for each in json.loads(capsys.readouterr().out)] == ["format"]
    assert main(["format", "-I", ".", "--max-steps", "1", "."]) == 0
    assert main(["format", "--check", "."]) == 0
    assert file.read_bytes() == NEAT.encode() and sorted(os.listdir()) == ["a.ced", "neat.ced"]
    now = Path("neat.ced").stat()
    assert (now.st_ino, now.st_mtime_ns) == (untouched.st_ino, untouched.st_mtime_ns)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *(("", each) for each in ("utf-8", "utf-16-le", "utf-16-be")),
        *(("\ufeff", each) for each in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")),
    ],
)
def test_the_encoding_and_the_line_endings_stay(file, mark, encoding, ending):
    file.write_bytes((mark + UGLY.replace("\n", ending)).encode(encoding))
    assert main(["format", "a.ced"]) == 0
    assert file.read_bytes() == (mark + NEAT.replace("\n", ending)).encode(encoding)


def test_links_and_permissions_stay(file):
    file.chmod(0o750)
    Path("link.ced").symlink_to(file)
    assert main(["format", "link.ced"]) == 0
    assert Path("link.ced").is_symlink() and file.read_bytes() == NEAT.encode()
    assert file.stat().st_mode & 0o777 == 0o750


def test_a_syntax_error_is_reported_and_the_rest_formatted(file, capsys):
    file.write_bytes(f"{UGLY}bad  = ).\n".encode())
    assert main(["format", "a.ced"]) == 1
    assert "a.ced:4:8: error[syntax]" in capsys.readouterr().err
    assert file.read_bytes() == f"{NEAT}bad  = ).\n".encode()
    assert main(["format", "--check", "a.ced"]) == 1


@pytest.mark.parametrize("flag", ["--max-file-size", "--max-nesting"])
def test_a_limit_is_an_error(file, capsys, flag):
    assert main(["format", flag, "1", "a.ced"]) == 1
    assert "error[limit]" in capsys.readouterr().err and "id=λ x .\n  x .".encode() in file.read_bytes()


def test_a_wrong_call_changes_nothing(file):
    Path("notes.txt").touch()
    assert main(["format", "a.ced", "missing.ced"]) == main(["format", "a.ced", "notes.txt"]) == 2
    assert file.read_bytes() == UGLY.encode()


def test_a_read_only_file_is_refused(file, capsys):
    file.chmod(0o444)
    assert main(["format", "a.ced"]) == 1
    out, err = capsys.readouterr()
    assert not out and "read-only" in err and file.read_bytes() == UGLY.encode()


def test_a_file_that_changed_since_it_was_read_is_refused(file, monkeypatch):
    with pytest.raises(WriteFailure, match="changed"):
        rewrite_file("a.ced", "module old.", NEAT)
    monkeypatch.setattr(os, "fsync", lambda _: file.write_bytes(b"theirs"))
    with pytest.raises(WriteFailure, match="changed"):
        rewrite_file("a.ced", UGLY, NEAT)
    assert file.read_bytes() == b"theirs" and os.listdir() == ["a.ced"]


def test_a_failed_write_loses_nothing(file, monkeypatch):
    def full(handle):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(WriteFailure, match="No space"):
        rewrite_file("a.ced", UGLY, NEAT)
    assert file.read_bytes() == UGLY.encode() and os.listdir() == ["a.ced"]


def test_new_lines_get_the_ending_of_the_file(file):
    file.write_bytes(b"a\r\n")
    assert rewrite_file("a.ced", "a\r\n", "b\na\r\n")
    assert file.read_bytes() == b"b\r\na\r\n"


def test_the_standard_library_is_rewritten_only_in_a_checkout(file, monkeypatch, capsys):
    monkeypatch.setattr(library, "FOLDER", str(file.resolve().parent))
    copies = Path("std", "paper")
    copies.mkdir(parents=True)
    assert main(["format", "a.ced"]) == 1
    assert "standard library" in capsys.readouterr().err and file.read_bytes() == UGLY.encode()
    copies.rmdir()
    assert main(["format", "a.ced"]) == 0 and file.read_bytes() == NEAT.encode()
