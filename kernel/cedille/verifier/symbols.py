"""Checked syntax. In it each name is a `Symbol`, and each application an `App`."""

from collections import namedtuple
from collections.abc import Iterable, Reversible
from functools import reduce
from typing import Any, TypeAlias

from cedille.verifier.terms import App, Lam, Node

Shape: TypeAlias = Any  # TERM, or a kind without its types: STAR or (domain, codomain)
TERM, STAR = "term", "★"
Constructor = namedtuple("Constructor", "position siblings arity")
# A match as a function of its subject. `branches` maps a constructor to a function of its arguments.
Cases = namedtuple("Cases", "recursion branches")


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
IDENTITY = Lam(X, X)


def is_function(head: Node, spine: Any) -> bool:
    return type(head) is Lam or (type(head) is Cases and spine is None)


def applied(function: Node, symbols: Iterable[Symbol]) -> Node:
    return reduce(App, symbols, function)


def abstract(symbols: Reversible[Symbol], body: Node) -> Node:
    return reduce(lambda inner, symbol: Lam(symbol, inner), reversed(symbols), body)


def arrows(symbols: Reversible[Symbol], result: Shape) -> Shape:
    return reduce(lambda inner, symbol: (symbol.shape, inner), reversed(symbols), result)
