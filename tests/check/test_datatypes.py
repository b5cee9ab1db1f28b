"""Datatype declarations, positivity, and how constructors and matches compute."""

import pytest

from tests.support.verdicts import accepts, refuses


def test_constructors_take_the_parameters_first():
    accepts("_ ◂ ∀ A: ★. ∀ n: Nat. A ➔ Vec ·A n ➔ Vec ·A (suc n) = vcons.")
    accepts("data At (n: Nat) {m: Nat}: ★ = | at: At.\n_ ◂ Π n: Nat. ∀ m: Nat. At n m = at.")


def test_a_datatype_is_written_without_its_parameters_inside_its_declaration():
    refuses("kind", "data Box (A: ★): ★ = box: A ➔ Box ⟦·A⟧.")


def test_the_names_that_come_with_a_datatype():
    accepts("""
        _ ◂ Π A: ★. (Nat ➔ ★) ➔ ★ = Is/Vec.
        _ ◂ ∀ A: ★. Is/Vec ·A ·(Vec ·A) = is/Vec.
        _ ◂ ∀ A: ★. ∀ R: Nat ➔ ★. Is/Vec ·A ·R ➾ ∀ n: Nat. R n ➔ Vec ·A n = to/Vec.
        _ ◂ {to/Vec ≃ λ x. x} = β.
    """)
    refuses("type", "n ◂ Nat = to/Nat ·Bool -⟦is/Nat⟧ true.")


def test_the_names_of_a_datatype_are_new():
    refuses("duplicate", "data D: ★ = c: D | ⟦c⟧: D.")
    refuses("duplicate", "data D: ★ = ⟦zero⟧: D.")
    refuses("duplicate", "data ⟦Nat⟧: ★ = c: Nat.")


def test_a_constructor_has_a_proper_type_that_ends_in_the_datatype():
    accepts("Op ◂ ★ ➔ ★ = λ A: ★. A ➔ A.\ndata D: ★ = c: Op ·D.")
    refuses("datatype", "data D: ★ = c: D ➔ ⟦Nat⟧.")
    refuses("datatype", "data D: ★ = c: ∀ X: ★. ⟦X⟧.")
    refuses("datatype", "data D: ★ = c: ⟦ι x: D. D⟧.")
    refuses("kind", "data D: Nat ➔ ★ = c: ⟦D⟧.")
    refuses("scope", "data D: ★ = c: D | d: {⟦c⟧ ≃ id} ➔ D.")


def test_a_datatype_is_not_its_own_index():
    refuses("datatype", "data D: ★ ➔ ★ = c: ⟦D ·(D ·Nat)⟧.")
    refuses("datatype", "data D: ★ ➔ ★ = c: ⟦D ·(D ·Nat)⟧ ➔ D ·Nat.")


CONTAINERS = """
Not ◂ ★ ➔ ★ = λ A: ★. A ➔ False.
opaque Sealed ◂ ★ ➔ ★ = λ A: ★. A.
data Test (A: ★): ★ = test: (A ➔ Bool) ➔ Test.
data Apply (G: ★ ➔ ★) (A: ★): ★ = apply: G ·A ➔ Apply.
data Same (A: ★): ★ ➔ ★ = same: Same ·A.
"""


@pytest.mark.parametrize(
    "argument",
    [
        "D",
        "(Nat ➔ D)",
        "((D ➔ Nat) ➔ Nat)",
        "Not ·(Not ·D)",
        "(ι x: D. {x ≃ x})",
        "List ·(List ·D)",
        "Vec ·D zero",
        "Test ·(Test ·D)",
        "Apply ·List ·D",
        "(λ X: ★. Nat) ·(Not ·D)",
    ],
)
def test_positive_occurrences(argument):
    accepts(CONTAINERS + f"data D: ★ = c: {argument} ➔ D.")


@pytest.mark.parametrize(
    "argument",
    [
        "(D ➔ Nat)",
        "(D ➾ Nat)",
        "Not ·D",
        "(((D ➔ Nat) ➔ Nat) ➔ Nat)",
        "(ι x: Not ·D. Top)",
        "(ι x: Top. Not ·D)",
        "([N ◂ ★ = Not ·D] - N)",
        "List ·(Not ·D)",
        "(List ·D ➔ Nat)",
        "Test ·D",
        "Apply ·Not ·D",
        "Apply ·(λ X: ★. Not ·D) ·Nat",
        "Same ·D ·Nat",
        "Same ·Nat ·D",
        "Sealed ·D",
        "Not ·(Sealed ·D)",
        "F ·D",
        "Is/Nat ·D",
    ],
)
def test_other_occurrences(argument):
    refuses("datatype", CONTAINERS + f"data D (F: ★ ➔ ★): ★ = c: ⟦{argument}⟧ ➔ D.")


def test_erased_arguments_and_kinds_count_for_positivity():
    refuses("datatype", "data D: ★ = c: ⟦(D ➔ False)⟧ ➾ D.")
    refuses("datatype", "data D: ★ = c: ∀ P: ⟦D ➔ ★⟧. D.", has_meaning=True)


@pytest.mark.parametrize(
    "equation",
    [
        "nil ≃ vnil",
        "cons ≃ vcons",
        "zero ≃ true",
        "σ (cons zero nil) { vnil ➔ tt | vcons -n x xs ➔ x } ≃ zero",
        "λ b. σ b { false ➔ true | true ➔ false } ≃ not",
        "λ b. σ<is/Bool> b @(λ _: Bool. Bool) { true ➔ false | false ➔ true } ≃ not",
        "λ b. μ' b { true ➔ false | false ➔ true } ≃ not",
        "μ go. (suc zero) { zero ➔ tt | suc k ➔ go } ≃ λ n. μ go. n { zero ➔ tt | suc k ➔ go }",
    ],
)
def test_equal_constructors_and_matches(equation):
    accepts(f"_ ◂ {{{equation}}} = β.")


@pytest.mark.parametrize(
    "equation",
    [
        "true ≃ false",
        "unit ≃ true",
        "suc ≃ false",
        "true ≃ tt",
        "σ suc { zero ➔ tt | suc k ➔ tt } ≃ tt",
        "σ (zero zero) { zero ➔ tt | suc k ➔ tt } ≃ tt",
        "λ b. σ b { true ➔ true | false ➔ false } ≃ not",
        "λ b. μ go. b { true ➔ false | false ➔ true } ≃ not",
        "λ a. λ b. not a ≃ λ a. λ b. not b",
        "λ u. σ u { unit ➔ unit } ≃ id",
    ],
)
def test_unequal_constructors_and_matches(equation):
    refuses("conversion", f"_ ◂ {{{equation}}} = ⟦β⟧.")


def test_conversion_and_patterns_skip_the_parameters():
    accepts("""
        data At (n: Nat): ★ = at: Bool ➔ At.
        _ ◂ {at zero true ≃ at (suc zero) true} = β.
        get ◂ At zero ➔ Bool = λ a. σ a { at b ➔ b }.
        _ ◂ {get (at zero false) ≃ false} = β.
    """)


def test_datatypes_of_one_shape_are_distinct_types():
    refuses("type", "data Coin: ★ = heads: Coin | tails: Coin.\nb ◂ Bool = ⟦heads⟧.")
