"""Actions in an extended file. The cursor is at `‸`, or else at the first hole."""

from functools import partial

import pytest

from tests.support.actions import BOOL, VEC, applied_below, offers_below, words

PRELUDE = f"""{{-# extended #-}}
module main.
{VEC}{BOOL}data Le: Nat ➔ Nat ➔ ★ = base: ∀ n: Nat. Le 0 n | step: ∀ m n: Nat. Le m n ➔ Le (suc m) (suc n).
plus : Nat ➔ Nat ➔ Nat | 0, n ➔ n | suc m, n ➔ suc (plus m n).
"""
VECTORS = "∀ A: ★. ∀ n: Nat. Vec ·A n ➔ Vec ·A n ➔ Nat"


offers, applied = partial(offers_below, PRELUDE), partial(applied_below, PRELUDE)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("‸f : Nat ➔ Nat ➔ Nat\n  | 0, k ➔ k.", "\n  | 0, k ➔ k\n  | suc n, k ➔ ●."),
        ("‸f : Nat ➔ Nat\n  | 0 ➔ 1. -- base\n", "\n  | 0 ➔ 1 -- base\n  | suc n ➔ ●.\n"),
        ("f : Nat ➔ Nat\n  | 0 ➔ 1.‸", "\n  | 0 ➔ 1\n  | suc n ➔ ●."),
        ("f : Nat ➔ Nat\n  | 0 ➔ 1‸.", "\n  | 0 ➔ 1\n  | suc n ➔ ●."),
        ("‸f : Nat ➔ Nat\r\n  | 0 ➔ 1.", "\r\n  | 0 ➔ 1\r\n  | suc n ➔ ●."),
        ("‸f : Nat ➔ Nat | 1 ➔ 1.", "| 1 ➔ 1 | zero ➔ ● | suc (suc n) ➔ ●."),
        ("‸f : ∀ n: Nat. Nat ➔ Le n n | 0 ➔ ●.", "| 0 ➔ ● | suc m ➔ ●."),
        (f"‸f : {VECTORS} | vnil, vnil ➔ 0.", "➔ 0 | vcons a v, v' ➔ ●."),
    ],
)
def test_missing_clauses_are_added(buffer, before, after):
    assert applied(buffer, "Add the missing clause", before).endswith(after)


@pytest.mark.parametrize(
    ("match", "after"),
    [
        ("σ n { ‸ }", "σ n { | zero ➔ ● | suc n' ➔ ● }"),
        ("‸σ v { }", "σ v { | vcons a v' ➔ ● }"),
        ("‸σ suc n { }", "σ suc n { | zero ➔ ● | suc m ➔ ● }"),
        ("‸σ b, n { true, _ ➔ 0 }", "σ b, n { true, _ ➔ 0 | false, _ ➔ ● }"),
    ],
)
def test_missing_cases_are_added(buffer, match, after):
    before = f"f : Nat ➔ Bool ➔ Vec ·Bool 1 ➔ Nat = λ n b v. {match}."
    assert words(applied(buffer, "Add the missing case", before)).endswith(after + ".")


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("Split n", "f : Nat ➔ Nat\n  | n ➔ ●.", "\n  | zero ➔ ●\n  | suc n ➔ ●."),
        ("Split n", "f : Nat ➔ Nat | ‸n ➔ plus n 1.", "| zero ➔ plus zero 1 | suc n ➔ plus (suc n) 1."),
        ("Split n", "f : Nat ➔ Nat | 0 ➔ 1 | n ➔ ●.", "| 0 ➔ 1 | suc n ➔ ●."),
        ("Split n", "f : Nat ➔ Nat | 0 ➔ 1 | suc n ➔ ●.", "| suc zero ➔ ● | suc (suc n) ➔ ●."),
        ("Split n", "f : Π n: Nat. {n ≃ 2} ➔ Nat | n, e ➔ ●.", "Nat | suc n, e ➔ ●."),
        ("Split w", f"f : {VECTORS} | vnil, w ➔ ● | _, _ ➔ 0.", "Nat | vnil, vnil ➔ ● | _, _ ➔ 0."),
        ("Split v", "f : ∀ n: Nat. Vec ·Bool (suc n) ➔ Bool | v ➔ ●.", "Bool | vcons a v ➔ ●."),
        ("Split p", "f : Le 1 0 ➔ Bool | p ➔ ●.", "| p ➔ σ p { }."),
    ],
)
def test_a_pattern_variable_is_split_into_clauses(buffer, title, before, after):
    assert applied(buffer, title, before).endswith(after)


