"""What a match finds out, and where that holds."""

import pytest

from tests.support.extended import accepts, refuses

SHAPE = (
    "data Shape: ★ ➔ ★ = flag: Shape ·Bool | count: Shape ·Nat | many: ∀ X: ★. Shape ·X ➔ Shape ·(Seq ·X).\n"
)


@pytest.mark.parametrize(
    "source",
    [
        "f : ∀ n: Nat. Row ·Nat (suc (suc n)) ➔ Row ·Nat n | push _ (push _ r) ➔ r.",
        "f : ∀ a b: Nat. Below a ➔ Same ·Nat a b ➔ Below b | i, same ➔ i.",
        "f : ∀ a b: Nat. Same ·(Opt ·Nat) (some a) (some b) ➔ {b ≃ a} | same ➔ β.",
        "f : ∀ a b: Nat. Same ·Nat (plus 2 a) (plus 2 b) ➔ {b ≃ a} | same ➔ β.",
        "f : ∀ a b c: Nat. Same ·Nat (plus (suc a) b) (suc c) ➔ Below c ➔ Below (plus a b) | same, i ➔ i.",
        "f : ∀ a b c: Nat. Same ·Nat (plus (suc a) b) (suc c) ➔ Row ·Nat c ➔ Row ·Nat (suc c)"
        " | same, r ➔ push 0 r.",
        "f : ∀ P: Nat ➔ ★. P 0 ➔ (Π k: Nat. P (suc k)) ➔ Π n: Nat. P n | z, _, 0 ➔ z | _, s, suc k ➔ s k.",
        "f : ∀ P: Nat ➔ ★. Π n: Nat. P n ➔ (P 0 ➔ Nat) ➔ Nat = λ n p g. σ n { 0 ➔ g p | _ ➔ 1 }.",
        "f : Π n: Nat. Opt ·{n ≃ 0} = λ n. σ n { 0 ➔ some (χ {n ≃ 0} - β) | _ ➔ none }.",
        "f : Π n: Nat. Opt ·(Below (suc n)) = λ n. [m"
        " = suc n] - σ n { 1 ➔ some (χ (Below m) - next first) | _ ➔ none }.",
        "f : ∀ n: Nat. Π r: Row ·Nat n. Same ·(Row ·Nat n) r r | empty ➔ same empty"
        " | push a s ➔ same (push a s).",
        "f : ∀ n: Nat. Π r s: Row ·Nat n. Same ·(Row ·Nat n) r s ➔ Same ·(Row ·Nat n) s r"
        " | push a r, _, same ➔ same (push a r) | empty, empty, h ➔ h.",
        "f : ∀ a b: Nat. Π r: Row ·Nat (plus a b). Same ·(Row ·Nat (plus a b)) r r"
        " = λ r. σ r { empty ➔ same r | push x _ ➔ same r }.",
        SHAPE + "f : ∀ T: ★. Shape ·T ➔ T ➔ T | flag, _ ➔ no | count, n ➔ suc n | many _, s ➔ σ s { end ➔ s"
        " | then _ t ➔ t }.",
        SHAPE + "f : ∀ T: ★. Shape ·(Seq ·T) ➔ Nat | flag ➔ 0 | count ➔ 1 | many _ ➔ 2.",
        SHAPE + "f : ∀ T: ★. Shape ·T ➔ Shape ·T ➔ T ➔ Nat | count, count, n ➔ n | _, _, _ ➔ 0.",
        "data Eq (A: ★): ★ ➔ ★ = eq: Eq ·A.\nf : ∀ A B: ★. Eq ·A ·B ➔ Eq ·B ·A | eq ➔ eq.\n"
        "g : ∀ A: ★. Eq ·A ·Nat ➔ A ➔ A | eq, n ➔ suc n.",
    ],
)
def test_what_is_solved_holds_everywhere(source):
    accepts(source)


def test_an_unerased_variable_is_itself_at_run_time():
    accepts("""
        f : Π n: Nat. Row ·Bool n ➔ Two ·Nat ·(Opt ·(Below n)) | n, empty ➔ two n none
          | n, push _ _ ➔ two n (some first).
        _ : {λ n. f n empty ≃ λ n. two n none} = β.
        _ : {λ n b r. f n (push b r) ≃ λ n b r. two n (some first)} = β.
        g : Π n: Nat. Row ·Bool n ➔ Nat = λ n r. σ r, n { push _ _, suc k ➔ k | empty, _ ➔ n }.
        _ : {λ k b r. g (suc k) (push b r) ≃ λ k b r. k} = β.
    """)


def test_a_constructor_is_rebuilt_though_its_parameter_is_erased():
    accepts("f : ∀ a b: Nat. Bool ➔ Same ·Nat a b ➔ Same ·Nat a b = λ _ h. σ h, yes { same, _ ➔ h }.")


@pytest.mark.parametrize(
    "source",
    [
        "f : ∀ a b: Nat. Same ·Nat (plus a 0) (plus b 0) ➔ {a ≃ b} | same ➔ ⟦β⟧.",
        "data Hide: ★ = hide: Nat ➾ Hide.\nf : ∀ a b: Nat. Same ·Hide (hide -a) (hide -b) ➔ {a ≃ b}"
        " | same ➔ ⟦β⟧.",
        "f : ∀ a: Nat. Same ·Nat a (suc a) ➔ {a ≃ suc a} | same ➔ ⟦β⟧.",
    ],
)
def test_what_is_not_solved_does_not(source):
    refuses("conversion", source)


