"""The datatype as the least fixpoint of a monotone scheme.

`recType` gives that for a type. For a family the construction is written out, one index at a time.
"""

from __future__ import annotations

from typing import NamedTuple

from cedille.editing.phrases import atom
from cedille.encoding.stages import Stages


class Fixpoint(NamedTuple):
    """The names of a family, and of the casts into each closed family, from its layers, and into them."""

    type: str
    lower: str
    roll: str
    unroll: str


def indexed_casts(s: Stages) -> None:
    kind = atom(s.kind)
    s.sheet.section("Inclusion between families (Section 3.3)")
    s.sheet.define(
        "`M` is included in `N` at every index.",
        s.named("Cast{D}"),
        f"{kind} ➔ {kind} ➔ ★",
        f"λ M: {s.kind}. λ N: {s.kind}. {s.indices.typed('∀')}Cast ·{s.at('M')} ·{s.at('N')}",
    )
    s.sheet.define(
        "The scheme `R` preserves such inclusions.",
        s.named("Mono{D}"),
        f"({kind} ➔ {s.kind}) ➔ ★",
        f"λ R: {kind} ➔ {s.kind}. ∀ M: {s.kind}. ∀ N: {s.kind}. "
        f"{s.included('M', 'N')} ➔ {s.included('(R ·M)', '(R ·N)')}",
    )


def least(s: Stages, scheme: str) -> str:
    """The proof that the datatype is included in each closed type."""
    return s.named("recLB{D}") if s.is_indexed else f"recLB ·{scheme}"


def fixpoint(s: Stages, scheme: str, mono: str) -> None:
    """Defines the type, `rollD` and `unrollD`."""
    if s.is_indexed:
        names = Fixpoint(s.type, *map(s.named, ("recLB{D}", "recRoll{D}", "recUnroll{D}")))
        for each in tarski(s, scheme, mono, names, s.opened(s.type)):
            s.sheet.define(*each)
        binders, at = s.indices.erased_lambdas, s.indices.given("-")
        roll = f"{binders}elimCast -({s.named('recRoll{D}')}{at})"
        unroll = f"{binders}elimCast -({s.named('recUnroll{D}')}{at})"
    else:
        s.sheet.define("The least fixpoint of the layers.", s.type, "★", f"Rec ·{scheme}")
        roll, unroll = f"roll ·{scheme} -{mono}", f"unroll ·{scheme} -{mono}"
    every, given = s.indices.typed("∀"), s.indices.given()
    outer, whole = f"{scheme} ·{s.type}{given}", s.type + given
    s.sheet.define(
        "Makes a value from its outermost layer.", s.named("roll{D}"), f"{every}{outer} ➔ {whole}", roll
    )
    s.sheet.define(
        "Exposes the outermost layer of a value.", s.named("unroll{D}"), f"{every}{whole} ➔ {outer}", unroll
    )


def tarski(
    s: Stages, scheme: str, mono: str, names: Fixpoint, opened: str = ""
) -> list[tuple[str, str, str, str]]:
    """A comment, a name, a classifier and a body for each of the `names`."""
    x, type_, layer = s.result, names.type, f"({scheme} ·{names.type})"
    closed = f"∀ {x}: {s.kind}. {s.included(f'({scheme} ·{x})', x)} ➾ "
    widened = s.apply(f"{mono} ·{type_} ·{x} ({names.lower} ·{x} -closed)", "layer")
    return [
        (
            "The intersection of all families that are closed under the layers: `Rec`, with indices.",
            type_,
            s.kind,
            f"{s.indices.typed('λ')}{closed}{x}{s.indices.given()}",
        ),
        (
            "It is a lower bound of the closed families.",
            names.lower,
            closed + s.included(type_, x),
            f"{opened}Λ {x}. Λ closed. " + s.cast(type_, x, f"λ {s.subject}. {s.subject} ·{x} -closed"),
        ),
        (
            "It is itself closed.",
            names.roll,
            s.included(layer, type_),
            opened + s.cast(layer, type_, f"λ layer. Λ {x}. Λ closed. {s.apply('closed', widened)}"),
        ),
        (
            "By monotonicity its layers are closed too, so they include it.",
            names.unroll,
            s.included(type_, layer),
            f"{names.lower} ·{layer} -({mono} ·{layer} ·{type_} {names.roll})",
        ),
    ]
