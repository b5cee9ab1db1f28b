"""Moving files and folders: the edits are applied, the move is made, and the workspace is checked."""

import shutil
from pathlib import Path

import pytest
from lsprotocol import types as lsp

from cedille_ls.cli import main
from tests.support.checking import CORPUS

UNIT = "data Unit : ★ = unit : Unit."


def write(editor, **files):
    for name, text in files.items():
        editor.write(name, text)


async def move(editor, *moves):
    """As an editor does it. Gives the edited texts, by their old names."""
    pairs = [(editor.folder / old, editor.folder / new) for old, new in moves]
    files = [lsp.FileRename(old.as_uri(), new.as_uri()) for old, new in pairs]
    edit = await editor.request(lsp.WORKSPACE_WILL_RENAME_FILES, files=files)
    texts = {}
    for change in edit.document_changes if edit else ():
        name = editor.name(change.text_document.uri)
        assert name not in texts and change.text_document.version == editor.versions.get(name)
        texts[name] = editor.edited(change.edits, name)
    write(editor, **texts)
    for number, (old, _) in enumerate(pairs):
        old.rename(editor.folder / f"moving {number}")
    for number, (_, new) in enumerate(pairs):
        new.parent.mkdir(parents=True, exist_ok=True)
        (editor.folder / f"moving {number}").replace(new)
    return texts


async def mended(editor, *moves):
    texts = await move(editor, *moves)
    assert warnings(editor) == ""
    assert main(["check", str(editor.folder)]) == 0
    return texts


def warnings(editor):
    return "\n".join(each.message for each in editor.heard[lsp.WINDOW_SHOW_MESSAGE])


@pytest.mark.parametrize(
    ("moves", "name", "line"),
    [
        ([("cast.ced", "base/casts.ced")], "cast", "module base/casts"),
        ([("utils", "lib/tools")], "utils", "import public lib/tools/sum."),
        ([("scott/generic", "generic")], "scott/generic/props", "import generic/encoding ·F"),
        ([("utils.ced", "a/utils.ced"), ("utils", "a/utils")], "utils/sum", "module a/utils/sum"),
        ([("cast.ced", "view.ced"), ("view.ced", "cast.ced")], "cast", "module view.\n\nimport cast."),
    ],
)
async def test_the_corpus_still_checks(editor, moves, name, line):
    shutil.copytree(Path(CORPUS), editor.folder, dirs_exist_ok=True)
    assert " ".join(line.split()) in " ".join((await mended(editor, *moves))[name].split())


async def test_an_open_importer_is_edited_as_it_is_in_the_editor(editor):
    write(editor, lib=f"module lib. {UNIT}", main="module main.")
    editor.open("-- 𝒌\nmodule main. {- 𝒌 -} import lib as L. u = L.unit.")
    assert await mended(editor, ("lib.ced", "core.ced")) == {
        "lib": f"module core. {UNIT}",
        "main": "-- 𝒌\nmodule main. {- 𝒌 -} import core as L. u = L.unit.",
    }


async def test_each_author_keeps_their_separator(editor):
    write(editor, dots="module dots. import a.lib.", slashes="module slashes. import a/lib.")
    write(editor, bare="module bare. import top. import a.other.", top="module top.")
    write(editor, **{"a/lib": "module a.lib.", "a/other": "module a/other."})
    assert await mended(editor, ("a/lib.ced", "b/c/lib.ced"), ("top.ced", "b/top.ced")) == {
        "dots": "module dots. import b.c.lib.",
        "slashes": "module slashes. import b/c/lib.",
        "bare": "module bare. import b.top. import a.other.",
        "a/lib": "module b.c.lib.",
        "top": "module b/top.",
    }


async def test_a_moved_file_keeps_its_own_imports_and_a_header_that_never_agreed(editor):
    write(editor, top="module top.", **{"a/near": "module near."})
    editor.write("a/user", "module whatever. import ../top. import near.")
    assert await mended(editor, ("a/user.ced", "b/c/user.ced")) == {
        "a/user": "module whatever. import ../../top. import a/near."
    }


