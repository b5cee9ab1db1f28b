"""How code actions reach a client. Each snippet has the cursor at `‸`."""

from lsprotocol import types as lsp

from tests.support.actions import NAT, ask, assert_rewrites, with_header


async def test_edits_land_right_after_wide_characters(any_editor):
    before = "𝒌a = ★. 𝒌b = 𝒌a. i ◂ ∀ X: 𝒌b. X ➔ X = Λ X. λ x. ‸●."
    await assert_rewrites(any_editor, "Fill with x", before, "X ➔ X = Λ X. λ x. x.")


async def test_a_client_may_select_a_range_and_ask_for_one_kind(editor):
    editor.open(with_header(NAT + "‸one = suc zero. f ◂ Nat ➔ Nat = ●.‸"))
    [hole] = await editor.diagnostics()
    fix, *_ = await ask(editor, only=[lsp.CodeActionKind.QuickFix], diagnostics=[hole])
    assert (fix.title, list(fix.diagnostics), fix.command) == ("Introduce λ n", [hole], None)
    [rewrite] = await ask(editor, only=[lsp.CodeActionKind.Refactor])
    assert rewrite.title == "Write in the type of one"
    assert not await ask(editor, only=[lsp.CodeActionKind.Source])
