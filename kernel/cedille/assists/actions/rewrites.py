"""Mending a `ρ` that finds nothing to rewrite."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.check.problems import Problem
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.syntax import surface


def normalising_rewrite(draft: Draft, problem: Problem, node: surface.Rho) -> Iterator[Action]:
    if node.normalising or node.guide:
        return
    outcome = draft.attempt(edit := Edit(node.start, node.start + 1, "ρ+"))
    if outcome and problem not in outcome.kept and not outcome.new_around(problem.start, problem.end):
        yield draft.action("Change ρ to ρ+, which unfolds the goal", edit, fixes=problem, preferred=True)


def reversed_rewrite(draft: Draft, problem: Problem, node: surface.Rho) -> Iterator[Action]:
    proof = node.proof
    is_reversed = isinstance(proof, surface.Symmetry)
    if isinstance(proof, surface.Symmetry):
        edit = Edit(proof.start, proof.body.start, "")
    else:
        edit = Edit(proof.start, proof.start, draft.apart(proof.start) + "ς ")
    outcome = draft.attempt(edit)
    if outcome and problem not in outcome.kept and not outcome.new:
        yield draft.action(f"Rewrite the other way, with{'out' * is_reversed} ς", edit, fixes=problem)
