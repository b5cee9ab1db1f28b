"""The datatype as the least fixpoint of a monotone scheme.

`recType` gives that for a type. For a family the construction is written out, one index at a time.
"""

from __future__ import annotations

from cedille.editing.phrases import atom
from cedille.encoding.stages import Stages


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
        _tarski(s, scheme, mono)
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


def _tarski(s: Stages, scheme: str, mono: str) -> None:
    x, layer = s.result, f"({scheme} ·{s.type})"
    closed = f"∀ {x}: {s.kind}. {s.included(f'({scheme} ·{x})', x)} ➾ "
    lower, roll = s.named("recLB{D}"), s.named("recRoll{D}")
    s.sheet.define(
        "The intersection of all families that are closed under the layers: `Rec`, with indices.",
        s.type,
        s.kind,
        f"{s.indices.typed('λ')}{closed}{x}{s.indices.given()}",
    )
    s.sheet.define(
        "It is a lower bound of the closed families.",
        lower,
        closed + s.included(s.type, x),
        f"Λ {x}. Λ closed. " + s.cast(s.type, x, f"λ {s.subject}. {s.subject} ·{x} -closed"),
    )
    widened = s.apply(f"{mono} ·{s.type} ·{x} ({lower} ·{x} -closed)", "layer")
    s.sheet.define(
        "It is itself closed.",
        roll,
        s.included(layer, s.type),
        s.cast(layer, s.type, f"λ layer. Λ {x}. Λ closed. {s.apply('closed', widened)}"),
    )
    s.sheet.define(
        "By monotonicity its layers are closed too, so they include it.",
        s.named("recUnroll{D}"),
        s.included(s.type, layer),
        f"{lower} ·{layer} -({mono} ·{layer} ·{s.type} {roll})",
    )
