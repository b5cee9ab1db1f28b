import re

import pytest
from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from tests.support.snippets import HEADER, NAT, plain, uncursored

LOOP = "{(λ x. x x) (λ x. x x) ≃ λ x. x}"


async def renamed(editor, new="new"):
    """The new text of each file that changes."""
    edit = await editor.request(lsp.TEXT_DOCUMENT_RENAME, **editor.at, new_name=new)
    changes = edit.changes or {each.text_document.uri: each.edits for each in edit.document_changes or ()}
    return {editor.name(uri): editor.edited(edits, editor.name(uri)) for uri, edits in changes.items()}


async def refusal(editor, new="new"):
    with pytest.raises(JsonRpcException) as refused:
        await renamed(editor, new)
    assert refused.value.code == lsp.LSPErrorCodes.RequestFailed
    return refused.value.message


def expected(text, new="new"):
    return re.sub("⟦.*?⟧", new, uncursored(text))


@pytest.mark.parametrize(
    "line",
    [
        "⟦‸a⟧ = one. {- a -} b = λ a: Nat. a. c = suc ⟦a⟧. -- a",
        "f = λ ⟦x⟧: Nat. λ y: {⟦‸x⟧ ≃ λ x. x}. ⟦x⟧.",
        "data ⟦D⟧: ★ = c: ⟦D⟧. f ◂ ⟦D⟧ ➔ ⟦D⟧ = to/⟦‸D⟧ ·⟦D⟧ -is/⟦D⟧. T ◂ ★ = Is/⟦D⟧ ·⟦D⟧.",
        "data D: ★ = ⟦c⟧: D. f ◂ D ➔ D = λ d. σ d { ⟦‸c⟧ ➔ ⟦c⟧ }.",
        "f ◂ Nat ➔ Nat = λ n. μ ⟦ih⟧. n { zero ➔ n | suc m ➔ ⟦ih⟧ (χ ‸Type/⟦ih⟧ - m) }.",
        "f ◂ Nat ➔ Nat = λ n. μ ⟦‸ih⟧. n { zero ➔ n | suc m ➔ to/Nat -isType/⟦ih⟧ m }.",
        "𝒌k (⟦‸A⟧: ★) = ⟦A⟧ ➔ ★.",
        "⟦‸a⟧ = one. f = λ new: Nat. new. b = ⟦a⟧.",
    ],
)
async def test_the_result_still_checks(any_editor, line):
    any_editor.open(plain(HEADER + line), nat=NAT)
    assert await renamed(any_editor) == {"main": expected(HEADER + line)}
    any_editor.open(expected(HEADER + line))
    assert await any_editor.errors() == []


async def test_across_the_workspace(any_editor):
    files = {
        "lib": "module lib (A: ★).\r\n𝒌k = ★. data ⟦Box⟧: 𝒌k = box: A ➔ ⟦Box⟧.\r\n",
        "all": "module all (A: ★). import public lib ·A. B ◂ ★ = ⟦Box⟧.",
        "deep/user": "module deep/user (A: ★). import all as L ·A. w ◂ L.Is/⟦Box⟧ ·L.⟦Box⟧ = L.is/⟦Box⟧.",
        "main": "module main. import lib. T ◂ ★ ➔ ★ = ⟦‸Box⟧.",
    }
    any_editor.write("stranger", "module stranger. data Box: ★ = . T ◂ ★ = Box.")
    for name, text in files.items():
        any_editor.write(name, uncursored(plain(text)))
    any_editor.open(plain(files["main"]))
    assert await renamed(any_editor) == {name: expected(text) for name, text in files.items()}


async def test_an_open_buffer_wins_over_its_file_and_gives_its_version(editor):
    editor.write("user", "module user.")
    editor.open("module user. import main. b = a.", "user")
    editor.open("module main. ‸a = β<λ x. x>.", closed="module closed. import main. c = a.")
    edit = await editor.request(lsp.TEXT_DOCUMENT_RENAME, **editor.at, new_name="new")
    versions = {
        editor.name(each.text_document.uri): each.text_document.version for each in edit.document_changes
    }
    assert versions == {**editor.versions, "closed": None}


