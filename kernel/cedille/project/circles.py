"""Declarations that need each other, wherever in their file they stand."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface


def needed_by(module: Module, unit: Unit) -> list[Unit]:
    """Directly or not, from the top down, and `unit` with them."""
    return _reached(unit, lambda each: _named_in(module, each))


def circle_through(module: Module, unit: Unit) -> list[Unit]:
    """Those that `unit` needs and that need it, from the top down, and `unit` with them."""
    users: dict[Unit, list[Unit]] = {}
    for user in needed_by(module, unit):
        for each in _named_in(module, user):
            users.setdefault(each, []).append(user)
    return _reached(unit, lambda each: users.get(each, ()))


def are_all(sort: type[surface.Definition | surface.Data], units: Iterable[Unit]) -> bool:
    trees = [each.piece.tree for each in units]
    return all(tree and isinstance(surface.members(tree)[0], sort) for tree in trees)


def _named_in(module: Module, unit: Unit) -> list[Unit]:
    """A pattern's variable is looked up too, so a name that was not found counts only if it is an error."""
    found = [name for name, alias in unit.checked.uses.items() if alias]
    unknown = [unit.piece.text[it.start : it.end] for it in unit.checked.problems if it.is_unknown_name]
    return list(filter(None, map(module.definer, found + unknown)))


def _reached(first: Unit, neighbours: Callable[[Unit], Iterable[Unit]]) -> list[Unit]:
    reached, pending = {first}, [first]
    while pending:
        new = set(neighbours(pending.pop())) - reached
        reached |= new
        pending += new
    return sorted(reached, key=lambda each: each.index)
