"""Completion knows the variables of an operator, a chain, a local function or a member that is half typed."""

import pytest
from lsprotocol import types as lsp

from cedille.syntax.mark import MARK
from tests.support.snippets import HEADER, NAT

ABOVE = f"{MARK}\n{HEADER}{NAT}first = λ a b: Nat. a.\ninfixl 6 + = first.\n"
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
