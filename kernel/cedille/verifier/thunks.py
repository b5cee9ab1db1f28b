"""Syntax in an environment. Nothing substitutes into a tree."""

from functools import reduce
from typing import Any

from cedille.verifier.symbols import F, Symbol, X
from cedille.verifier.terms import App, Node

Env = dict[Any, Any]  # the thunks of symbols, and under None an outer environment
EMPTY: Env = {}


class Thunk:
    __slots__ = ("env", "node", "value", "view")  # the value holds only in the view that computed it
    value: tuple[Node, Env, Any]  # a head, and its arguments as None or (the earlier ones, the last)

    def __init__(self, node: Node, env: Env = EMPTY) -> None:
        self.node, self.env = node, env
        self.view: object = None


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
    return reduce(lambda f, x: Thunk(App(F, X), {F: f, X: x}), arguments, function)
