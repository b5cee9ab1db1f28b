"""ρ with and without a guide, and θ."""

import pytest

from tests.support.verdicts import OMEGA, accepts, refuses

GIVEN = "(a: Nat) (b: Nat) (e: {a ≃ b}) (P: Nat ➔ Nat ➔ ★) (ab: P a b) (ba: P b a) (bb: P b b)"


def test_a_guide_says_what_to_rewrite():
    accepts("x ◂ P a a = ρ e @y. P a y - ab.\nz ◂ P a a = ρ e @y. P y y - bb.", GIVEN)
    refuses("type", "x ◂ P a a = ρ e @y. P a y - ⟦ba⟧.", GIVEN)


def test_a_guide_with_the_left_side_put_in_is_the_goal():
    accepts("x ◂ P (id a) b = ρ e @y. P y (add zero b) - bb.", GIVEN)
    refuses("rewrite", "x ◂ P b b = ρ e @y. ⟦P y b⟧ - bb.", GIVEN)
    refuses("rewrite", "x ◂ False = ρ e @y. ⟦P y b⟧ - bb.", GIVEN)


def test_the_terms_of_a_guide_are_untyped_but_in_scope():
    accepts("x ◂ P a b = ρ e @y. P (const y (y y)) b - bb.", GIVEN)
    refuses("scope", "x ◂ P a b = ρ e @y. P y ⟦c⟧ - bb.", GIVEN)
    refuses("scope", "x ◂ P a b = ρ e @y. P y b - const bb ⟦y⟧.", GIVEN)


def test_a_guide_has_the_shape_of_a_type():
    refuses("kind", "x ◂ P a b = ρ e @y. ⟦P y⟧ - bb.", GIVEN)
    refuses("kind", "x ◂ P a b = ρ e @y. (λ X: ★. X ⟦·X⟧) ·Nat - bb.", GIVEN)


def test_rho_needs_a_proof_of_an_equation():
    refuses("type", "x ◂ P a b = ρ ⟦a⟧ - ab.", GIVEN)
    refuses("inference", "x ◂ P a b = ρ ⟦β⟧ - ab.", GIVEN)


def test_synthesis_rewrites_from_right_to_left():
    accepts("x = ρ e - bb.\n_ ◂ P a a = x.\ny = ρ e @z. P z b - bb.\n_ ◂ P a b = y.", GIVEN)
    refuses("rewrite", "y = ρ e @z. ⟦P z b⟧ - ab.", GIVEN)
    refuses("rewrite", "y = ⟦ρ e⟧ - zero.", GIVEN)


def test_without_a_guide_every_occurrence_is_rewritten():
    accepts("x ◂ P a a = ρ e - bb.", GIVEN)
    refuses("type", "x ◂ P a a = ρ e - ⟦ab⟧.", GIVEN)


def test_occurrences_count_from_the_left():
    accepts("x ◂ P a a = ρ<1> e - ba.\ny ◂ P a a = ρ<2> e - ab.\nz ◂ P a a = ρ<2 1> e - bb.", GIVEN)
    refuses("type", "x ◂ P a a = ρ<1> e - ⟦ab⟧.", GIVEN)


def test_rewriting_nothing_is_an_error():
    refuses("rewrite", "x ◂ P b b = ⟦ρ e⟧ - bb.", GIVEN)
    refuses("rewrite", "x ◂ P a a = ⟦ρ<1 3> e⟧ - ba.", GIVEN)
    refuses("rewrite", "x ◂ P a b = ⟦ρ<0> e⟧ - ab.", GIVEN)


def test_a_match_is_convertible_with_the_left_side_and_is_not_entered():
    accepts("x ◂ P (add zero a) b = ρ e - bb.", GIVEN)
    refuses("rewrite", "x ◂ P (add zero a) b = ⟦ρ<2> e⟧ - bb.", GIVEN)


def test_rewriting_goes_under_binders_and_leaves_their_variables():
    accepts("x ◂ Π n: Nat. P a n ➔ P b n = ρ e - λ n. λ p. p.", GIVEN)
    accepts("x ◂ {λ f. f a ≃ λ f. f b} = ρ e - β.", GIVEN)
    refuses("rewrite", "x ◂ Π a: Nat. {a ≃ b} = ⟦ρ e⟧ - λ n. β.", GIVEN)


