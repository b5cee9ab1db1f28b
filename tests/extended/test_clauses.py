"""Patterns, the order of clauses, and coverage."""

from unittest.mock import patch

import pytest

from cedille.extended.building import mentions
from tests.support.extended import accepts, refuses, report


def test_the_first_clause_that_fits_is_taken():
    accepts("""
        f : Opt ·Nat ➔ Bool ➔ Nat | some 1, yes ➔ 5 | some (suc n), _ ➔ n | _, no ➔ 6 | o, _ ➔ 7.
        _ : {two (f (some 1) yes) (f (some 1) no) ≃ two 5 0} = β.
        _ : {two (f (some 0) no) (f none yes) ≃ two 6 7} = β.
        _ : {λ n b. f (some (suc (suc n))) b ≃ λ n b. suc n} = β.
    """)


def test_a_variable_names_a_column_that_another_clause_tests():
    accepts(
        "f : Nat ➔ Seq ·Nat ➔ Seq ·Nat | 0, end ➔ end"
        " | n, s ➔ then n s. _ : {f 0 (then 1 end) ≃ then 0 (then 1 end)} = β."
    )


def test_erased_names_of_the_signature_are_in_scope_and_unerased_ones_are_not():
    accepts("f : ∀ A: ★. A ➔ ∀ B: ★. Seq ·(Two ·A ·B) | _ ➔ end ·(Two ·A ·B).")
    refuses("scope", "f : Π n: Nat. Nat | _ ➔ ⟦n⟧.")
    refuses("erasure", "f : Nat ➔ ∀ n: Nat. Nat | _ ➔ ⟦n⟧.")
    refuses("erasure", "f : ∀ n: Nat. Row ·Bool n ➔ Nat | empty ➔ ⟦n⟧ | push _ _ ➔ 1.")


def test_a_lambda_names_an_erased_argument_after_the_last_pattern():
    accepts("f : Π n: Nat. {n ≃ 1} ➾ {1 ≃ n} | n ➔ Λ e. ρ e - β.")


def test_erased_arguments_of_a_constructor_may_be_named():
    pack = "data Pack: ★ = pack: ∀ X: ★. ∀ n: Nat. Row ·X n ➔ Pack.\n"
    accepts(pack + "f : Pack ➔ Pack | pack -m r ➔ pack -m r.\ng : Pack ➔ Pack | pack ·Y r ➔ pack ·Y r.")
    refuses("erasure", pack + "f : Pack ➔ Nat | pack -m r ➔ ⟦m⟧.")
    refuses("case", pack + "f : Pack ➔ Nat | pack r ⟦-m⟧ ➔ 0.")


@pytest.mark.parametrize(
    ("code", "source", "says"),
    [
        ("case", "f : Nat ➔ Nat ➔ Nat | a, ⟦a⟧ ➔ a.", "already a variable"),
        ("case", "f : Nat ➔ Nat ➔ Nat | 0, a ➔ a | ⟦b⟧ ➔ b.", "needs 2"),
        ("case", "f : Nat ➔ Nat | a, ⟦b⟧ ➔ a.", "one too many"),
        ("case", "f : Nat ➔ Nat | ⟦suc⟧ ➔ 0 | _ ➔ 0.", "`suc _`"),
        ("case", "f : Nat ➔ Nat | ⟦none⟧ ➔ 0 | _ ➔ 0.", "not a constructor of `Nat`"),
        ("case", "f : Nat ➔ Nat | ⟦plus⟧ a b ➔ a.", "not a constructor"),
        ("case", "f : Nat ➔ Nat ➔ Nat | zero ⟦n⟧ ➔ 0 | suc m, n ➔ 0.", "commas"),
        ("case", "f : Nat ➔ Nat | suc suc ⟦n⟧ ➔ 0 | _ ➔ 1.", "parentheses"),
        ("scope", "f : Nat ➔ Nat | 0 ➔ 0 | ⟦succ⟧ a ➔ a.", "not in scope"),
        ("type", "f : ∀ A: ★. A ➔ Nat | ⟦0⟧ ➔ 0 | _ ➔ 1.", "only a value of a datatype"),
        ("kind", "⟦T⟧ : Bool ➔ ★ | yes ➔ Nat | no ➔ Bool.", "never a type"),
        ("case", "f : Nat ➔ Nat | n ➔ n | ⟦0⟧ ➔ 1.", "never taken"),
        ("case", "f : Row ·Nat 1 ➔ Nat | ⟦empty⟧ ➔ 0 | push n _ ➔ n.", "conflicting indices"),
        (
            "case",
            "⟦f⟧ : Opt ·Bool ➔ Bool ➔ Nat | none, _ ➔ 0 | some yes, yes ➔ 1.",
            "| some yes, no\n| some no, _",
        ),
    ],
)
def test_one_mistake_in_the_patterns_gives_one_error(code, source, says):
    assert says in refuses(code, source)


