"""Formatting a document and a range."""

import pytest
from lsprotocol import types as lsp

OPTIONS = lsp.FormattingOptions(tab_size=8, insert_spaces=False)


async def whole(editor):
    return await editor.request(
        lsp.TEXT_DOCUMENT_FORMATTING, text_document=editor.document(), options=OPTIONS
    )


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
async def test_a_document_gets_edits_of_white_space(any_editor, ending):
    any_editor.open("module main .\n𝒌k=★ .\nbad  = ).\na=[x=y]-x.".replace("\n", ending))
    edits = await whole(any_editor)
    expected = "module main.\n𝒌k = ★.\nbad  = ).\na = [x = y] -\n    x.\n"
    assert any_editor.edited(edits) == expected.replace("\n", ending)
    assert not any((any_editor.covered(each.range) + each.new_text).strip() for each in edits)


async def test_the_latest_text_is_formatted(editor):
    editor.open("module main.\na=b.\n")
    editor.replace("a=b", "a = b")
    assert not await whole(editor)


async def test_a_range(editor):
    editor.open("module main .\na=f  ‸x‸ .\nb=c .")
    edits = await editor.request(lsp.TEXT_DOCUMENT_RANGE_FORMATTING, **editor.selection, options=OPTIONS)
    assert editor.edited(edits) == "module main .\na = f x.\nb=c ."