def test_an_erased_argument_holds_no_occurrence():
    refuses("rewrite", "x ◂ {id -a ≃ id} = ⟦ρ e⟧ - β.", GIVEN)


def test_the_head_of_an_application_is_an_occurrence():
    accepts("x ◂ {f zero ≃ suc zero} = ρ e - β.", "(f: Nat ➔ Nat) (e: {f ≃ suc})")


def test_only_rho_plus_looks_inside_definitions():
    hidden = "x ◂ {suc (suc a) ≃ suc (suc b)} = [c = suc a] - χ {suc c ≃ suc (suc b)} - "
    accepts(hidden + "ρ+ e - β.", GIVEN)
    refuses("rewrite", hidden + "⟦ρ e⟧ - β.", GIVEN)
    hidden = "x ◂ Top ➔ P a b = [Q ◂ ★ = P a b] - χ (Top ➔ Q) - "
    accepts(hidden + "ρ+ e - λ _. bb.", GIVEN)
    refuses("rewrite", hidden + "⟦ρ e⟧ - λ _. bb.", GIVEN)


def test_a_goal_may_also_be_read_with_its_head_unfolded():
    accepts("x ◂ P a b = [Q ◂ ★ = P a b] - χ Q - ρ e - bb.", GIVEN)


def test_a_goal_may_also_be_read_with_its_redexes_contracted():
    given = "(f: Nat ➔ Nat) (e: {f zero ≃ zero})"
    accepts("x ◂ {(λ n. suc (f n)) zero ≃ suc zero} = ρ e - β.", given)


def test_head_normalisation_contracts_the_redexes_below_the_head():
    given = "(f: Nat ➔ Nat) (e: {f zero ≃ zero})"
    start = "x = [g = λ h: Nat ➔ Nat. suc (suc (h zero))] - χ {g (λ n. suc (f n)) ≃ g suc} - "
    accepts(start + "εl (ρ e - β).", given)
    refuses("rewrite", start + "⟦ρ e⟧ - β.", given)


def test_a_divergent_subterm_is_no_match_but_refutes_nothing():
    accepts(f"x ◂ {{ab a {OMEGA} ≃ ab b {OMEGA}}} = ρ e - β.", GIVEN)
    refuses("limit", f"⟦x⟧ ◂ {{ab {OMEGA} ≃ ba}} = ρ e - β.", GIVEN)


def test_kinds_are_not_searched():
    refuses("rewrite", "x ◂ ∀ Q: P a a ➔ ★. Nat = ⟦ρ e⟧ - Λ Q. a.", GIVEN)


INDUCTION = """
ind ◂ Π n: Nat. ∀ P: Nat ➔ ★. P zero ➔ (Π k: Nat. P k ➔ P (suc k)) ➔ P n
  = λ n. Λ P. λ z. λ s. μ go. n @P { zero ➔ z | suc k ➔ s (to/Nat -isType/go k) (go k) }.
"""
UNIT = "\n_ ◂ Π n: Nat. {add n zero ≃ n} = λ n. "


def test_theta_abstracts_the_named_variables():
    accepts(INDUCTION + UNIT + "θ<n> (ind n) β (λ k. λ ih. ρ+ ih - β).")
    refuses("conversion", INDUCTION + UNIT + "θ<n> (ind n) β (λ k. λ ih. ⟦β⟧).")


def test_theta_abstracts_the_variable_that_its_subject_erases_to():
    given = "(b: ι c: Church. ∀ P: Church ➔ ★. P tt ➔ P ff ➔ P c)"
    accepts("_ ◂ {b tt ff ≃ b} = θ b.2 β β.", given)
    refuses("conversion", "_ ◂ {b tt tt ≃ b} = θ b.2 β ⟦β⟧.", given)


def test_theta_plus_gives_each_branch_an_equation():
    given = "(b: ι c: Church. ∀ P: Church ➔ ★. P tt ➔ P ff ➔ P c)"
    accepts("_ ◂ {b tt ff ≃ b} = θ+ b.2 (Λ e. ρ e - β) (Λ e. ρ e - β).", given)
    refuses("type", "_ ◂ {b ≃ b} = ⟦θ+ b.2 (Λ e. β)⟧.", given)


