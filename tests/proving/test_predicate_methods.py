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

ORDER = """variable a b c: Count.
data Upto: Count ➔ Count ➔ ★ = level: Upto a a | climb: Upto a b ➔ Upto a (more b).
onward : Upto a b ➔ Upto b c ➔ Upto a c | p, level ➔ p | p, climb q ➔ climb (onward p q).
drop : Upto (more a) b ➔ Upto a b | level ➔ climb level | climb p ➔ climb (drop p).
lower : Upto (more a) (more b) ➔ Upto a b | level ➔ level | climb p ➔ drop p.
never : Π n: Count. Denied (Upto (more n) n) | none, p ➔ σ p { } | more n, p ➔ never n (lower p).
"""
EVERY = """data Every (P: Count ➔ ★): Chain Count ➔ ★
  = vacuous: Every end | also: ∀ x: Count. ∀ xs: Chain Count. P x ➔ Every xs ➔ Every (link x xs).
weaken : ∀ P Q: Count ➔ ★. ∀ xs: Chain Count. (∀ x: Count. P x ➔ Q x) ➔ Every P xs ➔ Every Q xs
  | _, vacuous ➔ vacuous | f, also p r ➔ also (f p) (weaken ·P ·Q f r).
"""
SUMS = """data Sum: ★ = number: Count ➔ Sum | add: Sum ➔ Sum ➔ Sum.
variable s t u: Sum.
variable m n: Count.
data Step: Sum ➔ Sum ➔ ★
  = compute: Step (add (number m) (number n)) (number (sum m n))
  | first: Step s t ➔ Step (add s u) (add t u)
  | second: Step s t ➔ Step (add (number n) s) (add (number n) t).
data Steps: Sum ➔ Sum ➔ ★ = halt: Steps s s | next: Step s t ➔ Steps t u ➔ Steps s u.
follow : Steps s t ➔ Steps t u ➔ Steps s u | halt, q ➔ q | next h p, q ➔ next h (follow p q).
inFirst : Steps s t ➔ Steps (add s u) (add t u) | halt ➔ halt | next h p ➔ next (first h) (inFirst p).
inSecond : Steps s t ➔ Steps (add (number n) s) (add (number n) t)
  | halt ➔ halt | next h p ➔ next (second h) (inSecond p).
"""

CHAINS_DECIDED = "Π xs ys: Chain Count. Pick {xs ≃ ys} (Denied {xs ≃ ys})"

NEEDS = {
    "an induction hypothesis as the premise of a lemma": (
        "order : Chain Count ➔ Chain Count | end ➔ end | link x xs ➔ place x (order xs).\n",
        "Π x: Count. Π xs: Chain Count. Has Count x (order xs) ➔ Has Count x xs",
    ),
    "a lemma that decides the equality of parts": ("", CHAINS_DECIDED),
    "no decision of equality at another type": (
        "decide : Π m n: Count. Pick {m ≃ n} (Denied {m ≃ n}) = ●.\n",
        CHAINS_DECIDED,
    ),
    "a negation in scope": (
        ORDER
        + """opaque gauge : Count ➔ Count = λ n. n.
        data Rises: Count ➔ Count ➔ ★ = flat: Rises a a | steep: Upto (more (gauge a)) (gauge b) ➔ Rises a b.
        """,
        "Π k m n: Count. Rises k m ➔ Upto (gauge m) (gauge n) ➔ Upto (gauge n) (gauge k) ➔ {k ≃ m}",
    ),
    "a witness from two induction hypotheses": (SUMS, "Π e: Sum. Found Count (λ k. Steps e (number k))"),
    "a constructor that fits after associativity": (
        """variable xs ys: Chain Flag.
        data Nested: Chain Flag ➔ ★
          = blank: Nested end
          | wrap: Nested xs ➔ Nested ys ➔ Nested (join xs (link up (join ys (link down end)))).
        joinEnd : Π a: Chain Flag. {join a end ≃ a} | end ➔ β | link _ r ➔ ρ+ (joinEnd r) - β.
        regroup : Π a b c: Chain Flag. {join (join a b) c ≃ join a (join b c)}
          | end, _, _ ➔ β | link _ r, b, c ➔ ρ+ (regroup r b c) - β.
        """,
        "Nested xs ➔ Nested ys ➔ Nested (join xs ys)",
    ),
    "a hypothesis whose premise must be built": (
        """data Meet (R: Count ➔ Count ➔ ★): Count ➔ Count ➔ ★
          = meet: ∀ a b c: Count. Path R a c ➔ Path R b c ➔ Meet a b.
        longer : ∀ R: Count ➔ Count ➔ ★. ∀ a b c: Count. Path R a b ➔ Path R b c ➔ Path R a c
          | stay, q ➔ q | go r p, q ➔ go r (longer p q).
        """,
        "∀ R: Count ➔ Count ➔ ★. ∀ x a b: Count. (∀ u v w: Count. Path R u v ➔ Path R u w ➔ Meet R v w) ➔ "
        "R x a ➔ Meet R x b ➔ Meet R a b",
    ),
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
    answers, _ = about_predicates(f"{above}it : {statement} = ●.", effort=2_000_000)
    assert {each.result for each in answers} == {"proved"}, answers[-1].text


def test_a_premise_that_is_an_implication_is_proved_in_its_place():
    statement = (
        "∀ xs: Chain Count. Upto a b ➔ Every (λ x. Upto b x) xs ➔ "
        "Twin (Every (λ x. Upto a x) xs) (Every (λ x. Upto a (more x)) xs)"
    )
    [found], _ = about_predicates(f"{ORDER}{EVERY}it : {statement} = ●.", effort=150_000)
    assert found.result == "proved" and found.text.count("weaken") == 2 and not found.lemmas


def test_what_a_lemma_says_of_a_difference_is_not_opened_for_nothing():
    gap = "gap : Π m n: Count. Within m n ➔ Found Count (λ k. {sum m k ≃ n}) = ●.\n"
    statement = "Π a b c: Count. Within a c ➔ Within b c ➔ Within (larger a b) c"
    larger = "larger : Count ➔ Count ➔ Count | m, n ➔ σ atMost m n { up ➔ n | down ➔ m }.\n"
    [_, found], _ = about_predicates(f"{gap}{larger}it : {statement} = ●.")
    assert found.result == "proved" and "gap" not in found.whole_text


def test_a_hypothesis_with_one_function_on_both_sides_is_met_by_different_arguments():
    times = "times : Count ➔ Count ➔ Count | none, _ ➔ none | more m, n ➔ sum n (times m n).\n"
    statement = "Π x y z: Count. Upto (times x z) (times y z) ➔ Upto x y"
    [found], _ = about_predicates(f"{ORDER}{times}it : {statement} = ●.")
    assert (found.result, found.text.splitlines()[:3]) == (
        "refuted",
        ["x = more none", "y = none", "z = none"],
    )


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


def test_a_call_that_waits_for_an_erased_variable_is_decided_by_a_derivation():
    source = """halve : Count ➔ Count | more (more (more (more (more (more n))))) ➔ n | n ➔ n.
        it : ∀ n: Count. Third n ➔ Third (halve n) = ●."""
    [found], _ = about_predicates(source, effort=60_000)
    assert found.result == "proved" and "leap (leap" in found.text
