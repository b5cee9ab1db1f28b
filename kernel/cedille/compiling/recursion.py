"""`μ`, as a further stage.

The program is a self-application, placed so that it has a normal form. The type of subterms is a recursive
type of the values on which that program is known to be right. So the rules of `μ` hold by `β`, on open terms.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from cedille.compiling.matching import as_value, as_values, case_type
from cedille.compiling.naming import IS, MU, Shape, recursor_name, shape_of
from cedille.editing.phrases import atom, lambdas
from cedille.encoding.binders import spaced
from cedille.encoding.fixpoints import Fixpoint, least, tarski
from cedille.encoding.principles import premises
from cedille.encoding.stages import Stages, along


def _steps(shape: Shape, cases: Sequence[str]) -> list[str]:
    """`self` is applied to itself only once a constructor has chosen its case."""
    fields = [[f"field{at}" for at in range(arity)] for arity in shape]
    return [
        f"{lambdas(it)}λ self. {case} (self self){spaced(it)}" for it, case in zip(fields, cases, strict=True)
    ]


def _half(shape: Shape, cases: Sequence[str]) -> str:
    return f"λ self. λ sub. sub{spaced(map(atom, _steps(shape, cases)))} self"


def recursor(shape: Shape) -> str:
    """It takes the cases, each with its `ih` first, and then the subject."""
    cases = [f"case{at}" for at in range(len(shape))]
    return f"{lambdas(cases)}(λ half. half half) ({_half(shape, cases)})"


def recursor_definition(shape: Shape) -> str:
    return f"{recursor_name(shape)} ◂ Top = β{{ {recursor(shape)} }}."


def recursion(s: Stages, named: Callable[[Shape], str]) -> None:
    p, given, erased, value = s.motive, s.indices.given(), s.indices.given("-"), s.subject
    shape, positions = shape_of(s.analysis.datatype), range(len(s.alternatives))
    run = named(shape) + spaced(s.cases)
    hypothesis = f"{s.indices.typed('∀')}Π sub: R{given}. {p}{given} {as_value(s, 'sub', erased)}"
    cases = [
        f"∀ R: {s.kind}. ∀ w: {s.named(IS)} ·R. ({hypothesis}) ➔ {case_type(s, at, p)}" for at in positions
    ]
    good, names = _GoodValues(s, run), [s.sheet.take(f"good{at}") for at in positions]
    steps = spaced(f"β{{ {each} }}" for each in (*_steps(shape, s.cases), _half(shape, s.cases)))
    layers = s.cast(f"({s.named('{D}FI')} ·R)", "R", f"λ layer. layer.1 ·R{spaced(names)}", good.reflection)
    lets = [
        *good.lets(),
        _let("ih", hypothesis, f"{s.indices.erased_lambdas}λ sub. {good.unrolled}.2.1{steps} -β"),
        *[_let(name, *good.constructor(at)) for at, name in enumerate(names)],
        _let("everything", s.included(s.type, "R"), f"{least(s, '')} ·R -({layers})"),
    ]
    s.sheet.define(
        "Recursion. `R` is the type of the values on which the program is right all the way down.",
        s.named(MU),
        f"{s.indices.typed('∀')}Π {value}: {s.type}{given}. ∀ {p}: {s.motive_kind(s.type)}. "
        f"{premises(cases)}{p}{given} {value}",
        f"{s.indices.erased_lambdas}λ {value}. Λ {p}. {lambdas(s.cases)}{''.join(lets)}"
        f"φ β - (ih{erased} {s.apply('everything', value)}) {{ {run} {value} }}",
    )


def _let(name: str, classifier: str, body: str) -> str:
    return f"{{{name} ◂ {classifier} = {body}}} - "


class _GoodValues:
    """A value is good if it proves the motive when applied to anything that makes it the `run` on it."""

    def __init__(self, s: Stages, run: str) -> None:
        self._s, self._run = s, run
        self._given = [s.sheet.take(f"given{at}") for at in range(len(s.alternatives) + 1)]
        self._fixpoint = Fixpoint("R", *map(s.sheet.take, ("lower", "inward", "outward")))
        self.unrolled = s.apply(self._fixpoint.unroll, "sub")
        self.reflection = f"({s.named('reflect{D}F')} ·R{s.indices.given('-')})"

    def lets(self) -> list[str]:
        """`R`, and the evidence `w` that it is a type of subterms."""
        s, given, both = self._s, self._s.indices.given(), self._s.named("{D}FI")
        tops = "".join(f"Π {each}: Top. " for each in self._given)
        is_good = f"{tops}{{ {self._run} sub ≃ sub{spaced(self._given)} }} ➾ {s.motive}{given} sub"
        scheme = (
            f"λ M: {s.kind}. {s.indices.typed('λ')}ι sub: {s.type}{given}. ι _: {is_good}. {both} ·M{given}"
        )
        widened = s.apply(f"{s.named('mono{D}FI')} ·M ·N cast", "layer.2.2")
        mono = s.cast("(Good ·M)", "(Good ·N)", f"λ layer. [ layer.1, [ layer.2.1, {widened} ] ]")
        (_, _, kind, type_), *lemmas = tarski(s, "Good", "monoGood", self._fixpoint)
        views = [
            s.cast("R", to, f"λ sub. {self.unrolled}{part}")
            for to, part in ((s.type, ".1"), (f"({both} ·R)", ".2.2"))
        ]
        return [
            f"[Good ◂ {atom(s.kind)} ➔ {s.kind} = {scheme}] - ",
            _let("monoGood", s.monotone("Good"), f"Λ M. Λ N. λ cast. {mono}"),
            f"[R ◂ {kind} = {type_}] - ",
            *[_let(*each[1:]) for each in lemmas],
            _let("w", f"{s.named(IS)} ·R", f"{s.opened(s.named(IS))}[ {', '.join(views)} ]"),
        ]

    def constructor(self, at: int) -> tuple[str, str]:
        """Its type and its body: from good subterms it makes a good value."""
        s, alternative = self._s, self._s.alternatives[at]
        carried = as_values(s).fields(alternative, s.indices.inside)
        row, chosen = carried.row, f"{self._given[at]}{spaced(carried.row.kept)} {self._given[-1]}"
        proof = (
            f"{lambdas(self._given)}Λ view. φ view - ({s.cases[at]} ·R -w ih{row.arguments}) {{ {chosen} }}"
        )
        layer = ", ".join(f"{s.named(each, at)} ·R{row.arguments}" for each in ("{c}F", "{c}WkInd{D}F"))
        triple = f"[ {s.constructors[at]}{carried.arguments}, [ {proof}, [ {layer} ] ] ]"
        roll = self._fixpoint.roll + row.inside.given(alternative.indices, "-")
        return row.product("R" + row.inside.given(alternative.indices)), row.lambdas + along(roll, triple)
