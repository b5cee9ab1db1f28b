"""Chains of equations."""

import pytest

from tests.support.extended import accepts, refuses


def test_a_chain_synthesizes_and_erases_as_β():
    accepts("""
        round : Π a b: Nat. {a ≃ b} ➾ {suc a ≃ suc a}
          | a, b ➔ Λ e. [p = {suc a ≃⟨ ρ e - β ⟩ suc b ≃⟨ ρ e - β ⟩ suc a}] - p.
        _ : {round ≃ λ a b. β} = β.
        _ : {{0 ≃⟨ zero ⟩ 1} ≃ β} = β.
        _ : {2 ≃ 2} = ς ({plus 1 1 ≃⟨ β ⟩ (λ x. x) 2}).
    """)


def test_a_proof_is_instantiated_from_its_step():
    accepts("""
        unit : Π n: Nat. {plus n 0 ≃ n} | 0 ➔ β | suc k ➔ {suc (plus k 0) ≃⟨ ρ (unit k) - β ⟩ suc k}.
        flip : ∀ a b: Nat. {a ≃ b} ➔ {b ≃ a} | e ➔ ς e.
        _ : Π n: Nat. {n ≃ n} = λ n. {n ≃⟨ flip (unit n) ⟩ plus n 0 ≃⟨ unit n ⟩ n}.
    """)


def test_a_hole_has_its_step_as_its_goal():
    said = refuses("hole", "f : Π a b: Nat. {a ≃ a} | a, b ➔ {a ≃⟨ β ⟩ plus 0 a ≃⟨ ⟦●⟧ ⟩ a}.")
    assert "{plus 0 a ≃ a}" in said


@pytest.mark.parametrize(
    ("code", "source"),
    [
        ("conversion", "_ = {0 ≃⟨ β ⟩ 0 ≃⟨ ⟦β⟧ ⟩ 1}."),
        ("type", "_ : {0 ≃ 1} = ⟦{0 ≃⟨ β ⟩ 0}⟧."),
        ("type", "_ = {0 ≃⟨ ⟦yes⟧ ⟩ 0}."),
        ("scope", "_ = {0 ≃⟨ β ⟩ ⟦nothing⟧ ≃⟨ β ⟩ 0}."),
        ("termination", "f : Nat ➔ {0 ≃ 1} | n ➔ {0 ≃⟨ ⟦f n⟧ ⟩ 1}."),
        ("syntax", "T : ★ = ⟦{0 ≃⟨ β ⟩ 0}⟧."),
    ],
)
def test_refusals(code, source):
    refuses(code, source)


def test_the_proof_of_a_rewrite_needs_no_parentheses():
    accepts("""
        turned : {1 ≃ plus 0 1} = ς {plus 0 1 ≃⟨ β ⟩ 1}.
        moved : ∀ n: Nat. {0 ≃ n} ➔ Row Nat n = Λ n. λ e. ρ {n ≃⟨ ς e ⟩ 0} - empty.
        cast : Nat = φ {plus 0 0 ≃⟨ β ⟩ 0} - plus 0 0 {0}.
    """)
