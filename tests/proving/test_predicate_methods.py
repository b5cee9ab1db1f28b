"""For each method of the search on predicates, a statement that needs it."""

import pytest

from tests.support.proving import about_predicates

MERGE = """weave : Chain Count ➔ Chain Count ➔ Chain Count
  | end, ys ➔ ys
  | link x xs, end ➔ link x xs
  | link x xs, link y ys ➔
    σ atMost x y { up ➔ link x (weave xs (link y ys)) | down ➔ link y (weave (link x xs) ys) }.
"""
SHUFFLE = """variable x y: Count.
variable xs ys zs: Chain Count.
data Shuffle: Chain Count ➔ Chain Count ➔ ★
  = empty: Shuffle end end
  | keep: Shuffle xs ys ➔ Shuffle (link x xs) (link x ys)
  | swap: Shuffle (link x (link y xs)) (link y (link x xs))
  | then: Shuffle xs ys ➔ Shuffle ys zs ➔ Shuffle xs zs.
same : Π xs: Chain Count. Shuffle xs xs | end ➔ empty | link _ xs ➔ keep (same xs).
"""
EQUAL = """equal : Count ➔ Count ➔ Flag | none, none ➔ up | more m, more n ➔ equal m n | _, _ ➔ down.
equalSelf : Π n: Count. {equal n n ≃ up} | none ➔ β | more n ➔ equalSelf n.
equalSound : Π m n: Count. {equal m n ≃ up} ➔ {m ≃ n}
  | none, none, _ ➔ β
  | more m, more n, e ➔ ρ (equalSound m n e) - β.
"""
DECIDED = "Π x: Count. Π xs: Chain Count. Pick (Has Count x xs) (Denied (Has Count x xs))"

NEEDS = {
    "an inversion that a negation cuts short": (
        """Stops : (Count ➔ Count ➔ ★) ➔ Count ➔ ★ = λ R x. ∀ y: Count. R x y ➔ Nothing.
        data Meet (R: Count ➔ Count ➔ ★) (a: Count) (b: Count): ★
          = meet: ∀ c: Count. Path R a c ➔ Path R b c ➔ Meet.
        """,
        "∀ R: Count ➔ Count ➔ ★. ∀ x a b: Count. (∀ u v w: Count. Path R u v ➔ Path R u w ➔ Meet R v w) ➔ "
        "Path R x a ➔ Path R x b ➔ Stops R a ➔ Stops R b ➔ {a ≃ b}",
    ),
    "recursion on two arguments of a call in a hypothesis": (
        MERGE,
        "Π x: Count. Π xs ys: Chain Count. "
        "Has Count x (weave xs ys) ➔ Pick (Has Count x xs) (Has Count x ys)",
    ),
    "a lemma about a call that has unfolded to its inner recursion": (
        MERGE,
        "∀ P: Chain Count ➔ ★. (Π xs ys: Chain Count. P xs ➔ P (weave xs ys)) ➔ "
        "Π x: Count. Π xs ys: Chain Count. P (link x xs) ➔ P (weave (link x xs) ys)",
    ),
    "a constructor where a lemma wants an erased value": (
        SHUFFLE,
        "Π xs ys: Chain Count. Shuffle (link x (join xs ys)) (join xs (link x ys))",
    ),
    "a witness that is a call": (
        "",
        "∀ a: Count. Π b c: Count. Found Count (λ k: Count. {sum b (sum c a) ≃ sum k a})",
    ),
    "a test whose meaning a lemma gives": (EQUAL, DECIDED),
    "a decision of equality": (
        "decide : Π m n: Count. Pick {m ≃ n} (Denied {m ≃ n}) = ●.\n",
        DECIDED,
    ),
    "a lemma with a variable for a call in a call": (
        "",
        "Π n: Count. Π xs: Chain Count. Has Count n (place n (join xs xs))",
    ),
    "no lemma about values of another type": (
        "data One: ★ = one: One.\nunique : Π a b: One. {a ≃ b} | one, one ➔ β.\n",
        "Π m n: Count. Within m n ➔ Found Count (λ k: Count. {sum m k ≃ n})",
    ),
}


@pytest.mark.parametrize("method", NEEDS)
def test_a_statement_that_needs(method):
    above, statement = NEEDS[method]
    answers, _ = about_predicates(f"{above}it : {statement} = ●.")
    assert {each.result for each in answers} == {"proved"}, answers[-1].text


def test_a_new_lemma_does_not_take_a_name_that_a_later_one_has():
    source = """
larger : Count ➔ Count ➔ Count
  | none, n ➔ n | more m, none ➔ more m | more m, more n ➔ more (larger m n).
data Fork: ★ = tip: Fork | fork: Fork ➔ Fork ➔ Fork.
depth : Fork ➔ Count | tip ➔ none | fork a b ➔ more (larger (depth a) (depth b)).
data Lopsided: Fork ➔ Count ➔ ★
  = flat: Lopsided tip none
  | left: ∀ a b: Fork. ∀ n: Count. Lopsided a (more n) ➔ Lopsided b n ➔ Lopsided (fork a b) (more (more n))
  | right: ∀ a b: Fork. ∀ n: Count. Lopsided a n ➔ Lopsided b (more n) ➔ Lopsided (fork a b) (more (more n)).
goal : ∀ t: Fork. ∀ n: Count. Lopsided t n ➔ {depth t ≃ n} = ●.
"""
    [answer], _ = about_predicates(source, effort=3_200_000)
    assert answer.result == "proved"


def test_local_clauses_start_on_a_line_of_their_own():
    source = "chained : ∀ a b c: Count. Within a b ➔ Within b c ➔ Within a c = λ p. λ q. ●.\n"
    _, text = about_predicates(source)
    assert "λ q.\n  [go" in text


def test_a_stuck_goal_names_a_function_that_recurses_on_two_arguments():
    source = """opaque secret : Chain Count ➔ Count = λ _. none.
        it : Π x: Count. Π xs ys: Chain Count. Third (secret (weave (link x xs) ys)) = ●."""
    [found], _ = about_predicates(MERGE + source, effort=400_000)
    assert found.result == "unknown" and "weave" in found.text and "μ" not in found.text
