"""`Is/D` and `σ`, as further stages. A match applies a Scott value, so it takes constant time."""

from __future__ import annotations

from cedille.compiling.naming import CASE, EVIDENCE, IS, SIGMA, TO
from cedille.editing.phrases import atom, lambdas
from cedille.encoding.binders import spaced
from cedille.encoding.inclusions import Inclusion
from cedille.encoding.principles import premises
from cedille.encoding.stages import Stages


def subterm_evidence(s: Stages) -> None:
    both, evidence, whole = s.named("{D}FI"), s.named(IS), s.at(s.type)
    s.sheet.define(
        "Each `R` is a value of the datatype, and its subterms are in `R` again.",
        evidence,
        f"{atom(s.kind)} ➔ ★",
        f"λ R: {s.kind}. ι _: {s.included('R', s.type)}. {s.included('R', f'({both} ·R)')}",
    )
    s.sheet.define(
        "The datatype has its own subterms.",
        s.named(EVIDENCE),
        f"{evidence} ·{s.type}",
        f"{s.opened(evidence)}[ {s.indices.erased_lambdas}castRefl ·{whole}, {s.named('recUnroll{D}')} ]",
    )
    s.sheet.define(
        "A subterm as a value.",
        s.named(TO),
        f"∀ R: {s.kind}. {evidence} ·R ➾ {s.indices.typed('∀')}R{s.indices.given()} ➔ {whole}",
        f"{s.opened(evidence)}Λ R. Λ w. {s.indices.erased_lambdas}λ sub. {s.apply('w.1', 'sub')}",
    )


def as_value(s: Stages, subterm: str, indices: str) -> str:
    """`to/D`, where `w` is the evidence for `R`."""
    return f"({s.named(TO)} ·R -w{indices} {subterm})"


def as_values(s: Stages) -> Inclusion:
    return Inclusion(s, "R", s.type, lambda term, indices: as_value(s, term, indices))


def case_type(s: Stages, at: int, motive: str) -> str:
    """Its recursive arguments have the type `R`."""
    carried = as_values(s).fields(s.alternatives[at], s.indices.inside)
    indices = carried.wider.given(s.alternatives[at].indices)
    return carried.row.product(f"{motive}{indices} ({s.constructors[at]}{carried.arguments})")


def case_analysis(s: Stages) -> None:
    x, rows = s.result, [s.over("R").within(s.indices.inside).open(each.fields) for each in s.alternatives]
    s.sheet.define(
        "Case analysis whose type does not depend on the subject.",
        s.named(CASE),
        f"∀ R: {s.kind}. ∀ {x}: ★. {s.named(IS)} ·R ➾ {s.indices.typed('∀')}R{s.indices.given()} ➔ "
        f"{premises(row.product(x) for row in rows)}{x}",
        f"{s.opened(s.named(IS))}Λ R. Λ {x}. Λ w. {s.indices.erased_lambdas}λ sub. "
        f"{s.apply('w.2', 'sub')}.1 ·{atom(s.indices.typed('λ') + x)}",
    )


def dependent_case_analysis(s: Stages) -> None:
    p, given, whole = s.motive, s.indices.given(), s.at(s.type)
    value = as_value(s, "sub", s.indices.given("-"))
    cases = premises(case_type(s, at, p) for at in range(len(s.alternatives)))
    lifted = f"∀ view: View ·{whole} β{{ layer }}. {p}{given} (elimView ·{whole} β{{ layer }} -view)"
    rows = [s.indices.inside.open(each.fields) for each in s.alternatives]
    branches = [f"({row.lambdas}Λ _. {case}{row.arguments})" for row, case in zip(rows, s.cases, strict=True)]
    s.sheet.define(
        "Case analysis with a motive.",
        s.named(SIGMA),
        f"∀ R: {s.kind}. ∀ w: {s.named(IS)} ·R. {s.indices.typed('∀')}Π sub: R{given}. "
        f"∀ {p}: {s.motive_kind(s.type)}. {cases}{p}{given} {value}",
        f"{s.opened(s.named(IS))}Λ R. Λ w. {s.indices.erased_lambdas}λ sub. Λ {p}. {lambdas(s.cases)}"
        f"{s.apply('w.2', 'sub')}.2 ·{s.predicate(s.named('{D}F') + ' ·R', 'layer', lifted)}"
        f"{spaced(branches)} -(selfView ·{whole} {value})",
    )
