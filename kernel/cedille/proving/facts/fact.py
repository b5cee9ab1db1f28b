"""What the names in scope give when they are applied and projected."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from cedille.analysis.heads import as_product, classifier_of
from cedille.check.shapes import as_binding
from cedille.core.erasure import erase, free_variables, variables_of
from cedille.core.evaluation import Neutral, domain, instantiate
from cedille.core.terms import Apply, Quantifier, Sort, Term, Thunk, Variable
from cedille.core.unifier import Unifier
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of
from cedille.proving.computing.briefly import conclusion_of, equation_sides
from cedille.proving.computing.erased_syntax import HeadKey, head_of
from cedille.proving.computing.under_names import Computer

_LONGEST = 24
_MOST_PROJECTIONS = 3

Sides = tuple[Term, Term]


@dataclass(frozen=True, slots=True)
class Rule:
    """One that `is_loose` may match a term with any head. It has no `head` if that is an unknown."""

    old: Term
    new: Term
    backwards: bool
    head: HeadKey | None
    is_loose: bool


@dataclass(eq=False)
class Fact:
    """`name` has the type `result` after these `steps`: unknowns for arguments, and `.1` or `.2`."""

    here: Vocabulary
    computer: Computer
    name: str
    source: Term
    steps: tuple[Variable | str, ...]
    result: Thunk

    @cached_property
    def arguments(self) -> list[Variable]:
        return [each for each in self.steps if isinstance(each, Variable)]

    @cached_property
    def unknowns(self) -> frozenset[Variable]:
        return frozenset(self.arguments)

    @property
    def is_local(self) -> bool:
        return isinstance(self.source, Variable)

    @property
    def projects(self) -> bool:
        return len(self.arguments) < len(self.steps)

    @cached_property
    def forms(self) -> list[Sides]:
        """Of an equation that says something: computed, and as written."""
        both = equation_sides(self.here, self.result)
        if both is None:
            return []
        left, right = map(self.computer.written, both)
        if self.computer.patterns.equal(left, right):
            return []
        return [(self.computer.computed(left), self.computer.computed(right)), (left, right)]

    @cached_property
    def rules(self) -> list[Rule]:
        key, found = self.computer.patterns.key, list[Rule]()
        for backwards in (False, True):
            for form in {(key(a), key(b)): (a, b) for a, b in self.forms}.values():
                old, new = form[::-1] if backwards else form
                head, is_closed = head_of(old), self.unknowns.isdisjoint(free_variables(old))
                is_open = head[0] in self.unknowns
                is_loose = (is_closed and self.is_local) or (is_open and head[1] > 0)
                if not (backwards and is_closed and self.unknowns and not self.is_local):
                    found.append(Rule(old, new, backwards, None if is_open else head, is_loose))
        return found

    @cached_property
    def premises(self) -> list[Variable]:
        """The arguments that nothing after them mentions."""
        types = [self.result, *map(classifier_of, self.arguments)]
        mentioned = set[Variable]().union(*map(variables_of, types))
        return [each for each in self.arguments if each.sort is Sort.TERM and each not in mentioned]

    @cached_property
    def indices(self) -> set[Variable]:
        """The variables that the types of the other arguments than premises mention."""
        types = [classifier_of(each) for each in self.arguments if each not in self.premises]
        return set[Variable]().union(*map(variables_of, types))

    @cached_property
    def family(self) -> tuple[Variable, list[Thunk]] | None:
        """If the result is an unknown type, as that of an eliminator is: with its arguments."""
        value = self.here.machine.whnf(self.result)
        if isinstance(value, Neutral) and isinstance(value.head, Variable) and value.head in self.unknowns:
            return value.head, value.arguments()
        return None

    @cached_property
    def cases(self) -> list[Variable]:
        """The arguments whose types mention that unknown type."""
        family = self.family and self.family[0]
        return [each for each in self.arguments if family in variables_of(classifier_of(each))]

    @cached_property
    def is_principle(self) -> bool:
        """Whether it proves any property of a value, from cases."""
        if not (self.family and self.family[1] and self.cases):
            return False
        subject = erase(self.here.ctx.quote(self.family[1][-1]))
        is_subject = subject in self.unknowns or subject is self.source
        # One that only moves a property to an equal value has another unknown there.
        return is_subject and all(it and it not in self.unknowns for it in map(self.conclusion, self.cases))

    @cached_property
    def width(self) -> int:
        """How many things its cases bind."""
        return sum(len(list(self.here.telescope(classifier_of(each)))) for each in self.cases)

    @property
    def is_absurd(self) -> bool:
        """Whether it proves anything at all."""
        return self.family is not None and not (self.family[1] or self.cases)

    def conclusion(self, case: Variable) -> Term | None:
        """The value that a case proves the property of."""
        value = self.here.machine.whnf(conclusion_of(self.here, classifier_of(case)))
        if isinstance(value, Neutral) and self.family and value.head is self.family[0] and value.count:
            return erase(self.here.ctx.quote(value.arguments()[-1]))
        return None

    def constructors(self) -> Iterator[Term]:
        values = filter(None, map(self.conclusion, self.cases)) if self.is_principle else ()
        return (spine_of(each)[0] for each in values)

    def unifier(self, known: Mapping[Variable, Term] = {}) -> Unifier:
        return Unifier(self.here.machine, self.unknowns, known)


def facts_of(here: Vocabulary, computer: Computer, name: str, source: Term, type_: Thunk) -> list[Fact]:
    """The shortest first."""
    pending: list[tuple[tuple[Variable | str, ...], Term, Thunk]] = [((), source, type_)]
    for steps, term, result in pending:
        here.machine.budget.tick(20)
        value = here.machine.whnf(result)
        if (product := as_product(value)) and len(steps) < _LONGEST:
            x = Unifier(here.machine).unknown_for(product)
            call = term if x.erased else Apply(term, x)
            pending.append(((*steps, x), call, instantiate(product, Thunk(x))))
        projections = sum(isinstance(each, str) for each in steps)
        if (iota := as_binding(value, Quantifier.IOTA)) and projections < _MOST_PROJECTIONS:
            pending.append(((*steps, ".1"), term, domain(iota)))
            pending.append(((*steps, ".2"), term, instantiate(iota, Thunk(term))))
    return [Fact(here, computer, name, source, steps, result) for steps, _, result in pending]
