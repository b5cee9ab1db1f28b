"""Modules that the tests of editor features share, and a way to show ranges in a text."""

from lsprotocol import types as lsp

NAT = """module nat.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Bool: ★ = tt: Bool | ff: Bool.
one = suc zero.
isZero ◂ Nat ➔ Bool = λ n. σ n { zero ➔ tt | suc _ ➔ ff }.
id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.
data Vec (A: ★): Nat ➔ ★ = nil: Vec zero | cons: ∀ n: Nat. Π x: A. Vec n ➔ Vec (suc n).
"""
HEADER = "module main. import nat.\n"
EXTENDED = "{-# extended #-} " + HEADER


def plain(text):
    return text.replace("⟦", "").replace("⟧", "")


def uncursored(text):
    return text.replace("‸", "")


def bracketed(editor, ranges, name="main"):
    """A file's text, with each range between ⟦ and ⟧."""
    return editor.edited([lsp.TextEdit(each, f"⟦{editor.covered(each, name)}⟧") for each in ranges], name)


ARITHMETIC = """{-# extended #-} module arithmetic. import nat.
-- A sum.
plus : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, b ➔ suc (plus a b).
times : Nat ➔ Nat ➔ Nat | 0, _ ➔ 0 | suc a, b ➔ plus b (times a b).
data Duo (A: ★) (B: ★): ★ = duo (left: A) (right: B).
infixl 6 + = plus.
-- Binds tighter.
infixl 7 * = times.
infixr 3 × = Duo.
infixr 5 ∷ = cons.
"""
