"""Scripts written for 0.1.0 keep working. Output may gain fields, but what is here must not change."""

import json
import re
import sys
from pathlib import Path

import pytest

from cedille_ls.cli import main
from tests.support.wire import EXIT, INITIALIZE, SHUTDOWN, Wire

NAT = "module a.\ndata Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"
LOOP = "(λ x. x x) (λ x. x x)"
FAULTS = {
    "syntax": "x = (.",
    "import": "import absent.",
    "hole": "x ◂ Nat = ●.",
    "scope": "x = absent.",
    "duplicate": "x = zero. x = zero.",
    "kind": "T ◂ ★ ➔ ★ = Nat.",
    "type": "x ◂ Nat = suc.",
    "inference": "x = λ y. y.",
    "conversion": "x ◂ {zero ≃ suc zero} = β.",
    "rewrite": "x ◂ Π n: Nat. {suc n ≃ n} ➔ Nat = λ n. λ e. ρ e - zero.",
    "erasure": "x ◂ Nat ➾ Nat = Λ n. n.",
    "datatype": "data D: ★ = d: (D ➔ Nat) ➔ D.",
    "case": "x ◂ Nat = σ zero { zero ➔ zero }.",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Each keyword is a file to write first. Gives the exit status and the output, parsed if it is JSON."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, **files):
        for name, text in {"a": NAT, **files}.items():
            Path(f"{name}.ced").parent.mkdir(parents=True, exist_ok=True)
            Path(f"{name}.ced").write_bytes(text if isinstance(text, bytes) else text.encode())
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
        output = capsys.readouterr().out
        return status, json.loads(output) if "json" in arguments else output

    return run


def codes(result):
    status, errors = result
    return status, [error["code"] for error in errors]


def test_version_and_help(run):
    status, output = run("--version")
    assert (status, bool(re.fullmatch(r"cedille-ls \d+\.\d+\.\d+\n", output))) == (0, True)
    for command in ("check", "eval", "serve"):
        assert run(command, "-h")[0] == 0
        assert command in run("--help")[1]


@pytest.mark.parametrize(
    "call",
    [
        *("", "absent", "check", "check absent.ced", "check empty", "check --format xml a.ced"),
        *("check --max-steps 0 a.ced", "eval a.ced", "eval absent.ced zero", "eval --strategy x a.ced zero"),
    ],
)
def test_a_wrong_call_exits_with_2(run, call):
    Path("empty").mkdir()
    assert run(*call.split())[0] == 2


def test_check_takes_files_and_folders(run):
    assert run("check", "--format", "json", "a.ced", ".") == (0, [])
    status, output = run("check", "--format", "text", "a.ced", "in", **{"in/deep/b": "module b.\nx = y."})
    assert (status, "b.ced:2:5" in output, "\x1b" in output) == (1, True, False)


@pytest.mark.parametrize("no_color", ["", "1"])
def test_a_terminal_gets_colour_unless_it_is_refused(run, monkeypatch, no_color):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    assert ("\x1b[" in run("check", "a.ced", a=NAT + FAULTS["scope"])[1]) == (not no_color)


def test_the_fields_of_an_error(run):
    status, [error] = run("check", "--format", "json", "a.ced", a="module a.\n𝒌 = ★. x = absent.")
    place = {"line": 2, "column": 12, "endLine": 2, "endColumn": 18}
    assert status == 1
    assert error.items() >= {**place, "severity": "error", "code": "scope"}.items()
    assert Path(error["file"]).samefile("a.ced")
    assert "absent" in error["message"]


@pytest.mark.parametrize("code", FAULTS)
def test_the_code_of_a_fault(run, code):
    assert codes(run("check", "--format", "json", "a.ced", a=NAT + FAULTS[code])) == (1, [code])


def test_the_codes_of_unreadable_files(run):
    latin = "module a. -- café\n".encode("latin-1")
    assert codes(run("check", "--format", "json", "a.ced", a=latin)) == (1, ["file"])
    Path(".cedille").mkdir()
    Path(".cedille/options").write_text('import-directories = "open')
    assert codes(run("check", "--format", "json", "a.ced")) == (1, ["options"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(run, encoding, ending):
    text = (NAT + FAULTS["hole"]).replace("\n", ending).encode(encoding)
    _, [error] = run("check", "--format", "json", "a.ced", a=text)
    assert (error["code"], error["line"], error["column"]) == ("hole", 3, 11)


def test_the_order_in_which_imports_are_looked_for(run):
    places = ["top/root/in", "first", "second", "top/listed", "top/root", "top"]
    Path("top/.cedille").mkdir(parents=True)
    Path("top/.cedille/options").write_text('import-directories = "listed".\n')
    run("--version", **{f"{place}/b": f"module b. T{n} ◂ ★ = ∀ X: ★. X." for n, place in enumerate(places)})
    for n, place in enumerate(places):
        importer = {"top/root/in/c": f"module in/c. import b. U ◂ ★ = T{n}."}
        assert run("check", "-I", "first", "-I", "second", "top", **importer)[0] == 0, place
        Path(place, "b.ced").unlink()


@pytest.mark.parametrize("command", [["check", "a.ced"], ["eval", "a.ced", "zero"]], ids=["check", "eval"])
@pytest.mark.parametrize(
    ("flag", "default"),
    [("--max-steps", "10,000,000"), ("--max-nesting", "10,000"), ("--max-file-size", "10,000,000")],
)
def test_limits(run, command, flag, default):
    text = NAT + f"x ◂ {{{'(λ y. y) (' * 30}zero{')' * 30} ≃ zero}} = β."
    assert codes(run(*command, "--format", "json", flag, "20", a=text)) == (1, ["limit"])
    assert run(*command, a=text)[0] == 0
    assert re.search(rf"{flag} N\s[^(\[]*\({default}\)", run(command[0], "--help")[1])


@pytest.mark.parametrize(
    ("flags", "term", "steps", "size"),
    [
        ([], "λ z. z", 3, 2),
        (["--strategy", "normal"], "λ z. z", 3, 2),
        (["--strategy", "cbn"], "λ z. (λ w. w) z", 2, 5),
        (["--strategy", "cbv"], "λ z. (λ w. w) z", 3, 5),
    ],
)
def test_strategies(run, flags, term, steps, size):
    given = "(λ x. λ y. y) ((λ x. x) zero) (λ z. (λ w. w) z)"
    status, result = run("eval", "--format", "json", *flags, "a.ced", given)
    assert (status, result["term"], result["steps"], result["size"]) == (0, term, steps, size)


def test_eval_as_text_with_names_or_raw(run):
    files = {"a": "module a. import b.", "lib/b": "module b. k ◂ ∀ X: ★. X ➔ X ➔ X = Λ X. λ x. λ y. x."}
    call = ("eval", "-I", "lib", "a.ced", "k k k")
    assert run(*call, **files) == (0, "k\n-- 2 β-steps, size 3\n")
    assert run(*call, "--raw", **files) == (0, "λ x. λ y. x\n-- 2 β-steps, size 3\n")


def test_a_trace(run):
    call = ("eval", "--trace", "a.ced", "suc ((λ x. x) zero)")
    first = run(*call, "--format", "json")[1]["trace"][0]
    assert first.items() >= {"step": 0, "before": "suc (", "redex": "(λ x. x) zero", "after": ")"}.items()
    assert run(*call)[1].startswith("   0  suc (⟦(λ x. x) zero⟧)\n")


@pytest.mark.parametrize(("term", "code"), [("absent", "scope"), ("(", "syntax"), (LOOP, "limit")])
def test_an_error_in_the_term(run, term, code):
    status, [error] = run("eval", "--format", "json", "--max-steps", "1000", "a.ced", term)
    assert (status, error["file"], error["code"]) == (1, "<term>", code)


@pytest.mark.parametrize(
    ("call", "ending", "status"),
    [("serve", [SHUTDOWN, EXIT], 0), ("--stdio", [EXIT], 1), ("serve --stdio", [], 1)],
)
def test_the_ways_to_start_and_end_the_server(call, ending, status):
    wire = Wire([sys.executable, "-m", "cedille_ls", *call.split()])
    assert wire.reply(INITIALIZE)["serverInfo"]["name"] == "cedille-ls"
    wire.send(*ending)
    assert wire.status() == status
