"""The Scott encoding with proof by cases, stage by stage as in `corpus/scott/concrete/nat.ced`."""

from __future__ import annotations

from cedille.editing.phrases import atom, bare, lambdas
from cedille.encoding.binders import SheetScope, spaced
from cedille.encoding.fixpoints import fixpoint, indexed_casts
from cedille.encoding.inclusions import Inclusion
from cedille.encoding.principles import premises
from cedille.encoding.stages import Stages


def scott(s: Stages) -> str:
    """Returns the name of the proof by cases."""
    s.use_support("view", "cast", "mono", "recType")
    if s.is_indexed:
        indexed_casts(s)
    _signature(s)
    _weak_induction(s)
    return _datatype(s)


def _signature(s: Stages) -> None:
    scheme, x, given = s.named("{D}F"), s.result, s.indices.given()
    cases = s.case_types(s.plain_claim, hypotheses=False, scope=s.over("R").within(s.indices.inside))
    s.sheet.section("The signature (Section 5.1)")
    s.sheet.define(
        "One layer of a value, whose recursive arguments have type `R`.",
        scheme,
        f"{atom(s.kind)} ➔ {s.kind}",
        f"λ R: {s.kind}. {s.indices.typed('λ')}∀ {x}: {s.kind}. {cases}{x}{given}",
    )
    for at, alternative in enumerate(s.alternatives):
        row = s.over("R").open(alternative.fields)
        s.sheet.define(
            f"The layer for `{s.constructors[at]}`.",
            s.named("{c}F", at),
            f"∀ R: {s.kind}. " + row.product(f"{scheme} ·R{row.inside.given(alternative.indices)}"),
            f"Λ R. {row.lambdas}Λ {x}. {lambdas(s.cases)}{s.cases[at]}{row.arguments}",
        )
    widened = f"λ layer. Λ {x}. {lambdas(s.cases)}layer ·{x}{Inclusion.along_cast(s).branches(s.cases)}"
    s.sheet.define(
        "The signature is monotone: η-expand, and cast each recursive argument.",
        s.named("mono{D}F"),
        s.monotone(scheme),
        "Λ M. Λ N. λ cast. " + s.cast(f"({scheme} ·M)", f"({scheme} ·N)", widened),
    )


def _weak_induction(s: Stages) -> None:
    scheme, weak, both = s.named("{D}F"), s.named("WkInd{D}F"), s.named("{D}FI")
    p, given = s.motive, s.indices.given()

    def of_layer(at: int, scope: SheetScope, predicate: str) -> str:
        row = scope.open(s.alternatives[at].fields)
        built = f"({s.named('{c}F', at)} ·R{row.arguments})"
        return row.product(f"{predicate}{row.inside.given(s.alternatives[at].indices)} {built}")

    positions = range(len(s.alternatives))
    cases = premises(of_layer(at, s.over("R").within(s.indices.inside), p) for at in positions)
    s.sheet.section("Layers that support proof by cases")
    s.sheet.define(
        "Proof by cases holds for this one layer.",
        weak,
        f"Π R: {s.kind}. {s.motive_kind(f'{scheme} ·R')}",
        f"λ R: {s.kind}. {s.indices.typed('λ')}λ layer: {scheme} ·R{given}. "
        f"∀ {p}: {s.motive_kind(f'{scheme} ·R')}. {cases}{p}{given} layer",
    )
    for at, alternative in enumerate(s.alternatives):
        row = s.over("R").open(alternative.fields)
        s.sheet.define(
            f"It holds for `{s.constructors[at]}`, by the same program.",
            s.named("{c}WkInd{D}F", at),
            f"∀ R: {s.kind}. {of_layer(at, s.over('R'), f'{weak} ·R')}",
            f"Λ R. {row.lambdas}Λ {p}. {lambdas(s.cases)}{s.cases[at]}{row.arguments}",
        )
    s.sheet.define(
        "The layers that are their own proof by cases.",
        both,
        f"{atom(s.kind)} ➔ {s.kind}",
        f"λ R: {s.kind}. {s.indices.typed('λ')}ι layer: {scheme} ·R{given}. {weak} ·R{given} layer",
    )
    widen = f"{s.named('mono{D}F')} ·M ·N cast"
    restricted = s.predicate(f"{scheme} ·M", "sub", f"{p}{given} {s.apply(widen, 'sub')}")
    proof = f"Λ {p}. {lambdas(s.cases)}layer.2 ·{restricted}{Inclusion.along_cast(s).branches(s.cases)}"
    s.sheet.define(
        "A predicate on wider layers restricts to narrower ones along the cast.",
        s.named("mono{D}FI"),
        s.monotone(both),
        "Λ M. Λ N. λ cast. "
        + s.cast(f"({both} ·M)", f"({both} ·N)", f"λ layer. [ {bare(s.apply(widen, 'layer.1'))}, {proof} ]"),
    )


def _datatype(s: Stages) -> str:
    scheme, both, lift = s.named("{D}F"), s.named("{D}FI"), s.named("Lift{D}")
    p, given, whole, value = s.motive, s.indices.given(), s.at(s.type), s.subject
    s.sheet.section("The datatype")
    fixpoint(s, both, s.named("mono{D}FI"))
    branches, trivial = [], []
    for at, alternative in enumerate(s.alternatives):
        row = s.scope.open(alternative.fields)
        layers = [f"{s.named(each, at)} ·{s.type}{row.arguments}" for each in ("{c}F", "{c}WkInd{D}F")]
        s.sheet.define(
            f"The constructor `{s.constructors[at]}`. Rolling leaves no trace, so it erases to its layer.",
            s.constructors[at],
            row.product(s.type + row.inside.given(alternative.indices)),
            f"{row.lambdas}{s.named('roll{D}')}{row.inside.given(alternative.indices, '-')} "
            f"[ {', '.join(layers)} ]",
        )
        row = s.indices.inside.open(alternative.fields)
        branches.append(f"({row.lambdas}Λ _. {s.cases[at]}{row.arguments})")
        trivial.append(atom(f"{row.lambdas}β"))
    s.sheet.define(
        f"Turns a predicate on values into one on layers: if the layer is a value, `{p}` holds of it.",
        lift,
        f"({s.motive_kind(s.type)}) ➔ {s.motive_kind(f'{scheme} ·{s.type}')}",
        f"λ {p}: {s.motive_kind(s.type)}. {s.indices.typed('λ')}λ layer: {scheme} ·{s.type}{given}. "
        f"∀ view: View ·{whole} β{{ layer }}. {p}{given} (elimView ·{whole} β{{ layer }} -view)",
    )
    s.sheet.define(
        "Proof by cases, or weak induction: there is no inductive hypothesis.",
        s.named("wkInd{D}"),
        s.by_cases(),
        f"Λ {p}. {lambdas(s.cases)}{s.indices.erased_lambdas}λ {value}. "
        f"({s.named('unroll{D}')}{s.indices.given('-')} {value}).2 ·({lift} ·{p}){spaced(branches)} "
        f"-(selfView ·{whole} {value})",
    )
    unchanged = f"{{ layer{spaced(s.constructors)} ≃ layer }}"
    s.sheet.define(
        "The reflection law: rebuilding a layer with the constructors changes nothing.",
        s.named("reflect{D}F"),
        f"∀ R: {s.kind}. {s.indices.typed('∀')}Π layer: {both} ·R{given}. {unchanged}",
        f"Λ R. {s.indices.erased_lambdas}λ layer. "
        f"layer.2 ·{s.predicate(f'{scheme} ·R', 'layer', unchanged)}{spaced(trivial)}",
    )
    return s.named("wkInd{D}")
