import pytest
from lsprotocol import types as lsp

from tests.support.snippets import HEADER, NAT


async def hints(editor, line):
    editor.open(f"{HEADER}‸{line}‸" if "‸" not in line else HEADER + line, nat=NAT)
    return await editor.request(lsp.TEXT_DOCUMENT_INLAY_HINT, **editor.selection)


async def shown(editor, line):
    """The line as the user sees it, with each hint in brackets."""
    edits = [
        lsp.TextEdit(lsp.Range(each.position, each.position), f"{' ' * each.padding_left}⟦{each.label}⟧")
        for each in await hints(editor, line)
    ]
    return editor.edited(edits).removeprefix(HEADER)


def without_hints(line):
    return "".join(part.partition("⟦")[0] for part in line.replace(" ⟦", "⟦").split("⟧"))


@pytest.mark.parametrize(
    "line",
    [
        "𝒌k = ★. a = id ⟦·Nat⟧ one.",
        "a = id ⟦·(Nat ➔ Nat)⟧ suc (id ⟦·Nat⟧ one).",
        "a = id ⟦·{one ≃ one}⟧ β<one>.",
        "a = Λ A: ★. λ x: A. cons ⟦·A⟧ -zero x (nil ·A).",
        "k = Λ A: ★. Λ B: ★. λ a: A. λ b: B. a. a = k ⟦·Nat⟧ ⟦·Bool⟧ one tt. b = k ·Nat ⟦·Bool⟧ one tt.",
        "a ◂ Nat ➔ Nat = λ x. id ·Nat x.",
        "a = id missing.",
        "a = suc (id ⟦·Nat⟧ one",
    ],
)
async def test_inferred_type_arguments_show_by_default(any_editor, line):
    assert await shown(any_editor, without_hints(line)) == line


@pytest.mark.parametrize(
    "line",
    [
        "f ◂ ∀ X: ★. X ➔ X ➔ X = Λ X⟦: ★⟧. λ x⟦: X⟧. λ y: X. id x.",
        "a⟦: Nat⟧ = [b⟦: Bool⟧ = tt] - one.",
        "f ◂ Nat ➔ Nat = λ n⟦: Nat⟧. μ ih. n { zero ➔ n | suc m⟦: Type/ih⟧ ➔ n }.",
        "f ◂ Π n: Nat. {n ≃ n} ➔ Nat = λ n⟦: Nat⟧. λ n⟦: {n ≃ n}⟧. one.",
        "e ◂ {λ x. x ≃ λ y. y} = β.",
    ],
)
async def test_the_settings_switch_each_sort_of_hint(editor, line):
    editor.configure(inlayHints={"typeArguments": False, "binderTypes": True})
    assert await shown(editor, without_hints(line)) == line


async def test_only_the_range_that_was_asked_for(editor):
    found = await hints(editor, "a = id one. ‸b = id tt.‸ c = id suc.")
    assert [each.label for each in found] == ["·Bool"]


async def test_a_long_type_is_cut_and_its_tooltip_has_the_rest(editor):
    long = " ➔ ".join(["Nat"] * 12)
    [hint] = await hints(editor, f"a = λ f: {long}. id f.")
    assert hint.label.endswith("…)") and len(hint.label) < 50
    assert hint.tooltip == f"·({long})"
