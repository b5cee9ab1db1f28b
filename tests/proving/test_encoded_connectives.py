"""Statements about datatypes whose connectives are λ-encoded."""

import pytest

from tests.support.proving import attempt

PRELUDE = """data N: ★ = z: N | s: N ➔ N.
data AtMost: N ➔ N ➔ ★
  = least: ∀ n: N. AtMost z n | next: ∀ m: N. ∀ n: N. AtMost m n ➔ AtMost (s m) (s n).
Never ◂ ★ ➔ ★ = λ A: ★. A ➔ ∀ X: ★. X.
Sum ◂ ★ ➔ ★ ➔ ★ = λ A: ★. λ B: ★. ∀ X: ★. (A ➔ X) ➔ (B ➔ X) ➔ X.
Product ◂ ★ ➔ ★ ➔ ★ = λ A: ★. λ B: ★. ∀ X: ★. (A ➔ B ➔ X) ➔ X.
Witnessed ◂ (N ➔ ★) ➔ ★ = λ P: N ➔ ★. ∀ X: ★. (Π n: N. P n ➔ X) ➔ X.
"""


def answer(statement):
    [found], _ = attempt(f"{PRELUDE}goal ◂ {statement} = ●.", effort=3_200_000)
    return found


def test_an_induction_hypothesis_is_taken_apart_only_where_its_cases_are_used():
    found = answer("Π m: N. Π n: N. Sum ·(AtMost m n) ·(AtMost n m)")
    assert found.result == "proved" and found.text.count("ih m' n") == 1


def test_equality_is_decided():
    assert answer("Π m: N. Π n: N. Sum ·{m ≃ n} ·(Never ·{m ≃ n})").result == "proved"


@pytest.mark.parametrize(
    ("statement", "lines"),
    [
        (
            "Π n: N. Sum ·(AtMost n z) ·{n ≃ s z}",
            ["n = s (s z)", "nothing proves AtMost (s (s z)) z", "nothing proves {s (s z) ≃ s z}"],
        ),
        (
            "Π n: N. Product ·(AtMost n n) ·(AtMost n z)",
            ["n = s z", "nothing proves both AtMost (s z) (s z) and AtMost (s z) z"],
        ),
        ("Π m: N. Witnessed ·(λ n: N. AtMost (s n) m)", ["m = z", "nothing proves AtMost (s n) z"]),
    ],
)
def test_a_counterexample_says_what_each_case_lacks(statement, lines):
    found = answer(statement)
    assert (found.result, found.text.split("\n")) == ("refuted", lines)
