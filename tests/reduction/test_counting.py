"""What counts as a step and as a node, and that the work keeps in proportion to them."""

import pytest

from cedille.analysis.evaluating.evaluator import LimitReached
from cedille.reduction.machine import Strategy
from tests.support.evaluating import DATA, STRATEGIES, convertible, evaluate, evaluator, module_of

MORE = """
id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.
opaque hidden ◂ Nat ➔ Nat = λ n. suc n.
data Tagged (tag: Nat): ★ = wrap: Nat ➔ Tagged.
data Other: ★ = nothing: Other | again: Other ➔ Other.
"""
OFFSET = """module offset (by: Nat).
start ◂ Nat = by.
shifted ◂ Nat = suc start.
opaque secret ◂ Nat = by.
data Box: ★ = box: Nat ➔ Box.
"""
OMEGA = "((λ x. x x) (λ x. x x))"


@pytest.mark.parametrize(
    ("term", "strategy", "expected"),
    [
        ("two", "normal", ("suc (suc zero)", 0, 5)),
        ("σ two { zero ➔ zero | suc p ➔ p }", "normal", ("suc zero", 1, 3)),
        ("add two zero", "normal", ("suc (suc zero)", 7, 5)),
        ("σ again nothing { zero ➔ two | suc p ➔ p }", "cbn", ("nothing", 1, 1)),
        ("σ wrap two zero { wrap n ➔ n }", "cbv", ("zero", 1, 1)),
        ("wrap (id zero) zero", "cbv", ("wrap zero zero", 1, 5)),
        ("σ suc { zero ➔ id zero | suc p ➔ p }", "normal", ("σ suc { | zero ➔ zero | suc p ➔ p }", 1, 4)),
        ("hidden (id zero)", "normal", ("hidden zero", 1, 3)),
        ("hidden (id zero)", "cbn", ("hidden (id zero)", 0, 6)),
        ("(λ x. zero) (hidden (id zero))", "cbv", ("zero", 2, 1)),
        ("open hidden - hidden zero", "normal", ("suc zero", 1, 3)),
        ("close two - suc two", "normal", ("suc two", 0, 3)),
        ("[n = zero] - id ·Nat n", "normal", ("zero", 2, 1)),
        ("λ x. id x", "cbv", ("λ x. id x", 0, 5)),
        ("λ x. suc x", "normal", ("λ x. suc x", 0, 4)),
        ("λ y. (λ x. λ y. x) y", "normal", ("λ y. λ y'. y", 1, 3)),
        ("(λ x. λ zero. x) zero", "normal", ("λ zero'. zero", 1, 2)),
        (f"(λ x. zero) {OMEGA}", "cbn", ("zero", 1, 1)),
    ],
)
def test_term_steps_and_size(term, strategy, expected):
    result = evaluate(module_of(DATA + MORE), term, strategy)
    assert (result.term, result.steps, result.size) == expected


def test_a_name_unfolds_for_free_inside_its_module():
    result = evaluate(module_of("import data-nat.\n" + OFFSET, **{"data-nat": DATA}), "shifted")
    assert (result.term, result.steps, result.size) == ("suc by", 0, 3)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_an_argument_of_an_import_is_passed_in_a_step_and_stays_implied(strategy):
    module = module_of(
        "module main. import nat. import offset as O (add zero zero).",
        nat=DATA,
        offset="import nat.\n" + OFFSET,
    )
    assert (
        evaluate(module, "O.start", strategy).steps == 1 + evaluate(module, "add zero zero", strategy).steps
    )
    for raw in (False, True):
        assert evaluate(module, "O.box O.secret", strategy, raw=raw).term == "O.box O.secret"
        assert convertible(module, evaluate(module, "O.shifted", strategy, raw=raw).term, "suc zero")


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize(
    "term",
    [
        OMEGA,
        "(λ x. x x x) (λ x. x x x)",
        "(λ f. f f id) (λ f. λ x. x (f f (x x)))",  # each turn doubles the count
        "(λ f. f f zero) (λ f. λ x. f f (x x))",  # and here the size
    ],
)
def test_a_loop_ends_in_a_limit(term, strategy):
    with pytest.raises(LimitReached, match="gave up after"):
        evaluator(module_of(DATA + MORE), term, steps=30_000).result(Strategy(strategy))


def test_a_result_that_is_too_large_to_print_is_still_measured():
    term = "λ f. " + "(λ x. f x x) (" * 40 + "f" + ")" * 40
    with pytest.raises(LimitReached, match=f"after {2**40 - 1:,} β-steps, has size {4 * 2**40 - 2:,} "):
        evaluate(module_of(DATA), term)


def least_limit(term, strategy):
    """The smallest power of two that is enough, which is a measure of the work."""
    limit = 256
    while True:
        try:
            evaluator(module_of(DATA), term, steps=limit).result(Strategy(strategy))
            return limit
        except LimitReached:
            limit *= 2


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_work_is_linear_in_the_steps(strategy):
    def count_down(times):
        numeral = "(λ s. λ z. " + "s (" * 16 + "z" + ")" * 16 + ")"
        built = f"{numeral} (" * times + "suc" + ")" * times + " zero"
        return f"μ rec. ({built}) {{ zero ➔ zero | suc p ➔ rec p }}"

    assert least_limit(count_down(3), strategy) <= 16 * least_limit(count_down(2), strategy)
