"""Variables, abstraction, application, ascription and intersections."""

import pytest

from tests.support.verdicts import accepts, refuses


def test_a_variable_has_the_type_of_its_innermost_binder():
    accepts("f ◂ Nat ➔ Bool ➔ Bool = λ x. λ x. x.")
    refuses("type", "f ◂ Nat ➔ Bool ➔ Nat = λ x. λ x. ⟦x⟧.")
    refuses("scope", "f ◂ Nat ➔ Nat = λ x. ⟦y⟧.")


def test_type_variables_of_one_name_are_distinct():
    refuses("type", "f ◂ ∀ A: ★. A ➔ ∀ A: ★. A = Λ A. λ a. Λ A. ⟦a⟧.")


def test_lambda_needs_pi_and_big_lambda_needs_forall():
    accepts("f ◂ ∀ A: ★. ∀ a: A. Π b: A. A = Λ A. Λ a. λ b. b.")
    refuses("type", "f ◂ Nat = ⟦λ x⟧. x.")
    refuses("type", "f ◂ Nat ➾ Nat = ⟦λ x⟧. zero.")
    refuses("type", "f ◂ Nat ➔ Nat = ⟦Λ x⟧. zero.")
    refuses("type", "f ◂ Id = ⟦λ x⟧. x.")


def test_an_annotated_binder_agrees_with_the_goal():
    accepts("f ◂ Id = Λ A: ★. λ a: A. a.")
    refuses("type", "f ◂ Nat ➔ Nat = λ x: ⟦Bool⟧. x.")
    refuses("type", "f ◂ Id = Λ A: ⟦★ ➔ ★⟧. λ a. a.")
    refuses("kind", "f ◂ Id = λ A: ⟦★⟧. λ a. a.")


def test_only_annotated_abstractions_synthesize():
    accepts("f = Λ A: ★. Λ n: Nat. λ a: A. a.\ng ◂ ∀ A: ★. Nat ➾ A ➔ A = f.")
    refuses("inference", "f = ⟦λ a⟧. a.")
    refuses("inference", "f = ⟦Λ A⟧. λ a: A. a.")
    refuses("inference", "x ◂ Nat = (⟦λ a⟧. a) zero.")


def test_an_argument_is_checked_and_put_into_the_result():
    given = "(P: Nat ➔ ★) (f: Π n: Nat. P n) (g: ∀ n: Nat. P n)"
    accepts("x ◂ P zero = f zero.\ny ◂ P zero = g -zero.", given)
    refuses("type", "x = f ⟦true⟧.", given)
    refuses("type", "x = g -⟦true⟧.", given)
    refuses("type", "x ◂ P zero = ⟦f (suc zero)⟧.", given)
    refuses("type", "x ◂ P zero = ⟦g -(suc zero)⟧.", given)


def test_an_argument_is_passed_the_way_its_binder_says():
    given = "(g: Nat ➾ Nat)"
    refuses("type", "x = suc ⟦-zero⟧.", given)
    refuses("type", "x = g ⟦zero⟧.", given)
    refuses("type", "x = suc ⟦·Nat⟧.", given)
    refuses("type", "x = g ⟦·Nat⟧.", given)
    refuses("type", "x = suc zero ⟦zero⟧.", given)


def test_a_type_argument_has_the_binders_kind():
    accepts("x ◂ Id = id ·Id id.")
    refuses("kind", "x = id ·⟦List⟧.")


def test_instantiation_captures_nothing():
    accepts("f ◂ ∀ B: ★. B ➔ Nat ➔ B = Λ B. const ·B ·Nat.")
    refuses("type", "f ◂ ∀ B: ★. ∀ C: ★. C ➔ C ➔ C = Λ B. ⟦const ·B⟧.")


def test_the_last_argument_may_be_a_bare_lambda():
    given = "(f: (Nat ➔ Nat) ➔ Nat) (g: (Nat ➔ Nat) ➾ Nat)"
    accepts("x ◂ Nat = f λ n. suc n.\ny ◂ Nat = g -λ n. suc n.", given)


