from pathlib import Path

import pytest
from lsprotocol import types as lsp

from tests.support.checking import CORPUS
from tests.support.platforms import ON_WINDOWS

ID = "id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x."
LIBRARY = f"module library. {ID}"
USER = "module main. import library. a = id."


async def codes_of_unopened(editor, name, expected):
    def matches():
        return [[d.code for d in each.diagnostics] for each in editor.published(name)[-1:]] == [expected]

    await editor.until(matches)
    assert editor.published(name)[-1].version is None


async def test_on_open_and_on_change(any_editor):
    any_editor.open(f"module main. {ID}\n𝒌a = ★. 𝒌b = 𝒌a. a = missing.")
    assert await any_editor.errors() == [("scope", "missing")]
    any_editor.replace("missing", "id")
    assert await any_editor.errors() == []
    any_editor.replace("= 𝒌a", "= 𝒌c")
    assert await any_editor.errors() == [("scope", "𝒌c")]


async def test_on_save(editor):
    editor.open("module main. a = missing.")
    await editor.diagnostics()
    editor.save()
    await editor.until(lambda: len(editor.published()) == 2)
    assert editor.published()[0] == editor.published()[1]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
async def test_lines_end_only_where_the_protocol_says(any_editor, ending):
    any_editor.open(f"\ufeffmodule main. -- \f \u2028 \x85{ending}{ID}{ending}\ta\xa0= id.")
    any_editor.replace("= id", f"={ending} missing")
    assert await any_editor.errors() == [("scope", "missing")]


async def test_the_changes_of_one_edit_apply_in_order(editor):
    editor.open("")
    past_the_end = lsp.Range(lsp.Position(9, 9), lsp.Position(99, 0))
    past_the_line = lsp.Range(lsp.Position(0, 99), lsp.Position(0, 99))
    changes = [
        lsp.TextDocumentContentChangeWholeDocument("module main. a = \nb = "),
        lsp.TextDocumentContentChangePartial(past_the_end, "second."),
        lsp.TextDocumentContentChangePartial(past_the_line, "first."),
    ]
    editor.change(changes, "module main. a = first.\nb = second.")
    assert await editor.errors() == [("scope", "first"), ("scope", "second")]


async def test_an_unsaved_buffer_reaches_importers_until_it_is_closed(editor):
    editor.open(
        "module main. import middle. a = id.", library=LIBRARY, middle="module m. import public library."
    )
    editor.open(name="library")
    assert await editor.errors() == []
    editor.replace("id ◂", "other ◂", "library")
    assert await editor.errors() == [("scope", "id")]
    editor.close("library")
    assert await editor.errors() == []


async def test_a_buffer_that_was_never_saved_can_be_imported(editor):
    editor.open(USER)
    assert await editor.errors() == [("import", "library")]
    editor.open(LIBRARY, "library")
    assert await editor.errors() == []


async def test_an_unopened_import_shows_its_errors_while_they_matter(editor):
    editor.configure(checkWorkspace=False)
    editor.open(USER, library=f"{LIBRARY} b = missing.")
    assert await editor.errors() == [("import", "library")]
    await codes_of_unopened(editor, "library", ["scope"])
    assert editor.covered(editor.published("library")[-1].diagnostics[0].range, "library") == "missing"
    editor.replace("import library.", ID)
    await codes_of_unopened(editor, "library", [])


async def test_closing_a_file_clears_its_errors_unless_it_is_imported(editor):
    editor.configure(checkWorkspace=False)
    editor.open(USER, library=f"{LIBRARY} b = missing.")
    editor.open(name="library")
    await editor.diagnostics("library")
    editor.close("library")
    await editor.diagnostics()
    await codes_of_unopened(editor, "library", ["scope"])
    editor.close()
    await codes_of_unopened(editor, "library", [])
    await codes_of_unopened(editor, "main", [])


async def test_a_file_keeps_its_errors_when_opened_under_another_spelling(editor):
    editor.open("module main. import β-rule.", **{"β-rule": "module b. b = missing."})
    await codes_of_unopened(editor, "β-rule", ["scope"])
    respelled = editor.uri("β-rule").replace("%CE%B2", "%ce%b2")
    item = lsp.TextDocumentItem(respelled, "cedille", 1, editor.text("β-rule"))
    editor.client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))
    await editor.diagnostics()
    editor.client.text_document_did_close(lsp.DidCloseTextDocumentParams(editor.document("β-rule")))
    await editor.diagnostics()
    heard = editor.heard[lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS]
    assert [each.version for each in heard if each.uri == respelled][:1] == [1]
    assert all(each.diagnostics for each in heard if each.uri.lower() == respelled.lower())


async def test_files_created_changed_renamed_and_deleted(editor):
    async def after_a_change_on_disk():
        editor.report_change("library")
        return await editor.errors()

    editor.open(USER)
    assert await editor.errors() == [("import", "library")]
    editor.write("library", LIBRARY)
    assert await after_a_change_on_disk() == []
    editor.write("library", "module library.")
    assert await after_a_change_on_disk() == [("scope", "id")]
    editor.path("library").unlink()
    assert await after_a_change_on_disk() == [("import", "library")]
    editor.write("old", LIBRARY)
    editor.path("old").rename(editor.path("library"))
    renamed = lsp.FileRename(editor.uri("old"), editor.uri("library"))
    editor.client.workspace_did_rename_files(lsp.RenameFilesParams([renamed]))
    assert await editor.errors() == []


