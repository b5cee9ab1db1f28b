"""The Parigot encoding with induction, stage by stage as in `corpus/parigot/concrete/nat.ced`.

The reflection law here rebuilds one layer, and the fixpoint carries it to the others. The paper's rebuilds
them all at once, which could not keep an argument whose type mentions a recursive one.
"""

from __future__ import annotations

from cedille.editing.phrases import atom, lambdas, mark
from cedille.encoding.binders import Row, spaced
from cedille.encoding.fixpoints import fixpoint
from cedille.encoding.inclusions import Inclusion
from cedille.encoding.occurrences import Alternative
from cedille.encoding.stages import Stages


def parigot(s: Stages) -> tuple[str, str]:
    """Returns the names of the proof by cases and of the induction principle."""
    s.use_support("utils/top", "cast", "mono", "recType")
    _reflection(s)
    _datatype(s)
    _induction(s)
    return s.named("wkInd{D}"), s.named("ind{D}")


def _recursive(alternative: Alternative, row: Row) -> list[tuple[str, str]]:
    """The mark and the name of each recursive argument."""
    fields = zip(alternative.fields, alternative.subdata, row.names, strict=True)
    return [(mark(field.variable), name) for field, occurrence, name in fields if occurrence]


def _ignoring_results(s: Stages, functions: list[str]) -> str:
    """Steps that give each function the arguments alone."""
    steps = []
    for function, alternative in zip(functions, s.alternatives, strict=True):
        row = s.scope.open(alternative.fields)
        ignored = "".join(lambdas(["_"], erased=bool(how)) for how, _ in _recursive(alternative, row))
        steps.append(f"({row.lambdas}{ignored}{function}{row.arguments})" if ignored else function)
    return spaced(steps)


def _reflection(s: Stages) -> None:
    cases, value, recursor, steps = s.cases, s.subject, s.named("rec{D}U"), []
    s.sheet.section("The reflection law, on untyped terms (Section 6.1)")
    s.sheet.define(
        "The recursor, untyped.", recursor, "Top", f"β{{ {lambdas([*cases, value])}{value}{spaced(cases)} }}"
    )
    for at, alternative in enumerate(s.alternatives):
        row, untyped = s.scope.open(alternative.fields), s.named("{c}U", at)
        calls = [
            f"({recursor}{spaced(cases)} {name})" for how, name in _recursive(alternative, row) if not how
        ]
        s.sheet.define(
            f"`{s.constructors[at]}`, untyped.",
            untyped,
            "Top",
            f"β{{ {lambdas([*row.kept, *cases])}{cases[at]}{spaced([*row.kept, *calls])} }}",
        )
        steps.append(f"({lambdas([*row.kept, *'_' * len(calls)])}{untyped}{spaced(row.kept)})")
    s.sheet.define(
        "Rebuilds the outermost layer from the constructors.",
        s.named("reflect{D}U"),
        "Top",
        f"β{{ {recursor}{spaced(steps)} }}",
    )
    s.sheet.define(
        "A term is canonical when rebuilding it changes nothing.",
        s.named("{D}C"),
        "Top ➔ ★",
        f"λ {value}: Top. {{ {s.named('reflect{D}U')} {value} ≃ {value} }}",
    )


