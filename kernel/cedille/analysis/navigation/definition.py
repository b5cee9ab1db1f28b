"""Where the name or the import path at a cursor leads."""

from __future__ import annotations

from dataclasses import dataclass

from cedille.analysis.cursor import Cursor, Span, cursor_at, span_of
from cedille.analysis.entities import import_target, site_of
from cedille.analysis.navigation.namespaces import Namespaces
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.syntax import surface


@dataclass(frozen=True, slots=True)
class Destination:
    module: Module
    span: Span


def imported_module(project: Project, cursor: Cursor) -> Module | None:
    """The module that the cursor's import names, if the cursor is on its path or its qualifier."""
    tree = cursor.path[0]
    if not isinstance(tree, surface.Import) or cursor.path[-1] not in (tree.path, tree.qualifier):
        return None
    return import_target(project, cursor.module, cursor.unit)


def definition_at(project: Project, module: Module, offset: int) -> Destination | None:
    cursor = cursor_at(module, offset)
    name = cursor.path[-1] if cursor else None
    if cursor is None or not isinstance(name, surface.Name):
        return None
    if target := imported_module(project, cursor):
        header = target.header and target.header.declaration
        if target.header and isinstance(header, surface.Header):
            return Destination(target, span_of(target, target.header, header.path))
        return Destination(target, (0, 0))
    site = site_of(project, module, cursor.unit, name)
    if cursor.unit.piece.extended:
        # The check does not reach the patterns of a clause that is refused, or that no case is left for.
        site = Namespaces(project).site_of(module, cursor.unit, name) or site
    return Destination(site.module, site.span) if site else None
