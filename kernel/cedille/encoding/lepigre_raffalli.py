"""Induction for the Scott encoding, stage by stage as in `corpus/lepigre-raffalli/concrete/nat2.ced`.

Subtrees in a container get their hypotheses from an inner induction, as in Section 6.3.4.
"""

from __future__ import annotations

from cedille.editing.phrases import arrows, atom, lambdas, mark
from cedille.encoding.binders import SheetScope, spaced
from cedille.encoding.fixpoints import least
from cedille.encoding.inclusions import Inclusion
from cedille.encoding.occurrences import Nested, Occurrence, result
from cedille.encoding.principles import parameters_of, premises
from cedille.encoding.stages import Stages


def lepigre_raffalli(stages: Stages) -> str:
    """Returns the name of the induction principle."""
    construction = _Construction(stages)
    construction.proving_values()
    construction.inclusion()
    return construction.induction()


class _Construction:
    def __init__(self, s: Stages) -> None:
        self.s = s
        # For each constructor, a variable for the type of its step and one for the step.
        self.types, self.steps = s.each_named("{C}Step"), s.each_named("{c}Step")
        self.step_types = [f"({name} ·{s.motive})" for name in s.each_named("{D}{C}")]
        self.proving = s.named("{D}LR")
        self.forget = Inclusion(s, self._subdata(self.types), s.type, lambda term, _: f"{term}.1")

    def _subdata(self, types: list[str]) -> str:
        return f"({self.s.named('{D}Sub')} ·{self.s.motive}{spaced(types, '·')})"

    def proving_values(self) -> None:
        s, types = self.s, self.types
        p, value, given, awaiting = s.motive, s.subject, s.indices.given(), s.named("{D}Rec")
        kind, stars = s.motive_kind(s.type), "★ ➔ " * len(types)
        abstracted = "".join(f"λ {name}: ★. " for name in types)
        s.sheet.section("Values that can prove (Section 7.2)")
        s.sheet.define(
            f"A value awaiting two copies of the steps, to prove `{p}` of itself.",
            awaiting,
            f"({kind}) ➔ " + s.indices.product(f"{s.type}{given} ➔ {stars}★", as_kind=True),
            f"λ {p}: {kind}. {s.indices.typed('λ')}λ {value}: {s.type}{given}. {abstracted}"
            f"{arrows(types * 2)}{p}{given} {value}",
        )
        s.sheet.define(
            "A recursive argument in its two roles: a value, and the recursive call on it.",
            s.named("{D}Sub"),
            f"({kind}) ➔ {stars}{s.kind}",
            f"λ {p}: {kind}. {abstracted}{s.indices.typed('λ')}ι {value}: {s.type}{given}. "
            f"{awaiting} ·{p}{given} {value}{spaced(types, '·')}",
        )
        for at, alternative in enumerate(s.alternatives):
            carried = self.forget.fields(alternative)
            built = atom(s.constructors[at] + carried.arguments)
            proved = f"{arrows(types)}{p}{carried.wider.given(alternative.indices)} {built}"
            s.sheet.define(
                f"A step for `{s.constructors[at]}`. It is given a copy of all the steps.",
                s.named("{D}{C}", at),
                f"({kind}) ➔ ★",
                f"λ {p}: {kind}. {''.join(f'∀ {name}: ★. ' for name in types)}{carried.row.product(proved)}",
            )
        s.sheet.define(
            f"The values that prove any `{p}` of themselves, given the steps.",
            self.proving,
            s.kind,
            f"{s.indices.typed('λ')}ι {value}: {s.type}{given}. ∀ {p}: {kind}. "
            f"{awaiting} ·{p}{given} {value}{spaced(self.step_types, '·')}",
        )

    def inclusion(self) -> None:
        s, proving, p = self.s, self.proving, self.s.motive
        plain = Inclusion(s, proving, s.type, lambda term, _: f"{term}.1")
        special = Inclusion(
            s, proving, self._subdata(self.step_types), lambda term, _: f"[ {term}.1, {term}.2 ·{p} ]"
        )
        for at, alternative in enumerate(s.alternatives):
            carried = plain.fields(alternative)
            row = carried.row
            s.sheet.define(
                f"`{s.constructors[at]}` on such values: it takes its own step.",
                s.named("{c}LR", at),
                row.product(proving + row.inside.given(alternative.indices)),
                f"{row.lambdas}[ {s.constructors[at]}{carried.arguments}, Λ {p}. {lambdas(self.steps)}"
                f"{self.steps[at]}{spaced(self.step_types, '·')}{special.fields(alternative).arguments} ]",
            )
        layers = f"({s.named('{D}FI')} ·{proving})"
        s.sheet.section("Every value can prove")
        s.sheet.define(
            f"`{proving}` is closed under the layers, by the reflection law.",
            s.named("roll{D}LR"),
            s.included(layers, proving),
            s.cast(
                layers,
                proving,
                f"λ layer. layer.1 ·{proving}{spaced(s.each_named('{c}LR'))}",
                f"({s.named('reflect{D}F')} ·{proving}{s.indices.given('-')})",
            ),
        )
        s.sheet.define(
            f"`{s.type}` is the least such type, so `{proving}` includes it.",
            s.named("to{D}LR"),
            s.included(s.type, proving),
            f"{least(s, s.named('{D}FI'))} ·{proving} -{s.named('roll{D}LR')}",
        )

    def induction(self) -> str:
        s, adapted = self.s, []
        inner_cases = [name for names in s.inner_cases for name in names]
        s.sheet.section("Induction")
        for at, alternative in enumerate(s.alternatives):
            nests = any(isinstance(result(each)[1], Nested) for each in alternative.subdata)
            motives = [s.motive, *s.predicates] if nests else [s.motive]
            cases = [*inner_cases, s.cases[at]] if nests else [s.cases[at]]
            carried = self.forget.fields(alternative)
            row = carried.row
            hypotheses = "".join(
                f" {mark(field.variable)}{self._hypothesis(each, name, row.inside, carried.wider)}"
                for field, each, name in zip(row.parameters, alternative.subdata, row.names, strict=True)
                if each
            )
            s.sheet.define(
                f"Adapts an ordinary case for `{s.constructors[at]}`"
                + (": running the steps on an argument yields its hypothesis." if hypotheses else "."),
                s.named("ind{D}{C}", at),
                s.quantifiers(containers=nests)
                + (s.inner_case_types(s.claim) if nests else "")
                + premises([s.case_type(at, s.claim, hypotheses=True)])
                + f"{s.named('{D}{C}', at)} ·{s.motive}",
                f"{lambdas(motives, erased=True)}{lambdas(cases)}{lambdas(self.types, erased=True)}"
                f"{row.lambdas}{lambdas(self.steps)}{s.cases[at]}{carried.arguments}{hypotheses}",
            )
            adapted.append(f"({s.named('ind{D}{C}', at)}{spaced(motives, '·')}{spaced(cases)})")
        s.sheet.define(
            "Induction: the value is given the steps twice.",
            s.named("ind{D}"),
            s.induction(),
            f"{lambdas([s.motive, *s.predicates], erased=True)}{lambdas(s.all_cases)}"
            f"{s.indices.erased_lambdas}λ {s.subject}. "
            f"{s.apply(s.named('to{D}LR'), s.subject)}.2 ·{s.motive}{spaced(adapted * 2)}",
        )
        return s.named("ind{D}")

    def _hypothesis(self, occurrence: Occurrence, term: str, source: SheetScope, target: SheetScope) -> str:
        parameters, end = result(occurrence)
        row = source.within(target).open(parameters)
        subject = atom(term + row.arguments)
        if isinstance(end, Nested):
            return f"({row.lambdas}{self._gathered(end, row.inside, target.within(row.inside))} {subject})"
        return f"({row.lambdas}{subject}.2{spaced(self.steps * 2)})"

    def _gathered(self, nested: Nested, source: SheetScope, target: SheetScope) -> str:
        s, forget = self.s, self.forget
        position, container = s.container(nested), source.show(nested.type)
        inside, whole = source.name("container")
        motive = f"{s.predicates[position]} {forget.carry(nested, whole, inside, target)}"
        text = s.sheet.induction_of(nested.datatype) + parameters_of(nested, source)
        text += f" ·(λ {whole}: {container}. {motive})"
        cases = s.inner_cases[position]
        for step, alternative in zip(cases, nested.alternatives, strict=True):
            row = source.let(nested.self, atom(container)).open(alternative.fields)
            inside, binders = row.inside, row.lambdas
            wider = target.let(nested.self, atom(target.show(nested.type))).within(inside)
            for field, ours, its in alternative.nested_fields():
                how, name = mark(field.variable), inside.texts[field.variable]
                if its:
                    inside, hypothesis = inside.name("hypothesis")
                    binders += lambdas([hypothesis], erased=bool(how))
                    rest = inside.open(result(its)[0])
                    plain = forget.carry(nested, atom(name + rest.arguments), rest.inside, wider)
                    plain = f"({rest.lambdas}{plain})" if rest.names else plain
                else:
                    plain = forget.carry(ours, name, inside, wider)
                    hypothesis = self._hypothesis(ours, name, inside, wider) if ours else ""
                wider = wider.let(field.variable, plain)
                step += spaced(filter(None, [plain, hypothesis]), how)
            text += " " + atom(binders + step)
        return text
