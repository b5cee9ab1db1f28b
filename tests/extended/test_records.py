"""Records and their projections."""

import pytest

from tests.support.extended import accepts, refuses


def test_projections_compute_and_later_types_have_the_earlier_ones():
    accepts("""
        data Some (A: ★) (P: A ➔ ★): ★ = found (it: A) (_: Nat) (why: P it).
        _ : ∀ A: ★. ∀ P: A ➔ ★. Π r: Some A P. P (it r) = why.
        _ : {λ a n p. why (found a n p) ≃ λ a n p. p} = β.
        _ : Below 2 = why (found ·Nat ·Below 2 0 first).
    """)


def test_a_term_parameter_is_erased_in_a_projection():
    accepts("""
        data Bounded (top: Nat): ★ = bounded (index: Below top).
        _ : ∀ top: Nat. Bounded top ➔ Below top = index.
        _ : {index (bounded 1 first) ≃ first} = β.
    """)


def test_under_the_parameters_of_a_module():
    accepts(
        "data Near: ★ = near (point: A) (is: {point ≃ a}).\nf : Π r: Near. {a ≃ point r} | r ➔ ς (is r).",
        "(A: ★) (a: A) {b: A}",
    )


def test_a_record_may_be_recursive_or_mutual():
    accepts("""
        data Rose: ★ = rose (label: Nat) (branches: Seq Rose).
        data Dir: ★ = dir (size: Nat) (entries: Entries)
        & Entries: ★ = empty': Entries | entry: Dir ➔ Entries.
        _ : Seq Rose = branches (rose 1 end).
        _ : {entries (dir 0 (entry (dir 1 empty'))) ≃ entry (dir 1 empty')} = β.
    """)


@pytest.mark.parametrize(
    ("code", "source"),
    [
        ("datatype", "data R: ★ = r ⟦(x: Nat)⟧ | s: R."),
        ("datatype", "data R: Nat ➔ ★ = r ⟦(x: Nat)⟧."),
        ("datatype", "data R: ★ = r (x: Nat) (f: ⟦R ➔ Nat⟧)."),
        ("kind", "data R: ★ = r (X: ⟦★⟧) (x: X)."),
        ("duplicate", "data R: ★ = r (x: Nat) (⟦x⟧: Nat)."),
        ("duplicate", "data R: ★ = r (⟦plus⟧: Nat)."),
        ("scope", "data R: ★ = r (x: Below ⟦y⟧) (y: Nat).\n_ = λ a: R. y a."),
        ("conversion", "data R: ★ = r (x: Nat).\n_ : Π a: R. {r (x a) ≃ a} = λ a. ⟦β⟧."),
    ],
)
def test_refusals(code, source):
    refuses(code, source)
