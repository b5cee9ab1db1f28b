"""The proof of a statement as clauses: the matches that it starts with become their patterns."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from cedille.editing.vocabulary import Unwritable
from cedille.proving.equational.first_order import Expr
from cedille.proving.predicates.formulas import Binder
from cedille.proving.predicates.proofs import Absurd, Case, Cases, Function, Proof
from cedille.proving.predicates.script import Script, is_named, skipping_subgoals
from cedille.syntax.surface import Mode


class Signature(NamedTuple):
    """What the clauses of a declaration see of its type: the erased binders that are `named` there.

    The first `written` binders are not hidden by a definition, and the first `declared` are of `variable`.
    """

    named: Container[str]
    written: int
    declared: int = 0


class _Row(NamedTuple):
    cases: dict[Expr, Case]
    body: str
    is_absurd: bool


def body_of(script: Script, proof: Proof, signature: Signature, *, nests: bool) -> str:
    """`| p, … ➔ t | …`, or `= t`. Unless it `nests`, only the first match is in the patterns."""
    proof = skipping_subgoals(proof)
    if not isinstance(proof, Function):
        return f"= {script.text(proof)}"
    binders, first = proof.binders, skipping_subgoals(proof.body)
    subject = next((at for at, it in enumerate(binders) if isinstance(first, Cases) and it.variable is first.subject), -1)
    nameless = [at for at, it in enumerate(binders) if it.mode is not Mode.PLAIN and not _is_seen(binders, at, signature)]
    end = next((at for at in nameless if at > subject), len(binders))
    columns = [at for at in range(end) if binders[at].mode is Mode.PLAIN]
    if not columns:
        return f"= {script.abstracted(binders[signature.declared :], script.text(first))}"
    rest = _left_to_bind(binders, columns[-1] + 1, signature)
    variables = [binders[at].variable for at in columns]
    rows = list(_rows(script, first, {}, set(variables), nests))
    clauses = []
    for cases, body, _ in [each for each in rows if not (each.is_absurd and nests)] or rows:
        if any(at < columns[-1] and is_named(binders[at].variable, body) for at in nameless):
            raise Unwritable
        patterns = [_pattern(script, each, cases, body) for each in variables]
        clauses.append(f"| {', '.join(patterns)} ➔ {script.abstracted(rest, body)}")
    return " ".join(clauses)


def _is_seen(binders: Sequence[Binder], at: int, signature: Signature) -> bool:
    return at < signature.written and binders[at].variable.head.name in signature.named


def _left_to_bind(binders: Sequence[Binder], start: int, signature: Signature) -> Sequence[Binder]:
    """A clause binds the erased ones that are written next. A `Λ` names those, unless hidden ones follow."""
    after = next((at for at in range(start, len(binders)) if binders[at].mode is Mode.PLAIN), len(binders))
    if all(_is_seen(binders, at, signature) for at in range(start, after)):
        return binders[after:]
    return binders[max(start, signature.written) if signature.written < after else start :]


def _rows(script: Script, proof: Proof, cases: dict[Expr, Case], variables: set[Expr], nests: bool) -> Iterator[_Row]:
    proof = skipping_subgoals(proof)
    if isinstance(proof, Cases) and proof.cases and isinstance(proof.subject, Expr) and proof.subject in variables:
        bodies = [script.text(each.body) for each in proof.cases]
        if nests and not script.keeps(proof, bodies)[0]:
            yield from _rows(script, proof.cases[0].body, cases, variables, nests)
            return
        if (nests or not (cases or proof.is_optional)) and not any(is_named(proof.subject, each) for each in bodies):
            for case in proof.cases:
                fields = {each.variable for each in case.fields if each.mode is Mode.PLAIN}
                yield from _rows(script, case.body, {**cases, proof.subject: case}, variables | fields, nests)
            return
    refuted = proof.subject if isinstance(proof, Cases) and not proof.cases else proof.of if isinstance(proof, Absurd) else None
    yield _Row(cases, script.text(proof), isinstance(refuted, Expr) and refuted in variables)


def _pattern(script: Script, variable: Expr, cases: dict[Expr, Case], body: str) -> str:
    if variable not in cases:
        return variable.head.name if is_named(variable, body) else "_"
    signature, fields, _ = cases[variable]
    inner = {each.variable: _pattern(script, each.variable, cases, body) for each in fields if each.variable in cases}
    return script.pattern(signature, fields, body, inner)
