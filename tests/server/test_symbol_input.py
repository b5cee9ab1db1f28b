import pytest
from lsprotocol import types as lsp

from cedille.analysis.describing.symbols import symbols


async def completions(editor, text):
    """The line that each completion would leave."""
    editor.open(f"module main.\n{text}")
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    items = getattr(found, "items", found) or []
    return {each.label: editor.edited([each.text_edit]).split("\n")[1] for each in items}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("𝒌a = ★. f = \\lamb‸", {"\\lambda": "𝒌a = ★. f = λ"}),
        ("f = \\fu‸", {"\\fun": "f = λ"}),
        ("T = A \\->‸ B.", {"\\->": "T = A ➔ B."}),
        ("T = A \\-‸ B.", {"\\-": "T = A ➾ B.", "\\->": "T = A ➔ B."}),
        ("a = f\\.‸", {"\\.": "a = f·", "\\.-": "a = f∸"}),
        ("-- \\forall‸", {"\\forall": "-- ∀"}),
        ("-- A \\tim‸", {"\\times": "-- A ×"}),
        ("-- x\\_1‸", {"\\_1": "-- x₁"}),
        ("a = {b \\ste‸", {"\\step": "a = {b ≃⟨"}),
        ("a = x \\:‸", {"\\::": "a = x ∷", "\\:=": "a = x ≔"}),
        ("a = \\nothing‸", {}),
    ],
)
async def test_an_abbreviation_completes_to_its_symbol(any_editor, text, expected):
    assert await completions(any_editor, text) == expected


async def test_a_backslash_offers_every_symbol(editor):
    assert "\\" in editor.capabilities.completion_provider.trigger_characters
    assert set((await completions(editor, "\\‸")).values()) > set(symbols())


async def test_not_for_a_client_that_types_them_itself(new_editor):
    assert await completions(await new_editor(options={"clientSymbolInput": True}), "f = \\l‸") == {}


async def test_the_users_own_are_added_and_win(new_editor):
    editor = await new_editor(options={"abbreviations": {"all": "every", "al+": "add"}})
    assert await completions(editor, "\\al‸") == {"\\all": "every", "\\al+": "add", "\\alpha": "α"}