async def test_the_disk_is_noticed_with_no_word_from_the_client(editor):
    editor.open(USER, library=LIBRARY)
    assert await editor.errors() == []
    editor.path("library").write_bytes(b"module \xff")
    await codes_of_unopened(editor, "library", ["file"])
    assert await editor.errors() == [("import", "library")]


async def test_an_edit_is_checked_against_the_disk_as_it_is_then(editor):
    editor.open(USER, library=LIBRARY)
    assert await editor.errors() == []
    editor.write("library", "module library.")
    editor.replace("a =", "b =")
    assert await editor.errors() == [("scope", "id")]


async def test_watchers_are_registered_if_the_client_can(new_editor):
    editor = await new_editor()
    [asked] = await editor.until(lambda: editor.heard[lsp.CLIENT_REGISTER_CAPABILITY])
    watchers = asked.registrations[0].register_options["watchers"]
    assert [each["globPattern"] for each in watchers] == ["**/*.ced", "**/*.ced.md", "**/.cedille/options"]


async def test_a_broken_options_file(editor):
    options = editor.folder / ".cedille" / "options"
    options.parent.mkdir()
    options.write_text("import-directories = lib.")
    editor.open(USER, **{"lib/library": LIBRARY})
    assert await editor.errors() == [("import", "library")]
    assert [each.code for each in editor.client.diagnostics[options.as_uri()]] == ["options"]
    options.write_text('import-directories = "lib".')
    editor.save()
    assert await editor.errors() == []
    assert not editor.client.diagnostics[options.as_uri()]


async def test_an_import_cycle(editor):
    editor.open("module main. import other.", other="module other. import main.")
    assert await editor.errors() == [("import", "other")]
    editor.open("module other.", "other")
    assert await editor.errors() == []


async def test_an_unused_import_is_a_faint_warning(editor):
    editor.open("module main. import library.", library=LIBRARY)
    [warning] = await editor.diagnostics()
    assert (warning.code, warning.severity) == ("unused-import", lsp.DiagnosticSeverity.Warning)
    assert list(warning.tags) == [lsp.DiagnosticTag.Unnecessary]


async def test_workspace_folders_come_and_go(editor):
    inner = editor.folder / "second"
    editor.open(USER, "second/deep/main", **{"second/library": LIBRARY})
    assert await editor.errors("second/deep/main") == [("import", "library")]
    editor.change_folders(added=[inner])
    assert await editor.errors("second/deep/main") == []
    editor.change_folders(removed=[inner])
    assert await editor.errors("second/deep/main") == [("import", "library")]


async def test_a_single_file_and_an_untitled_buffer_with_no_folder(new_editor):
    editor = await new_editor(folder=None)
    editor.open(f"{USER} b = missing.", library=LIBRARY)
    editor.open(f"module scratch. {ID} a = gone.", "untitled:Untitled-1")
    assert await editor.errors() == [("scope", "missing")]
    assert await editor.errors("untitled:Untitled-1") == [("scope", "gone")]


async def test_an_untitled_buffer_imports_from_the_workspace(editor):
    editor.open("module main. import library. ‸a = id.", "untitled:Untitled-1", library=LIBRARY)
    assert await editor.errors("untitled:Untitled-1") == []
    assert (await editor.request(lsp.TEXT_DOCUMENT_DEFINITION, **editor.at)).uri == "untitled:Untitled-1"


async def test_one_file_open_under_two_names(editor):
    editor.open(USER, library=LIBRARY)
    editor.path("link").symlink_to(editor.path("library"))
    editor.open(name="library")
    editor.open("module library. b = missing.", "link")
    assert [await editor.errors(name) for name in ("main", "library", "link")] == [
        [],
        [],
        [("scope", "missing")],
    ]
    editor.close("library")
    assert ("import", "library") in await editor.errors()


async def test_odd_characters_in_a_path(editor):
    folder = "a b#𝒌(1)%41" + "?" * (not ON_WINDOWS)
    editor.open(USER, f"{folder}/main", **{f"{folder}/library": LIBRARY})
    assert await editor.errors(f"{folder}/main") == []


async def test_breaking_the_corpus_reaches_an_importer(any_editor):
    any_editor.use_folder(Path(CORPUS).resolve())
    any_editor.open(name="scott/concrete/nat")
    any_editor.open(name="cast")
    assert await any_editor.errors("scott/concrete/nat") == []
    any_editor.replace("\nCast ◂", "\n𝒌a = ★. broken ◂ { λ x. λ y. x ≃ λ x. λ y. y } = β.\nCast ◂", "cast")
    assert await any_editor.errors("cast") == [("conversion", "β")]
    assert {code for code, _ in await any_editor.errors("scott/concrete/nat")} == {"import"}
