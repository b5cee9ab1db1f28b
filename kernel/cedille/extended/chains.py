"""Chains of equations: `{a ≃⟨ p ⟩ b ≃⟨ q ⟩ c}`."""

from __future__ import annotations

from itertools import pairwise

from cedille.check import judgements as judge
from cedille.check.context import Context
from cedille.check.judgements import Typed
from cedille.core.terms import BETA, IDENTITY, Annotated, Equation, Form, Term, Thunk, Variable
from cedille.extended.building import ascribed
from cedille.syntax import surface


def chain(ctx: Context, node: surface.Chain, goal: Thunk | None) -> Typed:
    """{a ≃⟨ p ⟩ b ≃⟨ q ⟩ c} ⇒ {a ≃ c}   when   p ⇐ {a ≃ b}   and   q ⇐ {b ≃ c}.

    It is   ρ p @x. {x ≃ c} - ρ q @x. {x ≃ c} - β.
    """
    terms = [judge.untyped(ctx, each) for each in node.parts[::2]]
    steps = [Equation(*each) for each in pairwise(terms)]
    proofs = [
        ascribed(step, judge.check(ctx, proof, Thunk(step)))
        for step, proof in zip(steps, node.parts[1::2], strict=True)
    ]
    core, whole = BETA, Equation(terms[0], terms[-1])
    for proof in reversed(proofs):
        x = Variable("x")
        core = Annotated(Form.RHO, (proof, Equation(x, terms[-1]), core), x)
    return ascribed(whole, core), Thunk(whole)


def untyped_chain(ctx: Context, node: surface.Chain) -> Term:
    for each in node.parts:
        judge.untyped(ctx, each)
    return IDENTITY
