"""Declarations that need each other, wherever in their file they stand, and modules that do."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable

from cedille.core.traversal import reachable
from cedille.project.links import Links
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface


def needed_by(module: Module, unit: Unit) -> list[Unit]:
    """Directly or not, from the top down, and `unit` with them."""
    return _reached(unit, lambda each: _named_in(module, each))


def needed_below(module: Module, unit: Unit, name: str) -> list[Unit]:
    """The declarations below `unit` that `name` needs, its own included, from the top down."""

    def below(names: Iterable[str]) -> list[Unit]:
        return [each for each in map(module.definer, names) if each and each.index > unit.index]

    needed = reachable(below([name]), lambda each: below(each.checked.uses))
    return sorted(needed, key=lambda each: each.index)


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
    return sorted(reachable([first], neighbours), key=lambda each: each.index)


def describe_cycle(graph: dict[Module, Links], module: Module, first: Module) -> str:
    """The shortest way from `module`, through its import of `first`, back to itself."""
    reached_from: dict[Module, Module | None] = {first: None}
    queue = deque([first])
    while queue and module not in reached_from:
        here = queue.popleft()
        for target in graph[here].targets.values() if here in graph else ():
            if target is not None and target not in reached_from:
                reached_from[target] = here
                queue.append(target)
    way: list[Module] = []
    step: Module | None = module
    while step is not None:
        way.append(step)
        step = reached_from.get(step)
    names = [os.path.basename(each.path) for each in (module, *reversed(way))]
    return " imports ".join(names if len(names) < 9 else [*names[:4], "…", *names[-3:]])
