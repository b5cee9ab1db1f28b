"""Expressions and formulas as extended Cedille, by way of core terms."""

from __future__ import annotations

from copy import copy
from functools import reduce
from itertools import product

from cedille.core.erasure import free_variables, sort_of
from cedille.core.evaluation import constructor_of
from cedille.core.terms import (
    STAR,
    Apply,
    Binding,
    Case,
    Constructor,
    Definition,
    Equation,
    Lambda,
    Match,
    Quantifier,
    Sort,
    Term,
    Variable,
)
from cedille.editing.vocabulary import Unwritable
from cedille.printing.excerpting import with_members
from cedille.printing.text import show
from cedille.proving.equational.first_order import Expr, Head, HeadKind
from cedille.proving.predicates.formulas import Formulas
from cedille.syntax.surface import Mode

_MOST_FURTHER_ARGUMENTS = 2


class FormulaText:
    """What is only to be read is `for_display`: then nothing is `Unwritable`, and a plain file's is plain."""

    def __init__(self, logic: Formulas, *, for_display: bool = False) -> None:
        self._logic, self._for_display = logic, for_display
        self.spellings = copy(logic.here.spellings)
        self.spellings.extended = not for_display or logic.here.module.document.extended
        self._variables: dict[Head, Variable] = {}

    def text(self, node: Expr) -> str:
        return show(with_members(self.term(node)), self.spellings, (), None)

    def variable(self, head: Head) -> Variable:
        if not (head.is_nameable or self._for_display):
            raise Unwritable
        origin = self._logic.origins.get(head)
        if isinstance(origin, Variable) and origin.module:
            return origin
        variable = self._variables.setdefault(
            head, Variable("", Sort.TYPE if head in self._logic.type_variables else Sort.TERM)
        )
        variable.name = head.name
        return variable

    def term(self, node: Expr) -> Term:
        logic, head, arguments = self._logic, node.head, node.arguments
        logic.budget.tick(10)
        if head is logic.equals:
            return Equation(*map(self.term, arguments))
        if head in logic.modes or (head in (logic.family, logic.intersection) and len(arguments) == 2):
            return self._binding(node)
        if node is logic.star:
            return STAR
        origin = logic.origins.get(head)
        if head.role is HeadKind.VARIABLE:
            function: Term = self.variable(head)
        elif head.role is HeadKind.CONSTRUCTOR:
            function = self._constructor(head)
        elif isinstance(origin, Definition) and (origin in logic.here.aliases or not head.body):
            function = self._named(origin)
        else:
            return self.term(call) if (call := self._as_a_call(node)) else self._unnamed(node)
        return reduce(Apply, map(self.term, arguments), function)

    def _named(self, definition: Definition) -> Definition:
        if not (definition in self._logic.here.aliases or self._for_display):
            raise Unwritable
        return definition

    def _constructor(self, head: Head) -> Constructor:
        origin = self._logic.origins[head]
        assert isinstance(origin, Definition)
        constructor = constructor_of(self._named(origin))
        assert constructor is not None
        return constructor

    def _binding(self, node: Expr) -> Term:
        logic, (domain, rest) = self._logic, node.arguments
        if node.head not in logic.modes:
            is_type = logic.telescope(domain).conclusion is logic.star
            x = logic.variable(rest.head.parameters[-1].head.name, Mode.TYPE if is_type else Mode.PLAIN)
            quantifier = Quantifier.LAMBDA if node.head is logic.family else Quantifier.IOTA
            body = logic.apply(rest, x)
        else:
            mode = logic.modes[node.head]
            x = logic.variable(logic.binder_name(node), mode)
            body = logic.after(node, x)
            is_kind = logic.telescope(body).conclusion is logic.star
            quantifier = Quantifier.PI if mode is Mode.PLAIN or is_kind else Quantifier.FORALL
        return Binding(quantifier, self.variable(x.head), self.term(domain), self.term(body))

    def _as_a_call(self, node: Expr) -> Expr | None:
        """Of a named function at a constructor, if that unfolds to this inner `μ`."""
        logic, algebra = self._logic, self._logic.algebra
        named = [
            it
            for it in logic.origins
            if it.body and it.body.head.branches and logic.origins[it] in logic.here.aliases
        ]
        for head in named if node.head.role is HeadKind.RECURSION else ():
            assert head.body is not None
            extra = [logic.variable("x", Mode.PLAIN) for _ in range(_MOST_FURTHER_ARGUMENTS)]
            for arm, count in product(head.body.head.branches.values(), range(len(extra) + 1)):
                subject = {
                    head.body.arguments[head.body.head.arity - 1].head: algebra.node(
                        arm.constructor, arm.fields
                    )
                }
                given = (*[subject.get(it.head, it) for it in head.parameters], *extra[:count])
                unknowns = frozenset([x.head for each in given for x in each.variables()])
                unfolded, values = algebra.call(head, given), dict[Head, Expr]()
                is_like = unfolded.head is node.head and algebra.match(unfolded, node, unknowns, values)
                if is_like and unknowns <= values.keys():
                    return algebra.node(head, tuple([logic.evaluate(each, values) for each in given]))
        return None

    def _unnamed(self, node: Expr) -> Term:
        """A λ or a match, or a function that has no name here."""
        logic, head, arguments = self._logic, node.head, node.arguments
        if len(arguments) < head.arity:
            x = logic.variable("x", Mode.PLAIN)
            function = self.term(logic.apply(node, x))
            if sort_of(function) is not Sort.TERM and not self._for_display:
                raise Unwritable  # a family that unification made, which has no domain
            return Lambda(self.variable(x.head), function)
        values = {each.head: value for each, value in zip(head.parameters, arguments, strict=False)}
        if head.body:
            function = self.term(logic.evaluate(head.body, values))
        elif head.role is HeadKind.OPAQUE:
            raise Unwritable
        else:
            recursion = [logic.variable("ih", Mode.PLAIN)] if head.recursion else []
            values |= {head.recursion.head: recursion[0]} if head.recursion else {}
            cases = []
            for constructor, fields, body in head.branches.values():
                copies = [logic.variable(each.head.name, Mode.PLAIN) for each in fields]
                inner = values | {field.head: copy for field, copy in zip(fields, copies, strict=True)}
                term, bound = (
                    self.term(logic.evaluate(body, inner)),
                    [self.variable(each.head) for each in copies],
                )
                for each in bound:
                    each.name = each.name if each in free_variables(term) else "_"
                cases.append(Case(self._constructor(constructor), tuple(bound), term))
            names = tuple([self.variable(each.head) for each in recursion])
            function = Match(self.term(arguments[head.arity - 1]), tuple(cases), names)
        return reduce(Apply, map(self.term, arguments[head.arity :]), function)
