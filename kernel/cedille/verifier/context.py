"""Γ: the verified globals, and the variables in scope while one declaration is checked."""

from typing import Any, cast
from weakref import WeakKeyDictionary

from cedille.verifier.budget import Budget, require
from cedille.verifier.conversion import Machine
from cedille.verifier.symbols import TERM, Shape, Symbol
from cedille.verifier.terms import Global, Node, Var

VERIFIED: WeakKeyDictionary[Global, Symbol] = WeakKeyDictionary()


class Context:
    def __init__(self, budget: Budget) -> None:
        self.machine, self.spend = Machine(budget), budget.spend
        self.scope: dict[int, Any] = {}
        self.entered: list[tuple[int, Symbol | None, dict[int, Any], int]] = []
        self.checked: dict[int, Any] = {}  # by their ids, the types and pure terms that hold in this scope
        self.floor = 0  # the erasure that is being made is dropped before the binders below this level
        self.height = 0  # of the highest definition so far

    def enter(self, name: int, shape: Shape = TERM, type: Any = None, erased: bool = False) -> Symbol:
        symbol, hidden = Symbol(shape, type), self.scope.get(name)
        symbol.erased, symbol.used, symbol.level = erased, False, len(self.entered)
        self.entered.append((name, hidden, self.checked, len(self.checked)))
        if hidden and hidden.used:
            self.checked = {}
        self.scope[name] = symbol
        return symbol

    def leave(self, binders: int = 1) -> None:
        for _ in range(binders):
            name, hidden, self.checked, size = self.entered.pop()
            while self.scope[name].used and len(self.checked) > size:
                self.checked.popitem()
            self.scope[name] = hidden

    def find(self, node: Node) -> Symbol:
        """x ∈ dom(Γ)"""
        table, key = (self.scope, node.name) if type(node) is Var else (VERIFIED, node)
        symbol: Symbol = cast(Any, type(node) in (Var, Global) and table.get(key))
        require(symbol, "name: it is in scope, or verified")
        symbol.used, self.height = True, max(self.height, symbol.height)
        return symbol

    def term(self, node: Node, kept: bool) -> Symbol:
        """A name in a term's place. If erasure keeps it, it is no erased variable: x ∉ FV(|t|)."""
        symbol = self.find(node)
        require(symbol.shape == TERM, "name: it is a term")
        require(not (kept and symbol.erased and symbol.level >= self.floor), "erasure: no erased variable")
        return symbol

    def give_body(self, symbol: Symbol, body: Node) -> Symbol:
        self.height += 1
        symbol.body, symbol.height = body, self.height
        return symbol


def publish(symbol: Symbol) -> Global:
    """Only `define` and `declare` call this, after all their checks."""
    VERIFIED[name := Global()] = symbol
    return name
