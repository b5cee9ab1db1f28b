"""`cedille-ls eval`: its contract."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from cedille_ls.cli import main
from tests.support.checking import CORPUS
from tests.support.evaluating import DATA


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Evaluate a term in `a.ced`. Gives the exit status and the JSON."""
    monkeypatch.chdir(tmp_path)

    def run(term, *flags, source=DATA):
        Path("a.ced").write_text(source, encoding="utf-8")
        status = main(["eval", "--format", "json", *flags, "a.ced", term])
        return status, json.loads(capsys.readouterr().out)

    return run


def test_the_result_as_json(run):
    assert run("add two zero") == (0, {"term": "suc (suc zero)", "steps": 7, "size": 5})


def test_a_trace_as_json(run):
    _, result = run("suc ((λ x. x) zero)", "--trace", "--strategy", "cbv")
    assert result["trace"] == [
        {"step": 0, "before": "suc (", "redex": "(λ x. x) zero", "after": ")"},
        {"step": 1, "before": "suc zero", "redex": None, "after": ""},
    ]


def test_imports_are_found_in_the_given_folders(run):
    source = "module a. import scott/concrete/nat as S."
    assert run("S.pred (S.suc S.zero)", "-I", CORPUS, source=source)[1]["term"] == "S.zero"


@pytest.mark.parametrize(
    ("term", "code", "column"),
    [
        ("suc nothing", "scope", 5),
        ("suc (zero", "syntax", 10),
        ("", "syntax", 1),
        ("suc ●", "hole", 5),
        ("Nat", "kind", 1),
        ("Λ x. x", "erasure", 6),
        ("σ two { zero ➔ zero }", "case", 1),
    ],
)
def test_an_error_in_the_term(run, term, code, column):
    status, [error] = run(term)
    assert (status, error["file"], error["code"], error["column"]) == (1, "<term>", code, column)


def test_an_error_in_the_file_stops_the_evaluation(run):
    status, [error] = run("zero", source=DATA + "bad ◂ Nat = suc.")
    assert (status, error["file"], error["line"]) == (1, "a.ced", 5)


@pytest.mark.parametrize(
    ("term", "flags", "advice"),
    [
        ("(λ x. x x) (λ x. x x)", ["--max-steps", "20000"], "--max-steps"),
        ("(λ x. x x) (λ x. x x)", ["--max-steps", "20000", "--trace"], "--max-steps"),
        ("(λ x. suc (x x)) (λ x. suc (x x))", ["--max-steps", "20000"], "--max-steps"),
        ("(" * 50 + "zero" + ")" * 50, ["--max-nesting", "40"], "--max-nesting"),
        ("zero", ["--max-file-size", "10"], "--max-file-size"),
    ],
)
def test_a_limit_says_which_flag_raises_it(run, term, flags, advice):
    status, [error] = run(term, *flags)
    assert (status, error["code"]) == (1, "limit")
    assert advice in error["message"]


@pytest.mark.parametrize("path", ["missing.ced", CORPUS, __file__])
def test_a_file_that_is_no_module_is_a_wrong_call(path, capsys):
    assert main(["eval", path, "x"]) == 2
    printed = capsys.readouterr()
    assert path in printed.err and not printed.out


def test_a_result_100_000_deep(run):
    ten = "(λ s. λ z. " + "s (" * 10 + "z" + ")" * 11
    status, result = run(f"{ten} (" * 5 + "suc" + ")" * 5 + " zero")
    assert (status, result["size"]) == (0, 200_001)
    assert result["term"] == "suc (" * 99_999 + "suc zero" + ")" * 99_999


def test_an_exponential_numeral_is_counted_without_being_built(run):
    numeral = "suc (" * 99 + "suc zero" + ")" * 99
    _, result = run(numeral, "-I", CORPUS, source="module a. import parigot/concrete/nat.")
    assert (result["term"], result["size"]) == (numeral, 6 * 2**100 - 3)


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [(["eval", "a.ced", "two"], "pygls lsprotocol"), (["check", "a.ced"], "cedille.reduction")],
)
def test_a_command_loads_only_what_it_needs(tmp_path, arguments, unwanted):
    (tmp_path / "a.ced").write_text(DATA, encoding="utf-8")
    script = f"import sys, cedille_ls.cli as c; assert c.main({arguments}) == 0; print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, check=True)
    assert set(done.stdout.decode().split()).isdisjoint(unwanted.split())


def test_the_extension_may_be_in_any_case(tmp_path, capsys):
    (tmp_path / "A.CED").write_text(DATA, encoding="utf-8")
    assert main(["eval", str(tmp_path / "A.CED"), "zero"]) == 0
    assert capsys.readouterr().out.startswith("zero\n")


def test_a_hole_matters_only_to_a_term_that_uses_it(run):
    Path("draft.ced").write_text("module draft.\nlater ◂ ∀ X: ★. X ➔ X = ●.", encoding="utf-8")
    source = DATA + "import draft.\nunknown ◂ Nat = ●.\nmore = suc unknown.\n"
    status, answer = run("add two two", source=source)
    assert (status, answer["term"]) == (0, run("add two two")[1]["term"])
    for term in ("add two more", "later two"):
        status, errors = run(term, source=source)
        assert (status, {each["code"] for each in errors}) == (1, {"hole", "import"})
    assert run("two", source=source + "wrong ◂ Nat = add.")[0] == 1
