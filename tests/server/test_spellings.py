"""A file is one module, through links and in any letter case."""

import json
import re
import shutil
import subprocess
from itertools import permutations
from pathlib import Path

import pytest
from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from cedille_ls.cli import main
from tests.support import caseless
from tests.support.checking import CORPUS

LIB = "module lib. data Unit : ★ = unit : Unit."
USER = "module main. import lib. u = ‸unit."


@pytest.fixture
def linked(editor, tmp_path_factory):
    """The workspace is opened through a link. Gives the real folder."""
    # Outside the workspace that it replaces, which the server may still be checking.
    base = tmp_path_factory.mktemp("linked")
    (base / "real").mkdir()
    (base / "link").symlink_to("real")
    editor.use_folder(base / "link")
    return base / "real"


async def renamed(editor):
    edit = await editor.request(lsp.TEXT_DOCUMENT_RENAME, **editor.at, new_name="one")
    return sorted(editor.name(change.text_document.uri) for change in edit.document_changes)


async def references(editor):
    found = await editor.request(
        lsp.TEXT_DOCUMENT_REFERENCES, **editor.at, context=lsp.ReferenceContext(True)
    )
    return sorted(editor.name(each.uri) for each in found)


async def test_answers_are_spelled_as_the_workspace_is(editor, linked):
    editor.open(USER, lib=LIB, **{"sub/broken": "module b. import lib. u = unit. v = missing."})
    (linked / ".cedille").mkdir()
    (linked / ".cedille/options").write_text("nonsense")
    assert (await editor.request(lsp.TEXT_DOCUMENT_DEFINITION, **editor.at)).uri == editor.uri("lib")
    assert await references(editor) == await renamed(editor) == ["lib", "main", "sub/broken"]

    def faulty():
        return {each.uri for each in editor.heard[lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] if each.diagnostics}

    await editor.until(lambda: len(faulty()) > 1)
    assert faulty() == {editor.uri("sub/broken"), (editor.folder / ".cedille/options").as_uri()}


async def test_so_is_related_information(editor, linked):
    editor.configure(importPaths=[CORPUS])
    scheme = "module scheme. F ◂ ★ ➔ ★ = λ R: ★. R ➔ R."
    editor.open("module main. import mono. import scheme. m ◂ Mono ·F = ●.", scheme=scheme)
    (hole,) = await editor.diagnostics()
    assert [each.location.uri for each in hole.related_information] == [editor.uri("scheme")]


async def test_without_a_workspace_they_are_spelled_as_the_open_file_is(new_editor, linked):
    editor = await new_editor(folder=None)
    editor.folder = linked.with_name("link")
    editor.open(USER, lib=LIB)
    assert (await editor.request(lsp.TEXT_DOCUMENT_DEFINITION, **editor.at)).uri == editor.uri("lib")


@pytest.mark.parametrize("is_workspace", [True, False])
@pytest.mark.parametrize(
    "spell",
    [
        lambda uri: uri.replace("%40", "@"),
        lambda uri: re.sub(r"/([A-Z]):", lambda drive: f"/{drive[1].lower()}%3A", uri),
        lambda uri: uri.replace("file:///", "file://localhost/"),
    ],
    ids=["unescaped", "as VS Code", "localhost"],
)
async def test_a_closed_file_is_spelled_as_its_folder_is(editor, tmp_path_factory, spell, is_workspace):
    folder = tmp_path_factory.mktemp("spelled") / "a@b"
    (folder / "sub").mkdir(parents=True)
    (folder / "sub/lib.ced").write_text(LIB, encoding="utf-8")
    spelled, text = spell(folder.as_uri()), "module main. import sub/lib. u = unit."
    folders = [lsp.WorkspaceFolder(f"{spelled}/", "a")] * is_workspace
    document = lsp.TextDocumentIdentifier(f"{spelled}/main.ced")

    def change_folders(added, removed):
        event = lsp.WorkspaceFoldersChangeEvent(added, removed)
        editor.client.workspace_did_change_workspace_folders(lsp.DidChangeWorkspaceFoldersParams(event))

    change_folders(folders, [])
    item = lsp.TextDocumentItem(document.uri, "cedille", 1, text)
    editor.client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))
    position = lsp.Position(0, text.index("unit"))
    found = await editor.request(lsp.TEXT_DOCUMENT_DEFINITION, text_document=document, position=position)
    editor.client.text_document_did_close(lsp.DidCloseTextDocumentParams(document))
    change_folders([], folders)
    assert found.uri == f"{spelled}/sub/lib.ced"


async def test_a_rename_waits_until_a_file_is_open_only_once(editor):
    editor.open(USER, lib=LIB)
    editor.path("twin").symlink_to("lib.ced")
    editor.open(name="lib")
    editor.open(LIB.replace("= unit", "= ‸unit"), "twin")
    assert await references(editor) == ["lib", "main"]
    for name in ("twin", "lib", "main"):
        editor.cursor = name, *[editor.text(name).index("unit")] * 2
        with pytest.raises(JsonRpcException, match=r"open both as .*lib\.ced and as .*twin\.ced; close"):
            await renamed(editor)
    editor.close("lib")
    assert await renamed(editor) == ["main", "twin"]


def link_back(folder, elsewhere):
    shutil.move(folder, elsewhere)
    folder.symlink_to(elsewhere)


