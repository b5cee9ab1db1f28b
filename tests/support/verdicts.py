"""Asserting the checker's verdict on a few declarations, which may use the names of a small prelude."""

import re
import textwrap

from cedille.project.diagnostics import diagnostics
from cedille.project.settings import Limits
from tests.support.checking import load
from tests.support.unguarded import first_kernel_off

PRELUDE = """
module prelude.
False ◂ ★ = ∀ X: ★. X.
Top ◂ ★ = {λ x. x ≃ λ x. x}.
Id ◂ ★ = ∀ X: ★. X ➔ X.
id ◂ Id = Λ X. λ x. x.
const ◂ ∀ A: ★. ∀ B: ★. A ➔ B ➔ A = Λ A. Λ B. λ a. λ b. a.
Church ◂ ★ = ∀ X: ★. X ➔ X ➔ X.
tt ◂ Church = Λ X. λ t. λ f. t.
ff ◂ Church = Λ X. λ t. λ f. f.
data Unit: ★ = unit: Unit.
data Bool: ★ = true: Bool | false: Bool.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data List (A: ★): ★ = nil: List | cons: A ➔ List ➔ List.
data Vec (A: ★): Nat ➔ ★ = vnil: Vec zero | vcons: ∀ n: Nat. A ➔ Vec n ➔ Vec (suc n).
not ◂ Bool ➔ Bool = λ b. σ b { true ➔ false | false ➔ true }.
add ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. μ go. m { zero ➔ n | suc k ➔ suc (go k) }.
"""
OMEGA = "((λ x. x x) (λ x. x x))"
_LIMITS = Limits(steps=100_000)


def report(source, parameters="", **modules):
    """The errors of `source`, and its text with each of them between `⟦` and `⟧`.

    A `source` with no header of its own gets one with `parameters`, below an import of the prelude.
    """
    text = re.sub("[⟦⟧]", "", textwrap.dedent(source))
    header = "" if re.search(r"^module\b", text, re.M) else f"import prelude.\nmodule main {parameters}.\n"
    others = {name: textwrap.dedent(each) for name, each in modules.items()}
    project, module = load(header + text, _LIMITS, prelude=PRELUDE, **others)
    found = diagnostics(project, module)
    marks = [(each.start, "⟦") for each in found] + [(each.end, "⟧") for each in found]
    marked = header + text
    for offset, mark in sorted(marks, reverse=True):
        marked = marked[:offset] + mark + marked[offset:]
    return found, marked.removeprefix(header)


def accepts(source, parameters="", **modules):
    found, marked = report(source, parameters, **modules)
    assert [each.message for each in found] == [], marked


def refuses(codes, source, parameters="", *, has_meaning=False, **modules):
    """The errors are exactly those marked in `source`, with these codes in order. Gives their messages.

    The second kernel refuses it alone too, unless it `has_meaning` all the same: see docs/soundness.md.
    """
    found, marked = report(source, parameters, **modules)
    said = "\n".join(each.message for each in found)
    assert (" ".join(each.code for each in found), marked) == (codes, textwrap.dedent(source)), said
    with first_kernel_off():
        found, _ = report(source, parameters, **modules)
    assert bool(found) != has_meaning, "the second kernel alone"
    return said