def test_a_variable_of_a_match_is_split_into_its_cases(buffer):
    before = "f : Vec ·Nat 2 ➔ Nat = λ v. σ v { vcons x w ➔ ● }."
    assert words(applied(buffer, "Split w into cases", before)).endswith("σ v { vcons x (vcons a w) ➔ ● }.")


def test_another_variable_gets_a_match_with_the_possible_cases(buffer):
    before = "f : ∀ n: Nat. Vec ·Nat (suc n) ➔ Nat = λ v. ●."
    assert words(applied(buffer, "Split v into cases", before)).endswith("λ v. σ v { | vcons a v' ➔ ● }.")


def test_a_split_keeps_a_body_that_the_user_wrote(buffer):
    assert offers(buffer, "f : Le 1 0 ➔ Bool | ‸p ➔ true.") == {}


def test_a_split_does_not_put_a_constructor_under_a_variable_of_its_name(buffer):
    assert not any(
        each.startswith("Split") for each in offers(buffer, "f : Nat ➔ Nat ➔ Nat | ‸n ➔ λ zero. n.")
    )


def test_a_variable_of_the_same_name_is_left_alone(buffer):
    after = applied(buffer, "Split n", "f : Nat ➔ Nat | ‸n ➔ σ n { 0 ➔ n | suc n ➔ n }.")
    assert after.endswith("| suc n ➔ σ (suc n) { 0 ➔ suc n | suc n ➔ n }.")


def test_a_call_in_the_goal_is_split_with_no_motive(buffer):
    before = "f : Π g: Nat ➔ Bool. {σ g 0 { true ➔ 0 | false ➔ 0 } ≃ 0} | g ➔ ●."
    assert words(applied(buffer, "Split g ", before)).endswith("{ | true ➔ ● | false ➔ ● }.")


def test_an_erased_variable_is_not_split(buffer):
    assert not any(
        each.startswith("Split n") for each in offers(buffer, "f : ∀ n: Nat. Bool ➔ Le n n | b ➔ ●.")
    )


def test_the_clauses_start_from_the_line_below_a_signature(buffer):
    assert applied(buffer, "Start the clauses", "f : Nat ➔ Nat\n  ‸\n").startswith(
        "f : Nat ➔ Nat\n  | n ➔ ●."
    )


@pytest.mark.parametrize("rest", ["", ".", " =", " = ●", " = ●."])
def test_a_signature_starts_its_clauses(buffer, rest):
    signature = "f : ∀ n: Nat. Π k: Nat. Nat ➔ Le k n ➔ Bool"
    after = applied(buffer, "Start the clauses", f"‸{signature}{rest}\ng : Nat = 0.\n")
    assert after == f"{signature}\n  | k, m, l ➔ ●.\ng : Nat = 0.\n"


@pytest.mark.parametrize("text", ["‸f : Nat = ●.", "‸f : Nat ➔ Nat = suc.", "‸F : Nat ➔ ★ = ●."])
def test_no_clauses_are_started_where_none_can_stand(buffer, text):
    assert not any(each.startswith("Start") for each in offers(buffer, text))


def test_the_recursive_call_is_offered(buffer):
    assert "Fill with f k n" in offers(buffer, "f : Nat ➔ Nat ➔ Nat | 0, n ➔ n | suc k, n ➔ suc ●.")


@pytest.mark.parametrize("first", ["| 0 ➔ β", ""])
def test_a_circular_call_is_not_offered(buffer, first):
    offered = offers(buffer, f"f : Π n: Nat. {{plus n 0 ≃ n}} {first} | suc n ➔ ●.")
    assert any(each.startswith("Rewrite") and "(f n) - β" in each for each in offered)
    assert not any("f (suc n)" in each for each in offered)


def test_a_call_with_a_hole_is_not_yet_judged(buffer):
    text = "f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ plus (f (suc ●)) (f n)."
    assert [each.code for each in buffer.set(PRELUDE + text).diagnostics()] == ["hole"]
    circular = text.replace("(f n)", "(f (suc n))")
    assert "termination" in [each.code for each in buffer.set(PRELUDE + circular).diagnostics()]


def test_a_lemma_gets_the_variables_that_have_no_name(buffer):
    text = "f : ∀ m n: Nat. Le m n ➔ Le m (suc n) | base ➔ base | step p ➔ step ●."
    assert applied(buffer, "Make a lemma", text).endswith("step (fLemma p).")


def test_a_proof_by_actions_alone(buffer):
    text = "chain : ∀ a b c: Nat. Le a b ➔ Le b c ➔ Le a c = ●."
    for title in ["Start", "Split l ", "Fill with base", "Split l' ", "Refine with step", "Fill with chain"]:
        text = applied(buffer, title, text)
    assert text.endswith("\n  | base, l' ➔ base\n  | step l, step l' ➔ step (chain l l').")
