"""σ and μ. R is the type of the recursive arguments: D itself, the type that a witness is for, or Type/ih."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from cedille.verifier import terms
from cedille.verifier.context import Context, Judged, Judgement, require_erased
from cedille.verifier.kinding import of_shape
from cedille.verifier.positivity import is_positive
from cedille.verifier.refusal import Refused, require
from cedille.verifier.shapes import STAR, TERM, arrows
from cedille.verifier.syntax import (
    All,
    App,
    Branch,
    Cases,
    Constructor,
    Datatype,
    Definition,
    Node,
    Parameter,
    Pi,
    Polymorphic,
    Signature,
    Tag,
    Variable,
    abstracted,
    applied,
    quantified,
    variables_of,
)
from cedille.verifier.values import Closure, Environment, Neutral, Thunk, apply, bind, delay, instantiate


@dataclass(eq=False, repr=False)
class _Instance:
    """A datatype at its parameters p…, and the indices i… of the subject"""

    datatype: Datatype
    parameters: list[Thunk]
    indices: list[Thunk]

    @property
    def whole(self) -> Thunk:
        """D p…"""
        return apply(Thunk(self.datatype.family), *self.parameters)

    @property
    def predicate(self) -> Thunk:
        """Is/D p…"""
        return apply(Thunk(self.datatype.predicate), *self.parameters)

    @property
    def evidence(self) -> Thunk:
        """|is/D p…|"""
        given = zip(self.datatype.parameters, self.parameters, strict=True)
        return apply(Thunk(self.datatype.evidence), *[value for each, value in given if not each.erased])

    def environment(self, recursive: Thunk) -> Environment:
        """For the syntax of the declaration: [p…/its parameters] and [R/D]"""
        return self.datatype.itself, recursive, bind(variables_of(self.datatype.parameters), self.parameters)


def analysis(cx: Context, t: terms.Match, judge: Judgement) -> Judged:
    """`judge` is the typing judgement, of which these are rules."""
    family = cx.find(t.datatype)
    if not isinstance(family, Definition) or family.datatype is None or family.datatype.family is not family:
        raise Refused("match: it names a datatype")
    data = family.datatype
    parameters, indices = (
        _arguments(cx, data.parameters, t.parameters),
        _arguments(cx, data.indices, t.indices),
    )
    instance = _Instance(data, parameters, indices)
    if t.recursion is None:
        return _case_analysis(cx, t, instance, judge)
    require(t.witness is None, "μ: it takes no witness")
    return _recursion(cx, t, t.recursion, instance, judge)


def _arguments(cx: Context, binders: Sequence[Parameter], given: Sequence[terms.Node]) -> list[Thunk]:
    require(len(given) == len(binders), "match: it has all parameters and indices")
    return [
        Thunk(of_shape(cx, node, each.variable.shape)) for each, node in zip(binders, given, strict=False)
    ]


def _case_analysis(cx: Context, t: terms.Match, instance: _Instance, judge: Judgement) -> Judged:
    """σ t @M {…} ⇒ M i… t if t ⇐ D p… i… and each case holds with D for R.

    σ<w> t @M {…} likewise, if w ⇒ Is/D p… ·R and t ⇐ R i….
    """
    recursive = instance.whole if t.witness is None else _witnessed(cx, judge(cx, t.witness, None), instance)
    subject = judge(cx, t.subject, apply(recursive, *instance.indices)).erasure
    motive = Thunk(_motive(cx, t, instance))
    cases = Cases(None, _branches(cx, t, instance, recursive, motive, judge))
    return Judged(App(cases, subject), apply(motive, *instance.indices, Thunk(subject)))


def _witnessed(cx: Context, witness: Judged, instance: _Instance) -> Thunk:
    """The R of w ⇒ Is/D p… ·R"""
    found = cx.whnf(witness.type)
    if not isinstance(found, Neutral) or found.spine is None:
        raise Refused("σ: the witness has Is/D ·R")
    recursive = found.spine[0]
    require(cx.equal(witness.type, apply(instance.predicate, recursive)), "σ: the witness has Is/D ·R")
    return recursive


def _recursion(
    cx: Context, t: terms.Match, names: terms.Recursion, instance: _Instance, judge: Judgement
) -> Judged:
    """μ ih. t @M {…} ⇒ [D p…/Type/ih]M i… t if t ⇐ D p… i… and each case holds with Type/ih for R, under

        Type/ih: κ,   isType/ih: Is/D p… ·Type/ih,   ih: ∀ i…. Π x: Type/ih i…. M i… x

    Type/ih is only positive in M, and isType/ih is erased.
    """
    data = instance.datatype
    subject = judge(cx, t.subject, apply(instance.whole, *instance.indices)).erasure
    stage = cx.enter(names.stage, data.itself.shape)
    evidence = cx.enter(names.evidence, TERM, apply(instance.predicate, Thunk(stage)))
    motive = _motive(cx, t, instance)
    require(is_positive(cx.conversion.machine, stage, [Thunk(motive)]), "μ: the motive is positive")

    m, x, indices = Variable(), Variable(), variables_of(data.indices)
    hypothesis = quantified(data.indices, Pi(x, applied(data.itself, indices), applied(m, [*indices, x])))
    environment = m, Thunk(motive), instance.environment(Thunk(stage))
    ih = cx.enter(names.hypothesis, TERM, Thunk(hypothesis, environment))
    cases = Cases(ih, _branches(cx, t, instance, Thunk(stage), Thunk(motive), judge))
    cx.leave(ih, evidence, stage)
    require_erased(evidence, cases)

    outside = delay(motive, bind([stage, evidence], [instance.whole, instance.evidence]))
    return Judged(App(cases, subject), apply(outside, *instance.indices, Thunk(subject)))


def _motive(cx: Context, t: terms.Match, instance: _Instance) -> Node:
    """M ⇒ Π i…. D p… i… ➔ ★"""
    indices = [each.variable.shape for each in instance.datatype.indices]
    return of_shape(cx, t.motive, arrows([*indices, TERM], STAR))


def _branches(
    cx: Context, t: terms.Match, instance: _Instance, recursive: Thunk, motive: Thunk, judge: Judgement
) -> dict[Tag, Branch]:
    """c x… ➔ u holds if c: Π x…: A…. D j…, and Γ, x…: [R/D]A… ⊢ u ⇐ M j… (c x…), and no erased x ∈ FV(|u|)"""
    signatures = instance.datatype.signatures
    require(len(t.cases) == len(signatures), "match: it has one case for each constructor")
    branches = {}
    for case, signature in zip(t.cases, signatures, strict=False):
        pattern = _enter_pattern(cx, case, signature, instance, recursive)
        value = applied(Constructor(signature.tag), pattern.kept)
        body = judge(cx, case.body, apply(motive, *pattern.indices, Thunk(value))).erasure
        cx.leave(*pattern.kept, *pattern.erased)
        for variable in pattern.erased:
            require_erased(variable, body)
        branches[signature.tag] = Branch(signature.label, abstracted(pattern.kept, body))
    return branches


@dataclass(eq=False, repr=False)
class _Pattern:
    """The variables of a case, and the indices j… of its constructor at them"""

    kept: list[Variable]
    erased: list[Variable]
    indices: list[Thunk]


def _enter_pattern(
    cx: Context, case: terms.Case, signature: Signature, instance: _Instance, recursive: Thunk
) -> _Pattern:
    """Γ, x…: [R/D]A…"""
    require(len(case.names) == signature.binders, "case: it names each argument")
    whnf = cx.plain_conversion.machine.whnf  # a constructor's type is read as it was declared
    # R may unfold, so the indices come from a second copy of the type, which still ends in D.
    typed = delay(signature.type, instance.environment(recursive))
    plain = delay(signature.type, instance.environment(instance.whole))
    kept, erased = list[Variable](), list[Variable]()
    for name in case.names:
        cx.budget.spend(1)
        form, copy = whnf(typed), whnf(plain)
        assert isinstance(form, Closure) and isinstance(form.node, Pi | All | Polymorphic)
        assert isinstance(copy, Closure) and copy.node is form.node
        type_ = None if isinstance(form.node, Polymorphic) else delay(form.node.domain, form.environment)
        x = cx.enter(name, form.node.variable.shape, type_)
        (kept if isinstance(form.node, Pi) else erased).append(x)
        typed = instantiate(form.node, form.environment, Thunk(x))
        plain = instantiate(form.node, copy.environment, Thunk(x))
    result = whnf(plain)
    assert isinstance(result, Neutral)
    return _Pattern(kept, erased, result.arguments()[len(instance.parameters) :])
