"""Core's typing rules, run in both directions over checked terms, to write in all that Core does not infer.

Each result synthesizes its classifier by Core's rules, and is in the forms that `printing.py` knows. It can
be given to these rules again, which is how a goal comes to be written as a domain.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from cedille.core.erasure import free_variables
from cedille.core.evaluation import domain, instantiate, sides
from cedille.core.terms import (
    BOX,
    IDENTITY,
    STAR,
    Annotated,
    Apply,
    Binding,
    Definition,
    Equation,
    Form,
    Lambda,
    Match,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    delay,
)
from cedille.writing.cedille_core.bohm import true_is_false
from cedille.writing.cedille_core.scope import Scope, Untyped, reflexivity
from cedille.writing.cedille_core.substitutes import substitutes
from cedille.writing.cedille_core.transport import Transport

Typed = tuple[Term, Thunk]
T = TypeVar("T")

_ERASED_APPLICATIONS = (Form.ERASED_APPLY, Form.INFERRED_ERASED_APPLY, Form.TYPE_APPLY, Form.INFERRED_APPLY)
_ABSTRACTIONS = (Form.TYPED_LAMBDA, Form.ERASED_LAMBDA, Form.INFERRED_LAMBDA, Form.TYPED_ERASED_LAMBDA)


def _parts(value: Thunk) -> list[Thunk]:
    assert isinstance(value.term, Annotated)
    return [delay(part, value.environment) for part in value.term.parts]


def _scoped_part(value: Thunk, index: int, variable: Variable) -> Thunk:
    """A part that the construct's variable reaches, with `variable` for it."""
    term = value.term
    assert isinstance(term, Annotated) and term.variable is not None
    return delay(term.parts[index], (term.variable, Thunk(variable), value.environment))


