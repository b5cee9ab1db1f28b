"""Results are written with the names in scope, and what is written means the result."""

import pytest

from tests.support.evaluating import DATA, STRATEGIES, convertible, evaluate, module_of

CHURCH = """module main.
k ◂ ∀ X: ★. ∀ Y: ★. X ➔ Y ➔ X = Λ X. Λ Y. λ x. λ y. x.
id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.
Bool ◂ ★ = ∀ X: ★. X ➔ X ➔ X.
true ◂ Bool = Λ X. λ x. λ y. x.
false ◂ Bool = Λ X. λ x. λ y. y.
Nat ◂ ★ = ∀ X: ★. (X ➔ X) ➔ X ➔ X.
zero ◂ Nat = Λ X. λ x. λ y. y.
suc ◂ Nat ➔ Nat = λ n. Λ X. λ s. λ z. s (n s z).
one ◂ Nat = Λ X. λ s. λ z. s z.
mul ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. Λ X. λ f. m (n f).
isZero ◂ Nat ➔ Bool = λ n. n ·Bool (λ _. false) true.
two = suc one.
answer = isZero two.
data Flag: ★ = flag: Bool ➔ Nat ➔ Flag.
"""
CHURCH_INNER = CHURCH.replace("s (n s z)", "n s (s z)")
SCOTT = "module main. import scott/concrete/nat."
PARIGOT = "module main. import parigot/concrete/nat."
LISTS = "module main. import utils. import parigot/examples/list-data ·Unit."


def folded(source, term, strategy="normal"):
    module = module_of(source)
    text = evaluate(module, term, strategy).term
    assert convertible(module, text, term)
    return text


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize(
    "source",
    [DATA, CHURCH, CHURCH_INNER, SCOTT, PARIGOT],
    ids=["data", "church", "inner", "scott", "parigot"],
)
def test_numerals(source, strategy):
    assert folded(source, "(λ x. x) (suc (suc zero))", strategy) == "suc (suc zero)"


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("source", [SCOTT, PARIGOT], ids=["scott", "parigot"])
def test_a_computed_numeral_has_the_names_of_its_type(source, strategy):
    assert folded(source, "pred (suc (suc zero))", strategy) == "suc zero"
    assert folded(source, "pred (suc zero)", strategy) == "zero"


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_generic_encoding(strategy):
    assert folded(LISTS, "cons unit (cons unit nil)", strategy) == "cons unit (cons unit nil)"


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_name_that_is_not_in_scope_is_never_printed(strategy):
    source = "module main. import lepigre-raffalli/concrete/nat1 as L."
    assert "pred" not in folded(source, "L.recNat L.zero (λ _. L.suc) L.suc", strategy)
    assert folded(source, "L.suc L.zero", strategy) == "L.suc L.zero"


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("isZero zero", "true"),
        ("isZero two", "false"),
        ("mul zero two", "zero"),
        ("answer", "false"),
        ("true", "true"),
        ("flag zero false", "flag false zero"),
        ("mul two two", "suc (suc (suc (suc zero)))"),
        ("λ n. suc (suc n)", "λ n. suc (suc n)"),
        ("suc", "λ n. λ s. λ z. s (n s z)"),
        ("id id", "λ x. x"),
        ("λ f. f (λ a. λ b. a)", "λ f. f (λ a. λ b. a)"),
        ("λ s. λ z. s (z s)", "λ s. λ z. s (z s)"),
    ],
)
def test_the_choice_among_namesakes(term, expected):
    assert folded(CHURCH, term) == expected


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("mul two two", "suc (suc (suc (suc zero)))"),
        ("λ n. suc (suc n)", "λ n. suc (suc n)"),
        ("λ s. λ z. s (s z) z", "λ s. λ z. s (s z) z"),
        ("λ n. λ s. λ z. s (n s z)", "λ n. λ s. λ z. s (n s z)"),
        ("λ n. λ s. λ z. s (s n)", "λ n. λ s. λ z. s (s n)"),
    ],
)
def test_a_successor_that_adds_at_the_far_end(term, expected):
    assert folded(CHURCH_INNER, term) == expected


def test_a_parigot_numeral_whose_two_halves_disagree_is_not_folded():
    assert folded(PARIGOT, "λ base. λ step. step zero step") == "λ base. λ step. step zero step"
    assert "suc" not in folded(PARIGOT, "λ base. λ step. step zero (step zero base)")


def test_a_weak_result_is_not_made_to_look_further_reduced():
    assert folded(CHURCH, "mul two two", "cbn") == "λ f. two (two f)"


def test_raw_unfolds_every_name():
    raw = evaluate(module_of(CHURCH), "suc zero", "cbn", raw=True)
    assert raw.term == "λ s. λ z. s ((λ x. λ y. y) s z)"
