"""Lazy weak head reduction, on an explicit stack. Nothing substitutes: syntax waits in an environment."""

from functools import reduce
from typing import Any

from cedille.verifier.budget import Budget
from cedille.verifier.symbols import IDENTITY, Cases, Constructor, F, Symbol, X, is_function
from cedille.verifier.terms import App, Family, Lam, Node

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


class Reducer:
    """Serves one declaration under one set of `open`s, and takes no value from another."""

    equal: Any  # conversion, which `Machine` adds

    def __init__(self, budget: Budget, opened: frozenset[Symbol] = frozenset()) -> None:
        self.budget, self.opened, self.view = budget, opened, object()
        self.bodies: dict[Symbol, Thunk] = {}
        self.known: dict[object, tuple[bool, Thunk, Thunk]] = {}  # the thunks keep the ids in the key alive

    def unfold(self, symbol: Symbol) -> Thunk | None:
        if symbol.body is None or (symbol.opaque and symbol not in self.opened):
            return None
        return self.bodies.get(symbol) or self.bodies.setdefault(symbol, Thunk(symbol.body))

    def arguments(self, spine: Any) -> list[Thunk]:
        found = []
        while spine is not None:
            spine, last = spine
            found.append(last)
        self.budget.spend(len(found))
        return found[::-1]

    def whnf(self, thunk: Thunk) -> tuple[Node, Env, Any]:
        """A frame is an argument, (a thunk to update,) or (cases, their environment, their subject)."""
        view, spend = self.view, self.budget.spend
        if thunk.view is view:
            return thunk.value
        node, env = thunk.node, thunk.env
        stack: list[Any] = [(thunk,)]
        while True:
            while type(node) is App:
                spend(1)
                stack.append(delay(node.argument, env))
                node = node.function
            spine: Any = None
            if type(node) is Symbol and (meaning := lookup(env, node) or self.unfold(node)):
                if meaning.view is not view:
                    stack.append((meaning,))
                    node, env = meaning.node, meaning.env
                    continue
                node, env, spine = meaning.value
            while stack:
                frame = stack.pop()
                if type(frame) is Thunk:
                    if type(node) is Lam or type(node) is Family:
                        node, env = node.body, bind(env, node.name, frame)
                        break
                    if type(node) is Cases and spine is None:
                        stack.append((node, env, frame))
                        node, env = X, {X: frame}
                        break
                    spine = (spine, frame)
                elif len(frame) == 1:
                    frame[0].value, frame[0].view = (node, env, spine), view
                else:
                    node, env, subject = frame
                    constructor, arguments = self.constructed(subject)
                    if constructor in node.branches:
                        stack += reversed(arguments)
                        env = bind(env, node.recursion, Thunk(node, env)) if node.recursion else env
                        node = node.branches[constructor]
                        break
                    spine = (None, subject)
            else:
                return node, env, spine

    def constructed(self, subject: Thunk) -> tuple[Constructor | None, list[Thunk]]:
        """The constructor with all its arguments that the subject is, up to η."""
        probe, binders = subject, 0
        head, _, spine = self.whnf(probe)
        while is_function(head, spine):
            probe, binders = apply(probe, Thunk(Symbol())), binders + 1
            head, _, spine = self.whnf(probe)
        if type(head) is not Constructor or len(arguments := self.arguments(spine)) != head.arity + binders:
            return None, []
        if binders:
            # The arguments may mention the binders in redexes that drop them, so any term will do for those.
            _, _, spine = self.whnf(apply(subject, *[Thunk(IDENTITY)] * binders))
            arguments = self.arguments(spine)[: head.arity]
            if not self.equal(subject, apply(Thunk(head), *arguments)):
                return None, []
        return head, arguments