def _datatype(s: Stages) -> None:
    plain, scheme, recursor = s.named("{D}F'"), s.named("{D}F"), s.named("rec{D}")
    x, cases, value = s.result, s.cases, s.subject
    s.sheet.section("The datatype")
    s.sheet.define(
        "One layer of a value, canonical or not, whose recursive arguments have type `R`.",
        plain,
        "★ ➔ ★",
        f"λ R: ★. ∀ {x}: ★. {s.case_types(s.plain_claim, hypotheses=True, scope=s.over('R'))}{x}",
    )
    s.sheet.define(
        "The canonical layers.",
        scheme,
        "★ ➔ ★",
        f"λ R: ★. ι layer: {plain} ·R. {s.named('{D}C')} β{{ layer }}",
    )
    widened = f"Λ {x}. {lambdas(cases)}layer.1 ·{x}{Inclusion.along_cast(s).branches(cases)}"
    s.sheet.define(
        "Canonicity does not mention the parameter, so its proof carries over as it is.",
        s.named("mono{D}F"),
        s.monotone(scheme),
        "Λ M. Λ N. λ cast. " + s.cast(f"({scheme} ·M)", f"({scheme} ·N)", f"λ layer. [ {widened}, layer.2 ]"),
    )
    fixpoint(s, scheme, s.named("mono{D}F"))
    s.sheet.define(
        "Primitive recursion: a step sees the arguments, and the result for each recursive one.",
        recursor,
        s.recursion(),
        f"Λ {x}. {lambdas([*cases, value])}({s.named('unroll{D}')} {value}).1 ·{x}{spaced(cases)}",
    )
    for at, alternative in enumerate(s.alternatives):
        row, name, before = s.scope.open(alternative.fields), s.constructors[at], s.named("{c}'", at)
        calls = [f"{how}({recursor} ·{x}{spaced(cases)} {sub})" for how, sub in _recursive(alternative, row)]
        s.sheet.define(
            f"`{name}`, before it is known to be canonical.",
            before,
            row.product(f"{plain} ·{s.type}"),
            f"{row.lambdas}Λ {x}. {lambdas(cases)}{cases[at]}{row.arguments}{spaced(calls)}",
        )
        s.sheet.define(
            f"The constructor `{name}`. By the Kleene trick it is its own proof of canonicity.",
            name,
            row.product(s.type),
            f"{row.lambdas}{s.named('roll{D}')} "
            f"[ {before}{row.arguments}, β{{ {s.named('{c}U', at)}{spaced(row.kept)} }} ]",
        )


def _induction(s: Stages) -> None:
    holds, inductive, recursor = s.named("Ind{D}"), s.named("{D}I"), s.named("rec{D}I")
    p, cases, value, scheme = s.motive, s.cases, s.subject, s.named("{D}F")
    premises = s.quantifiers(containers=False) + s.case_types(s.claim, hypotheses=True)
    s.sheet.section("Induction")
    s.sheet.define(
        "Induction holds for this one value.",
        holds,
        f"{s.type} ➔ ★",
        f"λ {value}: {s.type}. {premises}{p} {value}",
    )
    s.sheet.define(
        "The values that are their own proof by induction.",
        inductive,
        "★",
        f"ι {value}: {s.type}. {holds} {value}",
    )
    s.sheet.define(
        "Induction, for those values only.",
        recursor,
        f"{premises}Π {value}: {inductive}. {p} {value}.1",
        f"Λ {p}. {lambdas([*cases, value])}{value}.2 ·{p}{spaced(cases)}",
    )
    forget = Inclusion(s, inductive, s.type, lambda term, _: f"{term}.1")
    for at, alternative in enumerate(s.alternatives):
        carried = forget.fields(alternative)
        row = carried.row
        calls = [f"{how}({recursor} ·{p}{spaced(cases)} {sub})" for how, sub in _recursive(alternative, row)]
        s.sheet.define(
            f"`{s.constructors[at]}`, on inductive values.",
            s.named("{c}I", at),
            row.product(inductive),
            f"{row.lambdas}[ {s.constructors[at]}{carried.arguments}, "
            f"Λ {p}. {lambdas(cases)}{cases[at]}{carried.arguments}{spaced(calls)} ]",
        )
    layers = atom(f"{scheme} ·{inductive}")
    rebuilt = f"λ layer. layer.1 ·{inductive}{_ignoring_results(s, s.each_named('{c}I'))}"
    s.sheet.define(
        f"Rebuilding changes no canonical layer, so `{inductive}` is closed under the layers.",
        s.named("roll{D}I"),
        s.included(layers, inductive),
        s.cast(layers, inductive, rebuilt, "(λ layer. layer.2)"),
    )
    s.sheet.define(
        f"`{s.type}` is the least such type, so every value is already inductive.",
        s.named("to{D}I"),
        s.included(s.type, inductive),
        f"recLB ·{scheme} ·{inductive} -{s.named('roll{D}I')}",
    )
    s.sheet.define(
        "Induction, for all values.",
        s.named("ind{D}"),
        s.induction(),
        f"Λ {p}. {lambdas([*cases, value])}{recursor} ·{p}{spaced(cases)} "
        + s.apply(s.named("to{D}I"), value),
    )
    s.sheet.define(
        "Proof by cases drops the hypotheses, which call-by-name never computes and call-by-value does.",
        s.named("wkInd{D}"),
        s.by_cases(),
        f"Λ {p}. {lambdas(cases)}{s.named('ind{D}')} ·{p}{_ignoring_results(s, cases)}",
    )
