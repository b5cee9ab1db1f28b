"""`cedille/reduce` and `cedille/step`."""

import pytest
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

PRELUDE = """module main.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
k ◂ ∀ X: ★. X ➔ X ➔ X = Λ X. λ a. λ b. a.
add ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. μ rec. m { zero ➔ n | suc p ➔ suc (rec p) }.
one = suc zero.
"""
UNDER_Y = "t ◂ ∀ X: ★. X ➔ X = Λ X. λ y. "
OMEGA = "(λ x. x x) (λ x. x x)"


def untyped(term):
    return f"t ◂ {{ k ≃ k }} = β{{ {term} }}."


async def reduce(editor, text, mode):
    editor.open(PRELUDE + text)
    found = await editor.request("cedille/reduce", **editor.selection, mode=mode)
    return found and (editor.covered(found["range"]), found["term"], found["complete"])


async def step(editor, strategy, number):
    found = await editor.request("cedille/step", **editor.selection, strategy=strategy, step=number)
    redex = "" if found["redex"] is None else f"⟦{found['redex']}⟧"
    return found["step"], found["before"] + redex + found["after"]


@pytest.mark.parametrize(
    ("mode", "term"),
    [("erase", "add one one"), ("head", "suc one"), ("normal", "suc (suc zero)")],
)
async def test_each_mode(any_editor, mode, term):
    found = await reduce(any_editor, "𝒌n = ★. t = ‸add one (χ Nat - one)‸.", mode)
    assert found == ("add one (χ Nat - one)", term, True)


@pytest.mark.parametrize(
    ("text", "covered", "erasure"),
    [
        ("k ·X y (k y ‸y).", "y", "y"),
        ("‸k ·X y y.", "k", "λ a. λ b. a"),
        ("‸ \n k ·X y (k y y) ‸ .", "k ·X y (k y y)", "k y (k y y)"),
        ("‸k ·X y‸ (k y y).", "k ·X y", "k y"),
        ("‸k ·X‸ y y.", "k ·X", "k"),
        ("‸(k y)‸ y.", "(k y)", "k y"),
        ("k ·X ‸y (k‸ y y).", "k ·X y (k y y)", "k y (k y y)"),
        ("‸k y y.‸", "Λ X. λ y. k y y", "λ y. k y y"),
    ],
)
async def test_which_term_is_meant(editor, text, covered, erasure):
    assert await reduce(editor, UNDER_Y + text, "erase") == (covered, erasure, True)


@pytest.mark.parametrize(
    "text", ["‸\n\nt = k.", "-- a ‸comment", "t ◂ ‸Nat = one.", "t ◂ Nat = ‸●.", "‸t = k. u = k.‸"]
)
async def test_no_term(editor, text):
    assert await reduce(editor, text, "normal") is None
    assert await editor.request("cedille/step", **editor.selection, strategy="cbn", step=0) is None


@pytest.mark.parametrize(
    ("text", "normal_form"),
    [
        ("t = [two = suc one] - ‸add two one‸.", "suc (suc (suc zero))"),
        ("opaque o = one. t = ‸suc o‸.", "suc o"),
        ("opaque o = one. t = open o - ‸suc o‸.", "suc (suc zero)"),
        ("t = close one - ‸suc one‸.", "suc one"),
        ("bad ◂ Nat = k. t ◂ Nat = ‸add one ●‸.", "suc ●"),
        ("t ◂ Nat = add (‸add one one‸) (", "suc (suc zero)"),
        ("t ◂ Nat ➔ Nat = λ n. ‸add one n‸.", "suc n"),
    ],
)
async def test_the_place_decides_what_unfolds(editor, text, normal_form):
    assert (await reduce(editor, text, "normal"))[1:] == (normal_form, True)


async def test_only_names_in_scope_there_are_folded(editor):
    bools = "B ◂ ★ = ∀ X: ★. X ➔ X ➔ X. no ◂ B = Λ X. λ t. λ f. f. same ◂ B ➔ B = λ b. b."
    assert (await reduce(editor, f"{bools} t = ‸same no‸.", "normal"))[1] == "no"
    hidden = f"{bools} other = no. t = λ no: Nat. λ other: Nat. ‸same (Λ X. λ t. λ f. f)‸."
    assert (await reduce(editor, hidden, "normal"))[1] == "λ t. λ f. f"


async def test_an_endless_normal_form_is_cut_short(editor):
    _, text, complete = await reduce(editor, untyped("‸(λ x. suc (x x)) (λ x. suc (x x))‸"), "normal")
    assert text.startswith("suc") and "…" in text and not complete


@pytest.mark.parametrize("mode", ["head", "normal"])
async def test_no_head_normal_form_is_an_error(editor, mode):
    with pytest.raises(JsonRpcException, match="gave up"):
        await reduce(editor, untyped(f"‸{OMEGA}‸"), mode)


async def test_stepping_forward_and_back(editor):
    editor.open(PRELUDE + UNDER_Y + "‸k ·X y (k y y)‸.")
    assert [await step(editor, "normal", number) for number in (0, 1, 9, 1)] == [
        (0, "⟦k y⟧ (k y y)"),
        (1, "⟦(λ b. y) (k y y)⟧"),
        (2, "y"),
        (1, "⟦(λ b. y) (k y y)⟧"),
    ]
    assert await step(editor, "cbv", 1) == (1, "(λ b. y) (⟦k y⟧ y)")
    assert await step(editor, "cbv", 9) == (4, "y")


async def test_only_normal_order_steps_under_a_binder(editor):
    editor.open(PRELUDE + untyped("‸λ z. k z‸"))
    assert await step(editor, "normal", 0) == (0, "λ z. ⟦k z⟧")
    assert await step(editor, "cbn", 0) == await step(editor, "cbv", 0) == (0, "λ z. k z")


async def test_a_loop_can_be_stepped_but_not_finished(editor):
    editor.open(PRELUDE + untyped(f"‸{OMEGA}‸"))
    assert await step(editor, "cbn", 500) == (500, f"⟦{OMEGA}⟧")
    with pytest.raises(JsonRpcException, match="gave up after"):
        await step(editor, "cbn", 10**12)


@pytest.mark.parametrize(("strategy", "number"), [("lazy", 0), ("cbn", -1), ("cbn", "next")])
async def test_bad_parameters(editor, strategy, number):
    editor.open(PRELUDE + "t = ‸one.")
    with pytest.raises(JsonRpcInvalidParams):
        await step(editor, strategy, number)
