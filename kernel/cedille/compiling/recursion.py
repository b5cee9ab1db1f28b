"""`μ`, as a further stage.

The program is a self-application, placed so that it has a normal form. The type of subterms is a recursive
type of the values on which that program is known to be right. So the rules of `μ` hold by `β`, on open terms.
"""

from __future__ import annotations

from collections.abc import Sequence

from cedille.compiling.matching import as_value, as_values, case_type
from cedille.compiling.naming import EVIDENCE, IS, MU, MU_OVER, Shape, recursor_name, shape_of
from cedille.editing.phrases import atom, lambdas
from cedille.encoding.binders import spaced
from cedille.encoding.fixpoints import Fixpoint, least, tarski
from cedille.encoding.principles import premises
from cedille.encoding.stages import Stages, along

_WIDER = "Λ Wider. Λ wider. Λ within. "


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


def recursion(s: Stages, recursor: str) -> None:
    _Recursion(s, recursor).define(
        "Recursion. `R` is the type of the values on which the program is right all the way down.", MU
    )


def recursion_over_subterms(s: Stages, recursor: str) -> None:
    _OverSubterms(s, recursor).define("Recursion whose motive grows with the type of the subterms.", MU_OVER)


def _let(name: str, classifier: str, body: str) -> str:
    return f"{{{name} ◂ {classifier} = {body}}} - "


class _Recursion:
    """A value is good if it proves the claim when applied to anything that makes it the `run` on it."""

    def __init__(self, s: Stages, recursor: str) -> None:
        self._s, self._run = s, recursor + spaced(s.cases)
        self._given = [s.sheet.take(f"given{at}") for at in range(len(s.alternatives) + 1)]
        self._fixpoint = Fixpoint("R", *map(s.sheet.take, ("lower", "inward", "outward")))
        self._unrolled = s.apply(self._fixpoint.unroll, "sub")

    def _motive(self, family: str, evidence: str) -> str:
        return self._s.motive

    def _premises(self) -> tuple[str, str]:
        """The binders between the subject and the cases, in the type and in the term."""
        s = self._s
        return f"∀ {s.motive}: {s.motive_kind(s.type)}. ", f"Λ {s.motive}. "

    def _claim(self) -> str:
        """Of `sub`, whose subterms are in `M`."""
        return f"{self._s.motive}{self._s.indices.given()} sub"

    def _still_good(self, proof: str) -> str:
        """For `N`, given the `cast` from `M`."""
        return proof

    def _claim_from(self, proof: str, subject: str, erasure: str) -> str:
        """From the motive for `R`. `subject` is the indices and the value, as erased arguments."""
        return f"φ view - {proof} {{ {erasure} }}"

    def _motive_from(self, claim: str) -> str:
        """That for `R`."""
        return claim

    def _for_values(self, proof: str) -> str:
        """The motive for the datatype, from that for `R`."""
        return proof

    def define(self, comment: str, stage: str) -> None:
        s, value, given, erased = (
            self._s,
            self._s.subject,
            self._s.indices.given(),
            self._s.indices.given("-"),
        )
        shape, positions, p = (
            shape_of(s.analysis.datatype),
            range(len(s.alternatives)),
            self._motive("R", "w"),
        )
        hypothesis = f"{s.indices.typed('∀')}Π sub: R{given}. {p}{given} {as_value(s, 'sub', erased)}"
        cases = [
            f"∀ R: {s.kind}. ∀ w: {s.named(IS)} ·R. ({hypothesis}) ➔ {case_type(s, at, p)}"
            for at in positions
        ]
        names = [s.sheet.take(f"good{at}") for at in positions]
        steps = spaced(f"β{{ {each} }}" for each in (*_steps(shape, s.cases), _half(shape, s.cases)))
        reflection = f"({s.named('reflect{D}F')} ·R{erased})"
        layers = s.cast(f"({s.named('{D}FI')} ·R)", "R", f"λ layer. layer.1 ·R{spaced(names)}", reflection)
        ih = self._motive_from(f"{self._unrolled}.2.1{steps} -β")
        lets = [
            *self._good_values(),
            _let("ih", hypothesis, f"{s.indices.erased_lambdas}λ sub. {ih}"),
            *[_let(name, *self._constructor(at)) for at, name in enumerate(names)],
            _let("everything", s.included(s.type, "R"), f"{least(s, '')} ·R -({layers})"),
        ]
        (bound, taken), whole = self._premises(), self._motive(s.type, s.named(EVIDENCE))
        result = self._for_values(f"(ih{erased} {s.apply('everything', value)})")
        s.sheet.define(
            comment,
            s.named(stage),
            f"{s.indices.typed('∀')}Π {value}: {s.type}{given}. "
            f"{bound}{premises(cases)}{whole}{given} {value}",
            f"{s.indices.erased_lambdas}λ {value}. {taken}{lambdas(s.cases)}{''.join(lets)}"
            f"φ β - {result} {{ {self._run} {value} }}",
        )

    def _good_values(self) -> list[str]:
        """`R`, and the evidence `w` that it is a type of subterms."""
        s, given, both = self._s, self._s.indices.given(), self._s.named("{D}FI")
        tops = "".join(f"Π {each}: Top. " for each in self._given)
        is_good = f"{tops}{{ {self._run} sub ≃ sub{spaced(self._given)} }} ➾ {self._claim()}"
        scheme = (
            f"λ M: {s.kind}. {s.indices.typed('λ')}ι sub: {s.type}{given}. ι _: {is_good}. {both} ·M{given}"
        )
        widened = s.apply(f"{s.named('mono{D}FI')} ·M ·N cast", "layer.2.2")
        still_good = self._still_good("layer.2.1")
        mono = s.cast("(Good ·M)", "(Good ·N)", f"λ layer. [ layer.1, [ {still_good}, {widened} ] ]")
        (_, _, kind, type_), *lemmas = tarski(s, "Good", "monoGood", self._fixpoint)
        views = [
            s.cast("R", to, f"λ sub. {self._unrolled}{part}")
            for to, part in ((s.type, ".1"), (f"({both} ·R)", ".2.2"))
        ]
        return [
            f"[Good ◂ {atom(s.kind)} ➔ {s.kind} = {scheme}] - ",
            _let("monoGood", s.monotone("Good"), f"Λ M. Λ N. λ cast. {mono}"),
            f"[R ◂ {kind} = {type_}] - ",
            *[_let(*each[1:]) for each in lemmas],
            _let("w", f"{s.named(IS)} ·R", f"{s.opened(s.named(IS))}[ {', '.join(views)} ]"),
        ]

    def _constructor(self, at: int) -> tuple[str, str]:
        """Its type and its body: from good subterms it makes a good value."""
        s, alternative = self._s, self._s.alternatives[at]
        carried = as_values(s).fields(alternative, s.indices.inside)
        row, chosen = carried.row, f"{self._given[at]}{spaced(carried.row.kept)} {self._given[-1]}"
        value, indices = s.constructors[at] + carried.arguments, carried.wider.given(alternative.indices, "-")
        claim = self._claim_from(f"({s.cases[at]} ·R -w ih{row.arguments})", f"{indices} -({value})", chosen)
        layer = ", ".join(f"{s.named(each, at)} ·R{row.arguments}" for each in ("{c}F", "{c}WkInd{D}F"))
        triple = f"[ {value}, [ {lambdas(self._given)}Λ view. {claim}, [ {layer} ] ] ]"
        roll = self._fixpoint.roll + row.inside.given(alternative.indices, "-")
        return row.product("R" + row.inside.given(alternative.indices)), row.lambdas + along(roll, triple)


