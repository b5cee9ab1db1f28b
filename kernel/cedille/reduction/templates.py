"""What the names in scope evaluate to, as patterns that a result can be matched against."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.evaluation import View
from cedille.core.terms import Apply, Binding, Definition, Lambda, Quantifier, Term, Variable
from cedille.core.traversal import applied_to, unapply
from cedille.reduction.instances import is_built_from
from cedille.reduction.machine import Reduction, Strategy
from cedille.reduction.names import TermNames, Unfolder
from cedille.reduction.reading import Reader
from cedille.reduction.size import size_of

# A constructor is a small term; what takes longer than this is a computation.
_STEPS_PER_NAME = 6_000
_MOST_BINDERS = 32

Shape = tuple[int, int | None, int]


def binders_of(term: Term) -> tuple[list[Variable], Term]:
    """The leading λs of a term, as far as a template can have them, and what follows."""
    binders: list[Variable] = []
    while type(term) is Lambda and len(binders) < _MOST_BINDERS:
        binders.append(term.variable)
        term = term.body
    return binders, term


def shape_of(binders: list[Variable], body: Term) -> Shape:
    """How many binders, which of them is at the head, and how many arguments it has."""
    head, arguments = unapply(body)
    return len(binders), binders.index(head) if head in binders else None, len(arguments)


def any_shape(binders: list[Variable]) -> Shape:
    """That of a pattern with an unknown at its head, which fits any term with as many binders."""
    return len(binders), None, -1


def written_types(definition: Definition, count: int) -> list[Term | None]:
    """The heads of the types of `count` arguments, and then of the result, as far as they are written."""
    heads: list[Term | None] = []
    rest = definition.classifier
    while type(rest) is Binding and (rest.quantifier is Quantifier.FORALL or len(heads) < count):
        if rest.quantifier is Quantifier.PI:
            heads.append(unapply(rest.domain)[0])
        elif rest.quantifier is not Quantifier.FORALL:
            break
        rest = rest.body
    heads += [unapply(rest)[0]] if len(heads) == count else [None] * (count + 1 - len(heads))
    return [head if type(head) is Definition else None for head in heads]


def final_type(definition: Definition) -> Term:
    """The head of what it returns, given all the arguments that its type writes out."""
    rest = definition.classifier
    while type(rest) is Binding:
        rest = rest.body
    return unapply(rest)[0]


@dataclass(frozen=True, slots=True, eq=False)
class Template:
    """`name` applied to `unknowns` evaluates to `pattern`, in `steps` steps."""

    definition: Definition
    name: Term
    unknowns: list[Variable]
    pattern: Term
    steps: int
    size: int
    argument_types: list[Term | None]
    result_type: Term | None

    @property
    def shape(self) -> Shape:
        binders, body = binders_of(self.pattern)
        return any_shape(binders) if unapply(body)[0] in self.unknowns else shape_of(binders, body)


class TemplateMaker:
    def __init__(self, strategy: Strategy, view: View, term_names: TermNames) -> None:
        self.strategy = strategy
        self.view = view
        self.term_names = term_names
        self.spent = 0

    def templates(self, definition: Definition) -> list[Template]:
        """Those that are remembered cost the same again, so that no answer depends on what came before."""
        known, key = self.term_names.templates, (definition, self.strategy, *self.view.overrides.items())
        before = self.spent
        if key not in known:
            made = [it for each in self.term_names.implied[definition] for it in self._made(definition, each)]
            known[key] = made, self.spent - before
        self.spent = before + known[key][1]
        return known[key][0]

    def _made(self, definition: Definition, implied: list[Term]) -> Iterator[Template]:
        """The name alone, and applied to each number of arguments at which it builds data."""
        name = applied_to(definition, implied)
        normal = self._evaluate(name, Strategy.NORMAL)
        binders, body = binders_of(normal[0]) if normal else ([], name)
        head = shape_of(binders, body)[1]
        # Data chooses among branches that it is given later, so the head is not one of the arguments.
        most = 1 if head == 0 and _is_successor(definition, implied, binders, body) else head or 0
        for count in range(most + 1):
            *argument_types, result_type = written_types(definition, len(implied) + count)[len(implied) :]
            unknowns = [Variable("_") for _ in range(count)]
            found = self._evaluate(applied_to(name, unknowns), self.strategy)
            if found and type(found[0]) is Lambda:
                yield Template(definition, name, unknowns, *found, argument_types, result_type)

    def _evaluate(self, term: Term, strategy: Strategy) -> tuple[Term, int, int] | None:
        budget, unfolder, found = Budget(_STEPS_PER_NAME), Unfolder(self.view), None
        with suppress(OutOfSteps):
            reduction = Reduction(term, strategy, unfolder, budget)
            reduction.run()
            result = reduction.result(Reader(unfolder, self.term_names, budget))
            found = result, reduction.steps, size_of(result, budget)
        self.spent += budget.spent
        return found


def _is_successor(definition: Definition, implied: list[Term], binders: list[Variable], body: Term) -> bool:
    """Like `λ n. λ s. λ z. n s (s z)`, it returns the type that it takes, with more put at the far end."""
    taken, returned = written_types(definition, len(implied) + 1)[-2:]
    arguments = unapply(body)[1]
    return (
        taken is not None
        and taken is returned
        and any(type(each) is Apply for each in arguments)
        and all(is_built_from(each, binders[1:]) for each in arguments)
    )
