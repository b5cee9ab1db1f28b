"""Completion knows the variables of an operator, a chain, a local function or a member that is half typed."""

import pytest
from lsprotocol import types as lsp

from cedille.syntax.mark import MARK

NAT = "data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"
ABOVE = f"{MARK}\nmodule main.\n{NAT}first = λ a b: Nat. a.\ninfixl 6 + = first.\n"
CLAUSE = "f : Nat ➔ Nat\n  | wanted ➔ "


@pytest.mark.parametrize(
    "text",
    [
        CLAUSE + "1 + (wan‸",
        CLAUSE + "1 + ‸",
        CLAUSE + "{1 ≃⟨ wan‸",
        CLAUSE + "{1 ≃⟨ β ⟩ wan‸",
        CLAUSE + "[suc k = wan‸",
        "f : Nat = [go : Nat ➔ Nat | wanted ➔ wan‸",
        "f : Nat = [go : Nat ➔ Nat | wanted ➔ ‸] - go 1.",
        CLAUSE + "‸\n& g : Nat ➔ Nat | n ➔ n.",
        CLAUSE + "wan‸\n& g",
        "g : Nat ➔ Nat | n ➔ n.\n& " + CLAUSE + "wan‸.",
        "data R: ★ = make (wanted: Nat) (same: {wan‸",
    ],
)
async def test_a_variable_is_offered(editor, text):
    editor.open(ABOVE + text + "\nvariable z: Nat.")
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    assert "wanted" in [each.label for each in found.items]


LATER = "\n& later : Nat ➔ Nat\n  | 0 ➔ ●\n  | suc inner ➔ f inner."
SLIPS = ["(wanted", "wanted )", "1 +", "[suc k = ] - k\n  | _ ➔ first first first first first"]


@pytest.mark.parametrize("slip", SLIPS)
async def test_the_members_after_a_broken_one_still_answer(editor, slip):
    editor.open(ABOVE + CLAUSE + slip + LATER.replace("f inner", "f in‸ner"))
    hover = await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)
    assert "inner : Nat" in hover.contents.value
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    assert "inner" in [each.label for each in found.items]
    assert len(await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, **editor.at)) == 2


async def test_a_later_member_is_offered_in_an_open_bracket(editor):
    editor.open(ABOVE + CLAUSE + "suc (lat‸" + LATER)
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    assert "later" in [each.label for each in found.items]
