"""The library's logic, numbers, well-founded recursion and division, in programs that import them."""

import itertools
import math

import pytest

from cedille.project.diagnostics import diagnostics
from cedille.project.project import Extent, Project
from cedille_ls.cli import main
from tests.support.checking import path_of

QUOTIENT = """
-- How often `suc n` goes into a number.
times : Nat ➔ Nat ➔ Nat
  | n ➔ wfRec ltWf (λ m again.
      σ e: leb (suc n) m {
        true ➔ suc (again (m ∸ suc n) -(subLt m n (lebSound (suc n) m -e)))
      | false ➔ 0 }).

timesUnfold : Π n m: Nat. {times n m ≃ ite (leb (suc n) m) (suc (times n (m ∸ suc n))) 0}
  | _, 0 ➔ β
  | _, suc _ ➔ β.

_ : {times 2 14 ≃ 4} = β.
"""

QUICKSORT = """
quick : List Nat ➔ List Nat
  = measureRec length (λ xs again. σ xs {
      nil ➔ nil
    | x ∷ rest ➔
        [part = λ p: Nat ➔ Bool. again (filter p rest) -(leSuc (lengthFilter p rest))] -
        part (λ y. leb y x) ++ x ∷ part (λ y. not (leb y x)) }).

quickUnfold : Π x: Nat. Π xs: List Nat.
    {quick (x ∷ xs) ≃ quick (filter (λ y. leb y x) xs) ++ x ∷ quick (filter (λ y. not (leb y x)) xs)}
  = λ x xs. β.

_ : {quick (4 ∷ 1 ∷ 3 ∷ 1 ∷ 0 ∷ nil) ≃ 0 ∷ 1 ∷ 1 ∷ 3 ∷ 4 ∷ nil} = β.
"""

LOGARITHM = """
step : Π n: Nat. (Π k: Nat. Lt k n ➾ Nat) ➔ Nat
  | 0, _ ➔ 0
  | suc n, again ➔ suc (again (div (suc n) 2) -(divLt n 0)).

bits : Nat ➔ Nat = wfRec ltWf step.

_ : Π n: Nat. {bits n ≃ step n bits} = wfRecUnfold ltWf step.
_ : {bits 20 ≃ 5} = β.
"""

MEASURED = """
step : Π xs: List Nat. (Π ys: List Nat. Lt (length ys) (length xs) ➾ Nat) ➔ Nat
  | nil, _ ➔ 0
  | x ∷ xs, again ➔ [p = λ y: Nat. not (eqb x y)] - suc (again (filter p xs) -(leSuc (lengthFilter p xs))).

distinct : List Nat ➔ Nat = measureRec length step.

_ : Π xs: List Nat. {distinct xs ≃ step xs distinct} = measureRecUnfold length step.
_ : {distinct (2 ∷ 5 ∷ 2 ∷ nil) ≃ 2} = β.
"""

ACCESSIBLE = """
noDescent : Π f: Nat ➔ Nat. (Π i: Nat. Lt (f (suc i)) (f i)) ➔ Empty
  | f, down ➔
      [go : Π i: Nat. Acc Nat Lt (f i) ➔ Empty | i, acc below ➔ go (suc i) (below (f (suc i)) (down i))] -
      go 0 (ltWf (f 0)).
"""

LAWS = """
square : Π a b: Nat. {(a + b) * (a + b) ≃ a * a + a * b + (a * b + b * b)}
  | a, b ➔
      { (a + b) * (a + b)
        ≃⟨ mulAddRight a b (a + b) ⟩ a * (a + b) + b * (a + b)
        ≃⟨ ρ (mulAddLeft a a b) - ρ (mulAddLeft b a b) - β ⟩ a * a + a * b + (b * a + b * b)
        ≃⟨ ρ (mulComm b a) - β ⟩ a * a + a * b + (a * b + b * b) }.

_ : Π a b: Nat. min a b ≤ max a b = λ a b. leTrans (minLeLeft a b) (leMaxLeft a b).
_ : Π a b: Nat. {a ≃ b} ➔ {b + 1 ≃ suc a} = λ a b e. trans (addComm b 1) (cong suc (sym e)).
_ : Π a b: Nat. {a ≃ b} ➔ 1 ≤ a ➔ 1 ≤ b = λ a b e p. subst e p.
_ : Π a b: Nat. Dec (And (a ≤ b) (Not {a ≃ b})) = λ a b. decAnd (decLe a b) (decNot (decEqNat a b)).
_ : 30 ≤ 40 = lebSound 30 40 -β.
_ : Divides 3 (gcd 6 9) = gcdGreatest 6 9 (divides 2 β) (divides 3 β).
"""

PROGRAMS = {
    "quotient": QUOTIENT,
    "quicksort": QUICKSORT,
    "logarithm": LOGARITHM,
    "measured": MEASURED,
    "accessible": ACCESSIBLE,
    "laws": LAWS,
}

OPERATIONS = {
    "add": lambda m, n: m + n,
    "mul": lambda m, n: m * n,
    "sub": lambda m, n: max(m - n, 0),
    "pow": pow,
    "min": min,
    "max": max,
    "eqb": lambda m, n: m == n,
    "leb": lambda m, n: m <= n,
    "div": lambda m, n: m // n if n else 0,
    "mod": lambda m, n: m % n if n else m,
    "gcd": math.gcd,
}


def module(body):
    return "{-# extended #-}\nmodule main.\nimport std.\n" + body


def errors(body):
    """The code and the text of each error. As on the command line, only what is used is checked."""
    project, path, text = Project(tracing=False, extent=Extent.USED), path_of("main"), module(body)
    project.set_buffer(path, text)
    modules = project.check([path])
    return [(it.code, each.text[it.start : it.end]) for each in modules for it in diagnostics(project, each)]


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_program_checks(name):
    assert errors(PROGRAMS[name]) == []


def test_each_operation_computes_what_python_does():
    facts = [
        f"_ : {{{name} {m} {n} ≃ {str(operation(m, n)).lower()}}} = β."
        for name, operation in OPERATIONS.items()
        for m, n in itertools.product((0, 1, 4, 6), (0, 1, 2, 4))
    ]
    facts += ["_ : {div 17 5 ≃ 3} = β.", "_ : {gcd 12 18 ≃ 6} = β.", "_ : {gcd 1071 462 ≃ 21} = β."]
    assert errors("\n".join(facts)) == []


@pytest.mark.parametrize(
    "claim", ["div m n ≃ div n m", "div m (suc n) ≃ mod m (suc n)", "gcd (suc m) n ≃ gcd (suc m) (suc n)"]
)
def test_comparing_recursive_functions_at_unknown_arguments_ends(claim):
    assert errors(f"_ : Π m n: Nat. {{{claim}}} = λ m n. β.") == [("conversion", "β")]


def test_a_call_must_go_down():
    source = "_ : Nat ➔ Nat = wfRec ltWf (λ n again. again n -(leRefl n))."
    assert [code for code, _ in errors(source)] == ["type"]


def test_an_inferred_motive_is_written_out_in_plain_cedille(tmp_path):
    (tmp_path / "main.ced").write_text(module(QUOTIENT + QUICKSORT), encoding="utf-8")
    assert main(["expand", str(tmp_path / "main.ced"), "--out", str(tmp_path / "plain")]) == 0
    assert main(["check", str(tmp_path / "plain")]) == 0
