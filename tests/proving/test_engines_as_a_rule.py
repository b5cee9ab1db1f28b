"""Goals that are partly about datatypes, and partly of a kind that the first-order engines cannot read."""

import pytest

from tests.support.proving import attempt, proof

ENCODED = """
Switch ◂ ★ = ∀ X: ★. X ➔ X ➔ X.
Known ◂ ★ = ι s: Switch. ∀ P: Switch ➔ ★. P (Λ X. λ a. λ b. a) ➔ P (Λ X. λ a. λ b. b) ➔ P s.
And ◂ ★ ➔ ★ ➔ ★ = λ A: ★. λ B: ★. ∀ X: ★. (A ➔ B ➔ X) ➔ X.
data Even: Count ➔ ★ = nought: Even none | further: ∀ n: Count. Even n ➔ Even (more (more n)).
data All (A: ★) (P: A ➔ ★): Chain ·A ➔ ★ =
  | vacuous: All (end ·A)
  | also: ∀ x: A. ∀ xs: Chain ·A. P x ➔ All xs ➔ All (link x xs).
"""
HEADERS = pytest.mark.parametrize("mark", ["", "{-# extended #-}\n"], ids=["plain", "extended"])


def source(statement, mark=""):
    return f"{mark}import library.\nmodule main.\n{ENCODED}goal ◂ {statement} = ●."


@HEADERS
def test_a_value_of_a_subset_type_goes_to_a_lemma_by_its_two_views(mark):
    statement = "Π xs: Chain ·Flag. Π p: ι n: Count. {n ≃ size (turn xs)}. {p.1 ≃ size xs}"
    assert proof(source(statement, mark)).endswith(" p. goalLemma xs p.1 p.2.")


@HEADERS
def test_each_view_of_an_intersection_may_need_its_own_induction(mark):
    text = proof(source("Π m: Count. Π n: Count. ι _: {sum m n ≃ sum n m}. {sum n none ≃ n}", mark))
    # The first view has needed the lemma that the second states.
    assert text.endswith("[ goalLemma m n, ρ (sumNone n) - β{| goalLemma m n |} ].")


def test_an_encoded_conjunction_gets_lemmas_that_leave_out_its_continuation():
    statement = "Π n: Count. Known ➔ And ·(Even (sum n n)) ·{sum n none ≃ n}"
    lemmas = attempt(source(statement), effort=2_000_000)[0][0].lemmas
    assert lemmas and not any("➔ X" in each or "Known" in each for each in lemmas)


@HEADERS
def test_a_datatype_may_hold_encoded_values(mark):
    statement = (
        "∀ P: Known ➔ ★. Π s: Chain ·Known. Π t: Chain ·Known. All ·Known ·P (join s t) ➔ All ·Known ·P t"
    )
    proof(source(statement, mark))


def test_no_lemma_is_left_from_a_way_that_led_nowhere():
    [answer], text = attempt(source("Π n: Count. ι _: {sum n none ≃ n}. {sum n n ≃ n}"), effort=300_000)
    assert (answer.result, answer.lemmas) == ("unknown", ())
    assert "goalLemma" not in text
