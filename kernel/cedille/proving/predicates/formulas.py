"""Types as expressions of the equational prover's algebra, so that one evaluation serves terms and types."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from cedille.analysis.heads import Evidence, classifier_of
from cedille.check.shapes import as_binding
from cedille.core.erasure import sort_of, variables_of
from cedille.core.evaluation import Neutral, domain, instantiate, sides
from cedille.core.terms import (
    STAR,
    Binding,
    Datatype,
    Definition,
    Equation,
    Quantifier,
    Signature,
    Sort,
    Thunk,
    Variable,
)
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.equational.algebra import Algebra, TooLarge
from cedille.proving.equational.claim_reading import ClaimReader, NotFirstOrder
from cedille.proving.equational.first_order import Expr, Head, HeadKind
from cedille.proving.predicates.declared_types import intersection_given_by, takes_evidence
from cedille.syntax.surface import Mode

Values = Mapping[Head, Expr]
_STEPS_TO_READ = 60_000


class Binder(NamedTuple):
    """One that is not `dependent` is a premise: nothing after it mentions it."""

    variable: Expr
    type: Expr
    mode: Mode
    is_dependent: bool


class Telescope(NamedTuple):
    binders: tuple[Binder, ...]
    conclusion: Expr

    @property
    def premises(self) -> list[Binder]:
        return [each for each in self.binders if not each.is_dependent and each.mode is not Mode.TYPE]


class Former(NamedTuple):
    """A constructor at the `parameters` of its datatype. `formula` is the rest of its type."""

    signature: Signature
    head: Head
    parameters: tuple[Expr, ...]
    formula: Expr


class Formulas(ClaimReader):
    """`Π x: A. B` is a product applied to `A` and `λ x. B`, and `A ➔ B` an arrow applied to `A` and `B`."""

    def __init__(self, here: Vocabulary, evidence: Evidence, algebra: Algebra) -> None:
        super().__init__(here, evidence, algebra)
        self.budget, self.evaluate = algebra.budget, algebra.evaluate
        self.equals, self.star = self._opaque("≃"), algebra.node(self._opaque("★"), ())
        self.products = {mode: self._opaque("Π") for mode in Mode}
        self.arrows = {mode: self._opaque("➔") for mode in Mode}
        self.modes = {head: mode for heads in (self.products, self.arrows) for mode, head in heads.items()}
        # `λ x: A. B` is this, applied to `A` and `λ x. B`.
        self.family = algebra.symbol("λ", HeadKind.LAMBDA, 3)
        _, function, x = self.family.parameters = self._fresh([Variable("x")] * 3)
        self.family.body = algebra.node(function.head, (x,))
        self.intersection = self._opaque("ι")
        self.connectives = {self.equals, self.intersection, *self.modes}
        self.type_variables = set[Head]()
        self.encodings = set[Head]()  # what has been met of intersections, and of the functions into them
        self.datatype_of: dict[Head, Datatype] = {}
        self.hole = self.variable("z", Mode.ERASED)  # of every guide
        anything = self.variable("X", Mode.TYPE)
        self.falsity = self.quantified([Binder(anything, self.star, Mode.TYPE, True)], anything)
        self.possible: dict[Expr, list[tuple[Former, set[int]]]] = {}  # for splitting.py
        self._named: dict[Definition, Head] = {}
        self._declared: dict[Variable, tuple[Expr, Expr | None]] = {}
        self._types: dict[Definition, Expr] = {}
        self._telescopes: dict[Expr, Telescope] = {}
        self._formers_at: dict[tuple[Head, tuple[Expr, ...]], list[Former]] = {}

    def _opaque(self, name: str) -> Head:
        return self.algebra.symbol(name, HeadKind.OPAQUE)

    def variable(self, name: str, mode: Mode) -> Expr:
        node = self.algebra.variable(name, None)
        node.head.erased, node.head.is_nameable = mode is not Mode.PLAIN, True
        if mode is Mode.TYPE:
            self.type_variables.add(node.head)
        return node

    # Reading

    def formula(self, type_: Thunk) -> Expr:
        """Raises `NotFirstOrder` for a hole. A type of subterms is its datatype."""
        self.budget.tick(30)
        value = self.machine.whnf(type_)
        if (iota := as_binding(value, Quantifier.IOTA)) and self._is_an_encoding(iota):
            value = self.machine.whnf(type_, unfold=False)
            self.encodings |= {self._type_name(value.head)} if isinstance(value, Neutral) else set()
        if isinstance(value, Neutral):
            head, arguments = value.head, value.arguments()
            if isinstance(head, Variable) and head in self.evidence:
                datatype, parameters = self.evidence[head]
                head, arguments = datatype.type, parameters + arguments
            return self.algebra.node(self._type_name(head), tuple(map(self._argument, arguments)))
        if isinstance(value.term, Equation):
            return self.equation(*map(self.normal, sides(value)))
        if isinstance(value.term, Binding):
            return self._binding(value, value.term)
        if value.term is STAR:
            return self.star
        raise NotFirstOrder

    def _defined(self, definition: Definition) -> Head:
        """A function that is only another at some evidence lends that its name, which can be written."""
        is_new, symbol = definition not in self._symbols, super()._defined(definition)
        if is_new and symbol.body and not (symbol.arity or symbol.body.arguments):
            general = self.origins.get(symbol.body.head)
            if isinstance(general, Definition) and takes_evidence(general) and not takes_evidence(definition):
                self._name(symbol.body.head, definition)
        return symbol

    def _name(self, symbol: Head, definition: Definition) -> None:
        super()._name(symbol, definition)
        if (iota := intersection_given_by(definition)) and self._is_an_encoding(Thunk(iota)):
            self.encodings.add(symbol)

    def _is_an_encoding(self, iota: Thunk) -> bool:
        """Of data, and no subset of a datatype."""
        first = self.machine.whnf(domain(iota))
        return isinstance(first, Thunk) and isinstance(first.term, Binding)

    def if_readable(self, read: Callable[[], Expr]) -> Expr | None:
        with suppress(NotFirstOrder, TooLarge):
            return self.budget.attempt(_STEPS_TO_READ, read)
        return None

    def unread(self) -> Expr:
        """A formula about which nothing is known."""
        self.encodings.add(head := self._opaque("?"))
        return self.algebra.node(head, ())

    def _type_name(self, head: object) -> Head:
        if isinstance(head, Variable) and head in self.variables:
            return self.variables[head].head
        if not isinstance(head, Definition):
            raise NotFirstOrder
        if head not in self._named:
            symbol = self._named[head] = self._opaque(head.name)
            self.origins[symbol] = head
            if head.datatype and head.datatype.type is head:
                self.datatype_of[symbol] = head.datatype
        return self._named[head]

    def _argument(self, argument: Thunk) -> Expr:
        is_term = sort_of(self.here.ctx.quote(argument)) is Sort.TERM
        return self.normal(argument) if is_term else self.formula(argument)

    def _binding(self, value: Thunk, term: Binding) -> Expr:
        x, type_ = term.variable.fresh(), self.formula(domain(value))
        mode = Mode.ERASED if term.quantifier is Quantifier.FORALL else Mode.PLAIN
        mode = Mode.TYPE if x.sort is Sort.TYPE else mode
        variable, rest = self.variable(x.name, mode), instantiate(value, Thunk(x))
        self.variables[x] = variable
        body = self.formula(rest)
        if term.quantifier is Quantifier.LAMBDA:
            return self.family_of(variable, type_, body)
        if term.quantifier is Quantifier.IOTA:
            self.encodings.add(self.intersection)
            return self.algebra.node(self.intersection, (type_, self.lambda_(variable, body)))
        is_named = (x.name != "_" and mode is not Mode.PLAIN) or x in variables_of(rest)
        return self.quantified([Binder(variable, type_, mode, is_named)], body)

    def declared(self, x: Variable, is_named: bool) -> tuple[Expr, Expr | None]:
        """A variable of a context, and its type if that can be read. One with a value is read as that."""
        if x not in self._declared:
            mode = Mode.TYPE if x.sort is Sort.TYPE else Mode.ERASED if x.erased else Mode.PLAIN
            node = self.variables[x] = self.variable(x.name, mode)
            node.head.is_nameable, node.head.fixed, self.origins[node.head] = (
                is_named,
                x.module is not None,
                x,
            )
            if x.definition and mode is not Mode.TYPE:
                self.variables[x] = self.if_readable(partial(self.normal, x.definition)) or node
            self._declared[x] = node, self.if_readable(partial(self.formula, classifier_of(x)))
        return self._declared[x]

    def type_of_name(self, definition: Definition) -> Expr:
        if definition not in self._types:
            self._types[definition] = self.formula(Thunk(definition.classifier))
        return self._types[definition]

    # Making

    def equation(self, left: Expr, right: Expr) -> Expr:
        return self.algebra.node(self.equals, (left, right))

    def lambda_(self, variable: Expr, body: Expr) -> Expr:
        """Unlike `function`, it keeps the variable's name."""
        captured = tuple([each for each in body.variables() if each is not variable])
        symbol = self.algebra.symbol("λ", HeadKind.LAMBDA, len(captured) + 1)
        symbol.parameters, symbol.body = (*captured, variable), body
        return self.algebra.node(symbol, captured)

    def family_of(self, variable: Expr, type_: Expr, body: Expr) -> Expr:
        """The calls that do not mention its variable are its arguments, where a rewrite finds them."""
        calls: dict[Expr, Expr] = {}
        while call := next((it for it in body.parts if it.subject and variable not in it.parts), None):
            calls[x := self.variable("x", Mode.PLAIN)] = call
            body = self.algebra.abstract(body, call, x)
        function = self.lambda_(variable, body)
        arguments = tuple([calls.get(each, each) for each in function.arguments])
        return self.algebra.node(self.family, (type_, self.algebra.node(function.head, arguments)))

    def quantified(self, binders: Sequence[Binder], body: Expr) -> Expr:
        for x, type_, mode, is_dependent in reversed(binders):
            head, rest = (self.products, self.lambda_(x, body)) if is_dependent else (self.arrows, body)
            body = self.algebra.node(head[mode], (type_, rest))
        return body

    def apply(self, function: Expr, *arguments: Expr) -> Expr:
        return self.algebra.call(function.head, (*function.arguments, *arguments))

    # Taking apart

    def binder_name(self, product: Expr) -> str:
        is_arrow = product.head is self.arrows[self.modes[product.head]]
        return "_" if is_arrow else product.arguments[1].head.parameters[-1].head.name

    def after(self, product: Expr, value: Expr) -> Expr:
        rest = product.arguments[1]
        return rest if product.head is self.arrows[self.modes[product.head]] else self.apply(rest, value)

    def telescope(self, formula: Expr) -> Telescope:
        """Its variables are the same each time, so they are only to be replaced."""
        if formula not in self._telescopes:
            binders, rest = [], formula
            while rest.head in self.modes:
                self.budget.tick(20)
                mode, type_ = self.modes[rest.head], rest.arguments[0]
                x = self.variable(self.binder_name(rest), mode)
                rest = self.after(rest, x)
                binders.append(Binder(x, type_, mode, x.head in self.heads_in(rest)))
            self._telescopes[formula] = Telescope(tuple(binders), rest)
        return self._telescopes[formula]

    @staticmethod
    def heads_in(node: Expr) -> set[Head]:
        return {each.head for each in node.parts}

    def indices(self, atom: Expr) -> tuple[Expr, ...]:
        return atom.arguments[len(self.datatype_of[atom.head].type.parameters) :]

    def formers(self, atom: Expr) -> list[Former]:
        """The constructors of a datatype, at the parameters that it has here."""
        datatype = self.datatype_of[atom.head]
        key = atom.head, atom.arguments[: len(datatype.type.parameters)]
        if key not in self._formers_at:
            found = []
            for each in datatype.signatures:
                formula = self.type_of_name(each.constructor.definition)
                for parameter in key[1]:
                    formula = self.after(formula, parameter)
                found.append(Former(each, self.constructor(each.constructor), key[1], formula))
            self._formers_at[key] = found
        return self._formers_at[key]

    def is_transitivity(self, formula: Expr) -> bool:
        """By its form alone: two premises and a conclusion that relate variables in the same way."""
        template = self.telescope(formula)
        atoms = [template.conclusion, *[each.type for each in template.premises]]
        ends = [it for each in atoms if each.head is atoms[0].head for it in each.arguments[-2:]]
        return len(atoms) == 3 and sum(each.is_variable for each in ends) == 6

    def is_data(self, type_: Expr, depth: int = 3) -> bool:
        """Whether it is plainly a type of values, such as `Nat` or `List A`, and states nothing."""
        if type_.head in self.modes:
            return self.is_data(self.telescope(type_).conclusion, depth)
        if type_.head is self.intersection:
            return self.is_data(type_.arguments[0], depth)
        if type_.head in self.encodings:
            return not type_.arguments
        datatype = self.datatype_of.get(type_.head)
        if datatype is None or not datatype.signatures or len(datatype.indices) > is_joined(datatype):
            return False
        fields = [self.telescope(each.formula).binders for each in self.formers(type_)]
        return any(
            not each or (depth and all(self.is_data(it.type, depth - 1) for it in each)) for each in fields
        )


def is_joined(datatype: Datatype) -> bool:
    """Whether it is the family of mutual datatypes, whose first index says which."""
    return datatype.type.is_generated
