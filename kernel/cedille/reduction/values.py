"""What the strategies compute with. Each value stands for the term that substitution would have built."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeAlias

from cedille.core.budget import Budget
from cedille.core.terms import Apply, Case, Lambda, Match, Term, Variable

Environment: TypeAlias = "tuple[Variable, Value, Environment] | None"
Build: TypeAlias = Callable[[list[Term]], Term]

_BINDERS_PER_STEP = 16
_BITS_PER_STEP = 1024
_COST_TO_REBUILD = 6


class Value:
    """`normal` remembers the normal form, with the β-steps that it took."""

    __slots__ = ("normal",)
    normal: tuple[Term, int] | None


class Delayed(Value):
    """A term yet to be evaluated. `weak` remembers its value, with the β-steps that it took."""

    __slots__ = ("environment", "term", "weak")

    def __init__(self, term: Term, environment: Environment) -> None:
        self.term = term
        self.environment = environment
        self.weak: tuple[Value, int] | None = None
        self.normal = None


class Function(Value):
    """A λ. `name` is set when it is the whole body of a definition."""

    __slots__ = ("environment", "name", "term")

    def __init__(self, term: Lambda, environment: Environment) -> None:
        self.term = term
        self.environment = environment
        self.name: Delayed | None = None
        self.normal = None


class Atom(Value):
    """A free variable, a constructor, an opaque name or a hole."""

    __slots__ = ("term",)

    def __init__(self, term: Term) -> None:
        self.term = term
        self.normal = None


class Call(Value):
    """An application that does not reduce: `head` applied to `count` arguments, the last being `argument`."""

    __slots__ = ("argument", "count", "function", "head")

    def __init__(self, function: Value, argument: Value) -> None:
        self.function = function
        self.argument = argument
        self.head: Value = function.head if type(function) is Call else function
        self.count: int = function.count + 1 if type(function) is Call else 1
        self.normal = None


class Stuck(Value):
    """A match whose scrutinee is not a constructor that it has a case for."""

    __slots__ = ("environment", "match", "scrutinee")

    def __init__(self, scrutinee: Value, match: Match, environment: Environment) -> None:
        self.scrutinee = scrutinee
        self.match = match
        self.environment = environment
        self.normal = None


def look_up(variable: Term, environment: Environment, budget: Budget) -> Value | None:
    passed = 0
    while environment is not None and environment[0] is not variable:
        environment = environment[2]
        passed += 1
    if passed >= _BINDERS_PER_STEP:
        budget.spent += passed // _BINDERS_PER_STEP
    return None if environment is None else environment[1]


def delay(term: Term, environment: Environment, budget: Budget) -> Value:
    if type(term) is Variable:
        return look_up(term, environment, budget) or Delayed(term, None)
    return Function(term, environment) if type(term) is Lambda else Delayed(term, environment)


def bind(variables: Iterable[Variable], values: Iterable[Value], outer: Environment) -> Environment:
    for variable, value in zip(variables, values, strict=True):
        outer = (variable, value, outer)
    return outer


def pay_for(count: int, budget: Budget) -> None:
    """A count can double at every step, so its digits would otherwise fill the memory."""
    budget.spent += count.bit_length() // _BITS_PER_STEP
    budget.tick(1)


def take_apart(value: Value, budget: Budget) -> tuple[Build, list[Value]]:
    """The subterms of an evaluated value, under new variables, and how to put them together again."""
    budget.tick(_COST_TO_REBUILD)
    if type(value) is Call:
        return _application, [value.function, value.argument]
    if type(value) is Function:
        x = value.term.variable.fresh()
        body = delay(value.term.body, (value.term.variable, Atom(x), value.environment), budget)
        return lambda parts: Lambda(x, parts[0]), [body]
    assert type(value) is Stuck
    return _take_match_apart(value, budget)


def _application(parts: list[Term]) -> Term:
    return Apply(parts[0], parts[1])


def _take_match_apart(stuck: Stuck, budget: Budget) -> tuple[Build, list[Value]]:
    def renew(old: tuple[Variable, ...], outer: Environment) -> tuple[tuple[Variable, ...], Environment]:
        budget.spent += len(old)
        new = tuple([variable.fresh() for variable in old])
        return new, bind(old, map(Atom, new), outer)

    recursion, environment = renew(stuck.match.recursion, stuck.environment)
    patterns, parts = [], [stuck.scrutinee]
    for case in stuck.match.cases:
        budget.tick(1)
        variables, inner = renew(case.kept, environment)
        patterns.append((case.constructor, variables))
        parts.append(delay(case.body, inner, budget))

    def build(parts: list[Term]) -> Term:
        cases = [Case(*pattern, body) for pattern, body in zip(patterns, parts[1:], strict=True)]
        return Match(parts[0], tuple(cases), recursion, origin=stuck.match.origin)

    return build, parts