def test_a_clause_of_several_cases_has_one_error_and_one_hole():
    refuses("type", "f : Bool ➔ Bool ➔ Nat | yes, yes ➔ 0 | _, _ ➔ ⟦yes⟧.")
    refuses("hole", "f : Π a b: Bool. {a ≃ b} ➔ {b ≃ a} | yes, yes, _ ➔ β | _, _, _ ➔ ⟦●⟧.")
    refuses("conversion", "f : Π b: Opt ·Bool. {b ≃ none} ➔ {b ≃ some yes} | some yes, _ ➔ β | _, _ ➔ ⟦β⟧.")


@pytest.mark.parametrize(
    "source",
    [
        "f : Bool ➔ Below 0 ➔ Nat | yes, _ ➔ 0.",
        "f : Opt ·Void ➔ Nat | none ➔ 0.",
        "f : Π n: Nat. Below n ➔ Nat | suc n, _ ➔ n.",
        "f : Π b: Bool. {b ≃ yes} ➾ Nat | yes ➔ 0.",
        "f : Π b: Bool. Same ·Bool yes b ➔ Nat | yes, _ ➔ 0.",
    ],
)
def test_a_case_that_cannot_be_needs_no_clause(source):
    accepts(source)


@pytest.mark.parametrize(
    "source",
    [
        "⟦f⟧ : Void ➾ Bool ➔ Nat | yes ➔ 0.",
        "⟦f⟧ : Opt ·(Two ·Void ·Nat) ➔ Nat | none ➔ 0.",
        "⟦f⟧ : ∀ n: Nat. Bool ➔ Same ·Nat n (suc n) ➔ Nat | yes, _ ➔ 0.",
    ],
)
def test_only_those_cases_need_none(source):
    refuses("case", source)


def test_a_function_with_a_hole_still_computes():
    refuses("hole", "f : Nat ➔ Nat ➔ Nat | 0, 0 ➔ ⟦●⟧ | 0, n ➔ n | suc m, n ➔ f m n.\n_ : {f 2 1 ≃ 1} = β.")
    refuses("hole conversion", "f : Nat ➔ Nat | 0 ➔ ⟦●⟧ | suc m ➔ suc (f m).\n_ : {f 1 ≃ 0} = ⟦β⟧.")


def test_the_plain_reading_wins():
    [warning], _ = report("f : Nat ➔ Nat = λ n. σ n { zero ➔ zero | suc zero ➔ zero }.\n_ : {f 2 ≃ 1} = β.")
    assert warning.code == "hidden-constructor"
    refuses("case", "f : Nat ➔ Nat = λ n. ⟦σ n⟧ { zero ➔ 0 | suc zero ➔ 0 }.")


def test_a_large_numeral_or_case_tree_is_a_limit():
    refuses("limit", "n : Nat = ⟦5001⟧.")
    refuses("limit", f"n : Nat = ⟦{'9' * 5000}⟧.")
    rows = [", ".join("yes" if at // 2 == row else "_" for at in range(32)) for row in range(16)]
    refuses("limit", f"⟦f⟧ : {'Bool ➔ ' * 32}Nat " + "".join(f"| {each} ➔ 0 " for each in rows) + ".")


@pytest.mark.parametrize("clauses", ["| _ ➔ 0", "| n ➔ n", "| 0 ➔ 0 | suc n ➔ f n"])
def test_the_work_is_linear_in_the_depth_of_a_pattern(clauses):
    def copies(depth):
        with patch("cedille.extended.building.mentions", wraps=mentions) as looked_at:
            accepts(f"f : Nat ➔ Nat | {depth} ➔ 1 {clauses}.")
        return looked_at.call_count

    assert copies(48) < 5 * copies(12)
