"""Running the prover on a few declarations, which may use a small library."""

import textwrap

from cedille.project.diagnostics import diagnostics
from cedille.proving.prover import Prover
from tests.support.checking import load

LIBRARY = """
module library.
data Flag: ★ = up: Flag | down: Flag.
data Count: ★ = none: Count | more: Count ➔ Count.
data Chain (A: ★): ★ = end: Chain | link: A ➔ Chain ➔ Chain.
data Bush (A: ★): ★ = bud: Bush | fork: Bush ➔ A ➔ Bush ➔ Bush.
sum ◂ Count ➔ Count ➔ Count = λ m. λ n. μ go. m { none ➔ n | more k ➔ more (go k) }.
product ◂ Count ➔ Count ➔ Count = λ m. λ n. μ go. m { none ➔ none | more k ➔ sum n (go k) }.
atMost ◂ Count ➔ Count ➔ Flag
  = λ m. μ go. m { none ➔ λ n. up | more k ➔ λ n. σ n { none ➔ down | more j ➔ go k j } }.
join ◂ ∀ A: ★. Chain ·A ➔ Chain ·A ➔ Chain ·A
  = Λ A. λ xs. λ ys. μ go. xs { end ➔ ys | link x rest ➔ link x (go rest) }.
turn ◂ ∀ A: ★. Chain ·A ➔ Chain ·A
  = Λ A. λ xs. μ go. xs { end ➔ end ·A | link x rest ➔ join (go rest) (link x (end ·A)) }.
size ◂ ∀ A: ★. Chain ·A ➔ Count = Λ A. λ xs. μ go. xs { end ➔ none | link x rest ➔ more (go rest) }.
each ◂ ∀ A: ★. ∀ B: ★. (A ➔ B) ➔ Chain ·A ➔ Chain ·B
  = Λ A. Λ B. λ f. λ xs. μ go. xs { end ➔ end ·B | link x rest ➔ link (f x) (go rest) }.
keep ◂ ∀ A: ★. (A ➔ Flag) ➔ Chain ·A ➔ Chain ·A
  = Λ A. λ p. λ xs.
    μ go. xs { end ➔ end ·A | link x rest ➔ σ (p x) { up ➔ link x (go rest) | down ➔ go rest } }.
"""


def attempt(source, parameters="", effort=1_000_000, alone=False, **modules):
    """The answer for each hole, and the text with the proofs in it. If all are proved, that text checks."""
    header = "" if "module " in source else f"import library.\nmodule main {parameters}.\n"
    others = {"library": LIBRARY, **{name: textwrap.dedent(each) for name, each in modules.items()}}
    prover = Prover(*load(header + textwrap.dedent(source), **others), effort, alone=alone)
    answers = list(prover.answers())
    if all(each.result == "proved" for each in answers):
        assert diagnostics(*load(prover.text, **others)) == [], prover.text
    return answers, prover.text.removeprefix(header)


def proof(source, parameters="", **keywords):
    """The text, once every hole is proved, with its white space made plain."""
    answers, text = attempt(source, parameters, **keywords)
    assert [(each.result, each.text) for each in answers if each.result != "proved"] == []
    assert answers
    return " ".join(text.split())


PREDICATES = """{-# extended #-}
module predicates.
data Flag: ★ = up: Flag | down: Flag.
data Count: ★ = none: Count | more: Count ➔ Count.
data Chain (A: ★): ★ = end: Chain | link: A ➔ Chain ➔ Chain.
data Nothing: ★ = .
data Twin (A: ★) (B: ★): ★ = twin: A ➔ B ➔ Twin.
data Pick (A: ★) (B: ★): ★ = former: A ➔ Pick | latter: B ➔ Pick.
data Found (A: ★) (P: A ➔ ★): ★ = found: Π x: A. P x ➔ Found.
Denied : ★ ➔ ★ = λ A: ★. A ➔ Nothing.
data Within: Count ➔ Count ➔ ★
  = least: ∀ n: Count. Within none n | both: ∀ m n: Count. Within m n ➔ Within (more m) (more n).
data Third: Count ➔ ★ = start: Third none | leap: ∀ n: Count. Third n ➔ Third (more (more (more n))).
data Has (A: ★) (x: A): Chain A ➔ ★
  = here: ∀ xs: Chain A. Has (link x xs) | later: ∀ y: A. ∀ xs: Chain A. Has xs ➔ Has (link y xs).
data Path (R: Count ➔ Count ➔ ★): Count ➔ Count ➔ ★
  = stay: ∀ x: Count. Path x x | go: ∀ x y z: Count. R x y ➔ Path y z ➔ Path x z.
data Hop: Count ➔ Count ➔ ★ = hop: ∀ n: Count. Hop n (more (more n)).
sum : Count ➔ Count ➔ Count | none, n ➔ n | more m, n ➔ more (sum m n).
atMost : Count ➔ Count ➔ Flag | none, _ ➔ up | more _, none ➔ down | more m, more n ➔ atMost m n.
join : ∀ A: ★. Chain A ➔ Chain A ➔ Chain A | end, ys ➔ ys | link x xs, ys ➔ link x (join xs ys).
place : Count ➔ Chain Count ➔ Chain Count
  | x, end ➔ link x end
  | x, link y ys ➔ σ atMost x y { up ➔ link x (link y ys) | down ➔ link y (place x ys) }.
"""


def about_predicates(source, *, extended=True, effort=1_500_000, **keywords):
    """As `attempt`, with `PREDICATES` imported. The text is without its header."""
    header = "{-# extended #-}\n" * extended + "import predicates.\nmodule main.\n"
    answers, text = attempt(header + source, effort=effort, predicates=PREDICATES, **keywords)
    return answers, text.removeprefix(header)
