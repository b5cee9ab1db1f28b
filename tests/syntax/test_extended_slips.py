"""A slip in an operator, a chain, a record, a `variable` or an `&` gives one error, and the fix that fits."""

import pytest

from cedille.syntax.mark import MARK
from cedille.syntax.parser import ParseFailure, parse_expression
from tests.support.actions import NAT, Buffer
from tests.support.extended import accepts, report

OPERATORS = "infixl 6 + = plus.\ninfixl 7 * = plus.\ninfixr 5 ∷ = then.\n"
EVEN = "ev : Nat ➔ Bool | 0 ➔ yes | suc n ➔ od n"
ODD = "\n& od : Nat ➔ Bool | 0 ➔ no | suc n ➔ ev n.\nx = od 1."
USES_N = "\nf : Row Nat n ➔ Row Nat n | r ➔ χ (Row Nat n) - r."


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("x = 1⟦+⟧1.", "a space on each side, as in `a + b`"),
        ("x = 1 ⟦*⟧1.", "a space on each side, as in `a * b`"),
        ("f : Seq Nat ➔ Nat | a⟦∷⟧s ➔ a.", "a space on each side"),
        ("x = (1 ⟦+⟧).", "an operand on each side"),
        ("x = 1 ⟦+⟧\ny = x.", "an operand on each side"),
        ("x = 1 ∷ ⟦∷⟧ end.", "goes between two operands"),
        ("x = 1 ⟦<⟧ 2.", "an operator is made of"),
        ("x = μ r. end { a ∷ b ⟦∷⟧ s ➔ a }.", "the patterns of `μ` do not nest"),
        ("x = some ⟦{⟧1 ≃⟨ β ⟩ 1}.", "a chain goes in parentheses"),
        ("x = {1 ≃⟨ β 1⟦}⟧.", "expected `⟩`"),
        ("x = {1 ≃ ⟦⟨⟧ β ⟩ 1}.", "between `≃⟨` and `⟩`"),
        ("x = {1 ≃⟨ β ⟩ 1 ⟦≃⟧ 1}.", "each step of a chain has a proof"),
        ("x = 1 ⟦≃⟧⟨ β ⟩ 1.", "a chain goes in braces"),
        ("x : {1 + 1 ⟦≡⟧ 2} = β.", "Cedille writes `≃`, not `≡`"),
        ("x : Opt {1 ⟦≡⟧ 1} = none.", "Cedille writes `≃`, not `≡`"),
        ("infix 4 ≡ = plus.\nx : {1 ≡ 1⟦}⟧ = β.", "expected `≃`, but found `}`"),
        ("f : Nat ➔ Nat | 0 ⟦⇒⟧ 0 | n ⇒ n.", "Cedille writes `➔`, not `⇒`"),
        ("x : Nat ⟦≔⟧ 1.\ny : Nat = x.", "Cedille writes `=`, not `≔`"),
        ("infix 2 ≔ = plus.\nx : Nat ≔ 1⟦.⟧", "expected `=` or `|`"),
        ("infixl ⟦10⟧ ^ = plus.\nx = 1 ^ 2.", "level is from 0 to 9"),
        ("infixl ⟦^⟧ = plus.\nx = 1 ^ 2.", "declared with a level"),
        ("infixl 6 ^ = plus ⟦1⟧.\nx = 1 ^ 2.", "stands for one name"),
        ("infixl 6 ⟦<⟧> = plus.", "an operator is made of"),
        (EVEN + "⟦.⟧" + ODD, "an `&` follows"),
        (EVEN + " (n" + ODD.replace("&", "⟦&⟧"), "expected `)`"),
        ("data A: ★ = a: B ➔ A⟦.⟧ -- and\n& B: ★ = b: B.\nx : B = b.", "an `&` follows"),
        ("data A: ★ = a: B ➔ A\n& ⟦data⟧ B: ★ = b: B.\nx : B = b.", "`data` is written once"),
        ("data A (X: ★): ★ = a: A\n& B ⟦(⟧X: ★): ★ = b: B.", "the parameters of the first"),
        ("data R: ★ = r ⟦{⟧x: Nat} (y: Nat).\nz = two x y.", "a field cannot be erased"),
        ("data R: ★ = r (x ⟦y⟧: Nat).\nz = y.", "or fields, as in"),
        ("data R: ★ = z⟦≤⟧n: R.", "a name has only"),
        ("variable n⟦.⟧" + USES_N, "declared with their type"),
        ("variable ⟦{⟧n: Nat}." + USES_N, "declared with their type"),
        ("x = ⟦suc⟧\nvariable n: Nat." + USES_N, "the declaration ends here"),
        ("x = (⟦suc⟧\ninfixl 8 ^ = plus.\ny = 1 ^ 2.", "the declaration ends here"),
        ("x = [go ⟦|⟧ 0 ➔ 1] - go.", "clauses follow a type"),
        ("x = suc [suc k ⟦=⟧ 1] - k.", "a let goes in parentheses"),
        ("x = φ β - β⟦.⟧", "expected `{`"),
    ],
)
def test_one_slip_gives_one_error(source, said):
    found, marked = report(OPERATORS + source)
    assert marked == OPERATORS + source
    assert [(each.code, said in each.message) for each in found] == [("syntax", True)], found[0].message


