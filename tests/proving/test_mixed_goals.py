"""Goals that need both the rules on formulas and those on the kernel's terms, one after the other."""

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
on ◂ Known = [Λ X. λ a. λ b. a, Λ P. λ a. λ b. a].
off ◂ Known = [Λ X. λ a. λ b. b, Λ P. λ a. λ b. b].
data Below: Count ➔ Count ➔ ★ =
  | least: ∀ n: Count. Below none n
  | above: ∀ m: Count. ∀ n: Count. Below m n ➔ Below (more m) (more n).
Fits ◂ Count ➔ Count ➔ ★ = λ n: Count. λ k: Count. {atMost k n ≃ up}.
Small ◂ Count ➔ ★ = λ n: Count. ι k: Count. Fits n k.
data Capped (n: Count): Chain ·Count ➔ ★ =
  | bare: Capped (end ·Count)
  | cap: Π k: Small n. ∀ c: Chain ·Count. Capped c ➔ Capped (link k.1 c).
test ◂ Count ➔ Count ➔ Known
  = λ m. μ go. m { none ➔ λ n. on | more k ➔ λ n. σ n { none ➔ off | more j ➔ go k j } }.
sift ◂ (Count ➔ Known) ➔ Chain ·Count ➔ Chain ·Count
  = λ p. λ c. μ go. c { end ➔ end ·Count | link x r ➔ (p x).1 (link x (go r)) (go r) }.
tally ◂ (Count ➔ Known) ➔ Chain ·Count ➔ Count
  = λ p. λ c. μ go. c { end ➔ none | link x r ➔ (p x).1 (more (go r)) (go r) }.
"""
HEADERS = pytest.mark.parametrize("mark", ["", "{-# extended #-}\n"], ids=["plain", "extended"])


def source(statement, mark=""):
    return f"{mark}import library.\nmodule main.\n{ENCODED}goal ◂ {statement} = ●."


@HEADERS
def test_a_value_of_a_subset_type_is_used_by_its_two_views(mark):
    statement = "Π xs: Chain ·Flag. Π p: ι n: Count. {n ≃ size (turn xs)}. {p.1 ≃ size xs}"
    assert proof(source(statement, mark)).endswith(" p. ρ p.2 - sizeTurn xs.")


@HEADERS
def test_each_view_of_an_intersection_may_need_its_own_induction(mark):
    text = proof(source("Π m: Count. Π n: Count. ι _: {sum m n ≃ sum n m}. {sum n none ≃ n}", mark))
    assert "σ" not in text.rpartition("goal ◂")[2]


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
    statement = "Π s: Known. Π n: Count. ι _: {sum n none ≃ n}. {s n none ≃ n}"
    [answer], text = attempt(source(statement), effort=300_000)
    assert (answer.result, answer.lemmas, answer.edits) == ("unknown", (), ())
    assert "sumNone" not in text


def test_an_intersection_with_a_false_view_is_refuted():
    [answer], _ = attempt(source("Π n: Count. ι _: {sum n none ≃ n}. {sum n n ≃ n}"))
    assert (answer.result, answer.text.splitlines()[0]) == ("refuted", "n = more none")


@HEADERS
@pytest.mark.parametrize(
    "statement",
    [
        pytest.param("Π n: Count. Even n ➔ ι k: Small n. {k ≃ n}", id="a pair in a pair, with a lemma"),
        pytest.param("Π n: Count. Π k: Small n. Π m: Count. Below m k.1 ➔ {atMost k n ≃ up}", id="a view"),
        pytest.param(
            "∀ n: Count. Π c: Chain ·Count. Capped n c ➔ All ·Count ·(Fits n) c", id="a field's view"
        ),
        pytest.param("Π m: Count. Π n: Count. {test m n ≃ on} ➔ Below m n", id="an encoded clash"),
        pytest.param(
            "Π p: Count ➔ Known. Π c: Chain ·Count. {size (sift p c) ≃ tally p c}",
            id="a principle under an induction",
        ),
    ],
)
def test_any_rule_may_follow_any_other(statement, mark):
    proof(source(statement, mark), effort=3_000_000)


def test_a_fact_that_a_term_uses_once_gets_no_name():
    statement = "Π p: Count ➔ Known. Π c: Chain Count. All Count (λ n: Count. {p n ≃ on}) c ➔ {sift p c ≃ c}"
    assert "[" not in proof(source(statement, "{-# extended #-}\n")).rpartition("goal ◂")[2]


@HEADERS
@pytest.mark.parametrize(
    ("type_", "pair", "filled"),
    [
        ("ι k: Count. {k ≃ n}", "[n, ●]", "[n, β{| n |}]"),
        ("ι k: Count. {k ≃ more n}", "[●, β{| more n |}]", "[more n, β{| more n |}]"),
        ("{n ≃ n} ➔ ι _: {up ≃ up}. {sum n none ≃ n}", "λ e. [β, ●]", None),
        ("ι k: Count. {k ≃ sum n n}", "●", "[ sum n n, β{| sum n n |} ]"),
    ],
)
def test_one_view_of_a_pair_is_read_off_the_other(type_, pair, filled, mark):
    text = proof(f"{mark}import library.\nmodule main.\ngoal ◂ Π n: Count. {type_} = λ n. {pair}.")
    assert text.endswith(f"λ n. {filled}." if filled else " - β].")


@HEADERS
def test_a_view_that_needs_an_induction_still_erases_to_the_other(mark):
    proof(source("Π n: Count. Small n", mark).replace("●", "λ n. [n, ●]"))


def test_a_function_that_is_joined_to_another_is_not_called_in_a_circle():
    functions = """f : Π n: Count. ι k: Count. {k ≃ sum n n} | none ➔ [none, β{none}] | more n ➔ ●
      & g : Π n: Count. ι k: Count. {k ≃ sum n n} | none ➔ [none, β{none}] | more n ➔ ●."""
    proof(f"{{-# extended #-}}\nimport library.\nmodule main.\n{functions}")


@HEADERS
def test_a_view_may_need_a_lemma_about_a_predicate(mark):
    statement = "Π m: Count. Π n: Count. Below (more m) (more n) ➔ Below n m ➔ ι k: Count. {k ≃ n}"
    proof(source(statement, mark).replace("●", "λ m. λ n. λ p. λ q. [m, ●]"))
