"""Carrying the arguments of a constructor from one type of subdata to a larger one.

An argument is η-expanded down to each occurrence, so the result erases to the argument itself, up to βη.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from cedille.core.terms import Quantifier
from cedille.editing.phrases import atom, bare, mark
from cedille.encoding.binders import Row, SheetScope, passed, spaced
from cedille.encoding.occurrences import Alternative, Itself, Nested, Occurrence
from cedille.encoding.sheet import capitalised
from cedille.encoding.stages import Stages, along, new_cast


@dataclass(frozen=True, eq=False)
class Carried:
    """The fields as bound, the scope where each stands for its wider self, and those as arguments."""

    row: Row
    wider: SheetScope
    arguments: str


@dataclass(frozen=True, eq=False)
class Inclusion:
    """`step` widens a subdatum, given its indices as arguments. All texts are atoms."""

    stages: Stages
    smaller: str
    larger: str
    step: Callable[[str, str], str]
    proof: str | None = None

    @staticmethod
    def along_cast(stages: Stages) -> Inclusion:
        """From `M` to `N`, by the variable `cast`."""
        return Inclusion(stages, "M", "N", lambda term, indices: along("cast" + indices, term), "cast")

    def fields(self, alternative: Alternative, around: SheetScope | None = None) -> Carried:
        source, target = self.stages.over(self.smaller), self.stages.over(self.larger)
        return self._fields(alternative, source.within(around or source), target)

    def _fields(self, alternative: Alternative, source: SheetScope, target: SheetScope) -> Carried:
        row = source.open(alternative.fields)
        target, texts = target.within(row.inside), []
        for field, occurrence, name in zip(row.parameters, alternative.occurrences, row.names, strict=True):
            texts.append(self.carry(occurrence, name, row.inside, target))
            target = target.let(field.variable, texts[-1])
        return Carried(row, target, passed(alternative.fields, texts))

    def carry(self, occurrence: Occurrence, term: str, source: SheetScope, target: SheetScope) -> str:
        if occurrence is None:
            return term
        if isinstance(occurrence, Itself):
            return self.step(term, source.given(occurrence.indices, "-"))
        if isinstance(occurrence, Nested):
            return along(self._widening(occurrence, source, target), term)
        variable = occurrence.parameter.variable
        if occurrence.quantifier is Quantifier.IOTA:
            first = self.carry(occurrence.domain, f"{term}.1", source, target)
            source, target = source.let(variable, f"{term}.1"), target.let(variable, first)
            return f"[{first}, {self.carry(occurrence.body, f'{term}.2', source, target)}]"
        row = target.within(source).open([occurrence.parameter])
        source = source.within(row.inside)
        argument = self.carry(occurrence.domain, row.names[0], row.inside, source)
        call = f"({term} {mark(variable)}{argument})"
        body = self.carry(occurrence.body, call, source.let(variable, argument), row.inside)
        return f"({row.typed('λ') if occurrence.is_kind else row.lambdas}{bare(body)})"

    def _widening(self, nested: Nested, source: SheetScope, target: SheetScope) -> str:
        """By a lemma, unless the nested type depends on a variable, or is narrowed as a function's domain."""
        stages, analysis = self.stages, self.stages.analysis
        if source.texts[analysis.datatype.self] != self.smaller or not analysis.is_fixed(nested):
            return self._closure(nested, source, target)
        narrow, wide = (stages.over(family).show(nested.type) for family in "MN")
        if narrow not in stages.widenings:
            proof = Inclusion.along_cast(stages)._closure(nested, stages.over("M"), stages.over("N"))
            stages.widenings[narrow] = stages.new_name(f"mono{capitalised(nested.datatype.type.name)}")
            stages.sheet.define(
                f"`{nested.datatype.type.name}` is a least fixpoint, so it is included in its wider self.",
                stages.widenings[narrow],
                f"∀ M: {stages.kind}. ∀ N: {stages.kind}. {stages.included('M', 'N')} ➾ "
                f"Cast ·{atom(narrow)} ·{atom(wide)}",
                f"Λ M. Λ N. Λ cast. {proof}",
            )
        return f"{stages.widenings[narrow]} ·{self.smaller} ·{self.larger} -{self._proof(source)}"

    def _proof(self, scope: SheetScope) -> str:
        if self.proof:
            return self.proof
        row = scope.open(self.stages.analysis.datatype.indices)
        sub = row.inside.name("one")[1]
        function = f"λ {sub}. {self.step(sub, row.given('-'))}"
        return atom(new_cast(row, self.smaller + row.given(), self.larger + row.given(), function))

    def _closure(self, nested: Nested, source: SheetScope, target: SheetScope) -> str:
        """The other datatype is the least type that is closed under its layers, and the target is closed."""
        of_other = partial(self.stages.of_other, nested)
        layers = of_other(source, "{D}FI")
        wide = goal = atom(of_other(target, nested.datatype.type))
        widened = self._fields(nested.family, source.within(target), target)
        indices = widened.row
        if any(nested.family.occurrences):  # the wider family takes wider indices too
            goal = f"({indices.typed('λ')}{bare(wide)}{widened.arguments})"
        inside, layer = indices.inside.name("inner")
        rebuilt = f"λ {layer}. {layer}.1 ·{goal}"
        for alternative in nested.alternatives:
            carried = self._fields(
                alternative, source.within(inside).let(nested.self, goal), target.let(nested.self, wide)
            )
            constructor = of_other(target, alternative.definition)
            rebuilt += f" ({carried.row.lambdas}{constructor}{carried.arguments})"
        is_indexed = self.stages.others(nested.datatype).is_indexed
        least = of_other(source, "recLB{D}") if is_indexed else f"recLB ·{atom(layers)}"
        whole = goal + indices.given()
        unchanged = f"({of_other(source, 'reflect{D}F')} ·{goal}{indices.given('-')})"
        closed = new_cast(indices, f"{layers} ·{whole}", whole, rebuilt, unchanged)
        return f"{least} ·{goal} -({closed}){source.given(nested.indices, '-')}"

    def branches(self, cases: list[str]) -> str:
        """Each case, made to take the smaller subdata."""
        texts = []
        for case, alternative in zip(cases, self.stages.alternatives, strict=True):
            carried = self.fields(alternative, self.stages.indices.inside)
            is_recursive = any(alternative.occurrences)
            texts.append(f"({carried.row.lambdas}{case}{carried.arguments})" if is_recursive else case)
        return spaced(texts)
