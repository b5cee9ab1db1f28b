"""What messages and `eval` show in an extended file, and of a function by clauses in any file."""

import pytest

from cedille.reduction.machine import Strategy
from tests.check.test_messages import details
from tests.support.checking import messages
from tests.support.evaluating import convertible, evaluate, evaluator, module_of

MARK = "{-# extended #-} "
LIBRARY = """{-# extended #-}
module lib.
data Bool: ★ = yes: Bool | no: Bool.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data List (A: ★): ★ = nil: List | cons: A ➔ List ➔ List.
data Row: Nat ➔ ★ = stop: Row 0 | more: ∀ n: Nat. Nat ➔ Row n ➔ Row (suc n).
data Tree: ★ = fork: List ·Tree ➔ Tree.
data Of (A: ★): A ➔ ★ = of: Π a: A. Of a.
add : Nat ➔ Nat ➔ Nat | 0, n ➔ n | suc k, n ➔ suc (add k n).
onto : Nat ➔ Nat ➔ Nat | m, 0 ➔ m | m, suc k ➔ onto (suc m) k.
stairs : Nat ➔ Nat | 0 ➔ 1 | 1 ➔ 1 | suc (suc n) ➔ add (stairs (suc n)) (stairs n).
below : Nat ➔ Nat ➔ Bool | 0, _ ➔ yes | _, 0 ➔ no | suc a, suc b ➔ below a b.
tower : Nat ➔ Nat ➔ Nat | 0, n ➔ suc n | suc m, 0 ➔ tower m 1 | suc m, suc n ➔ tower m (tower (suc m) n).
each : ∀ A B: ★. (A ➔ B) ➔ List ·A ➔ List ·B | _, nil ➔ nil | f, cons a r ➔ cons (f a) (each f r).
copy : Tree ➔ Tree | fork c ➔ fork (each copy c).
sums : ∀ n: Nat. Row n ➔ Row n ➔ Row n | stop, stop ➔ stop | more a v, more b w ➔ more (add a b) (sums v w).
pick : Nat ➔ Bool ➔ Nat ➔ Nat | 2, yes, k ➔ k | _, no, 1 ➔ 0 | n, _, _ ➔ n.
swaps : Nat ➔ Nat ➔ Nat ➔ Nat | 0, _, k ➔ k | suc n, u, k ➔ swaps n k u.
"""
CHURCH = """module church.
Nat : ★ = ∀ X: ★. X ➔ (X ➔ X) ➔ X.
zero : Nat = Λ X. λ z. λ s. z.
suc : Nat ➔ Nat = λ n. Λ X. λ z. λ s. s (n z s).
add : Nat ➔ Nat ➔ Nat = λ m. λ n. m n suc.
"""
HEADER = "module main. import lib.\n"
CALLS = [
    ("add (suc n) m", "suc (add n m)"),
    ("onto n (suc m)", "onto (suc n) m"),
    ("stairs (suc (suc n))", "add (stairs (suc n)) (stairs n)"),
    ("below (suc (suc n)) (suc m)", "below (suc n) m"),
    ("tower (suc n) (suc m)", "tower n (tower (suc n) m)"),
    ("copy (fork (cons n m))", "fork (cons (copy n) (each copy m))"),
    ("sums (more n (more n m)) (more n m)", "more (add n n) (sums (more n m) m)"),
    ("pick (suc (suc n)) yes m", "pick (suc (suc n)) yes m"),
    ("swaps (suc n) m n", "swaps n n m"),
]


def said(line, mark=MARK):
    (message,) = messages(mark + HEADER + line, lib=LIBRARY)
    return message


@pytest.mark.parametrize("mark", [MARK, ""])
@pytest.mark.parametrize(("call", "result"), CALLS)
def test_a_stuck_call_keeps_its_name(mark, call, result):
    module, source = module_of(mark + HEADER, lib=LIBRARY), f"λ n. λ m. λ f. f ({call})"
    assert evaluate(module, source).term == f"λ n. λ m. λ f. f ({result})"
    assert convertible(module, source, f"λ n. λ m. λ f. f ({result})")


