"""Elaborated terms, translated into the second kernel's own.

A mistake here cannot make it accept a bad proof, but could make it judge the wrong statement. So this
only copies: it erases the terms inside types, and inlines named kinds. `check --statements` shows the result.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from cedille.core.budget import Budget
from cedille.core.erasure import sort_of
from cedille.core.evaluation import apply
from cedille.core.readback import quote
from cedille.core.terms import (
    IDENTITY,
    STAR,
    Annotated,
    Apply,
    Binding,
    Constructor,
    Definition,
    Equation,
    Form,
    Hole,
    Lambda,
    Match,
    Parameter,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import unapply
from cedille.verifier import terms as explicit
from cedille.verifier.terms import Node

_NAMES = (Variable, Definition)
_BINDERS: dict[Quantifier, Callable[[explicit.Var, Node, Node], Node]] = {
    Quantifier.PI: explicit.Pi,
    Quantifier.FORALL: explicit.All,
    Quantifier.IOTA: explicit.Iota,
    Quantifier.LAMBDA: explicit.Family,
}


class RestsOnAnError(Exception):
    """The term has a hole, or a name that the second kernel has not accepted."""


class Translation:
    """Of one declaration. What the elaborator shares stays shared."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._variables: dict[Variable, explicit.Var] = {}
        self._kinds: dict[Term, Node] = {}
        self._types: dict[Term, Node] = {}
        self._pure: dict[Term, Node] = {}

    def name(self, variable: Variable | None) -> explicit.Var:
        assert variable is not None
        found = self._variables.get(variable)
        if found is None:
            found = self._variables[variable] = explicit.Var(variable.name)
        return found

    def parameters(self, parameters: Sequence[Parameter]) -> list[explicit.Parameter]:
        return [
            explicit.Parameter(
                self.name(each.variable),
                each.variable.erased,
                self.classifier(each.variable, each.classifier),
            )
            for each in parameters
        ]

    def classifier(self, of: Variable | Definition | None, term: Term) -> Node:
        return self.kind(term) if of and of.sort is Sort.TYPE else self.type(term)

    def value(self, of: Variable | Definition | None, term: Term) -> Node:
        return self.type(term) if of and of.sort is Sort.TYPE else self.term(term)

    def kind(self, term: Term) -> Node:
        return self._once(self._kinds, self._kind, term)

    def type(self, term: Term) -> Node:
        return self._once(self._types, self._type, term) if type(term) not in _NAMES else self._leaf(term)

    def pure(self, term: Term) -> Node:
        while type(term) is Annotated:
            term = term.kept
        return self._once(self._pure, self._erased, term) if type(term) not in _NAMES else self._leaf(term)

    def _once(self, done: dict[Term, Node], translate: Callable[[Term], Node], term: Term) -> Node:
        found = done.get(term)
        if found is None:
            self._budget.tick(1)
            found = done[term] = translate(term)
        return found

    def _leaf(self, term: Term) -> Node:
        """Anything but a name is out of place here, and becomes what the second kernel refuses."""
        if type(term) is Variable:
            return self.name(term)
        if type(term) is Definition:
            verified = _verified(term)
            return verified if term.sort is not Sort.KIND else explicit.Hole()
        if type(term) is Hole:
            raise RestsOnAnError
        return explicit.Hole()

    def _kind(self, term: Term) -> Node:
        if term is STAR:
            return explicit.Star()
        if type(term) is Binding and term.quantifier is Quantifier.PI:
            x = term.variable
            return explicit.KindPi(self.name(x), self.classifier(x, term.domain), self.kind(term.body))
        head, arguments = unapply(term)
        self._leaf(head)
        if type(head) is Definition and head.sort is Sort.KIND and head.body is not None:
            return self.kind(quote(apply(Thunk(head.body), *map(Thunk, arguments)), self._budget))
        return explicit.Hole()

    def _type(self, term: Term) -> Node:
        if type(term) is Apply:
            head, arguments = unapply(term)
            result = self.type(head)
            for each in arguments:
                if sort_of(each) is Sort.TERM:
                    result = explicit.App(result, self.pure(each))
                else:
                    result = explicit.TypeApp(result, self.type(each))
            return result
        if type(term) is Binding:
            x = term.variable
            return _BINDERS[term.quantifier](
                self.name(x), self.classifier(x, term.domain), self.type(term.body)
            )
        if type(term) is Equation:
            return explicit.Equal(self.pure(term.left), self.pure(term.right))
        return self._leaf(term)

    def _argument(self, term: Term) -> Node:
        """Of a type."""
        return self.pure(term) if sort_of(term) is Sort.TERM else self.type(term)

    def _erased(self, term: Term) -> Node:
        if type(term) is Apply:
            return explicit.App(self.pure(term.function), self.pure(term.argument))
        if type(term) is Lambda:
            return explicit.Lam(self.name(term.variable), self.pure(term.body))
        if type(term) is Match:
            branches = [
                explicit.Branch(
                    _verified(case.constructor.definition),
                    tuple(map(self.name, case.kept)),
                    self.pure(case.body),
                )
                for case in term.cases
            ]
            recursion = self.name(term.recursion[0]) if term.recursion else None
            return explicit.Switch(self.pure(term.scrutinee), recursion, tuple(branches))
        if type(term) is Constructor:
            # Reduction has dropped the parameters already, so any will do.
            result = self._leaf(term.definition)
            for each in term.definition.parameters:
                result = result if each.variable.erased else explicit.App(result, self.pure(IDENTITY))
            return result
        return self._leaf(term)

    def term(self, term: Term) -> Node:
        self._budget.tick(1)
        if type(term) is Annotated:
            return self._annotated(term.form, term.variable, term.parts)
        if type(term) is Apply:
            return explicit.App(self.term(term.function), self.term(term.argument))
        if type(term) is Lambda:
            return explicit.Lam(self.name(term.variable), self.term(term.body))
        if type(term) is Match:
            return self._match(term)
        return self._leaf(term)

    def _annotated(self, form: Form, x: Variable | None, parts: tuple[Term, ...]) -> Node:
        first, last = parts[0], parts[-1]
        match form:
            case Form.TYPE_APPLY | Form.INFERRED_APPLY:
                return explicit.TypeApp(self.term(first), self.type(last))
            case Form.ERASED_APPLY | Form.INFERRED_ERASED_APPLY:
                return explicit.ErasedApp(self.term(first), self.term(last))
            case Form.ERASED_LAMBDA | Form.INFERRED_LAMBDA:
                return explicit.ErasedLam(self.name(x), self.term(last))
            case Form.TYPED_LAMBDA | Form.TYPED_ERASED_LAMBDA:
                node = explicit.Lam if form is Form.TYPED_LAMBDA else explicit.ErasedLam
                return explicit.Domain(self.classifier(x, first), node(self.name(x), self.term(last)))
            case Form.CHI | Form.INFERRED_CHI:
                return explicit.Ascribe(self.type(first), self.term(last))
            case Form.LET | Form.ERASED_LET:
                local = self.classifier(x, first), self.value(x, parts[1])
                return explicit.Let(self.name(x), form is Form.ERASED_LET, *local, self.term(last))
            case Form.PAIR:
                return explicit.Pair(self.term(first), self.term(last))
            case Form.FIRST:
                return explicit.First(self.term(first))
            case Form.SECOND:
                return explicit.Second(self.term(first))
            case Form.BETA | Form.BETA_WITH:
                return explicit.Beta(self.pure(first))
            case Form.SYMMETRY:
                return explicit.Symmetry(self.term(first))
            case Form.RHO:
                return explicit.Rho(self.term(first), self.name(x), self.type(parts[1]), self.term(last))
            case Form.PHI | Form.INFERRED_PHI:
                return explicit.Phi(self.term(first), self.term(parts[1]), self.pure(last))
            case Form.DELTA:
                return explicit.Ascribe(self.type(first), explicit.Delta(self.term(parts[1])))
            case Form.OPEN:
                return explicit.Open(self._leaf(first), self.term(last))
            case Form.CLOSE:
                return explicit.Close(self._leaf(first), self.term(last))

    def _match(self, term: Match) -> Node:
        assert term.datatype is not None and term.motive is not None
        datatype, arguments = unapply(term.datatype)
        assert isinstance(datatype, Definition)
        given, count = tuple(map(self._argument, arguments)), len(datatype.parameters)
        cases = sorted(term.cases, key=lambda case: case.constructor.shape)
        return explicit.Match(
            self._leaf(datatype),
            given[:count],
            given[count:],
            self.term(term.witness) if term.witness else None,
            self.term(term.scrutinee),
            explicit.Recursion(*map(self.name, term.recursion)) if term.recursion else None,
            self.type(term.motive),
            tuple(
                [explicit.Case(tuple(map(self.name, each.variables)), self.term(each.body)) for each in cases]
            ),
        )


def _verified(definition: Definition) -> explicit.Global:
    if not isinstance(definition.verified, explicit.Global):
        raise RestsOnAnError
    return definition.verified
