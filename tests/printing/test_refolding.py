"""A stuck call is shown by its name, wherever the checker has unfolded it."""

import pytest

from tests.check.test_messages import details
from tests.support.checking import messages
from tests.support.evaluating import evaluate, module_of

LIBRARY = """module lib.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Bool: ★ = yes: Bool | no: Bool.
add: Nat ➔ Nat ➔ Nat = λ n. λ m. μ ih. n { zero ➔ m | suc k ➔ suc (ih k) }.
plus: Nat ➔ Nat ➔ Nat = λ n. λ m. μ ih. n { zero ➔ m | suc k ➔ suc (ih k) }.
onto: Nat ➔ Nat ➔ Nat = λ n. λ m. μ ih. m { zero ➔ n | suc k ➔ suc (ih k) }.
mul: Nat ➔ Nat ➔ Nat = λ n. λ m. μ ih. n { zero ➔ zero | suc k ➔ add m (ih k) }.
not: Bool ➔ Bool = λ b. σ b { yes ➔ no | no ➔ yes }.
le: Nat ➔ Nat ➔ Bool = λ x. μ ih. x { zero ➔ λ y. yes | suc a ➔ λ y. σ y { zero ➔ no | suc b ➔ ih a b } }.
count: Nat ➔ Nat ➔ Nat = λ x. λ s.
  μ ih. x @(λ _: Nat. Nat ➔ Nat) { zero ➔ λ t. t | suc a ➔ λ t. ih a (suc t) } s.
max: Nat ➔ Nat ➔ Nat = λ x. λ y. σ (le x y) { yes ➔ y | no ➔ x }.
both: Bool ➔ Bool ➔ Bool = λ x. λ y. σ x { yes ➔ σ y { yes ➔ yes | no ➔ no } | no ➔ no }.
double: Nat ➔ Nat = λ n. add n n.
Church: ★ = ∀ X: ★. X ➔ X ➔ X.
flip: Church ➔ Church = λ c. Λ X. λ t. λ f. c f t.
"""
SHIFT = """module shift (by: Nat) (idle: Nat).
shift: Nat ➔ Nat = λ n. μ ih. n { zero ➔ by | suc k ➔ suc (ih k) }.
"""
STUCK = [
    *("add n m", "plus n m", "onto n m", "mul n m", "mul n (suc m)", "not p", "not (not p)", "le n m"),
    *("le (suc n) m", "count n m", "max n m", "max (suc n) m", "both p yes", "both yes p"),
    *("add (plus n m) (mul m n)", "S.shift n"),
]


def said(goal, proof):
    main = f"""module main. import lib. import shift as S (suc zero) zero.
_: Π n: Nat. Π m: Nat. Π p: Bool. Π c: Church. {goal} = λ n. λ m. λ p. λ c. {proof}."""
    (message,) = messages(main, lib=LIBRARY, shift="import lib.\n" + SHIFT)
    return details(message)


@pytest.mark.parametrize("call", STUCK)
def test_a_goal_after_epsilon_keeps_its_calls(call):
    parts = said(f"{{{call} ≃ c}}", "εl ●")
    assert parts["goal"] == f"{{{call} ≃ c}}"
    assert "simplified" not in parts


@pytest.mark.parametrize("call", STUCK)
def test_a_difference_is_a_call(call):
    parts = said(f"{{suc ({call}) ≃ suc c}}", "β")
    assert (parts["they first differ at"], parts["against"]) == (call, "c")


def test_a_goal_after_a_normalising_rewrite_keeps_its_calls():
    goal = "{add n zero ≃ n} ➔ {add (suc (add n zero)) m ≃ mul (suc m) n}"
    assert said(goal, "λ e. ρ+ e - εr ●")["goal"] == "{suc (add n m) ≃ add n (mul m n)}"


def test_a_match_that_the_user_wrote_stays():
    goal = "{σ p { | yes ➔ no | no ➔ yes } ≃ p}"
    assert said(goal, "εl ●")["goal"] == goal


@pytest.mark.parametrize(
    ("written", "simplified"),
    [
        ("add (suc n) zero", "suc (add n zero)"),
        ("plus (suc n) (add zero m)", "suc (plus n m)"),
        ("mul (suc n) m", "add m (mul n m)"),
        ("le (suc n) (suc m)", "le n m"),
        ("count (suc n) m", "count n (suc m)"),
        ("max (suc n) zero", "suc n"),
        ("(λ x. not x) p", "not p"),
        ("double (suc n)", "suc (add n (suc n))"),
        ("S.shift (suc n)", "suc (S.shift n)"),
        ("double n", None),
        ("flip (flip c)", None),
        ("flip c n m", None),
        ("(λ x. x x) (λ x. x x)", None),
    ],
)
def test_a_hole_shows_its_goal_simplified_where_that_differs(written, simplified):
    parts = said(f"{{{written} ≃ c}}", "●")
    assert parts["goal"] == f"{{{written} ≃ c}}"
    assert parts.get("simplified") == (simplified and f"{{{simplified} ≃ c}}")


@pytest.mark.parametrize("call", [*STUCK, "suc (add m (mul n (suc m)))"])
def test_eval_folds_calls_unless_raw(call):
    main = "module main. import lib. import shift as S (suc zero) zero."
    module, term = module_of(main, lib=LIBRARY, shift="import lib.\n" + SHIFT), f"λ n. λ m. λ p. {call}"
    folded, raw = evaluate(module, term), evaluate(module, term, raw=True)
    assert folded.term == term
    assert "➔" in raw.term
    assert (folded.steps, folded.size) == (raw.steps, raw.size)
