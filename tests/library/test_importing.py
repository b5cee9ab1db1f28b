"""`import std.`: where it is found, what hides its names, how much of it is checked, and its copies."""

import re
from pathlib import Path

import pytest

from cedille import library
from cedille.judging.declarations import declared_names
from cedille.project.diagnostics import diagnostics
from cedille.project.library_index import index
from cedille.project.project import Extent, Project
from cedille.project.settings import Settings
from cedille.syntax import surface
from cedille_ls.cli import main

OWN_SUM = "data Bit: ★ = lo: Bit | hi: Bit.\nadd : Bit ➔ Bit ➔ Bit | lo, b ➔ b | hi, _ ➔ hi.\n"


def written(folder, **bodies):
    for name, body in bodies.items():
        (folder / f"{name}.ced").write_text(f"{{-# extended #-}}\nmodule {name}.\n{body}\n", encoding="utf-8")
    return str(folder / "main.ced")


def checked(folder, extent=Extent.USED, **bodies):
    project = Project(Settings(), tracing=False, extent=extent)
    modules = project.check([written(folder, **bodies)])
    return project, modules


def codes(folder, **bodies):
    project, modules = checked(folder, **bodies)
    return [it.code for each in modules for it in diagnostics(project, each)]


def judged(modules):
    units = [unit for each in modules if library.holds(each.path) for unit in each.units]
    return {unit.declaration.name.text for unit in units if unit.checked.judged}


def test_both_kernels_accept_all_of_it(whole):
    project, modules = whole
    assert sorted(each.path for each in modules) == sorted(library.modules())
    assert not project.failed
    assert not [it for each in modules for it in diagnostics(project, each)]
    assert not [it for each in modules for it in each.unverified]


def test_the_index_agrees_with_the_parser_and_the_checker(whole):
    found, seen = index(), []
    for module in whole[1]:
        for unit, entry in zip(module.units, found.declarations[module.path], strict=True):
            assert entry.text == unit.piece.text.replace("\r\n", "\n")
            if not isinstance(unit.declaration, surface.Import | surface.Header):
                names = [site.text for name, site in declared_names(unit.declaration) if "/" not in name]
                assert entry.names == names
                seen += names * (entry.keyword != "variable")
                used = {
                    found.definers[it]
                    for it, alias in unit.checked.uses.items()
                    if alias and it in found.definers
                }
                reached = [entry]
                for each in reached:
                    reached += set(found.needed_by(each)).difference(reached)
                assert used <= set(reached)
    assert len(seen) == len(set(seen))


def test_each_declaration_has_a_comment():
    found = index()
    named = [each for each in found.definers.values() if not each.is_operator]
    assert [it.names[0] for it in named if not found.texts[it.path].startswith("--", it.start)] == []


def test_only_what_a_file_uses_is_checked(tmp_path):
    project, modules = checked(tmp_path, main="import std.\n-- mul\nfour : Nat = 2 + 2.")
    assert not project.failed
    assert judged(modules) == {"Nat", "add"}


def test_nothing_is_checked_for_names_that_the_user_has_declared(tmp_path):
    own = "data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\nmul : Nat ➔ Nat | n ➔ n."
    project, modules = checked(
        tmp_path, Extent.WITH_LEMMAS, own=own, main="import std.\nimport own.\nx = mul 2."
    )
    assert (project.failed, judged(modules)) == (set(), set())


def test_a_search_gets_the_lemmas_about_what_is_used(tmp_path):
    names = judged(checked(tmp_path, Extent.WITH_LEMMAS, main="import std.\nx = add 1 1.")[1])
    assert ("addComm" in names, "mulComm" in names) == (True, False)


@pytest.mark.parametrize(
    "bodies",
    [
        {"main": f"import std.\n{OWN_SUM}_ : {{add lo hi ≃ hi}} = β.\n_ : {{2 * 2 + 1 ≃ 5}} = β."},
        {"own": OWN_SUM, "main": "import std.\nimport own.\n_ : Bit = add lo hi.\n_ : Nat = 2 * 2."},
        {"own": OWN_SUM, "main": "import own.\nimport std.\n_ : Bit = add lo hi."},
        {
            "own": OWN_SUM + "infixl 6 + = add.",
            "main": "import std.\nimport own.\n_ : Bit = lo + hi.\nn = 1 * 1.",
        },
        {"own": "import public std.", "main": f"import own.\nimport std/nat.\n{OWN_SUM}n = mul 1 1."},
        {
            "own": "import std.\nn = add 1 1.",
            "main": f"import std.\nimport own.\n{OWN_SUM}_ : Nat = mul n n.",
        },
        {"main": "import std/nat.\nimport std.\n_ : Bool = leb 1 2."},
        {"main": f"import std as S.\n{OWN_SUM}_ : S.Nat = S.add S.zero S.zero."},
        {"main": "import std.\ndata Side: ★ = left: Side.\n_ : Or Unit Nat = right 0."},
        {"main": "import std.\nCast : ★ = Nat.\n_ : Cast = 0.\n_ : Mono (λ X. X) = Λ X Y. λ c. c."},
        {"main": "import std.\nkeep : Nat ➔ Nat ➔ Nat | 0, both ➔ both | suc n, left ➔ keep n left."},
    ],
)
def test_its_names_give_way_and_its_copy_clashes_with_none(tmp_path, bodies):
    assert codes(tmp_path, **bodies) == []
    assert main(["expand", str(tmp_path / "main.ced"), "--out", str(out := tmp_path / "out")]) == 0
    assert main(["check", str(out)]) == 0
    assert "addComm" not in "".join(each.read_text(encoding="utf-8") for each in out.rglob("nat.ced"))


