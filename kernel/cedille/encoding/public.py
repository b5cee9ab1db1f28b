"""The module that clients import: the names that `data` gave, the principles, and their laws.

Each name is one of the stages'. An import is not passed on, so a client meets no other.
"""

from __future__ import annotations

from cedille.encoding.binders import header
from cedille.encoding.principles import Principles
from cedille.encoding.sheet import Sheet
from cedille.encoding.stages import Stages


def publish(sheet: Sheet, stages: Stages, by_cases: str, induction: str | None) -> None:
    """`by_cases` and `induction` are names of the stages."""
    analysis = stages.analysis
    datatype = analysis.datatype
    name = datatype.type.name
    constructors = [each.definition.name for each in analysis.alternatives]
    case, ind = f"case{name}", f"ind{name}"
    sheet.exported = [name, *constructors, case, *([ind] if induction else [])]
    sheet.taken.update(sheet.exported)
    if induction:
        sheet.exported.append(sheet.take(f"rec{name}"))
    parameters = header(sheet, datatype.type.parameters)
    sheet.instantiate(stages.sheet.path, "Stages", parameters.arguments)
    principles = Principles(analysis, parameters.inside, name, constructors)

    def state_laws(principle: str, *, hypotheses: bool) -> None:
        for at, constructor in enumerate(constructors):
            law = principles.law(at, principle, hypotheses=hypotheses)
            sheet.define(f"How `{principle}` computes on `{constructor}`.", "_", law, "β")

    sheet.define("The type.", name, principles.kind, f"Stages.{stages.type}")
    for constructor, signature, staged in zip(
        constructors, datatype.signatures, stages.constructors, strict=True
    ):
        stated = principles.scope.show(signature.type)
        sheet.define(f"The constructor `{constructor}`.", constructor, stated, f"Stages.{staged}")
    sheet.define("Case distinction, and proof by cases.", case, principles.by_cases(), f"Stages.{by_cases}")
    state_laws(case, hypotheses=False)
    if induction:
        recursor = sheet.exported[-1]
        sheet.define("Induction.", ind, principles.induction(), f"Stages.{induction}")
        state_laws(ind, hypotheses=True)
        sheet.define("Primitive recursion.", recursor, principles.recursion(), principles.recursor(ind))
        sheet.define(
            "It is the same program, so it has the same laws.", "_", f"{{ {recursor} ≃ {ind} }}", "β"
        )
