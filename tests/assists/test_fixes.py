"""Fixes for errors, through the real server. Each snippet has the cursor at `‸`."""

import pytest

from tests.support.actions import BOOL, NAT, VEC, actions, assert_rewrites


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("Change λ X to Λ X", "i ◂ ∀ X: ★. X ➔ X = λ ‸X. λ x. x.", "= Λ X. λ x. x."),
        ("Change Λ x to λ x", "i ◂ ∀ X: ★. X ➔ X = Λ X. ‸Λ x. x.", "= Λ X. λ x. x."),
        ("Change λ X to Λ X", "i = λ X: ‸★. λ x: X. x.", "= Λ X: ★. λ x: X. x."),
        ("Change Λ x to λ x", "i = Λ X: ★. Λ x: X. ‸x.", "= Λ X: ★. λ x: X. x."),
        ("Change Λ X to λ X", "F ◂ ★ ➔ ★ = Λ X: ★. ‸X.", "= λ X: ★. X."),
        ("Add - before this argument", NAT + "f ◂ (Nat ➾ Nat) ➔ Nat = λ g. g ze‸ro.", "g -zero."),
        ("Add - before this argument", NAT + "f ◂ (Nat ➾ Nat) ➔ Nat = λ g. g(‸zero).", "g -(zero)."),
        ("Drop the - of this argument", NAT + "one ◂ Nat = suc - zero‸.", "suc zero."),
        ("Add · before this argument", VEC + "V ◂ ★ = Vec ‸Nat zero.", "Vec ·Nat zero."),
        (
            "Add - before this pattern variable",
            VEC + "f ◂ Vec ·Nat zero ➔ Nat = λ v. σ v { vnil ➔ ● | vcons ‸n a w ➔ a }.",
            "vcons -n a w ➔ a }.",
        ),
        ("Insert Λ X. Λ y. before λ x", "i ◂ ∀ X: ★. X ➾ X ➔ X = ‸λ x. x.", "= Λ X. Λ y. λ x. x."),
        (
            "Insert -● -● before this argument",
            NAT + BOOL + "f ◂ (Nat ➾ Nat ➾ Bool ➔ Nat) ➔ Nat = λ g. g ‸true.",
            "g -● -● true.",
        ),
        ("Add the missing case: suc", NAT + "f ◂ Nat ➔ Nat = λ n. σ n { zero ➔ n ‸}.", "| suc n' ➔ ●\n  }."),
        (
            "Change ρ to ρ+, which unfolds the goal",
            NAT + "two = λ n: Nat. suc (suc n).\np ◂ {suc zero ≃ zero} ➔ {two zero ≃ zero} = λ e. ‸ρ e - ●.",
            "ρ+ e - ●.",
        ),
        ("Change zreo to zero", NAT + "one ◂ Nat = suc zr‸eo.", "suc zero."),
        ("Change nat to Nat", NAT + "one ◂ ‸nat = suc zero.", "◂ Nat = suc zero."),
        ("Change ys to xs", NAT + "f ◂ Nat ➔ Nat = λ xs. ‸ys.", "λ xs. xs."),
        ("Change succ to suc", NAT + "f ◂ Nat ➔ Nat = λ n. σ n { zero ➔ n | ‸succ m ➔ m }.", "suc m ➔ m }."),
        (
            "Add the missing case: suc",
            NAT + "f ◂ Nat ➔ Nat = λ n. ‸σ n { zero ➔ n }.",
            "σ n {\n    zero ➔ n\n  | suc n' ➔ ●\n  }.",
        ),
        (
            "Add the missing cases: zero, suc",
            NAT + "f ◂ Nat ➔ Nat = λ n. μ ih. ‸n {}.",
            "μ ih. n {\n  | zero ➔ ●\n  | suc n' ➔ ●\n  }.",
        ),
        (
            "Add the missing case: zero",
            NAT + "f ◂ Nat ➔ Nat = λ n. ‸μ' n {\r\n    | suc m ➔ m -- one less\r\n    }.",
            "  | suc m ➔ m -- one less\r\n  | zero ➔ ●\r\n  }.",
        ),
        (
            "Add the missing case: false",
            BOOL + "T ◂ ★ = {λ b. ‸σ b { true ➔ b } ≃ true}.",
            "➔ ●\n  } ≃ true}.",
        ),
        ("Write in the type of i", "‸i = Λ X: ★. λ x: X. x.", "i ◂ ∀ X: ★. X ➔ X = Λ X: ★. λ x: X. x."),
        ("Write in the type of one", NAT + "z : Nat = zero.\none= suc ‸z.", "one : Nat = suc z."),
        ("Write in the type of m", NAT + "n ◂ Nat = [‸m = zero] - suc m.", "[m ◂ Nat = zero] - suc m."),
        ("Write in the kind of F", "‸F = λ X: ★. X ➔ X.", "F ◂ ★ ➔ ★ = λ X: ★. X ➔ X."),
    ],
)
async def test_an_error_is_mended(editor, title, before, after):
    await assert_rewrites(editor, title, before, after)


@pytest.mark.parametrize(
    "text",
    [
        NAT + BOOL + "b ◂ Bool = ‸zer.",
        NAT + BOOL + "f ◂ (Nat ➾ Bool ➔ Nat) ➔ Nat = λ g. g ‸g.",
        NAT + "n ◂ Nat = ‸λ x. x.",
        "‸f = λ x. x.",
        "‸f = Λ X: ★. ●.",
    ],
)
async def test_a_change_that_would_not_mend_it_is_not_offered(editor, text):
    assert await actions(editor, text) == {}


async def test_one_wrong_binder_is_mended_though_the_next_is_wrong_too(editor):
    offered = await actions(editor, "f ◂ ∀ X: ★. ∀ Y: ★. X ➔ X = ‸λ X. λ Y. λ x. x.")
    assert offered["Change λ X to Λ X"].endswith("Λ X. λ Y. λ x. x.")


async def test_a_name_gains_the_qualifier_that_it_lacks(editor):
    before = "import nat as N.\nz ◂ N.Nat = ‸zero."
    await assert_rewrites(editor, "Change zero to N.zero", before, "= N.zero.", nat=NAT)


async def test_a_classifier_unfolds_a_name_that_is_not_in_scope(editor):
    files = {"hidden": "Id ◂ ★ = ∀ X: ★. X ➔ X.", "lib": "import hidden.\nid ◂ Id = Λ X. λ x. x."}
    before = "import lib as L.\nId ◂ ★ = ∀ X: ★. X.\n‸same = L.id."
    await assert_rewrites(editor, "Write in the type of same", before, "◂ ∀ X: ★. X ➔ X = L.id.", **files)


async def test_a_binder_is_not_switched_when_one_is_missing_before_it(editor):
    offered = await actions(editor, "i ◂ ∀ X: ★. X ➔ X = ‸λ x. x.")
    assert list(offered) == ["Insert Λ X. before λ x", "Add the mark {-# extended #-}"]