def test_an_expression_that_goes_on_too_long():
    with pytest.raises(ParseFailure) as failure:
        parse_expression("f x)")
    assert failure.value.message == "expected the end of the expression, but found `)`"


def test_the_new_words_are_still_names(tmp_path):
    text = "variable : Nat = zero.\ninfixl = variable.\ninfix : Nat ➔ Nat = λ infixr. suc\ninfixl.\n"
    accepts(text)
    assert not Buffer(tmp_path / "main.ced").set(f"module main.\n{NAT}{text}").diagnostics()


def test_a_comment_in_a_pattern_may_nest():
    accepts(OPERATORS + "x : Nat = [two {- {- , -} -} a b = two 1 2] - a.")
    accepts(OPERATORS + "f : Seq Nat ➔ Nat = λ s. μ r. s { end ➔ 0 | a {- {- -} -} ∷ t ➔ a }.")


@pytest.mark.parametrize(
    "text",
    [
        "variable ‸n: Nat.",
        "infixl ‸6 + = suc.",
        "data R: ★ = r ‸(x: Nat).",
        "data A: ★ = a: B ➔ A\n‸& B: ★ = b: B.",
        "p = {zero ≃‸⟨ β ⟩ zero}.",
        "n : Nat = [suc k ‸= suc zero] - k.",
        "f = [go : Nat ➔ Nat ‸| n ➔ n] - go.",
        "infixl 6 * = suc.\nn = zero ‸* zero.",
        "data Box (A: ★): ★ = box: Box.\nT : ★ = Box ‸Nat.",
    ],
)
def test_in_a_plain_file_a_fix_adds_the_mark(tmp_path, text):
    offered = Buffer(tmp_path / "main.ced").set(f"module main.\n{NAT}{text}").actions()
    assert offered[f"Add the mark {MARK}"].startswith(MARK)


def test_a_foreign_arrow_in_a_plain_file_needs_no_mark(tmp_path):
    buffer = Buffer(tmp_path / "main.ced").set(f"module main.\n{NAT}f : Nat ‸⇒ Nat = Λ n. zero.")
    assert [each.message for each in buffer.diagnostics()] == ["Cedille writes `➾`, not `⇒`"]
    assert list(buffer.actions()) == ["Write this in Cedille's notation"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("p : {1 ∷ 1 ‸≡ 1} = β.", "p : {1 ∷ 1 ≃ 1} = β."),
        ("p : 1 ‸≡ 1 = β.", "p : {1 ≃ 1} = β."),
        ("f : Nat ‸⇒ Nat = λ n. n ∷ n.", "f : Nat ➔ Nat = λ n. n ∷ n."),
        ("n : Nat ‸≔ 1 ** 1.", "n : Nat = 1 ** 1."),
        ("f : Nat ➔ Nat ➔ Nat | 0, _ ‸⇒ 0 | n, _ ⇒ n.", "f : Nat ➔ Nat ➔ Nat | 0, _ ➔ 0 | n, _ ➔ n."),
    ],
)
def test_translating_leaves_the_users_operators(tmp_path, before, after):
    above = f"{MARK}\nmodule main.\n{NAT}left = λ a b: Nat. a.\ninfixr 5 ∷ = left.\ninfixr 8 ** = left.\n"
    offered = Buffer(tmp_path / "main.ced").set(above + before).actions()
    assert offered["Write this in Cedille's notation"] == above + after


def test_declaring_the_operator_changes_the_error_below(tmp_path):
    buffer, text = Buffer(tmp_path / "main.ced"), f"{MARK}\nmodule main.\n{NAT}%sp : {{1 ≡ 1}} = β."
    said = [buffer.set(text % each).diagnostics()[0].message for each in ("", "infix 4 ≡ = suc.\n", "")]
    assert ["Cedille writes" in each for each in said] == [True, False, True]
