"""After any edits, opens, closes and changes on disk, the server says what a fresh start would."""

import random
import re

import pytest
from lsprotocol import types as lsp

from cedille.analysis.describing.hover import hover_at
from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Settings
from cedille_ls.serving.documents import path_of
from tests.support.keystrokes import Screen

FILES = {
    "a": "module a.\nT ◂ ★ = ∀ X: ★. X ➔ X.\n-- The identity.\nt ◂ T = Λ X. λ x. x.\n𝒌p = T ➔ ★.\n",
    "b": "module b (p: ∀ X: ★. X ➔ X).\nimport public a.\nu ◂ T = t ·T p.\ne ◂ { u ≃ p } = β.\n",
    "c": "module c.\nimport a.\nimport b as B t.\nP ◂ 𝒌p = λ x: T. { x ≃ t }.\nv ◂ P B.u = B.e.\n",
    "d": "module d.\nimport c.\nw = v.\n",
}
WORDS = ["", "t", "u", "T", "p", "a", "c", "d", "𝒌p", "●", ".", "(", "{-", "-}", "--", "\r\n", "import d."]


def changed(rng, name, text):
    """A span and what to put there: one token is replaced, or the file is mended."""
    tokens = [token.span() for token in re.finditer(r"\S\w*", text)]
    if text != FILES[name] and rng.random() < 0.6:
        return 0, len(text), FILES[name]
    return *rng.choice(tokens), rng.choice(WORDS)


def act(rng, editor):
    name, choice = rng.choice(list(FILES)), rng.random()
    if name in editor.texts and choice < 0.15:
        editor.close(name)
    elif name in editor.texts:
        text = editor.texts[name]
        start, end, new = changed(rng, name, text)
        change = lsp.TextDocumentContentChangePartial(editor.range(start, end, name), new)
        editor.change([change], text[:start] + new + text[end:], name)
    elif choice < 0.5:
        editor.open(FILES[name], name)
    else:
        start, end, new = changed(rng, name, FILES[name])
        editor.write(name, FILES[name][:start] + new + FILES[name][end:])
        if choice > 0.9:
            editor.path(name).unlink()
        editor.report_change(name)


@pytest.mark.parametrize("seed", range(2))
async def test_diagnostics_and_hovers(any_editor, seed):
    editor, rng = any_editor, random.Random(f"{seed} {any_editor.encoding}")
    editor.open(FILES["d"], "d", **FILES)
    assert await editor.errors("d") == []
    for _ in range(25):
        for _ in range(rng.randint(1, 4)):
            act(rng, editor)
        # On Windows the server's paths have the drive's letter in lower case.
        paths = {name: path_of(editor.uri(name)) for name in editor.texts}
        fresh = Project(Settings(workspace_folders=(path_of(editor.folder.as_uri()),)))
        for name, text in editor.texts.items():
            fresh.set_buffer(paths[name], text)
        for name, text in editor.texts.items():
            fresh.check([paths[name]])
            module = fresh.module(paths[name])
            found = [each for each in await editor.diagnostics(name) if each.code != "unused-import"]
            assert [(each.range, each.message) for each in found] == [
                (editor.range(each.start, each.end, name), each.message)
                for each in diagnostics(fresh, module)
            ]
            offset = rng.choice([token.start() for token in re.finditer(r"\S+", text)])
            editor.cursor = name, offset, offset
            hover = await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)
            expected = hover_at(fresh, module, offset)
            assert (hover and hover.range) == (expected and editor.range(*expected.span, name))
            for _, code in expected.sections if expected else ():
                assert " ".join(code.split()) in " ".join(hover.contents.value.split())


KEYS = [
    *WORDS,
    "\n",
    "\n\n-- One.\n-- 𝒕wo.\n",
    " ",
    "λ t. ",
    "t = u. ",
    "T ◂ ★ = ∀ Y: ★.\n Y. ",
    "import a as B. ",
]


async def test_all_that_an_editor_asks_after_a_keystroke(any_editor, new_editor):
    """The second server opens the files anew each time, and so has kept nothing."""
    editor, rng = any_editor, random.Random(any_editor.encoding)
    fresh = await new_editor(editor.encoding, folder=editor.folder)
    screens = {name: Screen(editor, name) for name in "abc"}
    for name in screens:
        editor.open(FILES[name], name, **FILES)
    for _ in range(30):
        name = rng.choice("abcc")
        text = editor.texts[name]
        start, end, new = changed(rng, name, text)
        if end - start < len(text):
            end, new = rng.choice([start, end]), rng.choice(KEYS)
        change = lsp.TextDocumentContentChangePartial(editor.range(start, end, name), new)
        editor.change([change], text[:start] + new + text[end:], name)
        for each in screens:
            fresh.open(editor.texts[each], each)
        for each in sorted({name, "c"}):
            await editor.diagnostics(each)
            await fresh.diagnostics(each)
            offset = rng.choice([word.start() for word in re.finditer(r"\b[tTu]\b|\.", editor.texts[each])])
            found = await screens[each].ask_everything(offset)
            assert found == await Screen(fresh, each).ask_everything(offset), editor.texts
            highlights = [each.range for each in found[lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT] or ()]
            context = lsp.ReferenceContext(include_declaration=True)
            references = await editor.request(lsp.TEXT_DOCUMENT_REFERENCES, context=context, **editor.at)
            assert highlights == [one.range for one in references or () if one.uri == editor.uri(each)]
    assert all(screen.deltas for screen in screens.values())
