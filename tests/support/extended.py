"""Asserting the verdict on a few declarations of an extended file, which may use a small prelude."""

import re
import textwrap

from cedille.project.diagnostics import diagnostics
from cedille.project.settings import Limits
from tests.support.checking import load

PRELUDE = """{-# extended #-}
module prelude.
data Void: ★ = .
data Bool: ★ = yes: Bool | no: Bool.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Opt (A: ★): ★ = none: Opt | some: A ➔ Opt.
data Two (A: ★) (B: ★): ★ = two: A ➔ B ➔ Two.
data Seq (A: ★): ★ = end: Seq | then: A ➔ Seq ➔ Seq.
data Row (A: ★): Nat ➔ ★ = empty: Row 0 | push: ∀ k: Nat. A ➔ Row k ➔ Row (suc k).
data Below: Nat ➔ ★ = first: ∀ k: Nat. Below (suc k) | next: ∀ k: Nat. Below k ➔ Below (suc k).
data Same (A: ★) (x: A): A ➔ ★ = same: Same x.
plus : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, b ➔ suc (plus a b).
each : ∀ A B: ★. (A ➔ B) ➔ Seq ·A ➔ Seq ·B | _, end ➔ end | f, then a s ➔ then (f a) (each f s).
total : Seq ·Nat ➔ Nat | end ➔ 0 | then n s ➔ plus n (total s).
"""
_NEVER_SHOWN = re.compile(r"Type/|to/|Is/")


def report(source, parameters="", steps=1_000_000):
    """The diagnostics of `source`, and its text with each of them between `⟦` and `⟧`."""
    header = f"{{-# extended #-}}\nimport prelude.\nmodule main {parameters}.\n"
    marked = header + re.sub("[⟦⟧]", "", textwrap.dedent(source))
    found = diagnostics(*load(marked, Limits(steps=steps), prelude=PRELUDE))
    for offset, mark in sorted(
        [m for each in found for m in [(each.start, "⟦"), (each.end, "⟧")]], reverse=True
    ):
        marked = marked[:offset] + mark + marked[offset:]
    return found, marked.removeprefix(header)


def accepts(source, parameters=""):
    found, marked = report(source, parameters)
    assert not found, "\n".join([marked, *(each.message for each in found)])


def refuses(codes, source, parameters=""):
    """The errors are exactly those marked in `source`, with these codes in order. Gives their messages."""
    found, marked = report(source, parameters)
    said = "\n".join(each.message for each in found)
    assert (" ".join(each.code for each in found), marked) == (codes, textwrap.dedent(source)), (
        f"{marked}\n{said}"
    )
    assert not _NEVER_SHOWN.search(said)
    return said
