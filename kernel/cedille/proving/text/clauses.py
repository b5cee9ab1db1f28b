"""The proof of a statement as clauses: the matches that it starts with become their patterns."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import NamedTuple

from cedille.proving.predicates.formulas import Binder
from cedille.proving.proofs import Cases, Function, Proof
from cedille.proving.text.proof_text import ProofText, skipping_subgoals
from cedille.syntax.surface import Mode


class Signature(NamedTuple):
    """What the clauses of a declaration see of its type: the erased binders that are `named` there.

    The first `written` binders are not hidden by a definition, and the first `declared` are of `variable`.
    """

    named: Container[str]
    written: int
    declared: int = 0


def body_of(script: ProofText, proof: Proof, signature: Signature) -> str:
    """`| p, … ➔ t | …`, or `= t`. Unless the script `nests`, only the first match is in the patterns."""
    proof = skipping_subgoals(proof)
    if not isinstance(proof, Function):
        return f"= {script.text(proof)}"
    binders, first = proof.binders, skipping_subgoals(proof.body)
    subject = next(
        (at for at, it in enumerate(binders) if isinstance(first, Cases) and it.variable is first.subject), -1
    )
    nameless = [
        at
        for at, it in enumerate(binders)
        if it.mode is not Mode.PLAIN and not _is_seen(binders, at, signature)
    ]
    end = next((at for at in nameless if at > subject), len(binders))
    columns = [at for at in range(end) if binders[at].mode is Mode.PLAIN]
    if not columns:
        return f"= {script.abstracted(binders[signature.declared :], script.text(first))}"
    rest = _left_to_bind(binders, columns[-1] + 1, signature)
    variables = [binders[at].variable for at in columns]
    erased = [each.variable for each in binders if each.mode is Mode.ERASED]
    clauses = []
    for row in script.rows(first, {*variables, *erased}):
        patterns = [script.pattern(each, row) for each in variables]
        clauses.append(f"| {', '.join(patterns)} ➔ {script.abstracted(rest, row.body)}")
    return " ".join(clauses)


def _is_seen(binders: Sequence[Binder], at: int, signature: Signature) -> bool:
    return at < signature.written and binders[at].variable.head.name in signature.named


def _left_to_bind(binders: Sequence[Binder], start: int, signature: Signature) -> Sequence[Binder]:
    """A clause binds the erased ones that are written next. A `Λ` names those, unless hidden ones follow."""
    after = next((at for at in range(start, len(binders)) if binders[at].mode is Mode.PLAIN), len(binders))
    if all(_is_seen(binders, at, signature) for at in range(start, after)):
        return binders[after:]
    return binders[max(start, signature.written) if signature.written < after else start :]
