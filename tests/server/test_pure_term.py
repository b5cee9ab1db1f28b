import pytest
from pygls.exceptions import JsonRpcException

START = "{-# extended #-} module main. data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"


async def pure_term(editor, source):
    editor.open(START + source)
    found = await editor.request("cedille/pureTerm", **editor.at)
    return found and " ".join(found["text"].split())


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("pred : Nat ➔ Nat | suc k ➔ ‸k | 0 ➔ 0.", "pred = λ x. x zero (λ k. k)."),
        ("i‸d ◂ ∀ A: ★. A ➔ A = Λ A. λ a. a.", "id = λ a. a."),
        ("_ ◂ Nat = suc ‸zero.", "_ = suc zero."),
        ("opaque on‸e = suc zero.", "one = suc zero."),
        (
            "data O‸ (A: ★): ★ = no: O | so: A ➔ O.",
            "no = λ case0. λ case1. case0. so = λ field0. λ case0. λ case1. case1 field0.",
        ),
        ("f‸ ◂ ∀ R: ★. Is/Nat ·R ➾ R ➔ Nat = Λ R. Λ w. to/Nat -w.", "f = λ x. x."),
    ],
)
async def test_the_program_of_the_declaration_at_the_cursor(editor, source, expected):
    assert await pure_term(editor, source) == expected


async def test_a_recursor_follows_the_program_that_calls_it(any_editor):
    text = await pure_term(any_editor, "twice‸ : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ suc (suc (twice k)).")
    assert text.startswith("twice = λ x. run-0-1 (λ ih. zero) (λ ih. λ k. suc (suc (ih k))) x. run-0-1 = λ")


async def test_mutual_functions_have_one_each(editor):
    text = await pure_term(
        editor, "f‸ : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ g k & g : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ f k."
    )
    assert " f = " in text and " g = " in text and not set("μσ") & set(text)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("T‸ ◂ ★ = Nat.", "defines no term"),
        ("variable ‸n: Nat.", "defines no term"),
        ("f‸ : Nat = ●.", "or a hole"),
        ("f : Nat = ●. g‸ = f.", "or a hole"),
    ],
)
async def test_what_has_none_says_why(editor, source, reason):
    with pytest.raises(JsonRpcException, match=reason):
        await pure_term(editor, source)
