"""Actions for a hole, through the real server. Each snippet has the cursor at `‸`."""

import pytest

from tests.support.actions import BOOL, NAT, VEC, actions, assert_rewrites
from tests.support.checking import CORPUS


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        (
            "Introduce Λ X. Λ x. λ y",
            "k ◂ ∀ X: ★. X ➾ X ➔ X = ‸●.",
            "= Λ X. Λ x. λ y. ●.",
        ),
        ("Introduce λ n", NAT + "f ◂ Nat ➔ Nat = ●‸.", "= λ n. ●."),
        ("Introduce λ zero'", NAT + "f ◂ Π zero: Nat. {zero ≃ zero} = ‸●.", "= λ zero'. ●."),
        ("Introduce λ a'", "f ◂ ∀ A: ★. Π a: A. Π a: A. A = Λ A. λ a. ‸●.", "λ a. λ a'. ●."),
        ("Introduce λ c", "C ◂ ★ = ∀ X: ★. X ➔ X.\nf ◂ C ➔ C = ‸●.", "= λ c. ●."),
        (
            "Introduce λ c. Λ X. λ x (unfolding definitions)",
            "C ◂ ★ = ∀ X: ★. X ➔ X.\nf ◂ C ➔ C = ‸●.",
            "= λ c. Λ X. λ x. ●.",
        ),
        ("Introduce λ X: ★. λ x: X", "P ◂ Π X: ★. X ➔ ★ = ‸●.", "= λ X: ★. λ x: X. ●."),
        ("Introduce λ n", NAT + "f ◂ ((Nat ➔ Nat) ➔ Nat) ➔ Nat = λ g. g ‸●.", "g (λ n. ●)."),
        ("Introduce a pair [●, ●]", NAT + "p ◂ ι n: Nat. Nat = ‸●.", "= [ ●, ● ]."),
        ("Fill with β", NAT + "_ ◂ {(λ x. x) zero ≃ zero} = ‸●.", "= β."),
        ("Fill with a", "f ◂ ∀ A: ★. A ➔ A = Λ A. λ a.‸●.", "λ a. a."),
        ("Fill with a", "module m (A: ★) (a: A).\nx ◂ A = ‸●.", "= a."),
        ("Fill with a", "f ◂ ∀ A: ★. A ➾ (A ➾ A) ➔ A = Λ A. Λ a. λ g. g -‸●.", "g -a."),
        ("Fill with β", "_ ◂ {λ x. x ≃ λ x. x} = φ β - ‸● {λ x. x}.", "φ β - (β) {λ x. x}."),
        (
            "Split n into cases (σ)",
            NAT + "f ◂ Nat ➔ Nat = λ n. ‸●.",
            "λ n.\n    σ n {\n    | zero ➔ ●\n    | suc n' ➔ ●\n    }.",
        ),
        (
            "Split n by recursion (μ)",
            NAT + "f ◂ Π n: Nat. Π ih: Nat. {n ≃ n} =\r\n\tλ n. λ ih. ‸●.\r\n",
            "λ ih.\r\n\tμ ih'. n {\r\n\t| zero ➔ ●\r\n\t| suc n' ➔ ●\r\n\t}.\r\n",
        ),
        (
            "Split v by recursion (μ)",
            VEC + "f ◂ ∀ A: ★. ∀ n: Nat. Vec ·A n ➔ Nat = Λ A. Λ n. λ v. suc ‸●.",
            "suc\n  (μ ih. v {\n   | vnil ➔ ●\n   | vcons -m a v' ➔ ●\n   }).",
        ),
        (
            "Split r into cases (σ)",
            NAT + "f ◂ ∀ R: ★. Is/Nat ·R ➾ R ➔ R = Λ R. Λ w. λ r. ‸●.",
            "σ<w> r {\n    | zero ➔ ●\n    | suc r' ➔ ●\n    }.",
        ),
        (
            "Split n by recursion (μ)",
            VEC + "f ◂ ∀ Q: Π n: Nat. Vec ·Nat n ➔ ★. Π n: Nat. ∀ v: Vec ·Nat n. Q n v = Λ Q. λ n. Λ v. ‸●.",
            "μ ih. n @(λ x: Nat. ∀ v: Vec ·Nat x. Q x v) {\n"
            "    | zero ➔ Λ v. ●\n    | suc n' ➔ Λ v. ●\n    }\n      -v.",
        ),
        (
            "Split v by recursion (μ)",
            VEC + "f ◂ ∀ Q: Vec ·Nat zero ➔ ★. Π v: Vec ·Nat zero. Q v = Λ Q. λ v. ‸●.",
            "μ ih. v @(λ n: Nat. λ x: Vec ·Nat n. Q v) {\n    | vnil ➔ ●\n    | vcons -n a v' ➔ ●\n    }.",
        ),
        ("Split e into cases (σ)", "data Empty: ★ = .\nf ◂ Empty ➔ Empty = λ e. ‸●.", "σ e { }."),
    ],
)
async def test_a_hole_is_refined(editor, title, before, after):
    await assert_rewrites(editor, title, before, after)


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        (
            BOOL + "f ◂ Bool ➔ Bool = λ b. ‸●.",
            ["Fill with b", "Fill with true", "Fill with false", "Split b into cases (σ)"],
        ),
        (BOOL + "f ◂ Bool ➾ Bool = Λ b. ‸●.", ["Fill with true", "Fill with false"]),
        (BOOL + "_ ◂ {true ≃ false} = ‸●.", []),
        ("f ◂ ∀ A: ★. ∀ B: ★. A ➔ B ➔ A = Λ A. Λ B. λ x. λ x. ‸●.", []),
        ("f ◂ ∀ A: ★. A ➔ A ➔ ι x: A. A = Λ A. λ a. λ b. [a, ‸●].", ["Fill with a"]),
        ("_ ◂ {(λ x. x x) (λ x. x x) ≃ λ x. x} = ‸●.", []),
        ("_ ◂ {● ≃ λ x. x} = ‸●.", []),
        (
            NAT + "f ◂ ∀ X: ★. Nat ➔ X = Λ X. λ n. μ ih. n { zero ➔ ● | suc n ➔ ‸● }.",
            ["Fill with ih n", "Refine with ih ●", "Split n into cases (σ)"],
        ),
        (NAT + "f ◂ Nat ➔ Nat = λ n‸. suc n.\ng ◂ Nat = ●.", []),
        (NAT + "‸\n", []),
    ],
)
async def test_only_what_checks_is_offered(editor, text, titles):
    assert [each for each in await actions(editor, text) if not each.startswith("Make a lemma")] == titles


