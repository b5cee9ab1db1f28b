"""Elaboration does no work whose result it would throw away."""

from cedille.extended.branch import Branch
from cedille.extended.termination import Termination
from tests.support.extended import accepts


def calls_of(monkeypatch, owner, method, source):
    """Beyond those that the prelude makes."""
    calls, original = [], getattr(owner, method)

    def counted(*arguments, **options):
        calls.append(arguments)
        return original(*arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(owner, method, counted)
        accepts("")
        in_the_prelude = len(calls)
        accepts(source)
    return len(calls) - 2 * in_the_prelude


def test_a_lexicographic_order_is_elaborated_once(monkeypatch):
    source = "f : Nat ➔ Nat ➔ Nat | 0, b ➔ b | a, 0 ➔ a | suc a, suc b ➔ plus (f a (suc b)) (f (suc a) b)."
    assert calls_of(monkeypatch, Termination, "_elaborated", source) == 1


def test_a_wrong_guess_at_the_order_is_mended():
    """The first argument changes in only one call, as if it went down there, but it grows."""
    accepts("""
        f : Nat ➔ Nat ➔ Nat ➔ Nat
          | a, 0, 0 ➔ a | a, suc b, 0 ➔ f (suc a) b 1 | a, b, suc c ➔ f a b c.
        _ : {f 0 2 1 ≃ 2} = β.
    """)


def test_a_case_that_is_plainly_impossible_solves_nothing(monkeypatch):
    def solvings(impossible):
        others = "".join(f" | other{each}: ∀ k: Nat. Odd (suc k)" for each in range(impossible))
        source = f"data Odd: Nat ➔ ★ = only: Odd 0{others}.\nf : Odd 0 ➔ Nat | only ➔ 0."
        return calls_of(monkeypatch, Branch, "solved", source)

    assert solvings(5) == solvings(0)