class Explicit:
    """A term may be the checker's or one of ours; a goal is always ours. Each rule may raise `Untyped`."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self._nearby: list[Thunk] = []
        self._substituting = False

    def classifier(self, value: Thunk) -> Term:
        """A kind, or a type of kind ★."""
        term, kind = self.type(value)
        if kind.term is not BOX:
            self._require_equal(kind, Thunk(STAR))
        return term

    def type(self, value: Thunk, goal: Thunk | None = None) -> Typed:
        """A type and its kind, or a kind and □."""

        def rule(candidate: Thunk) -> Typed:
            term, kind = self._type(candidate)
            if goal is not None:
                self._require_equal(goal, kind)
            return term, kind

        return self._or_substitute(value, rule)

    def _or_substitute(self, value: Thunk, rule: Callable[[Thunk], T]) -> T:
        with suppress(Untyped):
            return rule(value)
        if not self._substituting:
            self._substituting = True
            try:
                for candidate in substitutes(self.scope, value, self._nearby):
                    with suppress(Untyped):
                        return rule(candidate)
            finally:
                self._substituting = False
        raise Untyped

    def _type(self, value: Thunk) -> Typed:
        self.scope.budget.tick()
        head, arguments = self.scope.spine(value)
        term = head.term
        if isinstance(term, Binding):
            return self._binding(head, term)
        if not isinstance(term, Variable | Definition):
            return self.scope.pure(head), Thunk(BOX if term is STAR else STAR)
        result, kind = self._name(term)
        for argument in arguments:
            result, kind = self._applied_type(result, self._expect(kind, Quantifier.PI), argument)
        return result, kind

    def _applied_type(self, family: Term, product: Thunk, argument: Thunk) -> Typed:
        if _bound(product).sort is Sort.TYPE:
            given = self.type(argument, domain(product))[0]
        else:
            given = self._or_substitute(argument, lambda each: self.term(each, domain(product))[0])
        return Apply(family, given), instantiate(product, Thunk(given))

    def _binding(self, value: Thunk, term: Binding) -> Typed:
        classifier = self.classifier(domain(value))
        with self.scope.binding(term.variable, Thunk(classifier)) as x:
            body, kind = self.type(instantiate(value, Thunk(x)))
        if term.quantifier is Quantifier.LAMBDA:
            kind = Thunk(Binding(Quantifier.PI, x, classifier, self.scope.quote(kind)))
        elif kind.term is not BOX:
            self._require_equal(kind, Thunk(STAR))
        return Binding(term.quantifier, x, classifier, body), kind

    def term(self, value: Thunk, goal: Thunk | None) -> Typed:
        self.scope.budget.tick()
        value = delay(value.term, value.environment)
        depth = len(self._nearby)
        self._nearby += [goal] if goal else []
        try:
            term, found = self._term(value, goal)
            if goal is not None and found is not goal:
                self._require_equal(goal, found)
        except Untyped as untyped:
            untyped.around.append(value.term)
            raise
        finally:
            del self._nearby[depth:]
        return term, goal or found

    def _term(self, value: Thunk, goal: Thunk | None) -> Typed:
        term = value.term
        if isinstance(term, Variable | Definition):
            return self._name(term)
        if isinstance(term, Lambda):
            return self._abstraction(value, goal)
        if isinstance(term, Apply):
            return self._application(value)
        if not isinstance(term, Annotated):
            if isinstance(term, Match):
                self.scope.pure(value)  # names the datatype
            raise Untyped
        parts = _parts(value)
        match term.form:
            case form if form in _ABSTRACTIONS:
                return self._abstraction(value, goal)
            case form if form in _ERASED_APPLICATIONS:
                return self._application(value)
            case Form.LET | Form.ERASED_LET:
                return self._let(value, term, goal)
            case Form.PAIR:
                iota = self._expect(goal, Quantifier.IOTA)
                return self._pair(self.term(parts[0], domain(iota)), parts[1], iota)
            case Form.FIRST | Form.SECOND:
                subject, found = self.term(parts[0], None)
                iota = self._expect(found, Quantifier.IOTA)
                first = Annotated(Form.FIRST, (subject,))
                if term.form is Form.FIRST:
                    return first, domain(iota)
                return Annotated(Form.SECOND, (subject,)), instantiate(iota, Thunk(first))
            case Form.BETA | Form.BETA_WITH:
                subject = self.scope.pure(self._sides(goal)[0])
                return reflexivity(subject, self.scope.pure(parts[0])), Thunk(Equation(subject, subject))
            case Form.SYMMETRY:
                body, found = self.term(parts[0], goal and self._flipped(goal))
                return Annotated(Form.SYMMETRY, (body,)), goal or self._flipped(found)
            case Form.RHO:
                return self._rewrite(value, term, goal)
            case Form.PHI | Form.INFERRED_PHI:
                typed, found = self.term(parts[1], goal)
                erasure = self.scope.pure(parts[2])
                proof, _ = self.term(parts[0], Thunk(Equation(typed, erasure)))
                return Annotated(Form.PHI, (proof, typed, erasure)), found
            case Form.DELTA:
                result = self.classifier(parts[0])
                proof, proved = self.term(parts[1], None)
                proof = true_is_false(self.scope.machine, proof, *self._sides(proved))
                return Annotated(Form.DELTA, (result, proof, IDENTITY)), Thunk(result)
            case Form.CHI:
                return self._ascribed(*parts)
            case Form.INFERRED_CHI if isinstance(parts[0].term, Equation):  # a chain, or one of its steps
                return self._ascribed(*parts)
        # `open`, `close`, and the type of an abstraction that synthesizes it anyway.
        return self.term(delay(term.kept, value.environment), goal)

    def _name(self, name: Variable | Definition) -> Typed:
        term, classifier = self.scope.name(name)
        if classifier is None:
            raise Untyped
        return term, classifier

    def _abstraction(self, value: Thunk, goal: Thunk | None) -> Typed:
        term = value.term
        assert isinstance(term, Lambda | Annotated) and term.variable is not None
        *annotation, body = (term.body,) if isinstance(term, Lambda) else term.parts
        erased = isinstance(term, Annotated) and term.form is not Form.TYPED_LAMBDA
        quantifier = Quantifier.FORALL if erased else Quantifier.PI
        product = self._expect(goal, quantifier) if goal or not annotation else None
        classifier = self.classifier(
            domain(product) if product and not annotation else delay(annotation[0], value.environment)
        )
        if product and annotation:
            self._require_equal(domain(product), Thunk(classifier))
        with self.scope.binding(term.variable, Thunk(classifier)) as x:
            inner = delay(body, (term.variable, Thunk(x), value.environment))
            body, found = self.term(inner, product and instantiate(product, Thunk(x)))
        if erased and x in free_variables(body):
            raise Untyped
        result = Annotated(Form.TYPED_ERASED_LAMBDA if erased else Form.TYPED_LAMBDA, (classifier, body), x)
        return result, goal or Thunk(Binding(quantifier, x, classifier, self.scope.quote(found)))

    def _application(self, value: Thunk) -> Typed:
        head, arguments = value.term, list[tuple[Form | None, Thunk]]()
        while isinstance(head, Apply) or (isinstance(head, Annotated) and head.form in _ERASED_APPLICATIONS):
            form = None if isinstance(head, Apply) else head.form
            head, argument = (head.function, head.argument) if isinstance(head, Apply) else head.parts
            arguments.append((form, delay(argument, value.environment)))
        result, found = self.term(delay(head, value.environment), None)
        while arguments:
            form, operand = arguments.pop()
            product = self._expect(found, Quantifier.FORALL if form else Quantifier.PI)
            is_type = form in (Form.TYPE_APPLY, Form.INFERRED_APPLY)
            if is_type != (_bound(product).sort is Sort.TYPE):
                raise Untyped
            if is_type:
                form, given = Form.TYPE_APPLY, self._type_argument(operand, domain(product), arguments)
            else:
                form, given = form and Form.ERASED_APPLY, self.term(operand, domain(product))[0]
            result = Annotated(form, (result, given)) if form else Apply(result, given)
            found = instantiate(product, Thunk(given))
        return result, found

    def _type_argument(self, value: Thunk, kind: Thunk, later: list[tuple[Form | None, Thunk]]) -> Term:
        with suppress(Untyped):
            return self.type(value, kind)[0]
        for form, argument in later:  # it may have been inferred from the type of one of these
            if form not in (Form.TYPE_APPLY, Form.INFERRED_APPLY):
                with suppress(Untyped):
                    self._nearby.append(self.term(argument, None)[1])
        return self.type(value, kind)[0]

    def _ascribed(self, type_: Thunk, value: Thunk) -> Typed:
        """Core has no χ, so the type is never written, and it will do without annotations."""
        is_pair = isinstance(value.term, Annotated) and value.term.form is Form.PAIR
        if is_pair and isinstance(type_.term, Binding) and type_.term.quantifier is Quantifier.IOTA:
            first, second = _parts(value)
            return self._pair(self._ascribed(domain(type_), first), second, type_)
        try:
            goal = self.classifier(type_)
        except Untyped:
            with suppress(Untyped):
                return self.term(value, None)
            goal = self.scope.pure(type_)
        return self.term(value, Thunk(goal))

    def _let(self, value: Thunk, term: Annotated, goal: Thunk | None) -> Typed:
        assert term.variable is not None
        declared, definiens, _ = _parts(value)
        if term.variable.sort is Sort.TYPE:
            classifier = Thunk(self.classifier(declared))
            defined = self.type(definiens, classifier)[0]
        else:
            defined, classifier = self._ascribed(declared, definiens)
        with self.scope.binding(term.variable, classifier) as x:
            x.definition = Thunk(defined)
            body, found = self.term(_scoped_part(value, 2, x), goal)
        result = Annotated(term.form, (self.scope.quote(classifier), defined, body), x)
        return result, goal or Thunk(self.scope.quote(found), (x, x.definition, None))

    def _pair(self, first: Typed, second: Thunk, iota: Thunk) -> Typed:
        with self.scope.binding(_bound(iota), first[1]) as x:
            guide = self.classifier(instantiate(iota, Thunk(x)))
        other, _ = self.term(second, Thunk(guide, (x, Thunk(first[0]), None)))
        self._require_equal(Thunk(first[0]), Thunk(other))
        type_ = Binding(Quantifier.IOTA, x, self.scope.quote(first[1]), guide)
        return Annotated(Form.CHI, (type_, Annotated(Form.PAIR, (first[0], other)))), Thunk(type_)

    def _rewrite(self, value: Thunk, term: Annotated, goal: Thunk | None) -> Typed:
        assert term.variable is not None
        equality, _, inner = _parts(value)
        proof, proved = self.term(equality, None)
        left, right = self._sides(proved)
        with self.scope.binding(term.variable) as x:
            guide = self.scope.pure(_scoped_part(value, 1, x))
        if goal is not None:
            self._require_equal(goal, Thunk(guide, (x, left, None)))
            after = Transport(self.scope, x, proof, left, right).type(goal, Thunk(guide))
            body, _ = self.term(inner, Thunk(after))
        else:
            body, found = self.term(inner, None)
            self._require_equal(found, Thunk(guide, (x, right, None)))
            backwards = Annotated(Form.SYMMETRY, (proof,))
            goal = Thunk(Transport(self.scope, x, backwards, right, left).type(found, Thunk(guide)))
        return Annotated(Form.RHO, (proof, guide, body), x), goal

    def _expect(self, classifier: Thunk | None, quantifier: Quantifier) -> Thunk:
        value = classifier and self.scope.machine.whnf(classifier)
        if isinstance(value, Thunk) and isinstance(value.term, Binding):  # noqa: SIM102
            if value.term.quantifier is quantifier:
                return value
        raise Untyped

    def _sides(self, type_: Thunk | None) -> tuple[Thunk, Thunk]:
        value = type_ and self.scope.machine.whnf(type_)
        if isinstance(value, Thunk) and isinstance(value.term, Equation):
            return sides(value)
        raise Untyped

    def _flipped(self, type_: Thunk) -> Thunk:
        left, right = self._sides(type_)
        return Thunk(Equation(self.scope.quote(right), self.scope.quote(left)))

    def _require_equal(self, expected: Thunk, found: Thunk) -> None:
        if not self.scope.equal(expected, found):
            raise Untyped


def _bound(closure: Thunk) -> Variable:
    assert isinstance(closure.term, Binding)
    return closure.term.variable
