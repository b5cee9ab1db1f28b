"""The server's answers follow the operators as they are edited."""

from lsprotocol import types as lsp

from tests.printing.test_operators import FILES, HEADER, OPERATORS
from tests.server.test_hover import hover
from tests.server.test_panel import names, panel, written
from tests.server.test_reduction import step

KNOWN = "known : Π a: Nat. Under (times (plus a a) a) a ➔ Nat = λ a p. a.\nuse = known‸.\n"


async def shown(editor):
    """The type of `known` in a hover, which is also that in a completion."""
    hovered = (await hover(editor))["cedille"].removeprefix("known : ")
    offered = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    assert [each.detail for each in offered.items if each.label == "known"] == [hovered]
    return hovered.removeprefix("Π a: Nat. ").removesuffix(" ➔ Nat")


async def test_an_operator_changes_in_an_import(editor):
    editor.open(OPERATORS, "ops", lib=FILES["lib"])
    editor.open(HEADER + KNOWN)
    assert await shown(editor) == "(a + a) * a ≺ a"
    editor.replace("infixl 6 +", "infixl 8 +", "ops")
    assert await shown(editor) == "a + a * a ≺ a"
    editor.replace("infixl 8 + = plus.", "", "ops")
    assert await shown(editor) == "plus a a * a ≺ a"


async def test_an_operator_comes_and_goes_above_a_declaration_that_is_not_checked_again(editor):
    editor.open(HEADER + KNOWN, **FILES)
    assert await shown(editor) == "(a + a) * a ≺ a"
    editor.replace("known :", "infixl 7 + = plus.\nknown :")
    editor.replace("use = known", "use = known‸")
    assert await shown(editor) == "a + a * a ≺ a"
    editor.replace("infixl 7 + = plus.\nknown :", "known :")
    editor.replace("use = known", "use = known‸")
    assert await shown(editor) == "(a + a) * a ≺ a"


async def test_the_panel_unfolds_an_operator(editor):
    editor.open(
        HEADER + "sum = plus. infixl 2 +* = sum. _ : Π a: Nat. {a * a ≃ a +* a} × Never Nat = λ a. ‸●.",
        **FILES,
    )
    goal = (await panel(editor))["sequent"]["goal"]
    assert (written(goal), names(goal)) == ("{a * a ≃ a +* a} × Never Nat", ["*", "+*", "Never"])
    found = await panel(editor, unfold={goal["id"]: ["*"]})
    assert " + ih " in written(found["sequent"]["goal"])


async def test_the_editor_reduces_with_the_operators_of_the_place(editor):
    editor.open(HEADER + "f : Nat ➔ Nat = λ a. ‸2 * a‸.\ninfixl 1 + = times.", **FILES)
    found = await editor.request("cedille/reduce", **editor.selection, mode="normal")
    assert found["term"] == "a + (a + 0)"
    assert await step(editor, "normal", 0) == (0, "⟦2 * a⟧")