def test_types_are_not_injective():
    refuses(
        "type",
        "data Eq (A: ★): ★ ➔ ★ = eq: Eq ·A.\nf : ∀ A B: ★. Eq ·(Seq ·A) ·(Seq ·B) ➔ A ➔ B | eq, a ➔ ⟦a⟧.",
    )


def test_a_hole_shows_the_goal_and_the_context_after_unification():
    said = refuses("hole", "f : ∀ m n: Nat. Row ·Bool m ➔ Same ·Nat (suc n) m ➔ Below m | r, same ➔ ⟦●⟧.")
    assert "Below (suc n)" in said
    assert "Row Bool (suc n)" in said
    assert "eq" not in said


@pytest.mark.parametrize(
    "source",
    [
        "f : Π g: Nat ➔ Nat. Opt ·{g 0 ≃ 1} = λ g. σ g 0 { 1 ➔ some β | _ ➔ none }.",
        "f : Π g: Nat ➔ Nat. ({g 0 ≃ 1} ➾ Nat) ➔ Nat = λ g k. σ e: g 0 { 1 ➔ k -e | n ➔ n }.",
        "f : Π n: Nat. ({n ≃ 0} ➾ Nat) ➔ Nat = λ n k. σ e: n { 0 ➔ k -e | _ ➔ 1 }.",
        "f : Π n: Nat. Below n ➔ Nat = λ n i. σ e: n { suc k ➔ k }.",
        "f : Nat ➔ Nat = λ n. σ n, n { 0, _ ➔ 0 | _, suc k ➔ k }.",
        "f : Row ·Nat 1 ➔ Nat = λ r. σ r { push a _ ➔ a | _ ➔ 0 }.",
        "f : Nat ➔ Nat = λ n. σ n { 0 ➔ 0 | suc k ➔ σ n { suc j ➔ j } }.",
        "f : Row ·Nat 1 ➔ Nat = λ r. σ r { empty ➔ 1 | push a _ ➔ a }.\n_ : {f empty ≃ 1} = β.",
        "f : Below 0 ➔ Void = λ i. χ Void - σ i { }.\ng : (Nat ➔ Void) ➔ Nat = λ h. σ h 0 { }.",
        "n = σ yes, 1 { yes, suc k ➔ k | _, _ ➔ 2 }.\n_ : Nat = n.",
        "s : Seq ·Nat ➔ Nat = λ s. total (each (λ b. σ b { 0 ➔ 1 | n ➔ n }) (each (λ n. n) s)).",
        "f : Nat ➔ Bool | 1 ➔ yes | _ ➔ no.\n_ : {f ≃ λ n. σ n { 1 ➔ yes | _ ➔ no }} = β.",
        "f : ∀ n: Nat. (Below (suc n) ➾ Nat) ➔ Nat = Λ n. λ g. g -(σ n { 0 ➔ first | suc _ ➔ next first }).",
    ],
)
def test_a_match_in_a_term(source):
    accepts(source)


def test_what_a_match_in_a_term_refuses():
    refuses("erasure", "f : Nat ➾ Nat = Λ n. σ ⟦n⟧ { 0 ➔ 0 | _ ➔ 1 }.")
    refuses("erasure", "f : Below 0 ➾ Nat = Λ i. σ ⟦i⟧ { }.")
    refuses("type", "f : Row ·Nat 1 ➔ Nat = λ r. σ r { empty ➔ ⟦yes⟧ | push 0 _ ➔ 0 | _ ➔ 1 }.")
    refuses("type", "f : Row ·Nat 1 ➔ Nat = λ r. σ r { push a _ ➔ a | _ ➔ ⟦yes⟧ }.")
    refuses("case", "f : Nat ➔ Nat = λ n. σ n { _ ➔ 0 | ⟦0⟧ ➔ 1 }.")
    refuses("case", "f : Nat ➔ Nat = λ n. σ n @⟦(λ _: Nat. Nat)⟧ { 0 ➔ 0 | _ ➔ 1 }.")
    refuses("case", "T : ★ = {λ n. ⟦σ n⟧ { 1 ➔ n } ≃ plus}.")


def test_a_modules_parameter_is_no_variable_to_solve():
    accepts(
        "c = p.\nf : {c ≃ p} = σ yes, yes { _, _ ➔ β }.\ng : Nat = σ p { 0 ➔ c | n ➔ plus n p }.", "(p: Nat)"
    )
    accepts("f : ∀ n: Nat. Same ·Nat n p ➔ Below n ➔ Below p | same, i ➔ i.", "(p: Nat)")


def test_a_member_of_an_intersection_is_matched_as_a_datatype():
    accepts("f : (ι n: Nat. Below n) ➔ Nat = λ p. σ p { 0 ➔ 0 | suc k ➔ k }.")


def test_a_subject_that_a_definition_hides_gets_one_error_with_advice_that_works():
    claim = "f : Nat ➔ Nat | n ➔ σ plus n n { 0 ➔ 1 | _ ➔ 1 }.\n_ : Π n: Nat. {f n ≃ 1} | n ➔ σ %s."
    assert "`ρ+ e -`" in refuses("conversion", claim % "plus n n { 0 ➔ ⟦β⟧ | suc _ ➔ β }")
    accepts(claim % "e: plus n n { 0 ➔ ρ+ e - β | suc _ ➔ ρ+ e - β }")