def test_a_goal_is_simplified_to_calls():
    shown = details(said("_ : Π n: Nat. {tower 1 (suc n) ≃ stairs (suc n)} = λ n. ●."))
    assert shown["simplified"] == "{suc (tower 1 n) ≃ stairs (suc n)}"


@pytest.mark.parametrize(
    ("term", "result"),
    [
        ("add 2 3", "5"),
        ("cons 0 (cons (add 900 900) nil)", "cons 0 (cons 1800 nil)"),
        ("add 2", "λ n. suc (suc n)"),
    ],
)
def test_eval_writes_numerals(term, result):
    assert evaluate(module_of(MARK + HEADER, lib=LIBRARY), term).term == result


def test_numerals_are_for_the_names_in_scope():
    assert evaluate(module_of(MARK + "module main. import church.", church=CHURCH), "add 2 1").term == "3"
    qualified = module_of(MARK + "module main. import lib as L.", lib=LIBRARY)
    assert evaluate(qualified, "L.suc L.zero").term == "L.suc L.zero"
    assert details(said("_ : Bool ➔ Row 1 = λ zero. ●."))["goal"] == "Row (suc zero✝)"
    local = said("_ : Π zero: Bool. Π suc: Bool ➔ Bool. Of ·Bool 2 = λ zero suc. ●.")
    assert details(local)["goal"] == "Of Bool 2"


def test_a_redex_inside_a_numeral_is_shown():
    two = evaluator(module_of(MARK + "module main. import church.", church=CHURCH), "2")
    step = next(two.steps(Strategy.BY_VALUE))
    assert (step.before, step.redex, step.after) == ("suc (", "suc 0", ")")


def test_a_plain_importer_is_shown_no_numeral():
    assert evaluate(module_of(HEADER, lib=LIBRARY), "stairs (suc (suc zero))").term == "suc (suc zero)"
    assert details(said("_ : Row (suc zero) = ●.", mark=""))["goal"] == "Row (suc zero)"


def test_a_numeral_is_never_cut_or_taken_apart():
    shown = details(said("_ : {add 1000 2 ≃ 1003} = β."))
    assert list(shown.values()) == ["add 1000 2", "1003", "1002", "1003"]
    assert said("_ : Row 3 ➔ Row 2 = λ r. r.").splitlines()[1:] == [
        *("expected: Row 2", "              ^", "found:    Row 3", "              ^")
    ]


def test_missing_patterns_have_numerals():
    assert said("f : Nat ➔ Nat | 0 ➔ 0 | 2 ➔ 0.").splitlines()[1:] == ["| 1", "| suc (suc (suc _))"]


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Of ·(Row 1) (more -0 p stop)", "Of (Row 1) (more p stop)"),
        ("Of ·(List ·Nat) (cons ·Nat 1 nil)", "Of (List Nat) (cons 1 nil)"),
        ("Of ·Nat (σ r { more a _ ➔ a })", "Of Nat σ r { | stop ➔ λ x. x | more a x ➔ a }"),
        ("Of ·Nat (σ e: add p p { 0 ➔ 1 | _ ➔ 0 })", "Of Nat σ (add p p) { | zero ➔ 1 | suc x ➔ 0 }"),
    ],
)
def test_what_was_inferred_or_generated_is_left_out(written, shown):
    assert details(said(f"_ : Π p: (ι n: Nat. Row n). Π r: Row 1. {written} = λ p r. ●."))["goal"] == shown


def test_a_hole_lists_what_a_match_has_solved():
    lines = said("f : ∀ n: Nat. Row n ➔ Nat ➔ Row n | stop, _ ➔ stop | more _ rest, _ ➔ ●.").splitlines()
    assert [" ".join(each.split()) for each in lines[1:]] == [
        *(
            "goal: Row (suc n✝)",
            "f: ∀ n: Nat. Row n ➔ Nat ➔ Row n",
            "x✝2: Nat",
            "n✝ (erased): Nat",
            "x✝: Nat",
        ),
        *("rest: Row n✝", "n (erased): Nat", "n is: suc n✝"),
    ]
