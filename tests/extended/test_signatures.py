"""Declared variables, and the arguments of types that have no `·`."""

import pytest

from tests.support.checking import errors
from tests.support.extended import accepts, refuses

VARIABLES = "variable B A: ★.\nvariable n: Nat.\nvariable P: A ➔ ★.\nvariable x: A.\nvariable s: Seq A.\n"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("A ➔ B ➔ Nat", "∀ B: ★. ∀ A: ★. A ➔ B ➔ Nat"),
        ("P x ➔ Row A n ➔ Nat", "∀ A: ★. ∀ n: Nat. ∀ P: A ➔ ★. ∀ x: A. P x ➔ Row A n ➔ Nat"),
        ("{s ≃ s} ➔ Nat ➔ Nat", "∀ A: ★. ∀ s: Seq A. {s ≃ s} ➔ Nat ➔ Nat"),
        ("Π n: Nat. Below n ➔ Nat", "Π m: Nat. Below m ➔ Nat"),
        ("Below n ➔ Π n: Nat. Nat", "∀ n: Nat. Below n ➔ Nat ➔ Nat"),
        ("{push -n ≃ push} ➔ Nat ➔ Nat", "∀ n: Nat. {push ≃ push} ➔ Nat ➔ Nat"),
    ],
)
@pytest.mark.parametrize("body", ["= λ _ _. 0", "| _, _ ➔ 0"])
def test_those_that_are_needed_are_bound_in_the_order_of_their_declarations(written, meant, body):
    accepts(f"{VARIABLES}f : {written} {body}.\n_ : (Π g: ({meant}). Nat) ➔ Nat = λ k. k (χ - f).")


def test_the_body_sees_them_and_its_own_Λ_is_for_what_is_written():
    accepts(VARIABLES + "f : ∀ C: ★. Row A n ➔ C ➔ Row A n = Λ C. λ v: Row A n. λ c: C. v.")


@pytest.mark.parametrize("body", ["= λ _. ⟦n⟧", "| _ ➔ ⟦n⟧"])
def test_they_are_erased(body):
    refuses("erasure", f"{VARIABLES}f : Below n ➔ Nat {body}.")


def test_a_constructor_takes_the_parameters_for_those_of_their_names():
    accepts(f"""{VARIABLES}
data Every (A: ★) (P: A ➔ ★): Seq A ➔ ★ = done: Every end | more: P x ➔ Every s ➔ Every (then x s).
head : Every A P (then x s) ➔ P x | more p _ ➔ p.
_ : Every Nat Below (then 1 end) = more first done.
""")


def test_a_definition_wins_even_over_what_another_variable_needs():
    accepts(VARIABLES + "A : ★ = Bool.\nf : A ➔ {x ≃ x} ➔ Bool | b, _ ➔ b.\n_ = f -0 yes β.")


@pytest.mark.parametrize(
    "source",
    [
        "T : Below ⟦n⟧ ➔ ★ = λ b: Below 1. Nat.",
        "data D (b: Below ⟦n⟧): ★ = .",
        "data R: ★ = r (field: ⟦A⟧).",
        "f : Nat = [g : ⟦A⟧ ➔ Nat | _ ➔ 0] - 0.",
        "f : Nat = ⟦n⟧.",
        "variable y: ⟦Nit⟧.\nf : {y ≃ y} = β.",
    ],
)
def test_kinds_fields_local_definitions_and_bodies_get_none(source):
    refuses("scope", VARIABLES + source)


def test_a_variable_is_declared_once():
    assert "`n` is already" in refuses("duplicate", VARIABLES + "variable m ⟦n⟧: Bool.")


def test_they_do_not_leave_their_file():
    library = "{-# extended #-}\nmodule library.\nvariable A: ★.\nid : A ➔ A | a ➔ a."
    main = "{-# extended #-}\nmodule main.\nimport library.\nf : A ➔ ∀ X: ★. X ➔ X = λ _. id."
    assert errors(main, library=library) == [("scope", "A")]


def test_the_kind_says_which_arguments_are_types():
    accepts("""
        𝒌rel (A: ★) (a: A) = A ➔ ★.
        Apply : (★ ➔ ★) ➔ ★ ➔ ★ = λ F: ★ ➔ ★. λ A: ★. F A.
        Is : 𝒌rel Nat 0 = Same Nat 0.
        _ : Apply (Two Nat) (Opt {0 ≃ 0}) = two 1 (some β).
        _ : Apply (λ X: ★. X ➔ X) Bool = λ b. b.
        _ : {none ·(Row Nat 2) ≃ none} = β.
        _ : Π b: Bool. Opt {b ≃ b} = λ b. σ b @(λ c: Bool. Opt {c ≃ c}) { yes ➔ none | no ➔ some β }.
        _ : Π b: Bool. {b ≃ b} = λ b. σ b @λ c: Bool. {c ≃ c} { yes ➔ β | no ➔ β }.
    """)


@pytest.mark.parametrize(
    "type_",
    ["Row ⟦2⟧ 2", "Row ⟦zero⟧ 2", "Row Nat ⟦Nat⟧", "Below (⟦Nat ➔ Nat⟧)", "Opt ⟦Seq⟧", "Opt Nat ⟦Nat⟧"],
)
def test_an_argument_of_another_sort_or_kind(type_):
    refuses("kind", f"T : ★ = {type_}.")


def test_a_term_still_needs_the_dot():
    refuses("kind", "_ = some ⟦Nat⟧ 0.")
