"""Types of the form `∀ a…. ∀ X. ∀ Y. C ·X ·Y ➔ C ·(F ·X) ·(F ·Y)`, whatever `Mono` and `Cast` are called."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import TypeVar

from cedille.analysis.vocabulary import Vocabulary
from cedille.check.aliases import Alias
from cedille.check.matching import Matcher
from cedille.check.shapes import as_binding
from cedille.core.erasure import variables_of
from cedille.core.evaluation import domain, instantiate, is_hole
from cedille.core.terms import Binding, Definition, Quantifier, Sort, Thunk, Variable, bind

_MOST_BINDERS = 40
_STEPS_FOR_A_NAME = 20_000

T = TypeVar("T")


def classifier_of(variable: Variable) -> Thunk:
    assert variable.classifier is not None
    return variable.classifier


def telescope(here: Vocabulary, classifier: Thunk) -> Iterator[tuple[Variable, Thunk]]:
    """A new variable for each leading `Π` or `∀`, with what follows it."""
    while True:
        value = here.machine.whnf(classifier)
        implicit = as_binding(value, Quantifier.FORALL)
        product = implicit or as_binding(value, Quantifier.PI)
        if product is None:
            return
        assert isinstance(product.term, Binding)
        bound, assumed = product.term.variable, domain(product)
        variable = Variable(here.stem(bound, assumed), bound.sort, implicit is not None, assumed)
        classifier = instantiate(product, Thunk(variable))
        yield variable, classifier


@dataclass(frozen=True, slots=True)
class Statement:
    """`cast` is of type `C ·x ·y`, and the conclusion is `C ·source ·target`.

    If it `is_begun`, these variables are those of the context.
    """

    leading: list[Variable]
    x: Variable
    y: Variable
    cast: Variable
    source: Thunk
    target: Thunk
    is_begun: bool = False


def cast_type(here: Vocabulary, x: Variable, y: Variable, cast: Variable, *sides: Thunk) -> Thunk:
    """The type of `cast`, with `sides` for `x` and `y`."""
    return Thunk(here.ctx.quote(classifier_of(cast)), bind((x, y), sides))


def statement_of(here: Vocabulary, type_: Thunk) -> Statement | None:
    binders: list[Variable] = []
    for variable, conclusion in islice(telescope(here, type_), _MOST_BINDERS):
        binders.append(variable)
        if found := _concluding(here, binders, conclusion):
            return found
    return None


def goal_statement(here: Vocabulary, goal: Thunk) -> Statement | None:
    """The user may have introduced the two types and the cast already."""
    begun = _concluding(here, list(here.variables.values())[-3:], goal)
    return replace(begun, is_begun=True) if begun else statement_of(here, goal)


def _concluding(here: Vocabulary, binders: list[Variable], conclusion: Thunk) -> Statement | None:
    if [each.classifier and each.sort for each in binders[-3:]] != [Sort.TYPE, Sort.TYPE, Sort.TERM]:
        return None
    x, y, cast = binders[-3:]
    if not {x, y} <= variables_of(classifier_of(cast)):
        return None
    matcher = Matcher(here.ctx)
    source, target = [matcher.unknown(each.name, classifier_of(each)) for each in (x, y)]
    if not matcher.match(cast_type(here, x, y, cast, source, target), conclusion) or matcher.unsolved:
        return None
    if is_hole(here.machine.whnf(source)) or y in variables_of(source):
        return None
    mapped = Thunk(here.ctx.quote(source), (x, Thunk(y), None))
    return Statement(binders[:-3], x, y, cast, source, target) if here.ctx.equal(mapped, target) else None


@dataclass(frozen=True, slots=True)
class Named:
    """A term in scope. `variable` prints as its name and unfolds to its meaning."""

    variable: Variable
    is_finished: bool = True

    @property
    def type(self) -> Thunk:
        return classifier_of(self.variable)


def terms_in_scope(here: Vocabulary) -> list[Named]:
    """The variables, innermost first, and then the top-level names."""
    found = [
        Named(each)
        for each in reversed(here.variables.values())
        if each.sort is Sort.TERM and each.classifier is not None
    ]
    for name, alias in here.top_level.items():
        if isinstance(alias.target, Definition) and alias.target.sort is Sort.TERM:
            found.append(
                Named(_standing_for(name, alias), here.module.definer(name) not in here.module.faulty)
            )
    return found


def _standing_for(name: str, alias: Alias) -> Variable:
    variable = Variable(name, classifier=alias.classifier())
    variable.definition = Thunk(alias.term)
    return variable


def examine(here: Vocabulary, question: Callable[[Named], T | None], named: Named) -> T | None:
    """Looking through the scope is free of charge, so that a large one leaves the budget for the proof."""
    budget = here.machine.budget
    before = budget.spent
    answer = budget.attempt(_STEPS_FOR_A_NAME, lambda: question(named))
    budget.spent = before
    return answer
