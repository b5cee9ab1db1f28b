"""What the stages of each encoding share: their sheet, the names on it, and the support modules."""

from __future__ import annotations

from collections.abc import Callable

from cedille.core.terms import Datatype, Definition, Sort
from cedille.editing.phrases import atom
from cedille.encoding.binders import Row, SheetScope, header
from cedille.encoding.occurrences import Analysis, Nested
from cedille.encoding.principles import Principles, parameters_of
from cedille.encoding.sheet import Sheet, capitalised

SUPPORT = "support"
# The variables that the stages bind around text of the source.
VARIABLES = ("M", "N", "R", "cast", "layer", "sub", "view", "closed")
_BY_COMPUTATION = "(λ _. β)"


class Stages(Principles):
    """No client imports this sheet, so a name of the source gives way if it is one of the stages' own.

    `others` gives the stages of a datatype that this one is nested in.
    """

    def __init__(
        self,
        analysis: Analysis,
        path: str,
        home: Callable[[Definition], Sheet],
        others: Callable[[Datatype], Stages],
        support_names: list[str],
    ) -> None:
        self.sheet = sheet = Sheet(path, home, [*support_names, *VARIABLES])
        self.others = others
        self._names: dict[str, str] = {}
        type_ = sheet.take(analysis.datatype.type.name)
        constructors = [sheet.take(each.definition.name) for each in analysis.alternatives]
        super().__init__(
            analysis, header(sheet, analysis.datatype.type.parameters).inside, type_, constructors
        )
        self.is_indexed = bool(analysis.datatype.indices)
        # The lemma that widens each nested type, by the text of that type.
        self.widenings: dict[str, str] = {}

    def named(self, pattern: str, constructor: int | None = None) -> str:
        """The name of a stage. `{D}` is the datatype, and `{c}` or `{C}` the constructor."""
        key = f"{pattern} {constructor}"
        if key not in self._names:
            c = "" if constructor is None else self.constructors[constructor]
            self._names[key] = self.sheet.take(pattern.format(D=self.type, c=c, C=c and capitalised(c)))
        return self._names[key]

    def new_name(self, wanted: str) -> str:
        return self.sheet.take(wanted)

    def opened(self, *types: str) -> str:
        """What goes before a term that must see the bodies of these."""
        return ""

    def of_other(self, nested: Nested, scope: SheetScope, wanted: Definition | str) -> str:
        """A name of the datatype that this one is nested in, or a stage of that, with its parameters."""
        if isinstance(wanted, Definition):
            name, is_type = self.sheet.refer(wanted), wanted.sort is Sort.TYPE
        else:
            other, qualifier = self.others(nested.datatype), f"{capitalised(nested.datatype.type.name)}Stages"
            name, is_type = self.sheet.prefix(other.sheet, qualifier) + other.named(wanted), is_a_type(wanted)
        return name + (scope.given(nested.arguments) if is_type else parameters_of(nested, scope))

    def each_named(self, pattern: str) -> list[str]:
        return [self.named(pattern, position) for position in range(len(self.constructors))]

    def use_support(self, *modules: str) -> None:
        self.sheet.imports[:0] = [f"import {self.sheet.route(f'{SUPPORT}/{each}')}." for each in modules]

    def over(self, family: str) -> SheetScope:
        """The scope where the recursive arguments have the type `family`, which is an atom."""
        return self.scope.let(self.analysis.datatype.self, family)

    def included(self, smaller: str, larger: str) -> str:
        return f"{self.named('Cast{D}') if self.is_indexed else 'Cast'} ·{smaller} ·{larger}"

    def monotone(self, scheme: str) -> str:
        return f"{self.named('Mono{D}') if self.is_indexed else 'Mono'} ·{scheme}"

    def cast(self, smaller: str, larger: str, function: str, unchanged: str = _BY_COMPUTATION) -> str:
        """A proof of `included`."""
        return new_cast(self.indices, self.at(smaller), self.at(larger), function, unchanged)

    def apply(self, cast: str, term: str) -> str:
        """`term`, whose type is at the indices, along a proof of `included`."""
        return along(cast + self.indices.given("-"), term)


def is_a_type(pattern: str) -> bool:
    """Of the name of a stage."""
    return pattern.removeprefix("{")[0].isupper()


def new_cast(indices: Row, source: str, target: str, function: str, unchanged: str = _BY_COMPUTATION) -> str:
    """Between two types that mention the `indices`."""
    return f"{indices.erased_lambdas}intrCast ·{atom(source)} ·{atom(target)} -({function}) -{unchanged}"


def along(cast: str, term: str) -> str:
    return f"(elimCast -{atom(cast)} {term})"