class _OverSubterms(_Recursion):
    """The motive takes a type of subterms, and `widen` says that it is monotone in that.

    The claim is the motive for each such type that includes `M`, since `M` itself need not be one.
    """

    def _motive(self, family: str, evidence: str) -> str:
        return f"{self._s.motive} ·{family} {evidence}"

    def _premises(self) -> tuple[str, str]:
        s, given = self._s, self._s.indices.given()
        narrow, wide = (f"({self._motive(*it)}{given} sub)" for it in (("R", "w"), ("Wider", "wider")))
        widen = (
            f"∀ R: {s.kind}. ∀ w: {s.named(IS)} ·R. {self._each_wider('R')}"
            f"{s.indices.typed('∀')}∀ sub: {s.type}{given}. Cast ·{narrow} ·{wide}"
        )
        kind = f"Π R: {s.kind}. {s.named(IS)} ·R ➔ {s.motive_kind(s.type)}"
        return f"∀ {s.motive}: {kind}. ({widen}) ➾ ", f"Λ {s.motive}. Λ widen. "

    def _each_wider(self, family: str) -> str:
        s = self._s
        return f"∀ Wider: {s.kind}. ∀ wider: {s.named(IS)} ·Wider. {s.included(family, 'Wider')} ➾ "

    def _claim(self) -> str:
        return f"{self._each_wider('M')}{self._motive('Wider', 'wider')}{self._s.indices.given()} sub"

    def _still_good(self, proof: str) -> str:
        s = self._s
        both = s.cast("M", "Wider", f"λ sub. {s.apply('within', s.apply('cast', 'sub'))}")
        claim = f"{proof}{spaced(self._given)} -view"
        return f"{lambdas(self._given)}Λ view. {_WIDER}{claim} ·Wider -wider -({both})"

    def _claim_from(self, proof: str, subject: str, erasure: str) -> str:
        widened = along(f"widen ·R -w ·Wider -wider -within{subject}", proof)
        return _WIDER + super()._claim_from(widened, subject, erasure)

    def _motive_from(self, claim: str) -> str:
        return f"{claim} ·R -w -({self._s.indices.erased_lambdas}castRefl ·{self._s.at('R')})"

    def _for_values(self, proof: str) -> str:
        s = self._s
        values = f"·{s.type} -{s.named(EVIDENCE)} -({s.opened(s.named(IS))}w.1)"
        return along(f"widen ·R -w {values}{s.indices.given('-')} -{s.subject}", proof)
