"""What the prover writes has no needless step, and is in the notation of its file."""

from unittest.mock import patch

import pytest

from cedille.proving.site import Finding, Verdict
from tests.support.proving import PREDICATES, about_predicates, attempt

NUMBERS = """data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
add : Nat ➔ Nat ➔ Nat | 0, n ➔ n | suc m, n ➔ suc (add m n).
infixl 6 + = add.
infixr 5 ∷ = link.
size : ∀ A: ★. Chain A ➔ Nat | end ➔ 0 | _ ∷ xs ➔ suc (size xs).
addZero : Π n: Nat. {n + 0 ≃ n} | 0 ➔ β | suc n ➔ ρ+ (addZero n) - β.
addSuc : Π m n: Nat. {m + suc n ≃ suc (m + n)} | 0, _ ➔ β | suc m, n ➔ ρ+ (addSuc m n) - β.
addComm : Π m n: Nat. {m + n ≃ n + m}
  | 0, n ➔ ς (addZero n) | suc m, n ➔ ρ (addSuc n m) - ρ+ (addComm m n) - β.
sizeJoin : ∀ A: ★. Π xs ys: Chain A. {size (join xs ys) ≃ size xs + size ys}
  | end, _ ➔ β | _ ∷ xs, ys ➔ ρ+ (sizeJoin xs ys) - β.
"""


def written(source):
    [found], _ = about_predicates(source)
    assert found.result == "proved", found.text
    return " ".join(found.whole_text.split())


def test_a_few_rewrites_are_preferred_to_an_induction():
    proof = written(f"{NUMBERS}it : Π xs ys: Chain Flag. {{size (join xs ys) ≃ size (join ys xs)}} = ●.")
    assert proof.startswith("| xs, ys ➔ ρ") and proof.count("ρ") <= 3


@pytest.mark.parametrize(
    ("statement", "proof"),
    [
        (
            "∀ A: ★. Π x: A. Π xs: Chain A. {size (join xs (x ∷ end)) ≃ size xs + 1}",
            "| x, xs ➔ sizeJoin xs (x ∷ end)",
        ),
        ("Π m n: Nat. {m + n + 2 ≃ 2 + (m + n)}", "| m, n ➔ addComm (m + n) 2"),
        ("Π n: Nat. {size (copies n) ≃ n}", "| 0 ➔ β | suc n' ➔ ρ+ (it n') - β"),
    ],
)
def test_an_equation_is_proved_with_operators_and_numerals_and_no_inferred_argument(statement, proof):
    copies = "copies : Nat ➔ Chain Flag | 0 ➔ end | suc n ➔ up ∷ copies n."
    assert written(f"{NUMBERS}{copies} it : {statement} = ●.") == proof


def test_a_nested_pattern_has_its_operator():
    source = """data Even: Chain Flag ➔ ★
          = nought: Even end | two: ∀ a b: Flag. ∀ r: Chain Flag. Even r ➔ Even (a ∷ b ∷ r).
        even : Chain Flag ➔ Flag | end ➔ up | _ ∷ end ➔ down | _ ∷ _ ∷ r ➔ even r.
        it : Π xs: Chain Flag. {even xs ≃ up} ➔ Even xs = ●."""
    proof = written(f"infixr 5 ∷ = link. {source}")
    assert "_ ∷ _ ∷ " in proof and "link" not in proof


@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize(
    "declaration",
    [
        "_ : Π n: Count. Within n n = ●.",
        "it : Π m: Count. Π n: Count. Within m (sum m n) = λ a. λ b. ●.",
        "it : ∀ m: Count. ∀ n: Count. Within m n ➔ Within m (more n) = Λ m. Λ n. λ p. ●.",
    ],
)
def test_no_lemma_restates_the_theorem(declaration, extended):
    [found], text = about_predicates(declaration, extended=extended)
    assert (found.result, found.lemmas) == ("proved", ())
    assert text.startswith(declaration.removesuffix(" ●.")) and (extended or "go" not in text)


def test_nor_does_one_in_a_plain_module_with_a_parameter():
    source = "import predicates. module main (k: Count). it : Π n: Count. Within n (sum n k) = λ n. ●."
    [found], _ = attempt(source, predicates=PREDICATES)
    assert found.text.startswith("μ") and not found.lemmas


def test_a_lemma_that_equates_any_two_values_of_a_type_is_not_used_at_another():
    source = """data One: ★ = one: One.
        same : Π a b: One. {a ≃ b} | one, one ➔ β.
        data Holds: One ➔ Count ➔ ★
          = zero: ∀ u: One. ∀ n: Count. {n ≃ none} ➔ Holds u n
          | any: ∀ u: One. ∀ n: Count. Within n n ➔ Holds u n.
        it : Π n: Count. Holds one n = ●."""
    assert "same" not in written(source)


def test_a_case_that_an_erased_hypothesis_rules_out_has_no_clause():
    [found], _ = about_predicates("it : Π m n: Count. {atMost m n ≃ up} ➾ Within m n = ●.")
    assert found.text.count("|") == 2 and "δ" not in found.text


def test_an_equation_with_an_erased_hypothesis_is_proved_by_clauses():
    source = "it : Π m n: Count. {atMost m n ≃ up} ➾ {atMost n m ≃ up} ➾ {m ≃ n} = ●."
    assert written(source) == "| none, none ➔ β | more m', more n' ➔ Λ eq eq'. ρ (it m' n' -eq -eq') - β"


