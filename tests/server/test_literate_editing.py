"""Editing a literate file: code stays in its block, and a block keeps its margin."""

import pytest
from lsprotocol import types as lsp

from cedille.project.literate import Literate

NAME = "book.ced.md"
START = "module book.\ndata N: ★ = z: N | s: N ➔ N."
OPTIONS = lsp.FormattingOptions(2, True)


def book(*blocks, margin=""):
    fenced = (f"```cedille\n{each}\n```".split("\n") for each in blocks)
    return "".join("- Prose\n\n" + "".join(f"{margin}{it}\n" for it in lines) + "\n" for lines in fenced)


def blocks_of(text):
    return [each.code.strip() for each in Literate(text).blocks]


async def after_action(editor, title):
    found = await editor.request(
        lsp.TEXT_DOCUMENT_CODE_ACTION, **editor.selection, context=lsp.CodeActionContext([])
    )
    action = next(each for each in found if each.title.startswith(title))
    return editor.edited(action.edit.document_changes[0].edits, NAME)


@pytest.mark.parametrize("margin", ["", "\t", "  > "])
async def test_a_moved_declaration_leaves_the_others_in_their_blocks(editor, margin):
    editor.open(book(START, "a = ‸c.", "b = z.", "c : N", "  = z.", "d = z.", margin=margin), NAME)
    first, *rest = blocks_of(await after_action(editor, "Move c"))
    assert (first.split()[-5:], rest) == (["c", ":", "N", "=", "z."], ["a = c.", "b = z.", "", "", "d = z."])


async def test_a_file_with_no_block_has_nothing_to_change(editor):
    editor.open("Only ‸prose\n", NAME)
    assert not await editor.request(
        lsp.TEXT_DOCUMENT_FORMATTING, text_document=editor.document(), options=OPTIONS
    )


async def test_a_comment_that_spans_blocks_is_shown_as_written(editor):
    editor.open(book(START, "{- One.", "Two. -}\n‸c = z."), NAME)
    assert "One.\n\nTwo." in (await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)).contents.value


@pytest.mark.parametrize("margin", ["  ", "  > "])
@pytest.mark.parametrize(("above", "indent"), [("c : N\n    = z.", ""), ("c : N", "  ")])
async def test_a_new_line_stays_in_its_block(editor, margin, above, indent):
    editor.open(book(f"{START}\n\n{above}\n    ‸", margin=margin), NAME)
    edits = await editor.request(lsp.TEXT_DOCUMENT_ON_TYPE_FORMATTING, **editor.at, ch="\n", options=OPTIONS)
    assert editor.edited(edits, NAME) == book(f"{START}\n\n{above}\n{indent}", margin=margin)


@pytest.mark.parametrize(("margin", "added"), [("  ", ""), ("  > ", "> ")])
async def test_a_snippet_stays_in_its_block(editor, margin, added):
    editor.open(book(f"{START}\nde‸", margin=margin), NAME)
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    body = next(each.text_edit.new_text for each in found.items if each.label == "def")
    assert body.split("\n")[1].startswith(f"{added}  = ")


async def test_no_fold_hides_prose(editor):
    editor.open(book(START, "a : N\n  = z.", "b : N", "  = z."), NAME)
    found = await editor.request(lsp.TEXT_DOCUMENT_FOLDING_RANGE, text_document=editor.document(NAME))
    assert [(each.start_line, each.end_line) for each in found] == [(10, 11)]


async def test_a_counterexample_follows_its_hole_when_the_prose_changes(editor):
    editor.open(book(START, "wrong : Π n: N. {n ≃ z} = ●."), NAME)

    def refuted():
        last = [each for each in editor.published(NAME) if each.version == editor.versions[NAME]][-1:]
        return [it for each in last for it in each.diagnostics if "is false" in it.message]

    await editor.until(refuted)
    editor.replace("- Prose", "More\n\nand more\n\n- Prose", NAME)
    assert [editor.covered(each.range, NAME) for each in await editor.until(refuted)] == ["●"]


async def test_a_rename_reaches_closed_files_of_both_kinds(editor):
    text = book("module book.\nimport base.", "c = z.", margin="  > ").replace("\n", "\r\n")
    editor.write(NAME, text)
    editor.write("user", "module user. import base. import book. d = s c. e = z.")
    editor.open(START.replace("book", "base").replace("z:", "‸z:"), "base")
    change = await editor.request(lsp.TEXT_DOCUMENT_RENAME, **editor.at, new_name="zero")
    edits = {editor.name(each.text_document.uri): each.edits for each in change.document_changes}
    assert edits.keys() == {"base", "user", NAME}
    assert editor.edited(edits[NAME], NAME) == text.replace("z.", "zero.")


async def test_the_panel_lists_the_holes_from_the_prose(editor):
    editor.open("‸" + book(START, "c : N = ●."), NAME)
    panel = await editor.request("cedille/panel", **editor.at)
    assert (panel["sequent"], [editor.covered(it["range"], NAME) for it in panel["holes"]]) == (None, ["●"])


async def test_the_plain_form_joins_the_blocks(editor):
    editor.open(book(START, "‸c : N", "  = z."), NAME)
    assert (await editor.request("cedille/expansion", **editor.at))["text"] == "c : N\n\n  = z."


async def test_a_moved_file_gets_its_header_and_its_importers_follow(editor):
    text = book(START, margin="  > ")
    editor.write(NAME, text)
    editor.open("module user. import book. c = z.", "user")
    move = lsp.FileRename(editor.uri(NAME), editor.uri("novel.ced.md"))
    change = await editor.request(lsp.WORKSPACE_WILL_RENAME_FILES, files=[move])
    edits = {editor.name(each.text_document.uri): each.edits for each in change.document_changes}
    assert {name: editor.edited(edits[name], name) for name in edits} == {
        NAME: text.replace("book", "novel"),
        "user": "module user. import novel. c = z.",
    }