async def test_a_split_spells_constructors_with_their_qualifier(editor):
    before = "import nat as N.\nf ◂ N.Nat ➔ N.Nat = λ n. ‸●."
    await assert_rewrites(editor, "Split n into cases (σ)", before, "| N.suc n' ➔ ●\n    }.", nat=NAT)


async def test_a_declaration_with_other_errors_or_no_dot_still_has_actions(editor):
    offered = await actions(editor, "f ◂ ∀ A: ★. (A ➔ A ➔ A) ➔ A ➔ A = Λ A. λ g. λ a. g ‸● nope.")
    assert offered["Fill with a"].endswith("g a nope.")
    offered = await actions(editor, "f ◂ ∀ A: ★. A ➾ A ➔ A = Λ A. Λ e. λ a. ‸●\ng = λ x: ★. x.")
    assert [each for each in offered if each.startswith("Fill")] == ["Fill with a"]
    assert "λ a. a\ng" in offered["Fill with a"]


async def test_monotonicity_is_proved(editor):
    editor.configure(importPaths=[CORPUS])
    before = "import cast.\r\nimport mono.\r\nm ◂ ∀ A: ★. Mono ·(λ X: ★. A ➔ X)\r\n  = Λ A. ‸●."
    after = "Λ X. Λ Y. λ cast. intrCast -(λ f. λ a. elimCast -cast (f a)) -(λ _. β)."
    await assert_rewrites(editor, "Prove monotonicity", before, after)
    assert await editor.errors() == []


async def test_the_diagnostic_of_a_hole_points_at_a_negative_occurrence(any_editor):
    any_editor.configure(importPaths=[CORPUS])
    scheme = "module scheme. 𝒌s = ★ ➔ ★. F ◂ 𝒌s = λ R: ★. ∀ A: ★. (R ➔ A) ➔ R ➔ R."
    offered = await actions(any_editor, "import mono.\nimport scheme.\nm ◂ Mono ·F = ‸●.", scheme=scheme)
    assert not any("monotonicity" in title for title in offered)
    [hole] = await any_editor.diagnostics()
    [related] = hole.related_information
    assert "`R` occurs negatively in `R ➔ R`" in hole.message
    assert related.location.uri == any_editor.uri("scheme")
    assert related.location.range == any_editor.range(len(scheme) - 6, len(scheme) - 5, "scheme")
