"""What each kind of declaration asks of the second kernel."""

from __future__ import annotations

from collections.abc import Container, Sequence

from cedille import verifier
from cedille.check.aliases import Explicit, abstracted, below_parameters, quantify, variables
from cedille.check.context import Context
from cedille.core.budget import Budget
from cedille.core.terms import (
    BETA,
    TOP,
    Annotated,
    Apply,
    Binding,
    Definition,
    Form,
    Parameter,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.judging.translation import Translation

_UNNAMED = verifier.Label("", "_")


class Verification:
    """A declaration raises unless the second kernel accepts it. That gets as many steps as the first had."""

    def __init__(self, like: Budget) -> None:
        self._explicit = Translation(Budget(like.limit, like.poll))
        self._budget = verifier.Budget(like.limit, like.poll)

    def explicit(self, declared: Explicit) -> verifier.Global | None:
        definitions, body = declared
        return self.definition(definitions[0], body) if body else self.datatype(definitions)

    def definition(self, definition: Definition, body: Term) -> verifier.Global | None:
        """`body` is the annotated one, in the scope of the definition's parameters. A kind states nothing."""
        parameters = definition.parameters
        if definition.sort is Sort.KIND:
            # Each use of a kind is inlined, so this only shows that it is well formed.
            definition.verified = self.parameters(
                (*parameters, Parameter(Variable("X", Sort.TYPE, True), body))
            )
            return None
        is_type = definition.sort is Sort.TYPE
        closed = (
            quantify(parameters, body, Quantifier.LAMBDA)
            if is_type
            else abstracted(variables(parameters), body)
        )
        classifier = self._explicit.classifier(definition, definition.classifier)
        value = self._explicit.value(definition, closed)
        judged = verifier.define(_label(definition), classifier, value, definition.opaque, self._budget)
        definition.verified = judged
        return judged

    def datatype(self, definitions: Sequence[Definition]) -> verifier.Global:
        """`definitions` are D, Is/D, is/D, to/D and the constructors."""
        datatype = definitions[0].datatype
        assert datatype is not None
        explicit, kind = self._explicit, below_parameters(datatype.type, datatype.type.classifier)
        verified = verifier.declare(
            _label(datatype.type),
            explicit.parameters(datatype.type.parameters),
            explicit.name(datatype.self),
            explicit.kind(kind),
            [
                verifier.terms.Constructor(each.constructor.definition.name, explicit.type(each.type))
                for each in datatype.signatures
            ],
            self._budget,
        )
        for definition, record in zip(definitions, verified, strict=True):
            definition.verified = record
        return verified[0]

    def parameters(
        self, parameters: Sequence[Parameter], given: Sequence[tuple[Parameter, Term]] = ()
    ) -> verifier.Global:
        """The `parameters` are well formed, and under them each argument `given` fits its parameter."""
        proof: Term = BETA
        for parameter, argument in reversed(given):
            proof = Annotated(Form.ERASED_LET, (parameter.classifier, argument, proof), parameter.variable)
        return self._prove(quantify(parameters, TOP, None), abstracted(variables(parameters), proof))

    def fragment(
        self,
        context: Context,
        goal: Thunk,
        proof: Term,
        *,
        is_erased: bool,
        assumed: Container[Variable] = (),
    ) -> bool:
        """Whether `proof` has the type `goal` in a declaration that may have other holes. Of the local
        definitions that are `assumed`, only the classifier counts."""
        statement = context.quote(goal)
        for name, is_open in context.overrides.items():
            proof = Annotated(Form.OPEN if is_open else Form.CLOSE, (name, proof))
        if is_erased:
            statement, proof = TOP, Annotated(Form.ERASED_LET, (statement, proof, BETA), Variable("_"))
        for x in reversed(context.variables()):
            classifier = context.quote(x.classifier) if x.classifier else TOP
            if x.definition is None or x in assumed:
                statement = quantify([Parameter(x, classifier)], statement, None)
                proof = abstracted([x], proof)
            else:
                statement = Apply(Binding(Quantifier.LAMBDA, x, classifier, statement), x.definition.term)
                proof = Annotated(
                    Form.ERASED_LET if x.erased else Form.LET, (classifier, x.definition.term, proof), x
                )
        try:
            self._prove(statement, proof)
        except (verifier.Refused, verifier.OutOfSteps):
            return False
        return True

    def _prove(self, statement: Term, proof: Term) -> verifier.Global:
        explicit = self._explicit
        return verifier.define(_UNNAMED, explicit.type(statement), explicit.term(proof), False, self._budget)


def _label(definition: Definition) -> verifier.Label:
    return verifier.Label(definition.module, definition.name)
