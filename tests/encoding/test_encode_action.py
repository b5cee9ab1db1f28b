"""The action on a `data` declaration, through the real server."""

import sys

import pytest
from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from tests.support.actions import ask
from tests.support.encoding import NAT

SOURCE = f"module main.\n{NAT}data ‸Ord: ★ = limit: (Nat ➔ Ord) ➔ Ord.\nlater ◂ Nat = ●.\n"
WITHOUT_A_DISK = (
    "import cedille_ls.features.encoding as e, cedille_ls.cli as cli; "
    "e._CAN_WRITE = False; cli.main(['serve'])"
)


async def choose(editor, title):
    [command] = [each.command for each in await ask(editor, searches=True) if each.title == title]
    await editor.request(lsp.WORKSPACE_EXECUTE_COMMAND, command=command.command, arguments=command.arguments)
    return command


async def heard(editor, method):
    return (await editor.until(lambda: editor.heard[method]))[-1]


async def test_it_writes_the_modules_and_opens_the_first(editor):
    editor.open(SOURCE)
    command = await choose(editor, "Write the Scott encoding of Ord")
    assert (await heard(editor, lsp.WINDOW_SHOW_DOCUMENT)).uri == editor.uri("main-scott/Ord")
    editor.open("import main-scott/Ord. module client. _ = indOrd.", "client")
    assert await editor.diagnostics("client") == []
    editor.replace("later", "latest")
    with pytest.raises(JsonRpcException, match="the text has changed"):
        await editor.request(
            lsp.WORKSPACE_EXECUTE_COMMAND, command=command.command, arguments=command.arguments
        )


async def test_a_refusal_is_told_with_its_place(editor):
    editor.open(SOURCE)
    await choose(editor, "Write the Parigot encoding of Ord")
    message = (await heard(editor, lsp.WINDOW_SHOW_MESSAGE)).message
    assert message.startswith("main.ced:3:22: `Ord` has no Parigot encoding")
    assert not (editor.folder / "main-parigot").exists()


async def test_unsaved_changes_are_in_the_way(editor):
    editor.open("module Nat. -- mine", "main-scott/Nat")
    editor.open(SOURCE)
    await choose(editor, "Write the Scott encoding of Ord")
    assert "Nat.ced is in the way" in (await heard(editor, lsp.WINDOW_SHOW_MESSAGE)).message
    assert not editor.path("main-scott/Ord").exists()


@pytest.mark.parametrize("text", [NAT + "‸one = suc zero.", "data ‸Liar: ★ = liar: (Liar ➔ Liar) ➔ Liar."])
async def test_it_is_offered_only_on_a_datatype_that_checks(editor, text):
    editor.open(f"module main.\n{text}")
    assert await ask(editor, searches=True) == []


async def test_a_server_that_cannot_write_has_the_editor_do_it(new_editor):
    editor = await new_editor(command=[sys.executable, "-c", WITHOUT_A_DISK])
    editor.open(SOURCE)
    await choose(editor, "Write the Scott encoding of Ord")
    assert (await heard(editor, lsp.WINDOW_SHOW_DOCUMENT)).uri == editor.uri("main-scott/Ord")
    *_, create, fill = (await heard(editor, lsp.WORKSPACE_APPLY_EDIT)).edit.document_changes
    assert create.uri == fill.text_document.uri == editor.uri("main-scott/Ord")
    assert "indOrd" in fill.edits[0].new_text
    assert not (editor.folder / "main-scott").exists()
