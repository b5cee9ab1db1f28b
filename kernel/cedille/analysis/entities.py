"""What a name refers to, and where that is declared."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from cedille.analysis.cursor import Span, span_of, trace_of
from cedille.check.aliases import Alias
from cedille.check.context import VARIABLE
from cedille.core.terms import Definition, Variable
from cedille.judging.declarations import declared_names
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface

# Gives the modules of some files, checked.
CheckedModules = Callable[[list[str]], list[Module]]


@dataclass(frozen=True, slots=True)
class Site:
    """A binder, or the name in a top-level declaration. It identifies all that is declared there:
    `Is/D`, `is/D` and `to/D` have the site of `D`, and `Type/ih` and `isType/ih` that of `ih`.
    So has a generated name, such as `D~tag`, that of `D`, and a projection that of its field."""

    module: Module
    unit: Unit
    name: surface.Name

    @property
    def span(self) -> Span:
        return span_of(self.module, self.unit, self.name)


def site_of(project: Project, module: Module, unit: Unit, name: surface.Name) -> Site | None:
    """Where a name that stands in `unit` is declared; for a binder, there itself."""
    trace, tree = trace_of(unit), unit.piece.tree
    found = trace.references.get(name)
    if found is None:
        declares = name in trace.binders.values() or (
            tree and any(name is site for _, site in declared_names(tree))
        )
        return Site(module, unit, name) if declares else None
    if isinstance(found, Alias) and found.operator:
        return _declared_in(project.modules.get(found.operator.module), name.text)
    target = found.target if isinstance(found, Alias) else found
    if isinstance(target, Variable) and target in trace.binders:
        return Site(module, unit, trace.binders[target])
    return top_level_site(project, target) if target.module else _declared_in(module, VARIABLE + name.text)


def top_level_site(project: Project, target: Definition | Variable) -> Site | None:
    """Where a definition, or a module's parameter, is declared."""
    return _declared_in(project.modules.get(target.module or ""), target.name)


def _declared_in(module: Module | None, key: str) -> Site | None:
    unit = module.definer(key) if module else None
    if module is None or unit is None or unit.piece.tree is None:
        return None
    return next(
        (Site(module, unit, site) for name, site in declared_names(unit.piece.tree) if name == key), None
    )


def import_target(project: Project, module: Module, unit: Unit) -> Module | None:
    links = project.graph.get(module)
    return links.targets.get(unit) if links else None


def with_imports(project: Project, modules: Iterable[Module]) -> list[Module]:
    """These modules, and then all that they import, directly or not."""
    found = list(dict.fromkeys(modules))
    seen = set(found)
    for module in found:
        for unit in module.imports:
            if (target := import_target(project, module, unit)) and target not in seen:
                seen.add(target)
                found.append(target)
    return found
