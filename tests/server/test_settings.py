import pytest
from lsprotocol import types as lsp

from cedille_ls.serving.settings import EditorSettings, read_settings
from tests.support.platforms import not_on_windows

USER = "module main. import library. a = id."
ON_DISK = {"lib/library": "module library. id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x."}


def send(editor, settings):
    editor.client.workspace_did_change_configuration(lsp.DidChangeConfigurationParams(settings))


@pytest.mark.parametrize("options", [{"importPaths": ["lib"]}, {"cedille": {"importPaths": ["lib"]}}])
async def test_initialization_options_outlast_the_settings_of_other_servers(new_editor, options):
    editor = await new_editor(options=options)
    send(editor, {"python": {"analysis": True}})
    editor.open(USER, **ON_DISK)
    assert await editor.errors() == []


async def test_import_paths_take_effect_at_once(editor):
    editor.open(USER, **ON_DISK)
    assert await editor.errors() == [("import", "library")]
    send(editor, {"importPaths": ["lib"]})
    assert await editor.errors() == []
    editor.configure(importPaths=[])
    assert await editor.errors() == [("import", "library")]


async def test_an_empty_notification_makes_the_server_ask(new_editor):
    editor = await new_editor()
    editor.open(USER, **ON_DISK)
    assert await editor.errors() == [("import", "library")]
    editor.client.set_configuration({"importPaths": ["lib"]}, section="cedille")
    send(editor, None)
    await editor.until(lambda: not editor.published()[-1].diagnostics)


@pytest.mark.parametrize("setting", ["maxSteps", "maxNesting", "maxFileSize"])
async def test_a_limit_takes_effect_at_once(editor, setting):
    editor.open("module main. a ◂ { (((((λ f. f (f (f f))) (λ x. x))))) ≃ λ y. y } = β.")
    editor.configure(**{setting: 3})
    [error] = await editor.diagnostics()
    assert error.code == "limit"
    assert f"cedille.{setting}" in error.message
    editor.configure()
    assert await editor.errors() == []


async def test_a_change_refreshes_the_hints(new_editor):
    editor = await new_editor("utf-8")
    editor.configure(inlayHints={"binderTypes": True})
    await editor.until(lambda: editor.heard[lsp.WORKSPACE_INLAY_HINT_REFRESH])


async def test_a_bad_value_is_told_once_and_harms_no_other(editor):
    for _ in range(2):
        editor.configure(maxSteps="many", importPaths=["lib"])
    editor.open(USER, **ON_DISK)
    assert await editor.errors() == []
    [told] = editor.heard[lsp.WINDOW_SHOW_MESSAGE]
    assert told.message.startswith("cedille.maxSteps must be a positive whole number")


@pytest.mark.parametrize(
    "section",
    [
        *({"maxSteps": value} for value in (0, -1, 1.5, True, "9", [], float("inf"), float("nan"))),
        *({"importPaths": value} for value in ("lib", [1], ["a\0b"], 3)),
        pytest.param({"importPaths": ["\ud835"]}, marks=not_on_windows("rule against half a character")),
        {"inlayHints": True},
        {"inlayHints": {"binderTypes": "yes"}},
    ],
)
def test_a_bad_value_gives_the_default(section):
    settings, complaints = read_settings(section)
    assert settings == EditorSettings()
    assert len(complaints) == 1
    assert f"cedille.{next(iter(section))}" in complaints[0]


def test_other_spellings_of_good_values():
    settings, complaints = read_settings(
        {"maxSteps": 1e3, "inlayHints.binderTypes": True, "importPaths": ["a\xa0b"]}
    )
    assert (settings.limits.steps, settings.binder_type_hints, complaints) == (1000, True, [])
