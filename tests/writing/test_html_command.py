"""`cedille-ls html`. What needs a browser is in `vscode-extension/test/site`."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from cedille_ls.cli import main
from tests.support.checking import CORPUS
from tests.support.platforms import not_on_windows
from tests.support.sites import read_site, text

NAT = """-- Numbers.
module nat.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
-- Changes nothing.
id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.
"""
EMPTY = "module a."


def write(files, folder="src"):
    for name, source in files.items():
        path = Path(folder, f"{name}.ced")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(source if isinstance(source, bytes) else source.encode())


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def build(files, *arguments, status=0):
    write(files)
    assert main(["html", *(arguments or ["src"]), "--out", "out"]) == status
    assert not any(Path.cwd().name.encode() in each for each in contents("out").values())
    return read_site("out")


def test_the_corpus_is_shown_whole_with_every_name_linked():
    pages = build({}, CORPUS)
    sources = {
        path.relative_to(CORPUS).with_suffix("").as_posix(): path for path in Path(CORPUS).rglob("*.ced")
    }
    index = pages.pop("index.html")
    assert index.verdict == f"Checked: {len(sources)} modules"
    assert {page.title for page in pages.values()} == set(sources)
    for page in pages.values():
        assert page.source == sources[page.title].read_text(encoding="utf-8")
        assert all(each.get("data-t") for kind in "vftn" for each in page.all(kind))
    assert sum(map(len, contents("out").values())) < 15 * sum(
        each.stat().st_size for each in sources.values()
    )


def test_a_name_leads_to_its_own_binder_or_definition():
    source = (
        "import nat as N. module a.\nf ◂ N.Nat ➔ N.Nat ➔ N.Nat = λ x. λ x. N.id x.\n_ ◂ {N.id ≃ N.id} = β."
    )
    page = build({"nat": NAT, "a": source})["a.html"]
    assert page.links("x") == [("#f:x", "x : N.Nat"), ("#f:x:2", "x : N.Nat"), ("#f:x:2", "x : N.Nat")]
    tip = "N.id : ∀ X: ★. X ➔ X|Changes nothing.|erasure|λ x. x|from nat"
    assert page.links("id") == [("nat.html#id", tip)] * 3
    assert page.links("nat") == [("nat.html", "module nat.|Numbers.")]


def test_only_erased_code_is_dimmed():
    assert [text(each) for each in build({"nat": NAT})["nat.html"].all("e")] == ["Λ", "X", "."]


def test_anchors_stay_when_other_declarations_come():
    def anchors(source):
        return {each for each in build({"nat": source})["nat.html"].ids if not each.isdigit()}

    before = anchors(NAT)
    assert before == {"Nat", "zero", "suc", "id", "id:X", "id:X:2", "id:x"}
    assert anchors(NAT.replace("data", "k ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.\ndata")) > before


def test_the_index_has_comments_names_and_the_imports_that_are_needed():
    files = {"nat": NAT, "b": "import nat. module b.", "c": "import nat. import b. module c."}
    index = build(files)["index.html"]
    assert [text(each) for each in index.root.iter("dd")] == ["", "", "Numbers."]
    assert [each[0].text for each in index.all("names")[0]] == ["b", "c", "nat", "Nat", "zero", "suc", "id"]
    assert [each.get("data-ends") for each in index.root.iter("path")] == ["0 2", "1 0"]


@pytest.mark.parametrize(
    ("source", "verdict"),
    [
        ("module a. x ◂ ∀ X: ★. X = ●.", "1 hole"),
        ("module a. x ◂ ∀ X: ★. X = λ y. y.", "1 error"),
        ("module a. x ◂ ∀ X: ★. X ➔ X = Λ X. λ", "1 error"),
        ("module a. data D: ★ = c: | (\ny = c.", "1 error"),
        ("import gone. module a.", "1 error"),
        ("import a. module a.", "1 error"),
        ("", "1 error"),
        (b"module a. -- \xe9", "1 error"),
    ],
)
def test_a_fault_shows_on_its_page_on_all_that_rest_on_it_and_on_the_index(source, verdict):
    files = {"a": source, "b": "import a. module b.", "c": "import b. module c.", "nat": NAT}
    pages = build(files, status=1)
    assert pages["a.html"].verdict == f"Not proved: {verdict}"
    assert len(pages["a.html"].all("message")) == 1
    assert pages["c.html"].verdict == "Not proved: rests on an import that is not proved"
    assert pages["nat.html"].verdict == "Checked"
    assert pages["index.html"].verdict == "Not proved: 3 of 4 modules"
    rows = [text(each) for each in pages["index.html"].root.iter("dt")]
    assert ["Not proved" in each for each in rows] == [True, True, True, False]


def test_the_fault_is_underlined():
    page = build({"a": NAT + "x ◂ Nat = suc (suc  nothing).\ny ◂ Nat = ●."}, status=1)["a.html"]
    marked = [(each.get("class"), each.text) for line in page.all("l")[-2:] for each in line.iter("span")]
    assert marked == [("error", "nothing"), ("hole", "●")]


def test_a_warning_shows_and_is_no_failure():
    pages = build({"a": "module a.\n{- never closed\nx = y."})
    assert pages["a.html"].verdict == "Checked: 1 warning"
    assert "never closed" in text(pages["a.html"].all("message")[0])
    assert pages["index.html"].verdict == "Checked: 1 module, 1 warning"


def test_broken_options_are_an_error_of_the_modules_that_they_govern():
    Path("src/.cedille").mkdir(parents=True)
    Path("src/.cedille/options").write_text('import-directories = "unclosed')
    assert build({"a": EMPTY}, status=1)["a.html"].verdict == "Not proved: 1 error"


@pytest.mark.parametrize("flag", ["--max-steps", "--max-nesting", "--max-file-size"])
def test_a_limit_is_not_a_proof(flag):
    pages = build({"nat": NAT + "_ ◂ {id (id zero) ≃ zero} = β."}, "src", flag, "2", status=1)
    assert pages["nat.html"].verdict.startswith("Not proved")


@not_on_windows("files with these names")
def test_comments_and_file_names_stay_text():
    markup = '</template><script>alert("&amp;")</script> `<i>`'
    source = f"-- {markup}\nmodule a.\n{{- {markup}\n\n  b -}}\nx ◂ ★ = ∀ X: ★. X.\n"
    pages = build({'<i>"&': source})
    assert [(each.title, each.source) for each in pages.values() if each.source] == [('<i>"&', source)]
    for page in pages.values():
        assert [each.attrib for each in page.root.iter("script")] == [{"src": "cedille.js", "defer": None}]
        assert page.root.find(".//i") is None


@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_line_endings_and_encodings_make_no_difference(ending):
    source = NAT + "{- two\n lines -}\n"
    build({"nat": source})
    plain = contents("out")
    build({"nat": source.replace("\n", ending).encode("utf-16")})
    assert contents("out") == plain


@not_on_windows("files with these names")
def test_page_names_are_safe_on_any_disk():
    titles = ["index", "INDEX", "nat", "Nat", "NAT", "a/b", "a.b", "con", "aux/x", "α", "β", "a b?#%:*", "-x"]
    titles += [".hidden", "long/" * 60 + "x"]
    pages = build(dict.fromkeys(titles, EMPTY), "src", "src/.hidden.ced")
    assert sorted(page.title for page in pages.values()) == sorted([*titles, "Modules"])
    assert len({name.lower() for name in pages}) == len(pages)
    assert all(re.fullmatch(r"(?!con\.|aux\.)[A-Za-z0-9][\w.~-]{,130}", name, re.ASCII) for name in pages)
    assert (pages["nat.html"].title, pages["a.b.html"].title) == ("nat", "a/b")


def test_a_file_with_no_stem_still_has_a_title_to_click():
    assert {page.title for page in build({"": EMPTY}, "src/.ced").values()} == {".ced", "Modules"}


def test_imports_from_elsewhere_get_pages_and_namesakes_are_told_apart():
    write({"nat": NAT, "deep/more": "import nat. module more."}, "library")
    write({"beside": EMPTY}, ".")
    files = {"nat": EMPTY, "a": "import deep/more. import ../beside. module a."}
    pages = build(files, "src", "-I", "library")
    assert set(pages) == {
        f"{n}.html" for n in ("index", "a", "src.nat", "library.nat", "deep.more", "beside")
    }


def test_the_same_input_gives_the_same_bytes_wherever_it_is():
    for seed in "12":
        write({"nat": NAT, "a": "import nat. import gone. module a. x ◂ Nat = id ●."}, seed)
        script = "import sys; from cedille_ls.cli import main; sys.exit(main())"
        paths = [f"{seed}/nat.ced", f"{seed}/a.ced"][:: 1 if seed == "1" else -1]
        command = [sys.executable, "-c", script, "html", *paths, "--out", f"out{seed}"]
        assert subprocess.run(command, env={**os.environ, "PYTHONHASHSEED": seed}).returncode == 1
    assert contents("out1") == contents("out2")


def test_its_own_stale_pages_go_and_all_else_stays():
    build({"a": EMPTY, "b": EMPTY})
    theirs = {"copy.html": Path("out/b.html").read_bytes(), "CNAME": b"x", "notes.css": b""}
    for name, data in theirs.items():
        Path("out", name).write_bytes(data)
    assert main(["html", "src/a.ced", "--out", "out"]) == 0
    after = contents("out")
    assert after.keys() - theirs.keys() == {"a.html", "index.html", "cedille.css", "cedille.js"}
    assert theirs.items() <= after.items()


@pytest.mark.parametrize(
    "occupy", [lambda path: path.write_text("mine"), Path.mkdir, lambda path: path.symlink_to("../away.html")]
)
def test_nothing_changes_if_a_file_of_the_user_is_in_the_way(occupy, capsys):
    build({"a": EMPTY})
    write({"b": EMPTY})
    occupy(Path("out/b.html"))
    before = {path: path.lstat().st_mtime_ns for path in Path().rglob("*")}
    assert main(["html", "src/b.ced", "--out", "out"]) == 2
    assert "b.html" in capsys.readouterr().err
    assert {path: path.lstat().st_mtime_ns for path in Path().rglob("*")} == before


@pytest.mark.parametrize(
    ("path", "out"), [("gone", "out"), ("src", "src/a.ced"), ("src", "src/a.ced/out"), ("src", "")]
)
def test_a_wrong_call_writes_nothing(path, out, capsys):
    write({"a": EMPTY})
    assert main(["html", path, "--out", out]) == 2
    assert capsys.readouterr().err.startswith("cedille-ls: ")
    assert os.listdir() == ["src"]


def test_json_is_all_that_is_printed(capsys):
    build({"a": "module a. x ◂ ★ = ●."}, "src", "--format", "json", status=1)
    assert [each["code"] for each in json.loads(capsys.readouterr().out)] == ["hole"]


def test_an_extended_file_has_its_patterns_linked_and_its_mark_is_no_comment():
    source = (
        "{-# extended #-}\n-- Halves.\nmodule half. import nat.\n"
        "half : Nat ➔ Nat\n  | suc (suc k) ➔ suc (half k)\n  | _ ➔ 0.\n"
    )
    pages = {
        page.title: page
        for page in build({"nat": NAT, "half": source, "top": "module top. import half."}).values()
    }
    page = pages["half"]
    assert page.source == source
    assert page.links("k") == [("#half:k", "k : Nat")] * 2
    assert len({link for link, _ in page.links("suc")}) == 1 and len(page.links("suc")) == 3
    assert [text(each) for each in page.all("c")] == ["-- Halves."]
    assert [tip for _, tip in pages["top"].links("half")] == ["module half.|Halves."]


def test_operators_variables_fields_and_members_are_linked():
    ops = (
        "{-# extended #-} module ops. import nat.\n"
        "-- Keeps the first.\nfst : Nat ➔ Nat ➔ Nat | a, _ ➔ a.\ninfixl 6 + = fst.\n"
    )
    source = (
        "{-# extended #-} module top. import nat. import ops as O.\nvariable n: Nat.\n"
        "e : {n + 1 ≃ n} = β.\nn = 2.\n"
        "data Box: ★ = box (size: Nat) (proof: {size ≃ 0})\n-- Boxes.\n& Pile: ★ = pile: Π b: Box. Pile.\n"
    )
    page = build({"nat": NAT, "ops": ops, "top": source})["top.html"]
    assert page.source == source
    [(link, tip)] = page.links("+")
    assert link == "ops.html#%2B"
    assert tip.startswith("infixl 6 + = fst\nfst : Nat ➔ Nat ➔ Nat|Keeps the first.")
    assert [link for link, _ in page.links("n")] == ["#variable:n"] * 3 + ["#n"]
    assert [link for link, _ in page.links("size")] == ["#size"] * 2
    assert page.links("Pile") == [("#Pile", "Pile : ★|Boxes.")] * 2
    assert page.links("b") == [("#Pile:b", "b : Box")]
    assert "variable" in map(text, page.all("k")) and "~" not in text(page.root)
