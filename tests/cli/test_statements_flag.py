"""`cedille-ls check --statements`."""

import json

import pytest

from cedille_ls.cli import main

ID = "Id ◂ ★ = ∀ X: ★. X ➔ X.\n"
# Each type is written twice in the next.
DOUBLING = "module a.\n𝒌0 = ★.\n" + "".join(f"𝒌{n + 1} = 𝒌{n} ➔ 𝒌{n}.\n" for n in range(15))


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(files, *arguments):
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        return main(["check", "--statements", *arguments]), capsys.readouterr().out

    return run


def test_each_statement_of_the_named_files_is_printed_once_with_its_place(check):
    main_ = "import b.\nmodule a (A: ★).\n𝒌p = ★. _ ◂ A ➔ Id ➔ A = λ a. λ i. a.\ndata One: 𝒌p = one: One."
    assert check({"a.ced": main_, "b.ced": "module b. " + ID}, "a.ced", "./a.ced") == (
        0,
        "a.ced:3:9: _ ◂ ∀ A: ★. A ➔ Id ➔ A\n"
        "a.ced:4:6: data One (A: ★): ★ = one: One\n"
        "Checked 2 files: no errors.\n",
    )


def test_json_has_the_diagnostics_and_the_statements(check):
    status, out = check({"a.ced": f"module a.\n{ID}open_ ◂ Id = ●."}, "--format", "json", "a.ced")
    result = json.loads(out)
    assert (status, [each["code"] for each in result["diagnostics"]]) == (1, ["hole"])
    judged, open_ = result["statements"]
    place = {"file": "a.ced", "line": 2, "column": 1, "endLine": 2, "endColumn": 3}
    assert judged == {**place, "status": "judged", "text": "Id ◂ ★ = ∀ X: ★. X ➔ X"}
    assert open_["status"] == "not-judged"


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("x ◂ Id = Id.", "`x` was not judged: it has an error or a hole"),
        ("x ◂ Id = ●. y ◂ Id = x.", "`y` was not judged: it rests on an error or a hole"),
        ("x ◂ Id = (Λ X. λ x. x.", "`x` was not judged: it has an error or a hole"),
        ("x ◂ Id = Λ X. λ x. x", "`x` was not judged: it has an error or a hole"),
        (ID, "`Id` was not judged: it has an error or a hole"),
        ("➔ ➔", "this was not judged: it has an error or a hole"),
    ],
)
def test_what_was_not_judged_says_so(check, source, said):
    status, out = check({"a.ced": f"module a.\n{ID}{source}"}, "--format", "json", "a.ced")
    last = json.loads(out)["statements"][-1]
    assert (status, last["status"], last["text"]) == (1, "not-judged", said)


def test_what_is_too_large_to_print_says_so_until_the_limit_is_raised(check):
    files = {"a.ced": f"{DOUBLING}P ◂ ★ = ∀ F: 𝒌15. ∀ G: 𝒌15. ∀ X: ★. X."}
    status, out = check(files, "a.ced")
    assert status == 0
    assert out.startswith("a.ced:18:1: `P` was judged, but is too large to print;")
    assert check(files, "--max-steps", "20000000", "a.ced")[1].count("★") == 2 * 2**15 + 2


def test_namesakes_differ_even_if_neither_file_imports_the_other(check):
    text = f"module a.\n{ID}Same ◂ ★ = Id."
    _, out = check({"a.ced": text, "a ➔ b.ced": text}, ".")
    assert "a.ced:3:1: Same ◂ ★ = a.Id\n" in out
    assert 'b.ced:3:1: Same ◂ ★ = "a \\u2794 b".Id\n' in out