async def test_a_client_without_versioned_edits(new_editor):
    editor = await new_editor(capabilities=lsp.ClientCapabilities())
    editor.open("module main. ‸a = β<λ x. x>.")
    edit = await editor.request(lsp.TEXT_DOCUMENT_RENAME, **editor.at, new_name="b")
    assert editor.edited(edit.changes[editor.uri()]) == "module main. b = β<λ x. x>."


@pytest.mark.parametrize(
    "text",
    [
        "module main. import nat as ⟦N⟧. import other as ⟦N⟧. N = ⟦‸N⟧.suc ⟦N⟧.zero. w = ⟦N⟧.is/Nat.",
        "module main. import nat as ⟦‸N⟧.\na = ) ⟦N⟧.zero",
        "import nat. module main (⟦‸n⟧: Nat). a = suc ⟦n⟧.",
        HEADER + "⟦‸a⟧ = one. b = missing ⟦a⟧. T ◂ ★ = Nat ⟦a⟧. c ◂ Nat = Nat ➔ ⟦a⟧.",
        HEADER + f"⟦‸a⟧ = one. b = [e ◂ {LOOP} = β] - ⟦a⟧.",
        HEADER + "⟦‸a⟧ = one.\nb = suc (suc ⟦a⟧\nc = ⟦a⟧.",
        HEADER + "⟦‸a⟧ = one.\nb = suc ) ⟦a⟧ (λ y. ⟦a⟧).",
        HEADER + "⟦a⟧ ◂ = .\nb = ⟦‸a⟧.",
        HEADER + "f = λ ⟦‸x⟧: Nat. suc ⟦x⟧ ) ⟦x⟧",
        HEADER + "data ⟦‸D⟧ ★ = c: ⟦D⟧ | d: ⟦D⟧.\nw = is/⟦D⟧.",
    ],
)
async def test_qualifiers_parameters_and_files_with_errors(editor, text):
    editor.configure(maxSteps=20_000)
    editor.open(plain(text), nat=NAT, other="module other.")
    assert await renamed(editor) == {"main": expected(text)}


@pytest.mark.parametrize(
    ("line", "new", "reason"),
    [
        ("‸a = one.", "a b", "is not a name"),
        ("‸a = one.", "", "is not a name"),
        ("‸a = one.", "N.a", "is not a name"),
        ("‸a = one.", "_", "is not a name"),
        ("‸a = one.", "data", "is a keyword"),
        ("‸a = one.", "σ", "is a keyword"),
        ("‸a = one.", "𝒌a", "only the name of a kind"),
        ("‸𝒌a = ★.", "b", "a kind's name"),
        ("‸a = one. b = one.", "b", "clash in main.ced with the `b` declared at main.ced:2:10"),
        ("‸a = one.", "zero", "clash in main.ced with the `zero` declared at nat.ced:2:15"),
        ("data D: ★ = ‸c: D | d: D.", "d", "clash"),
        (
            "‸a = one. f = λ x: Nat. a.",
            "x",
            "`a` at main.ced:2:24 would be captured by the `x` declared at main.ced:2:16",
        ),
        ("f = λ ‸x: Nat. one.", "one", "would capture the `one` at main.ced:2:15"),
        ("f = λ ‸x: Nat. λ y: Nat. x.", "y", "captured"),
        ("f = λ x: Nat. λ ‸y: Nat. x.", "x", "would capture"),
        ("f = λ ‸x: Nat. missing.", "missing", "would capture"),
        ("f ◂ Nat ➔ Nat = λ ‸n. σ n { zero ➔ n | suc _ ➔ n }.", "suc", "would capture the `suc`"),
        ("f = μ a. one { suc m ➔ μ ‸b. one { suc k ➔ χ Type/a - m } }.", "a", "would capture the `Type/a`"),
        ("data ‸D (A: ★): ★ = c: A ➔ D.", "A", "would capture the `A`"),
        ("‸a = one.\nb = ) λ a. a.", "new", "a syntax error hides what `a` means at main.ced:3:9"),
        ("‸a = one.\nb = ) σ one { suc a ➔ a }.", "new", "a syntax error hides"),
        ("‸a = one.\nb = λ x.a.", "new", "a syntax error hides"),
        ("‸a = one.\nb = ) λ x. a.", "x", "capture"),
        ("‸a = one.\n{- b = a.", "new", "a syntax error hides"),
        ("a = ‸missing.", "new", "no declared name"),
    ],
)
async def test_refusals(editor, line, new, reason):
    editor.open(HEADER + line, nat=NAT)
    assert reason in await refusal(editor, new)


