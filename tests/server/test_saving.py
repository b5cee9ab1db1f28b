"""Open documents whose files are moved, deleted or rewritten: what counts is what saving would leave."""

import shutil

import pytest
from lsprotocol import types as lsp

from cedille_ls.cli import main
from cedille_ls.serving.saving import GONE
from cedille_ls.serving.workspace import Workspace
from tests.server.test_background import comes_to, shown

LIB = "module base/lib.\nid ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.\n"
USER = "module user. import base/lib. a = id."
LOST = {"base/lib": ["gone-from-disk"], "user": ["import"]}
LOSSES = {
    "deleted": lambda folder: (folder / "base/lib.ced").unlink(),
    "moved": lambda folder: (folder / "base/lib.ced").rename(folder / "base/other.ced"),
    "folder deleted": lambda folder: shutil.rmtree(folder / "base"),
    "folder moved": lambda folder: (folder / "base").rename(folder / "other"),
}


async def open_lib(editor, text=LIB):
    editor.write("base/lib", text)
    editor.open(name="base/lib", user=USER)
    await editor.diagnostics("base/lib")


def lose_lib(editor):
    editor.path("base/lib").unlink()
    editor.report_change("base/lib")


def say_edited(editor, edited):
    editor.client.protocol.notify("cedille/edited", {"uri": editor.uri("base/lib"), "edited": edited})


@pytest.mark.parametrize("is_watched", [True, False])
@pytest.mark.parametrize("loss", LOSSES)
async def test_an_unedited_document_does_not_stand_for_a_lost_file(editor, loss, is_watched):
    await open_lib(editor)
    LOSSES[loss](editor.folder)
    if is_watched:
        editor.report_change("base/lib")
    await comes_to(editor, LOST)
    assert main(["check", str(editor.folder)]) == 1
    editor.write("base/lib", LIB)
    if is_watched:
        editor.report_change("base/lib")
    await comes_to(editor, {})


async def test_an_edited_one_does_until_the_edit_is_undone_and_a_save_restores_the_file(editor):
    await open_lib(editor)
    editor.open(name="user")
    editor.replace("id ◂", "id  ◂", "base/lib")
    lose_lib(editor)
    assert await editor.errors("user") == []
    editor.replace("id  ◂", "id ◂", "base/lib")
    await comes_to(editor, LOST)
    editor.save("base/lib")
    await comes_to(editor, {})


@pytest.mark.parametrize("is_reloaded", [True, False])
async def test_a_document_is_unedited_again_once_it_is_saved_or_reloaded(editor, is_reloaded):
    await open_lib(editor)
    if is_reloaded:
        editor.write("base/lib", LIB.replace("id ◂", "id  ◂"))
    editor.replace("id ◂", "id  ◂", "base/lib")
    if is_reloaded:
        assert await editor.diagnostics("base/lib") == []
    else:
        editor.save("base/lib")
    lose_lib(editor)
    await comes_to(editor, LOST)


async def test_line_ends_that_the_editor_changed_are_no_edit(editor):
    editor.write("base/lib", LIB.rstrip().replace("\n", "\r\n"))
    editor.open(LIB, "base/lib", user=USER)
    assert await editor.diagnostics("base/lib") == []
    lose_lib(editor)
    await comes_to(editor, LOST)


async def test_a_client_that_says_what_is_edited_is_believed(editor):
    editor.open(f"{LIB}b = missing.", "base/lib", user=USER)
    say_edited(editor, False)
    await comes_to(editor, LOST)
    say_edited(editor, True)
    await comes_to(editor, {"base/lib": ["scope"], "user": ["import"]})


async def test_errors_move_with_their_file_and_no_verdict_is_given_on_the_way(new_editor):
    editor = await new_editor()
    editor.write("old", "module m. a = missing.")
    editor.open(name="old")
    status = editor.heard["cedille/status"]
    await editor.until(lambda: shown(editor) and status and not status[-1].checking)
    editor.path("old").rename(editor.path("new"))
    await editor.until(lambda: shown(editor) != {"old": ["scope"]})
    await editor.until(lambda: not status[-1].checking)
    assert shown(editor) == {"old": ["gone-from-disk"], "new": ["scope"]}


def test_a_move_is_noticed_as_soon_as_its_new_file_is_listed(tmp_path):
    workspace, old = Workspace("utf-16"), tmp_path / "old.ced"
    old.write_text("module m.")
    workspace.configure(workspace.settings, [str(tmp_path)])
    workspace.open(old.as_uri(), 1, "module m.")
    old.rename(tmp_path / "new.ced")
    workspace.relist(lambda: None)
    assert [each.saved.mismatch for each in workspace.documents.values()] == [GONE]


async def test_a_file_that_is_rewritten_is_reported_until_it_is_reloaded(editor):
    await open_lib(editor)
    editor.write("base/lib", LIB.replace("id ◂", "other ◂"))
    await comes_to(editor, {"base/lib": ["changed-on-disk"]})
    editor.replace("id ◂", "other ◂", "base/lib")
    await comes_to(editor, {"user": ["scope"]})


async def test_a_file_that_only_the_editor_can_read_has_an_error(editor):
    editor.path("base/lib").parent.mkdir()
    editor.path("base/lib").write_bytes(b"module base/lib. -- \xe9")
    editor.open("module base/lib. -- \ufffd", "base/lib")
    say_edited(editor, False)
    await comes_to(editor, {"base/lib": ["file"]})
    editor.save("base/lib")
    await comes_to(editor, {})


async def test_a_link_that_is_left_behind_is_an_error(editor):
    editor.write("lib", "module lib.")
    editor.path("link").symlink_to("lib.ced")
    editor.open(name="link")
    await editor.diagnostics("link")
    editor.path("lib").unlink()
    await comes_to(editor, {"link": ["file"]})


async def test_no_rename_or_move_edits_a_lost_file_back_into_being(editor):
    await open_lib(editor)
    editor.open(name="user")
    editor.open(LIB.replace("id", "‸id"), "base/lib")
    await editor.diagnostics("user")
    editor.path("user").unlink()
    edit = await editor.request(lsp.TEXT_DOCUMENT_RENAME, new_name="same", **editor.at)
    assert [editor.name(each.text_document.uri) for each in edit.document_changes] == ["base/lib"]
    files = [lsp.FileRename(editor.uri("base/lib"), editor.uri("core"))]
    edit = await editor.request(lsp.WORKSPACE_WILL_RENAME_FILES, files=files)
    assert [editor.name(each.text_document.uri) for each in edit.document_changes] == ["base/lib"]
