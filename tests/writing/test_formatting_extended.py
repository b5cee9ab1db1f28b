"""The layout of extended Cedille, by example."""

import pytest

from cedille.syntax.parser import ParseFailure
from cedille.writing.formatting import format_declarations, format_expression

LAYOUTS = """
first : ∀ A B: ★. Pair ·A ·B ➔ A
  | pair a _ ➔ a.

half ◂ Nat ➔ Nat
  | 0 ➔ 0
  | suc (suc k) ➔ suc (half -_ k)
  | _ ➔ 0.

merge : List ➔ List ➔ List
  | cons -n ·A x xs, cons y ys ➔
      σ e: less x y, y {
      | yes, 10 ➔ cons x (merge xs (cons y ys))
      | _, _ ➔ σ e { }
      }
  | xs, _ ➔ xs.

constant = Λ A B. λ a _. a.

aFunctionWithALongName
  : Π firstArgument secondArgument: Nat.
    Below firstArgument secondArgument ➔ Even firstArgument ➔ Even secondArgument
  | suc (suc theFirstArgument), suc (suc theSecondArgument), further (further theEvidence),
        twoMore evenness ➔
      twoMore (aFunctionWithALongName theFirstArgument theSecondArgument theEvidence evenness).

variable m n: Nat.

infixr 5 ++ = Lists.append.

data Point (A: ★): ★ = point (across: A) (up: A).

data Lattice (A: ★): ★
  = lattice
      (meet: A ➔ A ➔ A)
      (join: A ➔ A ➔ A)
      (absorbs: Π a b: A. { meet a (join a b) ≃ a })
      (top: A).

data Tree (A: ★): ★ = node: A ➔ Forest ➔ Tree
& Forest: ★
  = none: Forest
  | more: Tree ➔ Forest ➔ Forest.

opaque leaves : Tree A ➔ Nat
  | node _ f ➔ 1 + leavesOfAll f
& leavesOfAll : Forest A ➔ Nat
  | none ➔ 0
  | more t f ➔ leaves t + leavesOfAll f.

total : List Nat ➔ Nat × Nat
  | x ∷ _ ∷ xs ➔
      [go : List Nat ➔ Nat
        | nil ➔ 0
        | y ∷ ys ➔ y + go ys] -
      [pair a b = total xs] -
      μ r. xs { y ∷ _ ➔ a }.

oneStep : Holds { a ≃ b } = { a ≃⟨ p ⟩ b }.

steps : Π n: Nat. { n + 0 ≃ n }
  | suc k ➔
      { suc k + 0
        ≃⟨ β ⟩ suc (k + 0)
        ≃⟨ congruence suc (theSameTheoremAboutThePredecessor k) (andOneMoreArgument k) ⟩
          suc (theFunctionThatChangesNothing k)
        ≃⟨ ● ⟩ suc k }.

colours : List Colour
  = ultramarine ∷ vermilion ∷ chartreuse ∷ mixtureOf ultramarine vermilion ∷ aquamarine ∷ magenta
    ∷ mixtureOf aquamarine magenta ∷ nil.
"""


@pytest.mark.parametrize("text", LAYOUTS.strip().split("\n\n"), ids=lambda text: text.split()[0])
def test_a_layout_is_what_its_one_line_form_becomes(text):
    assert format_declarations(" ".join(text.split()), extended=True) == text + "\n"


def test_the_mark_and_the_comments_among_clauses_stay():
    text = "{-# extended #-}\nmodule m.\nf : T -- why\n-- none\n|0➔1 {- a -}\n\n|n,{- b -}m➔2."
    assert format_declarations(text) == (
        "{-# extended #-}\nmodule m.\nf : T -- why\n  -- none\n  | 0 ➔ 1 {- a -}\n\n  | n, {- b -} m ➔ 2.\n"
    )


def test_an_expression_is_extended_only_if_asked():
    assert format_expression("λ a  b.  add a  2", extended=True) == "λ a b. add a 2"
    with pytest.raises(ParseFailure):
        format_expression("add a 2")


def test_a_classifier_that_names_share_is_compared_once():
    text = "T = " + "Π a b: (" * 40 + "★" + "). ★" * 40 + "."
    assert "".join(format_declarations(text, extended=True).split()) == "".join(text.split())
