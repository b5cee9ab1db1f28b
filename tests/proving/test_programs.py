"""A program's hole gets a suggestion, and nothing that rests on a hole is called false."""

import pytest

from tests.proving.test_search import ENCODED, ROWS
from tests.support.proving import attempt

TYPES = f"""{ROWS}
data Below: Count ➔ Count ➔ ★
  = least: ∀ n: Count. Below none n | both-more: ∀ m: Count. ∀ n: Count. Below m n ➔ Below (more m) (more n).
data Some (P: Count ➔ ★): ★ = some: Π n: Count. P n ➔ Some.
data One: ★ = one: One.
"""


def answers(source):
    return attempt(
        f"import library.\nimport encoded.\nmodule main.\n{TYPES}{source}", effort=30_000, encoded=ENCODED
    )[0]


@pytest.mark.parametrize(
    "source",
    [
        "f ◂ Count ➔ Flag = ●.",
        "f ◂ ∀ A: ★. A ➔ Chain ·A = ●.",
        "f ◂ ∀ A: ★. ∀ n: Count. Row ·A n ➔ Row ·A n = ●.",
        "f ◂ ∀ A: ★. ∀ B: ★. (A ➔ B ➔ B) ➔ B ➔ Chain ·A ➔ B = ●.",
        "f ◂ Both ·One ·Count = ●.",
        "f ◂ Tally ➔ Tally = ●.",
        "f ◂ Switch = ●.",
        "f ◂ Raw ➔ Raw = λ n. Λ X. λ z. λ s. ●.",
        "f ◂ Some ·(λ n: Count. One) = some ·(λ n: Count. One) ● one.",
    ],
)
def test_a_programs_hole_is_left_with_a_suggestion(source):
    [found] = answers(source)
    assert (found.result, found.edits) == ("unknown", ())
    assert "a program's" in found.text and "this would fit:\n" in found.text


@pytest.mark.parametrize(
    "type_",
    [
        "Count ➔ One",
        "Below none (more none)",
        "Π n: Count. ι k: Count. {k ≃ n}",
        "Both ·{up ≃ up} ·One",
        "Either ·{up ≃ down} ·{up ≃ up}",
        "Some ·(λ n: Count. {n ≃ none})",
    ],
)
def test_evidence_is_no_program(type_):
    assert "a program's" not in answers(f"f ◂ {type_} = ●.")[0].text


def test_a_proof_inside_a_program_is_filled():
    assert answers("f ◂ Count = (λ e: {up ≃ up}. none) ●.")[0].result == "proved"


@pytest.mark.parametrize(
    "claim", ["{half none ≃ more none}", "{again none ≃ more none}", "{half none ≃ none} ➔ {up ≃ down}"]
)
def test_a_goal_that_rests_on_a_hole_is_not_refuted(claim):
    program = "half ◂ Count ➔ Count = λ n. σ n { none ➔ none | more k ➔ ● }.\nagain = λ n: Count. half n.\n"
    found = answers(f"{program}_ ◂ {claim} = ●.")[1]
    assert (found.result, "rests on a hole" in found.text) == ("unknown", True)
