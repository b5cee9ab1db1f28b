"""The files that nobody has opened."""

import shutil

import pytest
from lsprotocol import types as lsp

ID = "id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x."
LOOP = "loop ◂ { (λ x. x x) (λ x. x x) ≃ λ x. x } = β."
BROKEN = "module broken. a = missing."


def shown(editor):
    """The codes that the client now shows, for each file that has any."""
    last = {each.uri: each.diagnostics for each in editor.heard[lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS]}
    inside = {uri: found for uri, found in last.items() if uri.startswith(f"{editor.folder.as_uri()}/")}
    return {editor.name(uri): [each.code for each in found] for uri, found in inside.items() if found}


async def comes_to(editor, expected):
    await editor.until(lambda: shown(editor) == expected)


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / f"{name}.ced").write_text(text, encoding="utf-8")


async def test_the_first_check_ends_only_after_the_errors_of_every_file(new_editor, tmp_path):
    write(tmp_path, {"deep/er/broken": BROKEN, **{f"m{n}": f"module m{n}. {ID}" for n in range(30)}})
    editor = await new_editor()
    await editor.until(lambda: len(editor.heard["cedille/status"]) == 2)
    assert [each.checking for each in editor.heard["cedille/status"]] == [True, False]
    assert shown(editor) == {"deep/er/broken": ["scope"]}


async def test_hidden_files_and_virtual_environments_are_checked_only_if_imported(new_editor, tmp_path):
    write(tmp_path, dict.fromkeys(["._a", ".history/a", "env/a", "env/used"], BROKEN))
    write(tmp_path, {"user": "import env/used. module user."})
    (tmp_path / "env/pyvenv.cfg").touch()
    editor = await new_editor()
    await editor.until(lambda: len(editor.heard["cedille/status"]) == 2)
    assert shown(editor) == {"env/used": ["scope"], "user": ["import"]}


async def test_an_edit_reaches_the_closed_files_that_depend_on_it(editor):
    write(
        editor.folder,
        {"middle": "module middle. import public main.", "far": "import middle. module far. a = id."},
    )
    editor.open(f"module main. {ID}")
    editor.report_change("far")
    editor.replace("id ◂", "other ◂")
    await comes_to(editor, {"far": ["scope"]})
    editor.replace("other ◂", "id ◂")
    await comes_to(editor, {})


async def test_errors_do_not_blink_while_their_file_waits_for_its_check(editor):
    editor.open(f"module main. {ID}", user="import main. module user. a = id missing.")
    editor.report_change("user")
    await comes_to(editor, {"user": ["scope"]})
    for old, new in [("Λ X. λ x. x", "Λ X. λ y. y"), ("λ y. y", "λ z. z")]:
        editor.replace(old, new)
        await editor.diagnostics()
    editor.open(name="user")
    editor.close("user")
    editor.write("last", BROKEN)
    await comes_to(editor, {"user": ["scope"], "last": ["scope"]})
    assert all(each.diagnostics for each in editor.published("user"))


async def test_a_switch_of_branch_is_noticed_with_no_word_from_the_client(editor):
    write(
        editor.folder,
        {"old/broken": BROKEN, "base": f"module base. {ID}", "user": "import base. module user. a = id."},
    )
    await comes_to(editor, {"old/broken": ["scope"]})
    shutil.rmtree(editor.folder / "old")
    write(editor.folder, {"new/broken": BROKEN, "base": "module base."})
    await comes_to(editor, {"new/broken": ["scope"], "user": ["scope"]})


async def test_a_closed_file_that_loops_holds_up_no_other_and_is_never_called_clean(new_editor, tmp_path):
    many = "(λ f. λ x. f (f (f (f x)))) (λ f. λ x. f (f (f (f (f x)))))"
    slow = f"module slow. slow ◂ {{ {many} ({many} (λ x. x)) ≃ λ x. λ y. x }} = β."
    write(
        tmp_path,
        {
            "a": f"module a. {LOOP}",
            "b": "module b. import a.",
            "broken": BROKEN,
            "slow": slow,
            "z": f"module z. {LOOP}",
        },
    )
    editor = await new_editor(options={"maxSteps": 10**15})
    await comes_to(editor, {"broken": ["scope"], "slow": ["conversion"]})
    editor.open("module main. a = missing.")
    assert await editor.errors() == [("scope", "missing")]
    write(tmp_path, {"later": BROKEN})
    await editor.until(lambda: "later" in shown(editor))
    assert editor.heard["cedille/status"][-1].checking
    write(tmp_path, {"a": "module a.", "z": "module z."})
    await editor.until(lambda: not editor.heard["cedille/status"][-1].checking)


async def test_a_closed_file_ends_at_its_limit_and_its_importers_hear_of_it(editor):
    editor.configure(maxSteps=300_000)
    write(editor.folder, {"a": f"module a. {LOOP}", "b": "module b. import a.", "c": "module c. import b."})
    await comes_to(editor, {"a": ["limit"], "b": ["import"], "c": ["import"]})


@pytest.mark.parametrize(
    "pattern", ["drafts/old", "drafts/old/", "./drafts/old/**", "**/old", "*/old/*.ced", "**/drafts"]
)
async def test_an_excluded_folder_is_checked_only_where_it_is_imported(editor, pattern):
    write(editor.folder, {"drafts/old/broken": BROKEN, "older/broken": BROKEN})
    editor.configure(exclude=["nothing"])
    await comes_to(editor, {"drafts/old/broken": ["scope"], "older/broken": ["scope"]})
    editor.configure(exclude=[pattern])
    await comes_to(editor, {"older/broken": ["scope"]})
    editor.open("module main. import drafts/old/broken.")
    await comes_to(editor, {"drafts/old/broken": ["scope"], "older/broken": ["scope"], "main": ["import"]})


async def test_a_setting_goes_back_to_open_files_only(editor):
    editor.open("module main. a = missing.", broken=BROKEN)
    editor.report_change("broken")
    await comes_to(editor, {"main": ["scope"], "broken": ["scope"]})
    editor.configure(checkWorkspace=False)
    await comes_to(editor, {"main": ["scope"]})
