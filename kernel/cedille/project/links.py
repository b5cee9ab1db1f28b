"""The import graph: which module each import leads to, and the order in which to check them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from cedille.check.imports import Interface
from cedille.project.module import Module
from cedille.project.resolution import Found
from cedille.project.unit import Unit


@dataclass(slots=True)
class Links:
    """The imports of one module. A missing one leads to None. Those in `cyclic` bring no names.

    The `miscased` ones are found only because the disk ignores letter case. Those in `passed_over` would
    have been looked for on a foreign share.
    """

    targets: dict[Unit, Module | None]
    cyclic: set[Unit] = field(default_factory=set)
    miscased: dict[Unit, Found] = field(default_factory=dict)
    passed_over: dict[Unit, str] = field(default_factory=dict)

    def usable(self) -> dict[Unit, Module | None]:
        return {unit: None if unit in self.cyclic else target for unit, target in self.targets.items()}

    def interfaces(self) -> dict[Unit, Interface | None]:
        return {unit: target.interface if target else None for unit, target in self.usable().items()}


def order_modules(roots: Iterable[Module], follow: Callable[[Module], Links]) -> dict[Module, Links]:
    """All that `roots` import, each after its imports. Cycles are found by Tarjan's algorithm, so that
    which imports are on one does not depend on where the search starts."""
    ordered: dict[Module, Links] = {}
    unfinished: list[tuple[Module, Links]] = []
    numbers: dict[Module, int] = {}

    def visit(module: Module) -> int:
        lowest = numbers[module] = len(numbers)
        links, base = follow(module), len(unfinished)
        unfinished.append((module, links))
        for target in links.targets.values():
            if target is not None and target not in ordered:
                lowest = min(lowest, numbers[target] if target in numbers else visit(target))
        if lowest == numbers[module]:
            component = dict(unfinished[base:])
            del unfinished[base:]
            for each in component.values():
                each.cyclic = {unit for unit, target in each.targets.items() if target in component}
            ordered.update(component)
        return lowest

    for root in roots:
        if root not in numbers:
            visit(root)
    return ordered