def test_chi_ascribes_a_type():
    accepts("x = (χ (Nat ➔ Nat) - λ n. n) zero.")
    refuses("type", "x = χ Nat - ⟦true⟧.")
    refuses("kind", "x = χ ⟦List⟧ - nil.")
    refuses("type", "x ◂ Bool = ⟦χ Nat - zero⟧.")


def test_chi_without_a_type_synthesizes():
    accepts("x ◂ Nat = χ - zero.")
    refuses("inference", "f ◂ Nat ➔ Nat = χ - ⟦λ n⟧. n.")
    refuses("type", "x ◂ Bool = ⟦χ - zero⟧.")


ZERO = "Zero ◂ ★ = ι n: Nat. {n ≃ zero}.\n"


def test_a_pair_checks_each_component():
    accepts(ZERO + "z ◂ Zero = [zero, β{zero}].")
    refuses("type", ZERO + "z ◂ Zero = [⟦true⟧, β{true}].")
    refuses("conversion", ZERO + "z ◂ Zero = [suc zero, ⟦β{suc zero}⟧].")
    refuses("type", "z ◂ Nat = ⟦[zero, zero]⟧.")


def test_the_components_of_a_pair_erase_alike():
    accepts("p ◂ ι f: Nat ➔ Nat. Nat ➔ Nat = [suc, λ n. id (suc n)].")
    refuses("conversion", ZERO + "z ◂ Zero = ⟦[zero, β]⟧.")


def test_only_a_guided_pair_synthesizes():
    accepts(ZERO + "p = [zero, β{zero} @n. {n ≃ zero}].\nz ◂ Zero = p.")
    refuses("inference", "p = ⟦[zero, zero]⟧.")
    refuses("kind", "p = [zero, zero @n. ⟦List⟧].")


def test_a_guide_does_not_replace_the_goal():
    accepts(ZERO + "z ◂ Zero = [zero, β{zero} @m. {m ≃ zero}].")
    refuses("type", ZERO + "z ◂ Zero = ⟦[suc zero, β{suc zero} @m. {m ≃ m}]⟧.")


def test_projections():
    given = "(P: Nat ➔ ★) (p: ι n: Nat. P n)"
    accepts("a ◂ Nat = p.1.\nb ◂ P p.1 = p.2.\n_ ◂ {p.1 ≃ p.2} = β.", given)
    refuses("type", "a ◂ Nat = ⟦p.2⟧.", given)
    refuses("type", "a ◂ Nat = ⟦p⟧.", given)
    refuses("type", "a = ⟦zero⟧.1.", given)
    refuses("type", "a = p⟦.3⟧.", given)


def test_a_quantifier_is_no_term():
    refuses("syntax", "f ◂ Nat ➔ Nat ➔ Nat = λ m. ⟦Π n: Nat. n⟧.")


def test_the_annotation_of_a_binder_is_a_classifier():
    refuses("kind", "f = λ x: ⟦List⟧. x.")


def test_the_variable_of_a_pairs_guide_has_the_type_of_the_first_component():
    refuses("type", "_ = [zero, zero @x. (λ b: Bool. Nat) ⟦x⟧].", has_meaning=True)


def test_a_projection_that_does_not_exist_has_no_type():
    refuses("type", ZERO + "f ◂ Zero ➔ Bool = λ z. z⟦.3⟧.")


@pytest.mark.parametrize("claim", ["P b", "{not b ≃ true}", "{σ b { true ➔ tt | false ➔ ff } ≃ tt}"])
def test_one_written_type_differs_at_different_arguments(claim):
    start = f"both ◂ ∀ A: ★. A ➔ A ➔ A = Λ A. λ x. λ y. x.\n_ = λ all: Π b: Bool. {claim}. both (all true) "
    accepts(start + "(all true).", "(P: Bool ➔ ★)")
    refuses("type", start + "(⟦all false⟧).", "(P: Bool ➔ ★)")
