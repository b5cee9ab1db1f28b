"""Γ: the verified globals, and the variables in scope while one declaration is judged."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias, TypeVar
from weakref import WeakKeyDictionary

from cedille.verifier import terms
from cedille.verifier.budget import Budget
from cedille.verifier.conversion import Conversion
from cedille.verifier.refusal import Refused, require
from cedille.verifier.shapes import TERM, Shape
from cedille.verifier.syntax import Classifier, Definition, Kind, Name, Node, Variable
from cedille.verifier.values import Thunk, Value, View

_VERIFIED: WeakKeyDictionary[terms.Global, Definition] = WeakKeyDictionary()


def publish(definition: Definition) -> terms.Global:
    """Only `define` and `declare` call this, after all their checks."""
    name = terms.Global()
    _VERIFIED[name] = definition
    return name


def record_of(name: terms.Global) -> Definition:
    definition = _VERIFIED.get(name)
    if definition is None:
        raise Refused("name: it is in scope, or verified")
    return definition


@dataclass(eq=False, repr=False)
class Judged:
    """The conclusion of Γ ⊢ t ⇐ T or Γ ⊢ t ⇒ T, as |t| and T"""

    erasure: Node
    type: Thunk


@dataclass(eq=False, repr=False)
class Shaped:
    """A type with the shape of its kind, or a pure term with the shape TERM"""

    node: Node
    shape: Shape


@dataclass(eq=False, repr=False)
class Classifying:
    """A type or a kind, with the shape of what it classifies"""

    node: Classifier
    shape: Shape


Checked = TypeVar("Checked", Shaped, Classifying)


class Context:
    """After a refusal it is of no more use, since the binders that were entered are not left."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.conversion = self.plain_conversion = Conversion(budget, View({}))
        self._scope: dict[terms.Var, list[Variable]] = {}  # the innermost last
        self._types: dict[Variable, Thunk] = {}
        self._height = 0  # of the highest name so far
        # What a node of the input came to, when it was last checked as such. Only `recall` reads them.
        self.checked_terms: dict[terms.Node, Shaped] = {}
        self.checked_types: dict[terms.Node, Shaped] = {}
        self.checked_kinds: dict[terms.Node, Classifying] = {}

    def enter(self, name: terms.Var, shape: Shape = TERM, type_: Thunk | None = None) -> Variable:
        """Γ, x: A. A term's variable needs a type only if it will stand in annotated terms."""
        variable = Variable(shape, name)
        self._scope.setdefault(name, []).append(variable)
        if type_ is not None:
            self._types[variable] = type_
        return variable

    def leave(self, *variables: Variable) -> None:
        """These are the innermost of Γ."""
        for variable in variables:
            self._scope[variable.name].pop()

    def find(self, name: terms.Node) -> Name:
        """x ∈ dom(Γ)"""
        found: Name
        if isinstance(name, terms.Global):
            found = record_of(name)
        elif isinstance(name, terms.Var) and (variables := self._scope.get(name)):
            found = variables[-1]
        else:
            raise Refused("name: it is in scope, or verified")
        if found.height > self._height:
            self._height = found.height
        return found

    def type_of(self, name: Name) -> Thunk:
        """(x: T) ∈ Γ"""
        if isinstance(name, Variable) and name in self._types:
            return self._types[name]
        if isinstance(name, Definition) and not isinstance(name.statement, Kind):
            return Thunk(name.statement)
        raise Refused("name: it is a term")

    def next_height(self) -> int:
        """For a name whose body has just been checked."""
        self._height += 1
        return self._height

    def recall(self, results: Mapping[terms.Node, Checked], node: terms.Node) -> Checked | None:
        """A result depends only on what the node's free names meant, so it holds while they mean the same."""
        checked = results.get(node)
        if checked is None or not all(self._is_in_scope(each) for each in checked.node.free):
            return None
        return checked

    def _is_in_scope(self, variable: Variable) -> bool:
        return self._scope[variable.name][-1:] == [variable]

    def whnf(self, thunk: Thunk) -> Value:
        """T ⇝* T′"""
        return self.conversion.machine.whnf(thunk)

    def equal(self, left: Thunk, right: Thunk) -> bool:
        """T ≅ T′, and t =βη t′"""
        return self.conversion.equal(left, right)


def require_erased(variable: Variable, erasure: Node) -> None:
    """x ∉ FV(|t|)"""
    require(variable not in erasure.free, "erasure: no erased variable")


# Γ ⊢ t ⇐ T if there is a goal T, and Γ ⊢ t ⇒ T if there is none
Judgement: TypeAlias = Callable[[Context, terms.Node, Thunk | None], Judged]
