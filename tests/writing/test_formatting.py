"""The layout, by example. Each text is also what its own one-line form becomes."""

import pytest

from cedille.syntax.parser import ParseFailure
from cedille.writing.formatting import format_declarations, format_expression, layout
from cedille.writing.formatting.gaps import Edit
from cedille.writing.formatting.layout import Unfaithful, edited, failures, format_edits, parsed

LAYOUTS = """
id ◂ ∀ A: ★. A ➔ A = Λ A. λ a. a.

twice : ∀ A: ★. (A ➔ A) ➔ A ➔ A
  = Λ A. λ step. λ start. step (step start).

data Nat: ★
  = zero: Nat
  | suc: Nat ➔ Nat.

data Vec (A: ★): Nat ➔ ★ =
  | nil: Vec zero
  | cons: ∀ n: Nat. A ➔ Vec n ➔ Vec (suc n).

data Void: ★ =.

same ◂ Π m: Nat. Π n: Nat. { min m n ≃ min n m }
  = λ m.
    μ ih. m @(λ x: Nat. Π n: Nat. { min x n ≃ min n x }) {
    | zero ➔ λ n. ρ+ (minZero n) - β
    | suc j ➔
        λ n.
        μ' n {
          zero ➔ β
        | suc k ➔
            [step = ih j k] -
            ρ<1 03> ς step @x. { suc x ≃ x } -
            β{| k |}
        }
    }.

rearranged
  ◂ ∀ Element: ★. Π first: List ·Element. Π second: List ·Element. Π third: List ·Element.
    Π fourth: List ·Element.
    Sorted ·Element (append first second) ➔ Sorted ·Element (append third fourth) ➾
    { append (append first second) (append third fourth)
    ≃ append first (append second (append third fourth)) }
  = ●.

proof ◂ Everything
  = induction ·Motive -witness
      (λ predecessor. λ hypothesis.
        [ theFirstComponentOfThePair predecessor hypothesis
        , φ hypothesis.2 - theSecondComponentOfThePair predecessor { predecessor }
        ])
      subject.

numeral ◂ Nat
  = suc (suc (suc (suc (suc (suc (suc (suc (suc (suc (suc (suc (suc (suc (suc (suc (suc (suc (suc
      (suc zero))))))))))))))))))).

module a/b (F: ★ ➔ ★) {mono: Mono ·F}.

import public ../c as C ·F -mono.

𝒌family (A: ★) = A ➔ ★.

opaque rest = θ<a b> (χ T - εl- (δ - e)) β<t>{ u } (open x - σ<w> y { }) [ a, b @x. T ].
"""


def formatted(text, span=None):
    return edited(text, format_edits(parsed(text), span))


@pytest.mark.parametrize("text", LAYOUTS.strip().split("\n\n"))
def test_the_layout_comes_from_the_tree(text):
    assert format_declarations(" ".join(text.split())) == text + "\n"
    assert format_declarations("\n\t".join(text.split())) == text + "\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", ""),
        (" \n\n", ""),
        ("\n\n  -- only  \n\n", "-- only\n"),
        ("a=b. c=d.\n\n\n\ne=f .", "a = b.\nc = d.\n\ne = f.\n"),
        ("a = f - x · T y .1 .", "a = f -x ·T y.1.\n"),
        ("a = f x- -y.", "a = f x- -y.\n"),
        ("a = b.   -- why\n  -- next\n c = d.", "a = b. -- why\n-- next\nc = d.\n"),
        ("a = f{-x-}y.", "a = f {-x-} y.\n"),
        ("{- one\n     {- two -} -}\n a = b.", "{- one\n     {- two -} -}\na = b.\n"),
        ("a = ρ e - -- why\n-- so\nβ.", "a = ρ e - -- why\n    -- so\n    β.\n"),
        ("a = ρ e -- why\n- β.", "a = ρ e -- why\n    - β.\n"),
        ("a = [x = y] -\n\n\nx.", "a = [x = y] -\n\n    x.\n"),
        ("a = b -- end\n.", "a = b -- end\n  .\n"),
        ("a=b.\r\nc=[x=y]-x.\r\nd=e.\n", "a = b.\r\nc = [x = y] -\r\n    x.\r\nd = e.\n"),
        ("\ufeff a=b.\r", "\ufeffa = b.\r"),
        ("a=b.  {- open\n c=d.  ", "a = b.  {- open\n c=d.  "),
    ],
)
def test_comments_blank_lines_and_line_endings(text, expected):
    assert formatted(text) == formatted(expected) == expected


def test_a_declaration_that_does_not_parse_is_left():
    text = "a=b.\nbad  =  ( x\n   y .\nc=d."
    assert formatted(text) == "a = b.\nbad  =  ( x\n   y .\nc = d.\n"
    assert [text[each.start] for each in failures(parsed(text))] == ["."]
    with pytest.raises(ParseFailure):
        format_declarations(text)


def test_a_missing_dot_does_not_swallow_the_next_declaration():
    text = f"a = b\nnext ◂ {'Long ➔ ' * 20}T = c.\nd=e.\n"
    assert formatted(text) == text.replace("d=e", "d = e")


def test_a_range_takes_the_declarations_that_it_touches():
    text = "a=b.\n  c=d  e.\nf=g."
    assert formatted(text, (8, 9)) == formatted(text, (5, 15)) == "a=b.\nc = d e.\nf=g."


def test_a_layout_that_changes_the_tree_is_refused(monkeypatch):
    monkeypatch.setattr(layout.Page, "edits", lambda *_: [Edit(5, 6, "")])
    with pytest.raises(Unfaithful):
        formatted("a = f -x.\n")


def test_an_expression_in_its_place():
    assert format_expression(" f  x ", 40, 4) == "f x"
    assert format_expression("function argument", 90, 4) == "function\n        argument"
    assert format_expression("σ n {|a➔b|c➔d}", 9, 2) == "σ n {\n    | a ➔ b\n    | c ➔ d\n    }"
    assert format_expression("ρ a - ρ b - β", 4, 4, line_end="\r\n") == "ρ a -\r\n    ρ b -\r\n    β"