def test_the_result_of_theta_is_the_goal():
    refuses("type", INDUCTION + UNIT + "⟦θ<n> (ind zero) β (λ k. λ ih. ρ+ ih - β)⟧.")


def test_theta_needs_a_goal_a_motive_of_the_right_kind_and_variables():
    refuses("inference", INDUCTION + "x = λ n: Nat. ⟦θ<n> (ind n) zero (λ k. λ r. r)⟧.")
    refuses("type", "x ◂ Nat = θ ⟦suc⟧ zero.")
    refuses("kind", "x ◂ Nat = ⟦θ t⟧.", "(t: ∀ M: Nat ➔ Nat ➔ ★. Nat)")
    refuses("kind", INDUCTION + UNIT + "⟦θ<n n> (ind n)⟧ β (λ k. λ ih. β).")
    refuses("scope", INDUCTION + UNIT + "θ<⟦zero⟧> (ind n) β (λ k. λ ih. β).")


@pytest.mark.parametrize(
    ("own", "taken"),
    [("★", "★ ➔ ★"), ("★ ➔ ★", "★"), ("Nat ➔ ★", "★ ➔ ★"), ("Nat ➔ ★", "Bool ➔ ★"), ("★ ➔ ★", "(★ ➔ ★) ➔ ★")],
)
def test_theta_abstracts_a_type_variable_only_at_its_own_kind(own, taken):
    given = "(V: {}) (W: ({}) ➔ ★) (w: W ·V) (t: ∀ M: ({}) ➔ ★. ∀ A: ★. A ➔ A)"
    accepts("x ◂ W ·V = θ<V> t w.", given.format(own, own, own))
    refuses("kind", "x ◂ W ·V = ⟦θ<V> t⟧ w.", given.format(own, own, taken), has_meaning="Bool" in taken)


def test_the_kind_of_a_variable_that_theta_abstracts_may_mention_the_ones_before_it():
    given = "(A: ★) (B: ★) (P: A ➔ ★) (t: ∀ M: Π X: ★. (X ➔ ★) ➔ ★. Nat)"
    accepts("x ◂ Nat = θ<A P> t.", given)
    refuses("kind", "x ◂ Nat = ⟦θ<B P> t⟧.", given, has_meaning=True)


def test_the_motive_of_theta_is_kinded_in_every_reading():
    given = "(A: ★) (P: A ➔ ★) (W: (A ➔ ★) ➔ ★) (w: W ·P) (t: ∀ M: ★ ➔ ★. ∀ R: ★. R ➔ R)"
    refuses("kind", "x ◂ W ·(λ a: A. P a) = ⟦θ<A> t⟧ w.", given)


@pytest.mark.parametrize(
    ("expected", "found"),
    [("Nat ➔ ★", "★ ➔ ★"), ("★ ➔ ★", "(★ ➔ ★) ➔ ★"), ("Nat ➔ ★", "Nat ➔ Nat ➔ ★")],
)
def test_a_family_in_a_guide_has_the_shape_of_the_expected_kind(expected, found):
    given = f"{GIVEN} (F: {expected}) (G: {found})"
    guide = f"(λ H: {expected}. P x b)"
    accepts(f"_ ◂ P a b = ρ e @x. {guide} ·F - bb.", given)
    refuses("kind", f"_ ◂ P a b = ρ e @x. {guide} ·⟦G⟧ - bb.", given)


def test_the_subject_and_the_variables_of_theta_are_checked():
    refuses("scope", "_ ◂ Nat ➔ Top = λ n. θ ⟦lost⟧.")
    refuses("scope", "_ ◂ Top = θ<⟦lost⟧> all.", "(all: ∀ P: Nat ➔ ★. P zero)")


def test_theta_plus_discharges_only_its_own_equation():
    refuses("type", "_ ◂ False = ⟦θ+ t⟧.", "(t: ∀ P: Nat ➔ ★. {tt ≃ ff} ➾ False)")


def test_a_let_in_a_guide_needs_no_type():
    accepts("_ ◂ {n ≃ zero} = ρ e @x. [y = id x] - {y ≃ zero} - β.", "(n: Nat) (e: {n ≃ zero})")