@pytest.fixture
def corpus(tmp_path):
    return shutil.copytree(Path(CORPUS), tmp_path / "corpus")


@pytest.mark.parametrize("path", ["", "scott", "scott/generic/props.ced"])
def test_check_finds_the_imports_of_a_folder_that_is_linked_in(corpus, tmp_path, path):
    link_back(corpus / "scott", tmp_path / "scott")
    assert main(["check", str(corpus / path)]) == 0


@pytest.mark.parametrize("name", ["scott/generic/props", "../away/generic/props"])
async def test_so_does_the_editor(editor, corpus, tmp_path, name):
    link_back(corpus / "scott", tmp_path / "away")
    editor.use_folder(corpus)
    editor.configure(checkWorkspace=False)
    editor.open(name=name)
    assert await editor.errors(name) == []


async def test_a_folder_may_be_linked_back_while_its_file_is_open(editor, tmp_path_factory):
    editor.write("sub/inner", "module sub/inner. import ../lib.")
    editor.open("module main. import sub/inner. v = u.", lib=LIB)
    editor.open("module sub/inner. import ../lib. u = unit.", "sub/inner")
    assert await editor.errors() == []
    link_back(editor.folder / "sub", tmp_path_factory.mktemp("away") / "moved")
    editor.report_change("sub/inner")
    assert await editor.errors() == await editor.errors("sub/inner") == []


def test_the_order_of_the_files_decides_nothing(tmp_path):
    files = {
        "store/inner": "module inner. import lib.",
        "app/lib": LIB,
        "app/main": "module m. import inner.",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / f"{name}.ced").write_text(text, encoding="utf-8")
    (tmp_path / "app/inner.ced").symlink_to("../store/inner.ced")
    for order in permutations(files):
        assert main(["check", *(str(tmp_path / f"{name}.ced") for name in order)]) == 0


def test_loops_of_links_end(tmp_path):
    for one, other in permutations("abcde", 2):
        (tmp_path / one).mkdir(exist_ok=True)
        (tmp_path / one / other).symlink_to(f"../{other}")
    (tmp_path / "a/main.ced").write_text("module main. import self.")
    (tmp_path / "a/self.ced").symlink_to("self.ced")
    assert main(["check", str(tmp_path)]) == 1


@pytest.fixture
def folder(tmp_path):
    (tmp_path / caseless.FOLDER / "Data").mkdir(parents=True)
    (tmp_path / caseless.FOLDER / "Data/lib.ced").write_text(LIB, encoding="utf-8")
    return tmp_path / caseless.FOLDER


def check_ignoring_case(folder, text):
    (folder / "main.ced").write_text(text, encoding="utf-8")
    done = subprocess.run([*caseless.COMMAND, "check", "--format", "json", folder], capture_output=True)
    assert done.returncode == 0, done
    return [
        (each["severity"], each["code"], each["message"].split("; ")[-1]) for each in json.loads(done.stdout)
    ]


@pytest.mark.parametrize(("wrong", "right"), [("Data/Lib", "Data/lib"), ("DATA.lib", "Data.lib")])
def test_check_takes_two_cases_for_one_module_and_warns(folder, wrong, right):
    text = f"module main. import Data/lib as A. import {wrong} as B. u ◂ A.Unit = B.unit."
    assert check_ignoring_case(folder, text) == [("warning", "import-case", f"write `{right}`")]


def test_the_file_that_linux_would_find_comes_first(folder):
    (folder / "Lib.ced").write_text("module Lib.")
    (folder / "Data/user.ced").write_text("module user. import Lib. data Unit : ★ = unit : Unit.", "utf-8")
    assert check_ignoring_case(folder, "module main.") == []


@pytest.mark.parametrize("is_saved", [True, False])
async def test_the_editor_mends_the_case(new_editor, folder, is_saved):
    editor = await new_editor(folder=folder, command=(*caseless.COMMAND, "serve"))
    if not is_saved:
        editor.path("Data/lib").unlink()
    editor.open(f"{LIB} unsaved = unit.", "data/LIB" if is_saved else "Data/lib")
    editor.open("module main. import ‸DATA/Lib. u = unsaved.")
    (warning,) = await editor.diagnostics()
    assert (warning.code, editor.covered(warning.range)) == ("import-case", "DATA/Lib")
    context = lsp.CodeActionContext([warning])
    (fix,) = await editor.request(lsp.TEXT_DOCUMENT_CODE_ACTION, **editor.selection, context=context)
    editor.open(editor.edited(fix.edit.document_changes[0].edits))
    assert (editor.text(), await editor.diagnostics()) == ("module main. import Data/lib. u = unsaved.", [])


async def test_imports_follow_a_change_of_case_alone(new_editor, folder):
    editor = await new_editor(folder=folder, command=(*caseless.COMMAND, "serve"))
    editor.write("main", "module main. import Data/lib.")
    files = [lsp.FileRename(editor.uri("Data/lib"), editor.uri("Data/Lib"))]
    edit = await editor.request(lsp.WORKSPACE_WILL_RENAME_FILES, files=files)
    assert {
        editor.name(each.text_document.uri): each.edits[0].new_text for each in edit.document_changes
    } == {
        "main": "Data/Lib",
        "Data/lib": "Lib",
    }
