"""Lazy reduction to weak head normal form, for terms, types and kinds, on an explicit stack."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from cedille.core.budget import MATCH_COST, Budget
from cedille.core.terms import (
    Annotated,
    Apply,
    Binding,
    Constant,
    Constructor,
    Definition,
    Environment,
    Equation,
    Hole,
    Lambda,
    Match,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    delay,
)

_Arguments: TypeAlias = "tuple[Thunk, _Arguments] | None"
_LAMBDA = Quantifier.LAMBDA  # an enum's members are slow to look up


class Neutral:
    """A head that does not reduce, applied to `count` arguments (linked, the last first)."""

    __slots__ = ("count", "head", "spine")

    def __init__(self, head: Term | Stuck, spine: _Arguments = None, count: int = 0) -> None:
        self.head = head
        self.spine = spine
        self.count = count

    def arguments(self) -> list[Thunk]:
        found, spine = [], self.spine
        while spine is not None:
            found.append(spine[0])
            spine = spine[1]
        return found[::-1]


@dataclass(slots=True, eq=False)
class Stuck:
    """A match whose scrutinee is not a constructor that it has a case for."""

    scrutinee: Value
    match: Match
    environment: Environment


# A thunk here is a closure: its term is a λ, a `Binding`, an equation or ★.
Value = Thunk | Neutral


@dataclass(frozen=True, eq=False)
class View:
    """Which names unfold. A thunk's value is good for one view only, and views are never shared
    between machines, so a declaration takes the same steps whatever was checked before it."""

    overrides: dict[Term, bool] = field(default_factory=dict)
    only_constructors: bool = False

    def unfolds(self, name: Definition | Variable) -> bool:
        if self.only_constructors:
            return type(name) is Definition and constructor_of(name) is not None
        return self.overrides.get(name, type(name) is not Definition or not name.opaque)


def constructor_of(definition: Definition) -> Constructor | None:
    if definition.datatype is None:
        return None
    body = definition.body
    while type(body) is Lambda:
        body = body.body
    return body if type(body) is Constructor else None


def is_hole(value: Value) -> bool:
    return type(value) is Neutral and type(value.head) is Hole


def domain(closure: Thunk) -> Thunk:
    assert type(closure.term) is Binding
    return delay(closure.term.domain, closure.environment)


def instantiate(closure: Thunk, argument: Thunk) -> Thunk:
    """The body of a λ or a `Binding`, with `argument` for its variable."""
    term: Any = closure.term
    return delay(term.body, (term.variable, argument, closure.environment))


def sides(closure: Thunk) -> tuple[Thunk, Thunk]:
    term: Any = closure.term
    return delay(term.left, closure.environment), delay(term.right, closure.environment)


_FUNCTION, _ARGUMENT = Variable("F", Sort.TYPE), Variable("a", None)
_APPLICATION = Apply(_FUNCTION, _ARGUMENT)


def apply(function: Thunk, *arguments: Thunk) -> Thunk:
    """A type or a term applied to arguments, not yet reduced."""
    for argument in arguments:
        function = Thunk(_APPLICATION, (_FUNCTION, function, (_ARGUMENT, argument, None)))
    return function


class Reducer(ABC):
    """Reduces within one budget. `unfolded` holds each definition that it has looked into.

    One step needs conversion, which is built on this class, so `Machine` supplies it.
    """

    def __init__(self, budget: Budget, overrides: dict[Term, bool] | None = None) -> None:
        self.budget = budget
        self.view = View(overrides or {})
        self.folded_view = View(only_constructors=True)
        self.unfolded: dict[Definition, Thunk] = {}

    def forget(self) -> None:
        """Distrust every value computed so far."""
        self.view = View(self.view.overrides)
        self.folded_view = View(only_constructors=True)

    def whnf(self, thunk: Thunk, unfold: bool = True) -> Value:
        """This loop is the hot spot of the kernel, so `delay`, `bind` and `tick` are written out."""
        view = self.view if unfold else self.folded_view
        if thunk.view is view:
            known: Value = thunk.value
            return known
        term: Any = thunk.term
        kind = type(term)
        if kind is Binding or kind is Lambda or kind is Equation or kind is Constant:
            return thunk
        env: Any = thunk.environment
        budget = self.budget
        arguments: _Arguments = None  # of `term`, the first one first
        # A thunk or a match that waits for the value, the match's environment, its arguments, and the rest.
        stack: Any = (thunk, None, None, None)
        value: Any
        while True:
            # Go down to the head.
            kind = type(term)
            if kind is Lambda and arguments is not None:
                env = (term.variable, arguments[0], env)
                term, arguments = term.body, arguments[1]
                continue
            while kind is Apply:
                argument = term.argument
                if type(argument) is Variable:
                    cell = env
                    while cell is not None and cell[0] is not argument:
                        cell = cell[2]
                    arguments = (Thunk(argument) if cell is None else cell[1], arguments)
                else:
                    arguments = (Thunk(argument, env), arguments)
                term = term.function
                kind = type(term)
                budget.spent += 1
                if budget.spent > budget.alarm:
                    budget.ring()
            while kind is Match:
                stack = (term, env, arguments, stack)
                term, arguments = term.scrutinee, None
                kind = type(term)
                budget.spent += MATCH_COST
                if budget.spent > budget.alarm:
                    budget.ring()

            # Find its value, or else set out to compute that.
            if kind is Variable or kind is Definition:
                if kind is Definition:
                    target = self.unfolded.get(term)
                    if target is None or target.view is not view:
                        target = self._unfolding(term, view)
                else:
                    while env is not None and env[0] is not term:
                        env = env[2]
                    if env is not None:
                        target = env[1]
                    else:
                        target = term.definition if term.definition and view.unfolds(term) else None
                        if term.unknown:
                            view = View()  # inference will fill it in, so remember nothing
                if target is None:
                    value = Neutral(term)
                elif target.view is view:
                    value = target.value
                else:
                    term, env = target.term, target.environment
                    if type(term) is not Lambda:
                        stack, arguments = (target, None, arguments, stack), None
                    elif arguments is not None:  # the usual call, without another turn of the loop
                        env = (term.variable, arguments[0], env)
                        term, arguments = term.body, arguments[1]
                    continue
            elif kind is Annotated:
                term = term.kept
                continue
            elif kind is Apply or (kind is Lambda and arguments is not None):
                continue
            elif kind is Constructor or kind is Hole:
                value = Neutral(term)
            else:
                value = Thunk(term, env)

            # Give the value its arguments, and then give it to whoever waits, until there is a redex.
            while True:
                if arguments is not None:
                    if type(value) is Thunk:
                        term = value.term
                        if type(term) is Lambda or (type(term) is Binding and term.quantifier is _LAMBDA):
                            env = (term.variable, arguments[0], value.environment)
                            term, arguments = term.body, arguments[1]
                            break
                        value = Neutral(Variable("ill-kinded"))
                    spine, count = value.spine, value.count
                    while arguments is not None:
                        spine, count, arguments = (arguments[0], spine), count + 1, arguments[1]
                    value = Neutral(value.head, spine, count)
                waiting, env, arguments, stack = stack
                if type(waiting) is Thunk:
                    waiting.value, waiting.view = value, view
                    if stack is None:
                        result: Value = value
                        return result
                    continue

                # σ and μ reduce on a constructor with all its arguments; `ih` becomes `λ x. μ ih. x { … }`.
                if type(value) is Thunk and type(value.term) is Lambda:
                    value = self._as_constructor(value, unfold) or value
                if type(value) is Neutral and type(value.head) is Constructor:
                    case = waiting.by_shape.get(value.head.shape)
                    if case is not None and len(case.kept) == value.count:
                        if waiting.recursion:
                            again = waiting.again or waiting.as_function()
                            if env is not None and env[0] is again.variable:
                                env = env[2]  # drop `x`, or the environment would grow with each call
                            env = (waiting.recursion[0], Thunk(again, env), env)
                        spine, count = value.spine, value.count
                        while spine is not None:
                            count -= 1
                            env, spine = (case.kept[count], spine[0], env), spine[1]
                        term = case.body
                        break
                if not is_hole(value):
                    value = Neutral(Stuck(value, waiting, env))

    @abstractmethod
    def _as_constructor(self, function: Thunk, unfold: bool) -> Neutral | None:
        """`c a…`, if that is what the λ η-contracts to."""

    def _unfolding(self, definition: Definition, view: View) -> Thunk | None:
        if definition.body is None or not view.unfolds(definition):
            return None
        # Under `close`, a shortcut might lead through the name that is hidden.
        term = (
            definition.shortcut.term if definition.shortcut and not self.view.overrides else definition.body
        )
        thunk = self.unfolded.get(definition)
        if thunk is None or thunk.term is not term:
            thunk = self.unfolded[definition] = Thunk(term)
        return thunk
