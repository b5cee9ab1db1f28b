"""The actions show the rules of the search on predicates, one at a time."""

import pytest

from tests.support.actions import BOOL, NAT, applied_below, offers_below, words

PLAIN = f"""module main.
{NAT}{BOOL}data Either (A: ★) (B: ★): ★ = inl: A ➔ Either | inr: B ➔ Either.
data Some (P: Nat ➔ ★): ★ = some: Π n: Nat. P n ➔ Some.
data Even: Nat ➔ ★ = none: Even zero | more: ∀ n: Nat. Even n ➔ Even (suc (suc n)).
data Below: Nat ➔ Nat ➔ ★ = top: ∀ n: Nat. Below n n | up: ∀ m: Nat. ∀ n: Nat. Below m n ➔ Below m (suc n).
"""
EXTENDED = "{-# extended #-}\n" + PLAIN
DOUBLE = "double : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ suc (suc (double n)).\n"
PARITY = """parity : Π n: Nat. Either (Even n) (Even (suc n))
  | 0 ➔ inl none
  | suc n ➔ σ parity n { inl e ➔ inr (more e) | inr e ➔ inl e }.
"""


@pytest.mark.parametrize(
    ("prelude", "text", "proof"),
    [
        (EXTENDED, "t : ∀ n: Nat. Even n ➔ Even (suc (suc (suc (suc n)))) = λ e. ●.", "more (more e)"),
        (EXTENDED + DOUBLE, "t : Π n: Nat. Even (double n) | 0 ➔ none | suc k ➔ ●.", "more (t k)"),
        (
            PLAIN,
            "t ◂ Π n: Nat. Even n ➔ Some ·(λ k: Nat. Even (suc k)) = λ n. λ e. ●.",
            "some (suc n) (more -n e)",
        ),
    ],
)
def test_a_chain_of_rules_fills_the_hole(buffer, prelude, text, proof):
    assert applied_below(prelude, buffer, f"Fill with {proof}", text) == text.replace("●", proof)


@pytest.mark.parametrize(
    ("prelude", "text", "proof"),
    [
        (EXTENDED, "t : Π p: ι n: Nat. Even n. Even (suc (suc (suc (suc p)))) = λ p. ●.", "more (more p.2)"),
        (
            "{-# extended #-}\nmodule main (A: ★) (R: A ➔ A ➔ ★) "
            "(trans: ∀ a b c: A. R a b ➔ R b c ➔ R a c).\n",
            "t : ∀ a b c d: A. R a b ➔ R b c ➔ R c d ➔ R a d = λ p q r. ●.",
            "trans (trans p q) r",
        ),
    ],
    ids=["a view", "a parameter"],
)
def test_a_chain_may_use_a_view_or_a_relation_that_is_no_datatype(buffer, prelude, text, proof):
    assert applied_below(prelude, buffer, f"Fill with {proof}", text) == text.replace("●", proof)


def test_a_recursive_call_is_split(buffer):
    text = "t : Π n: Nat. Either (Even n) (Even (suc n)) | 0 ➔ inl none | suc k ➔ ●."
    after = applied_below(EXTENDED, buffer, "Split t k into cases", text)
    assert words(after).endswith("suc k ➔ σ t k { | inl h ➔ ● | inr h ➔ ● }.")


def test_the_hypothesis_of_a_plain_induction_is_split_and_nothing_else_is_written(buffer):
    text = """t ◂ Π n: Nat. Either ·(Even n) ·(Even (suc n))
  = λ n. μ ih. n { zero ➔ inl ·(Even zero) ·(Even (suc zero)) none | suc k ➔ ● }."""
    after = applied_below(PLAIN, buffer, "Split ih k into cases", text)
    assert words(after).endswith("suc k ➔ σ (ih k) { | inl h ➔ ● | inr h ➔ ● } }.")


def test_what_a_lemma_gives_is_split(buffer):
    text = "t : Π n: Nat. Either (Even (suc (suc n))) (Even (suc n)) = λ n. ●."
    after = applied_below(EXTENDED + PARITY, buffer, "Split parity n into cases", text)
    assert words(after).endswith("σ parity n { | inl h ➔ ● | inr h ➔ ● }.")


def test_a_recursive_call_is_only_on_a_subterm(buffer):
    text = "t : Π n: Nat. Either (Even n) (Even (suc (suc n))) | 0 ➔ inl none | suc k ➔ ●."
    assert not [each for each in offers_below(EXTENDED, buffer, text) if "t (suc" in each]


def test_a_step_that_both_sets_of_rules_make_is_offered_once(buffer):
    buffer.set(EXTENDED + "t : ∀ m n: Nat. Below m (suc n) ➔ Below m (suc (suc n)) = λ b. ●.")
    assert [each for each in buffer.actions() if each.startswith("Fill")] == ["Fill with up b"]


def test_no_step_is_offered_for_a_false_goal_that_would_close_it(buffer):
    offered = offers_below(EXTENDED, buffer, "t : ∀ n: Nat. Even n ➔ Even (suc n) = λ e. ●.")
    assert offered and all("●" in each for each in offered.values())


def test_what_a_match_around_the_hole_has_split_is_not_offered_again(buffer):
    text = """t : Π m n: Nat. Either (Even m) (Even n)
  = λ m n. σ parity m { inl e ➔ inl e | inr e ➔ ● }."""
    offered = offers_below(EXTENDED + PARITY, buffer, text)
    assert "Split parity n into cases" in offered and "Split parity m into cases" not in offered


def test_a_plain_split_names_the_equation_for_an_index(buffer):
    text = "t ◂ Π n: Nat. (Bool ➔ Even (suc (suc n))) ➔ Even n = λ n. λ f. ●."
    assert "| more -m h ➔ Λ eq. ●" in words(applied_below(PLAIN, buffer, "Split f true", text))


def test_a_missing_clause_does_not_keep_the_steps_away(buffer):
    text = "t : Π n: Nat. Even (double n) | suc k ➔ ●."
    assert "Fill with more (t k)" in offers_below(EXTENDED + DOUBLE, buffer, text)


def test_a_local_function_calls_itself_and_not_the_one_around_it(buffer):
    text = """t : Π n: Nat. Even (double n)
  | n ➔ [go : Π k: Nat. Even (double k) | 0 ➔ none | suc j ➔ ●] - go n."""
    assert "more (go j)" in applied_below(EXTENDED + DOUBLE, buffer, "Fill", text)


def test_the_nearest_lemmas_of_a_large_library_are_read_first(buffer):
    prelude = "{-# extended #-}\nmodule main.\nimport std.\n"
    text = "t : ∀ a b: Nat. a ≤ b ➔ a ≤ suc (suc b) | p ➔ ●."
    assert "Fill with leStep (leStep p)" in offers_below(prelude, buffer, text)


def test_a_new_lemma_keeps_the_hypotheses_that_link_others(buffer):
    text = "t : Π a b c d: Nat. Below a b ➔ Below b c ➔ Below c d ➔ Below a d = λ a b c d p q r. ●."
    assert "tLemma a b c d p q r" in applied_below(EXTENDED, buffer, "Make a lemma", text)