def test_a_recursive_call_passes_on_what_follows_from_a_hypothesis():
    proof = written("it : Π a b c: Count. {sum a b ≃ sum a c} ➔ {b ≃ c} = ●.")
    assert proof.startswith("| none, _, _, eq ➔ eq | more a', b, c, eq ➔ it a' b c (ρ eq")


def test_binders_of_one_kind_are_written_together():
    proof = written("it : Π m n: Count. {sum m n ≃ sum n m} = ●.")
    assert ": Π c c': Count." in proof


def test_splits_on_calls_inside_one_another_need_no_guide_and_an_absurd_case_no_rewrite():
    source = """pick : Count ➔ Count ➔ Count
          | m, n ➔ σ atMost m n { up ➔ σ atMost n m { up ➔ none | down ➔ more none } | down ➔ none }.
        it : Π m n: Count. ({atMost n m ≃ down} ➾ Nothing) ➔ Third (pick m n) = ●."""
    proof = written(source)
    assert "@" not in proof and "- σ f" not in proof


def test_a_rewrite_meets_a_constructor_whose_index_is_a_call_with_no_split():
    source = """data Runs: Chain Flag ➔ ★
          = idle: Runs end | run: Π f: Flag. Π xs ys: Chain Flag. Has Flag f xs ➔ Runs ys ➔ Runs (join xs ys).
        joinEnd : Π xs: Chain Flag. {join xs end ≃ xs} | end ➔ β | link _ xs ➔ ρ+ (joinEnd xs) - β.
        it : Π xs: Chain Flag. Has Flag up xs ➔ Runs xs = ●."""
    assert written(source) == "| xs, h ➔ ρ ς (joinEnd xs) - run up xs end h idle"


@pytest.mark.parametrize(
    ("statement", "found", "shortest"),
    [
        ("Π n: Count. {n ≃ none} ➔ {n ≃ none}", "λ n e. ρ e - β", "λ n e. e"),
        ("Π n: Count. {n ≃ none} ➔ Within none n", "λ n e. ρ e - least", "λ n e. least"),
        ("Π n: Count. Within none n", "λ n. σ n { none ➔ least | more _ ➔ least }", "λ n. least"),
        ("Within none none ➔ Within none none", "λ p. χ (Within none none) - p", "λ p. p"),
        ("(∀ X: ★. (Flag ➔ X) ➔ X) ➔ Third none", "λ k. k ·(Third none) (λ _. start)", "λ k. start"),
        ("Π n: Count. {n ≃ none} ➾ {n ≃ none}", "λ n. Λ e. ρ e - β", "λ n. Λ e. ρ e - β"),
    ],
)
def test_whatever_a_search_finds_loses_its_needless_steps(statement, found, shortest):
    finding = Finding(Verdict.PROVED, found, ("idle : Flag = up.",))
    with patch("cedille.proving.methods._attempt", return_value=finding):
        assert written(f"it : {statement} = ●.") == shortest


def test_clauses_go_past_a_definition_that_hides_erased_binders():
    source = """Inside : Count ➔ Count ➔ ★ = λ a b. ∀ x: Count. Within x a ➔ Within x b.
        it : ∀ a b: Count. Inside a b ➔ Inside (more a) (more b) = ●."""
    assert written(source).startswith("| _, least ➔ least | ")


def test_a_call_inside_a_predicates_argument_is_split_with_no_motive():
    source = """choose : Flag ➔ Count ➔ Count ➔ Count | up, m, _ ➔ m | down, _, n ➔ n.
        it : ∀ Q: (Count ➔ ★) ➔ ★. Π m n: Count. Q (λ x: Count. Within m x) ➔ Q (λ x: Count. Within n x) ➔
          Q (λ x: Count. Within (choose (atMost m n) m n) x) = ●."""
    assert written(source) == "| m, n, q, q' ➔ σ atMost m n { | up ➔ q | down ➔ q' }"


TESTS = """or : Flag ➔ Flag ➔ Flag | up, _ ➔ up | down, b ➔ b.
anyBelow : Count ➔ Chain Count ➔ Flag | _, end ➔ down | n, link x xs ➔ or (atMost x n) (anyBelow n xs).
lesser : Count ➔ Count ➔ Count | m, n ➔ σ atMost m n { up ➔ m | down ➔ n }.
"""


@pytest.mark.parametrize(
    "statement",
    [
        "Π n: Count. Π xs ys: Chain Count. {anyBelow n ys ≃ up} ➔ {anyBelow n (join xs ys) ≃ up}",
        "Π m n: Count. {lesser m n ≃ lesser n m}",
    ],
)
def test_a_split_on_a_call_that_the_goal_shows_has_no_motive(statement):
    proof = written(f"{TESTS}it : {statement} = ●.")
    assert "σ" in proof and "@(" not in proof


def test_an_induction_that_generalises_what_is_bound_is_a_local_function():
    proof = written("it : Π m n: Count. {atMost m n ≃ down} ➔ {atMost n m ≃ up} = λ m n h. ●.")
    assert proof.startswith("[go") and "μ" not in proof and "@(" not in proof