@pytest.mark.parametrize(
    ("user", "reason"),
    [
        ("module user. import main. new = a.", "clash in user.ced"),
        ("module user. import main. import other.", "clash in user.ced with the `new` declared at other.ced"),
        ("module user. import main as M. import other as M.", "the `M.new`"),
        ("module user (new: {λ x. x ≃ λ x. x}). import main.", "clash in user.ced"),
        ("import main. module user (new: {a ≃ a}). b = a.", "would be captured"),
        ("module user. import main. f = λ new: {a ≃ a}. a.", "`a` at user.ced:1:47 would be captured"),
        ("module user. import main as .\nb = M.a.", "a syntax error hides what `a` means at user.ced:2:5"),
    ],
)
async def test_refusals_for_the_sake_of_an_unopened_file(editor, user, reason):
    editor.open("module main. ‸a = β<λ x. x>.", user=user, other="module other. new = β<λ x. x>.")
    assert reason in await refusal(editor)


async def test_a_qualifier_keeps_names_apart(editor):
    editor.open("module main. ‸a = β<λ x. x>.", user="module user. import main as M. new = M.a.")
    assert (await renamed(editor))["user"] == "module user. import main as M. new = M.new."


async def test_two_qualifiers_cannot_merge_if_their_names_meet(editor):
    editor.open("module main. import nat as ‸N. import nat as M.", nat=NAT)
    assert "clash" in await refusal(editor, "M")


async def test_an_unreadable_file_matters_only_if_it_has_the_word(editor):
    editor.open("module main. ‸thing = β<λ x. x>.")
    editor.path("latin").write_bytes(b"-- caf\xe9\nmodule latin.")
    assert list(await renamed(editor)) == ["main"]
    editor.path("latin").write_bytes(b"-- caf\xe9\nmodule latin. import main. b = thing.")
    assert "latin.ced may mention `thing`" in await refusal(editor)


async def test_a_library_outside_the_workspace_is_left_alone(editor, tmp_path_factory):
    library = tmp_path_factory.mktemp("library")
    (library / "nat.ced").write_text(NAT, encoding="utf-8")
    editor.configure(importPaths=[str(library)])
    editor.open(HEADER + "a = ‸one.")
    assert "outside the workspace" in await refusal(editor)


async def test_with_no_folder_the_files_beside_are_renamed_too(new_editor):
    editor = await new_editor(folder=None)
    editor.write("main", "module main. a = β<λ x. x>.")
    editor.open("module main. ‸a = β<λ x. x>.", user="module user. import main. b = a.")
    assert (await renamed(editor))["user"] == "module user. import main. b = new."


@pytest.mark.parametrize(("name", "word"), [("N.‸is/Nat", "Nat"), ("‸N.is/Nat", "N"), ("N.one‸", "one")])
async def test_prepare_marks_the_word_that_will_change(any_editor, name, word):
    any_editor.open(f"module main. import nat as N. 𝒌k = ★. a = {name}.", nat=NAT)
    found = await any_editor.request(lsp.TEXT_DOCUMENT_PREPARE_RENAME, **any_editor.at)
    assert (any_editor.covered(found.range), found.placeholder) == (word, word)


async def test_prepare_declines_keywords_and_module_paths(editor):
    editor.open("module main. im‸port nat.", nat=NAT)
    assert await editor.request(lsp.TEXT_DOCUMENT_PREPARE_RENAME, **editor.at) is None
    editor.open("module main. import n‸at.")
    with pytest.raises(JsonRpcException, match="rename the file"):
        await editor.request(lsp.TEXT_DOCUMENT_PREPARE_RENAME, **editor.at)