def test_a_name_is_the_librarys_until_it_is_hidden(tmp_path):
    assert codes(tmp_path, main="import std.\nadd = add 1.\n_ : {add 2 ≃ 3} = β.") == []


def test_other_names_still_clash(tmp_path):
    assert codes(tmp_path, main=f"import std.\n{OWN_SUM}add = lo.") == ["duplicate"]
    assert codes(tmp_path, a=OWN_SUM, b=OWN_SUM, main="import a.\nimport std.\nimport b.") == ["import"]


def test_a_users_own_std_wins_but_not_inside_the_library(tmp_path):
    assert codes(tmp_path, std="data Own: ★ = own: Own.", main="import std.\nx = own.\ny = zero.") == [
        "scope"
    ]
    assert codes(tmp_path, view="broken", main="import std/cast.\nx = castRefl.") == []


@pytest.mark.parametrize("path", ["std/nothing", "Std", "std/Nat", "nat", "paper/view"])
def test_no_other_path_leads_into_it(tmp_path, path):
    assert codes(tmp_path, main=f"import {path}.") == ["import"]


def test_a_fault_in_a_used_declaration_is_an_error(tmp_path, monkeypatch):
    texts = index().texts
    [path] = [each for each in texts if Path(each).parts[-2:] == ("std", "bool.ced")]
    monkeypatch.setitem(texts, path, re.sub(r"true ➔ false", "true ➔ Bool ", texts[path], count=1))
    assert "import" in codes(tmp_path, main="import std.\nx = not true.")


def test_eval_may_use_what_the_file_does_not(tmp_path, capsys):
    assert main(["eval", written(tmp_path, main="import std."), "3 * 4"]) == 0
    assert capsys.readouterr().out.startswith("12\n")


def test_prove_writes_a_file_that_imports_it(tmp_path):
    path = written(tmp_path, main="import std.\nswap : Π a b: Nat. {a * b ≃ b * a} = ●.")
    assert main(["prove", "--write", path]) == 0
    assert "mulComm" in Path(path).read_text(encoding="utf-8")


def test_a_declared_variable_hides_a_name(tmp_path):
    assert codes(
        tmp_path, main="import std.\nvariable max: Nat.\n_ : {0 + max ≃ max} = β.\n_ : max ≤ max = ●."
    ) == ["hole"]


def test_the_other_commands_take_a_file_that_imports_it(tmp_path, capsys):
    text = "import std.\ndata Box: ★ = box: List Nat ➔ Box.\none : Box = box (1 ∷ nil)."
    path, out = written(tmp_path, main=text), tmp_path / "out"
    assert main(["check", "--statements", path]) == 0
    assert capsys.readouterr().out.endswith("one ◂ Box\nChecked 1 file: no errors.\n")
    assert main(["encode", path, "--out", str(out)]) == main(["check", str(out)]) == 0
    assert main(["export", written(tmp_path, main="import std.\nsame = castRefl.")]) == 0
    assert "same-stated" in capsys.readouterr().out


def test_its_pages_are_named_as_it_is_imported(tmp_path):
    assert main(["html", written(tmp_path, main="import std/cast."), "--out", str(tmp_path / "site")]) == 0
    pages = {each.name: each.read_text(encoding="utf-8") for each in (tmp_path / "site").glob("*.html")}
    assert {"std.cast.html", "std.paper.cast.html"} <= pages.keys()
    assert not any(library.FOLDER in each for each in pages.values())


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("x = true.", "`true` is not in scope; `import std/bool.` has one"),
        ("import std/lists.", "the standard library has std, std/bool, std/cast, "),
    ],
)
def test_an_error_leads_to_it(tmp_path, text, advice):
    project, modules = checked(tmp_path, main=text)
    [error] = diagnostics(project, modules[-1])
    assert advice in error.message
