"""The standard library as an editor's user meets it."""

import re
from pathlib import Path

import pytest
from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from cedille import library
from tests.support.actions import Buffer, ask
from tests.support.snippets import plain, uncursored

HEAD = "{-# extended #-}\nmodule main.\n"
WITH_STD = HEAD + "import std.\n"
NAT = Path(library.find(["std", "nat"]))


@pytest.fixture(scope="module")
def buffer(tmp_path_factory):
    return Buffer(tmp_path_factory.mktemp("library") / "main.ced")


async def renamed(editor, new):
    edit = await editor.request(lsp.TEXT_DOCUMENT_RENAME, **editor.at, new_name=new)
    [change] = edit.document_changes
    return editor.edited(change.edits)


async def test_definition_and_hover(editor):
    editor.open(WITH_STD + "two = ‸add 1 1.")
    found = await editor.request(lsp.TEXT_DOCUMENT_DEFINITION, **editor.at)
    assert found.uri.lower() == NAT.as_uri().lower()  # a drive's letter may be in either case
    assert NAT.read_text(encoding="utf-8").splitlines()[found.range.start.line].startswith("add :")
    hover = await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)
    assert "Nat ➔ Nat ➔ Nat" in hover.contents.value and "The sum" in hover.contents.value


@pytest.mark.parametrize(
    ("line", "new"),
    [
        ("⟦‸add⟧ : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ ⟦add⟧ n + 1. x = ⟦add⟧ 1.", "plus"),
        ("x = add 1 1. ⟦add⟧ = add 1. y = ⟦‸add⟧ 1.", "next"),
        ("⟦‸own⟧ = 1. x = ⟦own⟧ + 1.", "max"),
        ("f : Nat ➔ Nat | ⟦left⟧ ➔ ⟦‸left⟧.", "n"),
        ("f : Nat ➔ Nat | ⟦‸n⟧ ➔ ⟦n⟧.", "left"),
        ("variable ⟦max⟧: Nat. same : {⟦‸max⟧ + 0 ≃ ⟦max⟧} ➔ Nat = λ _. 0.", "most"),
    ],
)
async def test_a_name_that_hides_one_is_renamed(editor, line, new):
    editor.open(plain(WITH_STD + line))
    assert await editor.errors() == []
    text = await renamed(editor, new)
    assert text == re.sub("⟦.*?⟧", new, uncursored(WITH_STD + line))
    editor.open(text)
    assert await editor.errors() == []


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("x = ‸add 1 1.", "`add` belongs to the standard library"),
        ("x = 1 ‸+ 1.", r"`\+` belongs to the standard library"),
        ("x = ‸castRefl.", "`castRefl` belongs to the standard library"),
        ("‸own = 1. x = mul 1 1.", "would capture the `mul`"),
    ],
)
async def test_a_rename_is_refused(editor, line, reason):
    editor.open(WITH_STD + line)
    with pytest.raises(JsonRpcException, match=reason):
        await renamed(editor, "mul")


async def test_nothing_edits_it_even_in_the_workspace(new_editor):
    editor = await new_editor(folder=Path(library.FOLDER))
    text = editor.text("std/bool")
    editor.open(
        text.replace("module std/bool.", "module std/bool. import std/logic.") + "‸x : Bool = ●.", "std/bool"
    )
    assert [each.code for each in await editor.diagnostics("std/bool")] == ["hole"]
    with pytest.raises(JsonRpcException, match="standard library"):
        await renamed(editor, "y")
    editor.replace("●", "‸●", "std/bool")
    assert await ask(editor) == await ask(editor, searches=True) == []
    move = lsp.FileRename(editor.uri("std/bool"), editor.uri("std/truth"))
    assert await editor.request(lsp.WORKSPACE_WILL_RENAME_FILES, files=[move]) is None
    assert await editor.request(lsp.WORKSPACE_SYMBOL, query="addComm") == []


async def test_its_import_stays_when_a_file_moves(editor):
    editor.write("main", WITH_STD + "x = 1.")
    move = lsp.FileRename(editor.uri(), editor.uri("inner/main"))
    edit = await editor.request(lsp.WORKSPACE_WILL_RENAME_FILES, files=[move])
    assert [each.text_document.uri for each in edit.document_changes] == [editor.uri()]
    assert "import std.\n" in editor.edited(edit.document_changes[0].edits)
    assert not editor.heard[lsp.WINDOW_SHOW_MESSAGE]


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("x : ‸Nat = 1.", ["Add import std", "Add import std/nat"]),
        ("x = 1 ‸+ 1.", ["Add import std", "Add import std/nat"]),
        ("x = ‸2.", ["Add import std", "Add import std/nat"]),
        ("x = ‸castRefl.", ["Add import std", "Add import std/cast"]),
        ("data Side: ★ = left: Side.\nx = ‸true.", ["Add import std", "Add import std/bool"]),
        ("import std/nat.\nx = 1 ‸∷ nil.", ["Add import std/list"]),
    ],
)
def test_an_unknown_name_is_imported(buffer, text, titles):
    offered = {title: it for title, it in buffer.set(HEAD + text).actions().items() if "import" in title}
    assert list(offered) == titles
    for each in offered.values():
        assert buffer.set(each).diagnostics() == []


def test_a_misspelt_import_is_corrected(buffer):
    assert "Change std/lits to std/list" in buffer.set(HEAD + "import ‸std/lits.").actions()


def test_the_actions_use_its_lemmas(buffer):
    offered = buffer.set(WITH_STD + "swap : Π a b: Nat. {a + b ≃ b + a} = λ a b. ●.").actions()
    assert "addComm a b" in next(iter(offered))


@pytest.mark.parametrize(
    ("line", "some"),
    [
        ("import s‸", {"std", "std/nat", "std/cast"}),
        ("import std/‸", {"nat", "list"}),
        ("import std.\nx = addC‸", {"addComm"}),
    ],
)
async def test_completion(editor, line, some):
    editor.open(HEAD + line)
    labels = {each.label for each in (await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)).items}
    assert some <= labels and not any("paper" in each for each in labels)


@pytest.mark.parametrize(
    ("text", "unused"),
    [
        ("x = 1.", []),
        ("not = not.", []),
        ("not : ∀ X: ★. {not ≃ not} ➔ X ➔ X | _, x ➔ x.", []),
        ("data Nat: ★ = zero: Nat | suc: Nat ➔ Nat. add = 1. mul : Nat ➔ Nat | n ➔ n.", ["import std."]),
    ],
)
async def test_an_unused_import_is_dimmed(editor, text, unused):
    editor.open(WITH_STD + text)
    assert [editor.covered(each.range) for each in await editor.diagnostics()] == unused
