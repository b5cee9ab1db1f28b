"""What a name unfolds to, and which definitions have a name in scope."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from cedille.core.alpha_equivalence import alike
from cedille.core.budget import Budget
from cedille.core.erasure import erase
from cedille.core.evaluation import View, constructor_of
from cedille.core.readback import quote
from cedille.core.terms import Apply, Definition, Lambda, Sort, Term, Variable
from cedille.core.traversal import unapply
from cedille.reduction.values import Delayed, Environment, Function, Value, bind, delay, look_up

if TYPE_CHECKING:
    from cedille.reduction.templates import Template


def run_time_parameters(definition: Definition) -> list[Variable]:
    return [each.variable for each in definition.parameters if not each.variable.erased]


class Unfolder:
    """Gives each name one value, so that all its uses share what is learnt about it.

    Within its own module a name stands for a definition applied to the module's parameters. Nobody wrote
    that application, so it unfolds as a whole.
    """

    def __init__(self, view: View) -> None:
        self.view = view
        self._values: dict[object, Value | None] = {}
        self.unfolded: set[Term] = set()

    def unfold(self, term: Term, environment: Environment, budget: Budget) -> Value | None:
        """None unless `term` is a name with a body that shows. A constructor has none."""
        if type(term) is Definition or (type(term) is Variable and term.definition):
            if term not in self._values:
                self._values[term] = self._instance(term, term, [], None, budget)
            return self._values[term]
        if type(term) is not Apply or type(term.argument) is not Variable or not term.argument.module:
            return None
        head, arguments = unapply(term)
        budget.spent += len(arguments)
        if type(head) is not Definition or arguments != (parameters := run_time_parameters(head)):
            return None
        given = [look_up(parameter, environment, budget) for parameter in parameters]
        key = (head, *given)
        if key not in self._values:
            bound = bind(parameters, [delay(each, environment, budget) for each in parameters], None)
            self._values[key] = self._instance(term, head, parameters, bound, budget)
        return self._values[key]

    def _instance(
        self,
        written: Term,
        name: Definition | Variable,
        parameters: list[Variable],
        environment: Environment,
        budget: Budget,
    ) -> Value | None:
        if isinstance(name, Variable):
            body = erase(quote(name.definition, budget)) if name.definition else None
        else:
            body = None if constructor_of(name) else name.body
        if body is None or not self.view.unfolds(name):
            return None
        for _ in parameters:
            assert type(body) is Lambda
            body = body.body
        self.unfolded.add(name)
        if type(body) is not Lambda:
            return Delayed(body, environment)
        function = Function(body, environment)
        function.name = Delayed(written, environment)
        return function


class TermNames:
    """The top-level terms in scope. Each is a definition with the arguments that its module was given."""

    def __init__(self, names: Mapping[str, Term]) -> None:
        self.implied: dict[Definition, list[list[Term]]] = {}
        self.templates: dict[object, tuple[list[Template], int]] = {}  # with their cost, for `templates.py`
        for term in names.values():
            head, arguments = unapply(erase(term))
            if type(head) is Definition and head.sort is Sort.TERM:
                self.implied.setdefault(head, []).append(arguments)

    def is_name(self, term: Term) -> bool:
        head, arguments = unapply(term)
        return type(head) is Definition and any(
            len(implied) == len(arguments) for implied in self.implied.get(head, ())
        )

    def spells(self, definition: Definition, arguments: list[Term]) -> bool:
        """Whether some name stands for `definition` applied to the first of these arguments."""
        return any(
            len(implied) <= len(arguments)
            and all(alike(a, b, names=False) for a, b in zip(implied, arguments, strict=False))
            for implied in self.implied.get(definition, ())
        )
