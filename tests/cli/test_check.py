"""`cedille-ls check`: its contract, files as people save them, and the limits."""

import codecs
import json
import os
import subprocess
import sys

import pytest

from cedille_ls import __version__
from cedille_ls.cli import main
from cedille_ls.commands import reporting
from tests.support.checking import CORPUS
from tests.support.platforms import not_on_windows

GOOD = "module a .\n-- 𝒌 comment\nid ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x .\n"
BAD = GOOD + "𝒌p = ★ . wrong ◂ ∀ X: ★. X = id .\n"
BAD_PLACE = {"line": 4, "column": 30, "endLine": 4, "endColumn": 32}
NUMERALS = """module a .
Nat ◂ ★ = ∀ X: ★. (X ➔ X) ➔ X ➔ X .
zero ◂ Nat = Λ X. λ s. λ z. z .
suc ◂ Nat ➔ Nat = λ n. Λ X. λ s. λ z. s (n s z) .
mul ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. m (n suc) zero .
ten = suc (suc (suc (suc (suc (suc (suc (suc (suc (suc zero))))))))) .
"""


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    """Check `a.ced` with this content. Gives the exit status and the diagnostics."""
    monkeypatch.chdir(tmp_path)

    def run(content, *flags, name="a.ced"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        status = main(["check", "--format", "json", *flags, name])
        return status, json.loads(capsys.readouterr().out)

    return run


def only(result):
    status, (error,) = result
    assert status == 1
    return error


def test_the_corpus_has_no_errors(capsys):
    assert main(["check", CORPUS]) == 0
    assert capsys.readouterr().out.endswith("files: no errors.\n")


def test_json_has_the_fixed_fields(check):
    assert check(GOOD) == (0, [])
    error = only(check(BAD))
    assert error.pop("message").startswith("this has the wrong type\nexpected:")
    assert error == {"file": "a.ced", **BAD_PLACE, "severity": "error", "code": "type"}


def test_a_hole_is_an_error(check):
    assert only(check(GOOD + "_ ◂ ∀ X: ★. X = ● ."))["code"] == "hole"


def test_an_import_is_checked_and_reported_too(check, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/b.ced").write_text(BAD, encoding="utf-8")
    _, errors = check("module a . import b .", "-I", "lib")
    assert [(each["file"], each["code"]) for each in errors] == [
        (os.path.normpath("lib/b.ced"), "type"),
        ("a.ced", "import"),
    ]


def test_text_underlines_the_fault_and_sums_up(check, capsys):
    check(BAD)
    assert main(["check", "a.ced"]) == 1
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "a.ced:4:30: error[type]: this has the wrong type"
    assert lines[1].index("id") == lines[2].index("^^")
    assert lines[-1] == "Checked 1 file: 1 error in 1 file."


@not_on_windows("pseudo-terminals")
def test_a_terminal_gets_colour_but_no_escape_from_the_source(check):
    check(BAD.replace("id .", "id . -- \x1b[2J"))
    reader, terminal = os.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": ""}
    subprocess.run([sys.executable, "-m", "cedille_ls", "check", "a.ced"], stdout=terminal, env=environment)
    output = os.read(reader, 10_000)
    os.close(reader)
    os.close(terminal)
    assert b"\x1b[1;31m" in output
    assert b"\x1b[2J" not in output


def test_a_long_run_shows_progress_on_standard_error(check, capsys, monkeypatch):
    check(GOOD)
    monkeypatch.setattr(reporting, "_PATIENCE_SECONDS", 0)
    main(["check", "--format", "json", "a.ced"])
    output = capsys.readouterr()
    assert "[1/1] checking a.ced" in output.err
    assert json.loads(output.out) == []


@pytest.mark.parametrize("path", ["missing.ced", "empty", "notes.txt"])
def test_a_path_with_nothing_to_check_is_a_wrong_call(check, tmp_path, capsys, path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "notes.txt").touch()
    assert main(["check", path]) == 2
    assert path in capsys.readouterr().err


@pytest.mark.parametrize("arguments", [[], ["check"], ["prove"], ["check", "--max-steps", "0", "a.ced"]])
def test_wrong_arguments_exit_with_2(arguments):
    with pytest.raises(SystemExit, match="2"):
        main(arguments)


@pytest.mark.parametrize(("flag", "shown"), [("--version", __version__), ("--help", "serve")])
def test_help_and_version(flag, shown, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([flag])
    assert shown in capsys.readouterr().out


@pytest.mark.parametrize(
    "save",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.encode("utf-16"),
        lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.encode("utf-32"),
        lambda text: text.replace(" ", "\t"),
        lambda text: text.replace(" ", "\u00a0"),
        lambda text: text.replace("comment", "com\u2028me\x0cnt"),
        lambda text: text.rstrip(),
    ],
)
def test_files_as_people_save_them(check, save):
    assert check(save(GOOD), name="mes preuves 𝒌.CED") == (0, [])
    assert BAD_PLACE.items() <= only(check(save(BAD))).items()


@pytest.mark.parametrize(
    ("content", "code", "cause"),
    [
        (b"module a .\n-- caf\xe9\n", "file", "0xE9 on line 2"),
        (b"\x7fELF\x02\x01\x01\x00", "file", "not text"),
        (GOOD + "more = {- {- -}\nid .", "syntax", "never closed"),
        (GOOD + "import a .", "import", "cycle"),
    ],
)
def test_bad_input_gets_one_error_that_names_the_cause(check, content, code, cause):
    error = only(check(content))
    assert error["code"] == code
    assert cause in error["message"]


@not_on_windows("named pipes in folders")
def test_an_unreadable_file_harms_no_other(check, tmp_path, capsys):
    check(GOOD)
    (tmp_path / "dangling.ced").symlink_to("nowhere")
    os.mkfifo(tmp_path / "pipe.ced")
    assert main(["check", "--format", "json", "."]) == 1
    errors = json.loads(capsys.readouterr().out)
    assert [(each["file"], each["code"]) for each in errors] == [
        ("dangling.ced", "file"),
        ("pipe.ced", "file"),
    ]


def test_a_broken_options_file_is_one_error_in_that_file(check, tmp_path):
    (tmp_path / ".cedille").mkdir()
    (tmp_path / ".cedille/options").write_text('\nimport-directories = "lib')
    error = only(check(GOOD))
    assert (error["file"], error["line"], error["code"]) == (
        os.path.normpath(".cedille/options"),
        2,
        "options",
    )


def parenthesised(depth):
    return f"{GOOD}_ = {'(' * depth}id{')' * depth} ."


@pytest.mark.parametrize(
    "content",
    [
        parenthesised(1_000),
        NUMERALS
        + "_ ◂ {mul ten (mul ten (mul ten (mul ten ten))) ≃ mul (mul (mul (mul ten ten) ten) ten) ten} = β .",
        "module a . _ ◂ {(λ x. λ y. y) ((λ x. x x) (λ x. x x)) ≃ λ y. y} = β .",
    ],
    ids=["1,000 parentheses", "the numeral 100,000", "a loop that is thrown away"],
)
def test_within_the_default_limits(check, content):
    assert check(content) == (0, [])


@pytest.mark.parametrize(
    ("content", "flags", "flag"),
    [
        (parenthesised(20_000), [], "--max-nesting"),
        (parenthesised(30), ["--max-nesting", "20"], "--max-nesting"),
        (GOOD, ["--max-file-size", "20"], "--max-file-size"),
        ("module a . _ ◂ {(λ x. x x) (λ x. x x) ≃ λ x. x} = β .", ["--max-steps", "100000"], "--max-steps"),
        (
            "module a . _ ◂ {(λ x. x x x) (λ x. x x x) ≃ λ x. x} = β .",
            ["--max-steps", "100000"],
            "--max-steps",
        ),
        (
            "module a . _ = λ e: {(λ x. x x) (λ x. x x) ≃ λ x. x}. δ - e .",
            ["--max-steps", "100000"],
            "--max-steps",
        ),
    ],
    ids=["parentheses", "set nesting", "size", "loop", "growing loop", "loop under δ"],
)
def test_past_a_limit_the_error_says_what_raises_it(check, content, flags, flag):
    error = only(check(content, *flags))
    assert error["code"] == "limit"
    assert flag in error["message"]


def test_a_huge_file_is_refused_unread(check, tmp_path, capsys):
    with open(tmp_path / "huge.ced", "wb") as file:
        file.truncate(200_000_000)
    assert main(["check", "huge.ced"]) == 1
    assert "error[limit]" in capsys.readouterr().out


def test_a_bug_of_ours_costs_one_declaration(check, monkeypatch):
    monkeypatch.setattr("cedille.check.equality.Separation", None)
    _, errors = check(GOOD + "a ◂ {id ≃ λ x. x x} ➔ ∀ X: ★. X = λ e. δ - e .\nb = a .\nc = nothing .")
    assert [(each["line"], each["code"]) for each in errors] == [(4, "internal"), (6, "scope")]


def test_a_warning_is_shown_and_is_no_error(tmp_path, capsys):
    (tmp_path / "a.ced").write_text(GOOD + "{- later", encoding="utf-8")
    assert main(["check", str(tmp_path)]) == 0
    said = capsys.readouterr().out
    assert "warning[open-comment]" in said
    assert said.endswith("Checked 1 file: no errors, 1 warning.\n")


def test_for_a_strict_check_a_warning_is_an_error_even_in_an_import(check):
    assert check(GOOD, "--strict") == (0, [])
    error = only(check(GOOD + "{- later", "--strict"))
    assert (error["severity"], error["code"]) == ("error", "open-comment")
    assert only(check("import a. module b.", "--strict", name="b.ced"))["file"] == "a.ced"
