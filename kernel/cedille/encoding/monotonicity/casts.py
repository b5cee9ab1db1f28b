"""Making and using casts: with the library's functions where they are in scope, and from the definition
of the cast type where they are not."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from cedille.analysis.heads import as_product, classifier_of
from cedille.check.aliases import abstracted, pass_argument, quantify
from cedille.check.shapes import as_binding, bound_sort
from cedille.check.unknown_types import UnknownTypes
from cedille.core.evaluation import domain, instantiate, sides
from cedille.core.terms import (
    BETA,
    IDENTITY,
    Annotated,
    Apply,
    Binding,
    Equation,
    Form,
    Lambda,
    Parameter,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.editing.vocabulary import Vocabulary
from cedille.encoding.monotonicity.in_scope import Named, examine
from cedille.encoding.monotonicity.statements import Statement, cast_type

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class _Definition:
    """`ι f: X ➔ Y. {f ≃ λ x. x}`, or if `pointwise` `Π x: X. ι y: Y. {y ≃ x}`, either way round."""

    pointwise: bool
    flipped: bool


@dataclass(frozen=True, slots=True)
class _Introduction:
    """A function like `intrCast`: how it takes a function, and its proof that this is the identity."""

    name: Variable
    function: Variable
    evidence: Variable
    proof: Term


class Casts:
    """The casts that a statement is about. `indices` are those of the kind of its types.

    `terms` are those that the proof may use.
    """

    def __init__(self, here: Vocabulary, statement: Statement, terms: list[Named]) -> None:
        self._here, self._statement = here, statement
        self._type = classifier_of(statement.cast)
        self.indices = self.new_indices()
        self.terms = terms
        self._definition = self._definition_of_casts()
        self._introduction = self._first("intrCast", self._as_introduction)
        self.eliminator = self._first("elimCast", self._as_eliminator)

    @property
    def usable(self) -> bool:
        return bool(self._definition or (self._introduction and self.eliminator))

    def new_indices(self) -> list[Variable]:
        indices = [index for index, _ in self._here.telescope(classifier_of(self._statement.x))]
        for index in indices:
            index.erased = True
        return indices

    def between(self, source: Variable, target: Variable) -> Thunk:
        statement = self._statement
        return cast_type(self._here, statement.x, statement.y, statement.cast, Thunk(source), Thunk(target))

    def introduced(self, function: Term) -> Term:
        """The cast made from a function that is the identity up to βη."""
        if found := self._introduction:
            return pass_argument(
                pass_argument(found.name, found.function, function), found.evidence, found.proof
            )
        assert self._definition is not None
        if not self._definition.pointwise:
            return Annotated(Form.PAIR, (function, BETA))
        assert isinstance(function, Lambda)
        proof = Annotated(Form.BETA_WITH, (function.variable,))
        return Lambda(function.variable, Annotated(Form.PAIR, (function.body, proof)))

    def own_eliminator(self) -> tuple[Term, Term]:
        """The type and the body of an `elimCast`, for where there is none."""
        assert self._definition is not None
        here, kind = self._here, classifier_of(self._statement.x)
        source, target = [Variable(name, Sort.TYPE, True, kind) for name in "ST"]
        cast, x = Variable("c", erased=True), Variable("x")
        binders = [
            Parameter(source, here.writable(kind)),
            Parameter(target, here.writable(kind)),
            Parameter(cast, here.writable(self.between(source, target))),
        ]
        pointwise = self._definition.pointwise
        pair = Apply(cast, x) if pointwise else cast
        equation = Annotated(Form.SECOND, (pair,))
        if self._definition.flipped:
            equation = Annotated(Form.SYMMETRY, (equation,))
        body = Annotated(Form.PHI, (equation, Annotated(Form.FIRST, (pair,)), x if pointwise else IDENTITY))
        type_ = quantify(binders, here.writable(self._function_type(source, target)), None)
        return type_, abstracted([source, target, cast, *[x] * pointwise], body)

    def _function_type(self, source: Term, target: Term) -> Thunk:
        for index in self.indices:
            source, target = Apply(source, index), Apply(target, index)
        parameters = [Parameter(each, self._here.ctx.quote(classifier_of(each))) for each in self.indices]
        return Thunk(quantify(parameters, Binding(Quantifier.PI, Variable("_"), source, target), None))

    def _is_function_type(self, type_: Thunk) -> bool:
        return self._here.equal(type_, self._function_type(self._statement.x, self._statement.y))

    def _definition_of_casts(self) -> _Definition | None:
        here, statement = self._here, self._statement
        value, unchanged = here.machine.whnf(self._type), Thunk(IDENTITY)
        if product := as_binding(value, Quantifier.PI):
            unchanged = Thunk(Variable("x"))
            value = here.machine.whnf(instantiate(product, unchanged))
        iota = as_binding(value, Quantifier.IOTA)
        if iota is None:
            return None
        if product is None:
            typed = self._is_function_type(domain(iota))
        else:
            typed = here.equal(domain(product), Thunk(statement.x)) and here.equal(
                domain(iota), Thunk(statement.y)
            )
        result = Thunk(Variable("y"))
        equation = here.machine.whnf(instantiate(iota, result))
        if typed and isinstance(equation, Thunk) and isinstance(equation.term, Equation):
            left, right = sides(equation)
            for flipped, (a, b) in ((False, (left, right)), (True, (right, left))):
                if here.equal(a, result) and here.equal(b, unchanged):
                    return _Definition(product is not None, flipped)
        return None

    def _first(self, usual: str, question: Callable[[Named], T | None]) -> T | None:
        """Functions are known by their types. Their names only decide which is looked at first."""
        ordered = sorted(self.terms, key=lambda each: each.variable.name.rpartition(".")[2] != usual)
        return next(filter(None, (examine(self._here, question, named) for named in ordered)), None)

    def _after_types(self, named: Named) -> tuple[UnknownTypes, Thunk | None]:
        """The first binder of a term, with unknowns for the types before it."""
        matcher, type_ = UnknownTypes(self._here.ctx), named.type
        while True:
            product = as_product(self._here.machine.whnf(type_))
            if product is None or bound_sort(product) is Sort.TERM:
                return matcher, product if len(matcher.unsolved) >= 2 else None
            type_ = instantiate(product, matcher.unknown("T", domain(product)))

    def _is_cast_type(self, matcher: UnknownTypes, type_: Thunk) -> bool:
        return (
            matcher.match(type_, self._type) and not matcher.unsolved and self._here.equal(type_, self._type)
        )

    def _as_eliminator(self, named: Named) -> Variable | None:
        matcher, product = self._after_types(named)
        fits = (
            product is not None
            and as_binding(product, Quantifier.FORALL)
            and self._is_cast_type(matcher, domain(product))
            and self._is_function_type(instantiate(product, Thunk(self._statement.cast)))
            and self._here.equal(Thunk(named.variable), Thunk(IDENTITY))
        )
        return named.variable if fits else None

    def _as_introduction(self, named: Named) -> _Introduction | None:
        here = self._here
        matcher, product = self._after_types(named)
        taking_evidence = product and next(here.telescope(instantiate(product, Thunk(IDENTITY))), None)
        if product is None or not taking_evidence:
            return None
        evidence, conclusion = taking_evidence
        if not (self._is_cast_type(matcher, conclusion) and self._is_function_type(domain(product))):
            return None
        binders, claim = [], classifier_of(evidence)
        for variable, rest in here.telescope(claim):
            binders.append(Variable("_", variable.sort, variable.erased))
            claim = rest
        equation = here.machine.whnf(claim)
        if (
            isinstance(equation, Thunk)
            and isinstance(equation.term, Equation)
            and here.equal(*sides(equation))
        ):
            function = Variable("f", erased=as_binding(product, Quantifier.FORALL) is not None)
            return _Introduction(named.variable, function, evidence, abstracted(binders, BETA))
        return None