async def test_a_folder_that_is_its_own_root_needs_no_edit(editor):
    write(editor, **{"a/lib": "module lib.", "a/sub/user": "module sub/user. import lib."})
    assert await mended(editor, ("a", "b/c")) == {}


async def test_a_file_that_arrives_does_not_take_over_an_import(editor):
    write(editor, lib=f"module lib. {UNIT}", other="module whatever.")
    editor.write("a/user", "module a/user. import lib. u = unit.")
    assert await mended(editor, ("other.ced", "a/lib.ced")) == {
        "a/user": "module a/user. import ../lib. u = unit."
    }


async def test_a_moved_file_does_not_take_up_with_its_new_neighbour(editor):
    write(editor, lib=f"module lib. {UNIT}", user="module user. import lib. u = unit.")
    editor.write("a/lib", "module a/lib.")
    assert await mended(editor, ("user.ced", "a/user.ced")) == {
        "user": "module a/user. import ../lib. u = unit."
    }


async def test_names_qualified_by_a_header_follow_it(editor):
    write(editor, lib=f"module lib. {UNIT}", user="module user. import lib. _ ◂ {lib.unit ≃ unit} = β.")
    texts = await mended(editor, ("lib.ced", "a/core.ced"))
    assert texts["user"] == "module user. import a/core. _ ◂ {a/core.unit ≃ unit} = β."


async def test_options_move_with_their_folder(editor):
    write(editor, **{"p/libs/lib": "module lib.", "p/user": "module user. import lib."})
    (editor.folder / "p/.cedille").mkdir()
    (editor.folder / "p/.cedille/options").write_text('import-directories = "libs".')
    assert await mended(editor, ("p", "q")) == {}
    assert await mended(editor, ("q/libs", "q/deps")) == {"q/user": "module user. import deps/lib."}


async def test_a_link_is_renamed_and_so_is_a_file_behind_it(editor, tmp_path_factory):
    (editor.folder / "a").symlink_to(tmp_path_factory.mktemp("elsewhere"))
    write(editor, top="module top. import a/lib.", base="module base.")
    editor.write("a/lib", "module a/lib. import base.")
    assert await mended(editor, ("a", "b")) == {
        "top": "module top. import b/lib.",
        "a/lib": "module b/lib. import base.",
    }
    assert (await mended(editor, ("b/lib.ced", "b/new.ced")))["b/lib"] == "module b/new. import base."


@pytest.mark.parametrize("new", ["my lib.ced", "lib.old.ced", "lib.txt", "v1.0/lib.ced"])
async def test_a_place_that_no_import_can_name_is_reported_and_the_rest_is_mended(editor, new):
    write(editor, lib="module lib.", other="module other.", user="module user.\nimport lib.\nimport other.")
    texts = await move(editor, ("lib.ced", new), ("other.ced", "next.ced"))
    assert texts["user"] == "module user.\nimport lib.\nimport next."
    wanted = f"user.ced:2:8: no import can lead from here to {editor.folder / new}"
    assert wanted.lower() in warnings(editor).lower()  # a drive's letter has either case


async def test_what_else_cannot_be_mended_is_reported(editor):
    write(editor, lib="module lib.", old="module old.", user="module user. import old.")
    write(editor, broken="module broken.\nimport lib (.\n")
    editor.path("latin").write_bytes(b"module latin. import lib. -- \xe9")
    editor.path("link").symlink_to("lib.ced")
    await move(editor, ("lib.ced", "old.ced"))
    for trouble in (
        "`old` is overwritten",
        "broken.ced:2:1: a syntax error",
        "latin.ced may need",
        "the link",
    ):
        assert trouble in warnings(editor)


async def test_a_file_that_is_open_twice_is_edited_once_and_reported(editor):
    editor.open("module main. import lib.", lib="module lib.")
    editor.path("twin").symlink_to("main.ced")
    editor.open(editor.text(), "twin")
    assert set(await move(editor, ("lib.ced", "core.ced"))) == {"lib", "main"}
    assert "twin.ced, and only the first is edited" in warnings(editor)


async def test_other_files_are_of_no_concern(editor):
    (editor.folder / "notes.txt").touch()
    write(editor, lib="module lib.")
    assert await mended(editor, ("notes.txt", "lib.txt")) == {}
