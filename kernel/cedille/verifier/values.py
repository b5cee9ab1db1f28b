"""Checked syntax, and its closures. In it each name is a `Symbol`, and each application an `App`."""

from collections import namedtuple
from collections.abc import Iterable
from functools import reduce
from typing import Any, TypeAlias

from cedille.verifier.terms import App, Lam, Node

Shape: TypeAlias = Any  # TERM, or a kind without its types: STAR or (domain, codomain)
Env: TypeAlias = dict[Any, Any]  # the thunks of symbols, and under None an outer environment
TERM, STAR = "term", "★"
EMPTY: Env = {}

Constructor = namedtuple("Constructor", "position siblings arity")
# A match as a function of its subject. `branches` maps a constructor to a function of its arguments.
Cases = namedtuple("Cases", "recursion branches")
# `constructors` holds (constructor, number of binders, type), in which `itself` is D at the parameters.
Datatype = namedtuple("Datatype", "parameters itself indices constructors is_type is_proof")


class Thunk:
    """Syntax in an environment. Its `value` holds only in the `view` that computed it."""

    __slots__ = ("env", "node", "value", "view")
    value: tuple[Node, Env, Any]  # a head, and its arguments as None or (the earlier ones, the last)

    def __init__(self, node: Node, env: Env = EMPTY) -> None:
        self.node, self.env = node, env
        self.view: object = None


class Symbol:
    """A variable or a global. Where no environment binds it, it stands for its body or for itself."""

    body: Node = None
    datatype: Any = None
    erased = opaque = False
    used = True  # False for a binder that nothing mentions
    level = 0  # the number of binders around its own
    height = 0  # above that of each definition in its body

    def __init__(self, shape: Shape = TERM, type: Any = None) -> None:
        self.shape, self.type = shape, type


F, X = Symbol(), Symbol()
IDENTITY, F_X = Lam(X, X), App(F, X)


def bind(env: Env, symbol: Symbol, thunk: Thunk) -> Env:
    if not symbol.used:
        return env
    return {**env, symbol: thunk} if len(env) < 32 else {None: env, symbol: thunk}


def lookup(env: Env, symbol: Symbol) -> Thunk | None:
    while symbol not in env and None in env:
        env = env[None]
    return env.get(symbol)


def delay(node: Node, env: Env) -> Thunk:
    return (lookup(env, node) or Thunk(node)) if type(node) is Symbol else Thunk(node, env)


def instantiate(binder: Node, env: Env, argument: Thunk) -> Thunk:
    return delay(binder.body, bind(env, binder.name, argument))


def apply(function: Thunk, *arguments: Thunk) -> Thunk:
    return reduce(lambda f, x: Thunk(F_X, {F: f, X: x}), arguments, function)


def applied(function: Node, symbols: Iterable[Symbol]) -> Node:
    return reduce(App, symbols, function)


def abstract(symbols: Iterable[Symbol], body: Node) -> Node:
    return reduce(lambda inner, symbol: Lam(symbol, inner), reversed(list(symbols)), body)


def arrows(symbols: Iterable[Symbol], result: Shape) -> Shape:
    return reduce(lambda inner, symbol: (symbol.shape, inner), reversed(list(symbols)), result)
