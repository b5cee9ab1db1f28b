"""The statements about an encoded datatype: proof by cases, induction, recursion, and how they compute."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from cedille.check.aliases import below_parameters, variables
from cedille.core.terms import Parameter
from cedille.editing.phrases import arrows, atom, bare, lambdas, mark
from cedille.encoding.binders import SheetScope, passed, spaced
from cedille.encoding.occurrences import Alternative, Analysis, Itself, Nested, Occurrence, result
from cedille.encoding.sheet import capitalised

# What is claimed of a subject, given the scope of the claim and the occurrence that the subject has as type.
Claim = Callable[[SheetScope, Itself | Nested, str], str]


class Principles:
    """The datatype under the names that one sheet gives it, with the names of its predicates and cases."""

    def __init__(self, analysis: Analysis, outer: SheetScope, type_: str, constructors: list[str]) -> None:
        sheet, datatype = outer.sheet, analysis.datatype
        self.analysis = analysis
        self.alternatives = analysis.alternatives
        self.type = type_
        self.constructors = constructors
        self.scope = outer.let(datatype.self, type_)
        self.kind = outer.show(below_parameters(datatype.type, datatype.type.classifier))
        self.motive, self.result, self.subject = map(sheet.take, ("P", "X", "value"))
        self.predicates = [sheet.take("Q") for _ in analysis.containers]
        self.cases = [self._case_name(each) for each in self.alternatives]
        self.inner_cases = [list(map(self._case_name, each.alternatives)) for each in analysis.containers]
        self.all_cases = [name for names in (*self.inner_cases, self.cases) for name in names]
        self.indices = self.scope.open(datatype.indices)

    def _case_name(self, alternative: Alternative) -> str:
        return self.scope.sheet.take(f"if{capitalised(alternative.definition.name)}")

    def at(self, family: str) -> str:
        """A family at the indices, as an atom."""
        return atom(bare(family) + self.indices.given())

    def motive_kind(self, family: str) -> str:
        return self.indices.product(f"{family}{self.indices.given()} ➔ ★", as_kind=True)

    def predicate(self, family: str, variable: str, body: str) -> str:
        return f"({self.indices.typed('λ')}λ {variable}: {family}{self.indices.given()}. {body})"

    def claim(self, scope: SheetScope, occurrence: Itself | Nested, subject: str) -> str:
        if isinstance(occurrence, Itself):
            return f"{self.motive}{scope.given(occurrence.indices)} {atom(subject)}"
        return f"{self.predicates[self.container(occurrence)]} {atom(subject)}"

    def plain_claim(self, scope: SheetScope, occurrence: Itself | Nested, subject: str) -> str:
        if isinstance(occurrence, Itself):
            return self.result + scope.given(occurrence.indices)
        return self.predicates[self.container(occurrence)]

    def container(self, nested: Nested) -> int:
        position = self.analysis.container(nested)
        assert position is not None
        return position

    def _hypothesis(
        self,
        scope: SheetScope,
        field: Parameter,
        occurrence: Occurrence,
        claim: Claim,
        inner: Nested | None = None,
    ) -> str:
        """With its arrow. That of an erased argument is erased, since it is computed from the argument."""
        parameters, end = result(occurrence)
        if not isinstance(end, Itself | Nested):
            return ""
        row = scope.open(parameters)
        stated = row.product(claim(row.inside, inner or end, scope.texts[field.variable] + row.arguments))
        return f"{f'({stated})' if parameters else stated} {'➾' if field.variable.erased else '➔'} "

    def case_type(
        self, position: int, claim: Claim, *, hypotheses: bool, scope: SheetScope | None = None
    ) -> str:
        alternative = self.alternatives[position]
        row = (scope or self.scope).open(alternative.fields)
        pairs = zip(alternative.fields, alternative.subdata, strict=True)
        assumed = "".join(self._hypothesis(row.inside, *pair, claim) for pair in pairs) if hypotheses else ""
        built = self.constructors[position] + row.arguments
        return row.product(assumed + claim(row.inside, Itself(alternative.indices), built))

    def case_types(self, claim: Claim, *, hypotheses: bool, scope: SheetScope | None = None) -> str:
        positions = range(len(self.alternatives))
        return premises(self.case_type(at, claim, hypotheses=hypotheses, scope=scope) for at in positions)

    def inner_case_types(self, claim: Claim) -> str:
        """As in Section 6.3.4, a hypothesis about a container's field comes right after that field."""
        found = []
        for nested in self.analysis.containers:
            scope = self.scope.let(nested.self, atom(self.scope.show(nested.type)))
            for alternative in nested.alternatives:
                row = scope.open(alternative.fields)
                following = [
                    self._hypothesis(row.inside, field, ours or its, claim, nested if its else None)
                    for field, ours, its in alternative.nested_fields()
                ]
                built = scope.sheet.refer(alternative.definition) + parameters_of(nested, scope)
                found.append(row.product(claim(scope, nested, built + row.arguments), following=following))
        return premises(found)

    def conclusion(self) -> str:
        about = self.type + self.indices.given()
        claimed = f"{self.motive}{self.indices.given()} {self.subject}"
        return f"{self.indices.typed('∀')}Π {self.subject}: {about}. {claimed}"

    def quantifiers(self, *, containers: bool) -> str:
        inner = zip(self.predicates, self.analysis.containers, strict=True) if containers else ()
        return f"∀ {self.motive}: {self.motive_kind(self.type)}. " + "".join(
            f"∀ {name}: {self.scope.show(nested.type)} ➔ ★. " for name, nested in inner
        )

    def by_cases(self) -> str:
        cases = self.case_types(self.claim, hypotheses=False)
        return self.quantifiers(containers=False) + cases + self.conclusion()

    def induction(self) -> str:
        cases = self.inner_case_types(self.claim) + self.case_types(self.claim, hypotheses=True)
        return self.quantifiers(containers=True) + cases + self.conclusion()

    def recursion(self) -> str:
        given, claim = self.indices.given(), self.plain_claim
        return (
            f"∀ {self.result}: {self.kind}. {''.join(f'∀ {name}: ★. ' for name in self.predicates)}"
            f"{self.inner_case_types(claim)}{self.case_types(claim, hypotheses=True)}"
            f"{self.indices.typed('∀')}{self.type}{given} ➔ {self.result}{given}"
        )

    def recursor(self, induction: str) -> str:
        motives = [self.predicate(self.type, "_", self.result + self.indices.given())]
        for name, nested in zip(self.predicates, self.analysis.containers, strict=True):
            motives.append(f"(λ _: {self.scope.show(nested.type)}. {name})")
        return lambdas([self.result, *self.predicates], erased=True) + induction + spaced(motives, "·")

    def law(self, position: int, principle: str, *, hypotheses: bool) -> str:
        alternative = self.alternatives[position]
        row = self.scope.open(alternative.fields)
        cases = self.all_cases if hypotheses else self.cases
        call, binders = principle + spaced(cases), lambdas([*cases, *row.kept])
        step = self.cases[position] + spaced(row.kept)
        for field, occurrence in zip(alternative.fields, alternative.subdata, strict=True):
            if hypotheses and occurrence and not field.variable.erased:
                step += " " + self._call(row.inside, field, occurrence, call)
        built = atom(self.constructors[position] + spaced(row.kept))
        return f"{{ {binders}{call} {built} ≃ {binders}{step} }}"

    def _call(self, scope: SheetScope, field: Parameter, occurrence: Occurrence, call: str) -> str:
        parameters, end = result(occurrence)
        row = scope.open(parameters)
        if isinstance(end, Nested):
            call = self._gathering(row.inside, end, call)
        return f"({lambdas(row.kept)}{call} {atom(scope.texts[field.variable] + spaced(row.kept))})"

    def _gathering(self, scope: SheetScope, nested: Nested, call: str) -> str:
        """The container's own induction, untyped, which makes the `call` on each subtree."""
        text = scope.sheet.induction_of(nested.datatype)
        pairs = zip(variables(nested.datatype.type.parameters), nested.arguments, strict=True)
        text += spaced(scope.atoms(argument for variable, argument in pairs if not mark(variable)))
        names = self.inner_cases[self.container(nested)]
        for step, alternative in zip(names, nested.alternatives, strict=True):
            row = scope.open(alternative.fields)
            inside, hypotheses = row.inside, []
            for field, ours, its in alternative.nested_fields():
                if not mark(field.variable):
                    step += f" {inside.texts[field.variable]}"
                    if ours:
                        step += f" {self._call(inside, field, ours, call)}"
                    elif its:
                        inside, hypothesis = inside.name("hypothesis")
                        hypotheses.append(hypothesis)
                        step += f" {hypothesis}"
            text += " " + atom(lambdas([*row.kept, *hypotheses]) + step)
        return text


def premises(types: Iterable[str]) -> str:
    """Each with its arrow, and in parentheses unless it is an application."""
    return "".join(arrows([each]) if re.search("[➔➾:]", each) else f"{each} ➔ " for each in types)


def parameters_of(nested: Nested, scope: SheetScope) -> str:
    """What a term of the other datatype's module takes first."""
    return passed(nested.datatype.type.parameters, scope.atoms(nested.arguments))
