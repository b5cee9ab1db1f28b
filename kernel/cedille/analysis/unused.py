"""Imports that bring nothing which the module uses. Asked after every keystroke."""

from __future__ import annotations

import re
from collections.abc import Iterable

from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens

UNUSED_IMPORT = "unused-import"
_reference = re.compile(tokens.REFERENCE)


def unused_imports(project: Project, module: Module) -> list[Diagnostic]:
    """A public import is used by the module's importers, and one that failed has its error already."""
    suspects = [unit for unit in module.imports if _is_sound_and_private(project, module, unit)]
    if suspects:
        for unit in module.faulty | module.provisional:
            written = _written_names(unit)
            suspects = [each for each in suspects if not _may_use(unit, written, each)]
    unused = _never_looked_up(module, suspects)
    return [_warning(module, unit) for unit in unused if not _is_used_by_header(module, unit)]


def _is_sound_and_private(project: Project, module: Module, unit: Unit) -> bool:
    tree, links = unit.declaration, project.graph.get(module)
    if not isinstance(tree, surface.Import) or tree.public or links is None:
        return False
    target = links.targets.get(unit)
    has_error = unit in module.faulty or unit in module.clashes or unit in links.cyclic
    return not (has_error or unit.pending or unit.provisional or target is None or target in project.failed)


def _written_names(unit: Unit) -> list[str]:
    """A check that met an error may have skipped some names, so the text is read instead."""
    return _reference.findall(unit.piece.text)


def _may_use(unit: Unit, written: Iterable[str], import_: Unit) -> bool:
    """A bare qualifier counts: `N.` is on its way to `N.zero`."""
    tree = import_.declaration
    assert isinstance(tree, surface.Import)
    qualifier = tree.qualifier and tree.qualifier.text
    return unit.index > import_.index and any(
        name in import_.defines or name.partition(".")[0] == qualifier for name in written
    )


def _never_looked_up(module: Module, imports: list[Unit]) -> list[Unit]:
    """One pass, which ends as soon as each import has a user."""
    bringers: dict[str, Unit] = {}
    for each in imports:
        bringers.update(dict.fromkeys(each.defines, each))
    unused, names = dict.fromkeys(imports), bringers.keys()
    for unit in module.units if imports else ():
        if unit.pending:
            return []
        uses = unit.checked.uses
        if names.isdisjoint(uses):
            continue
        for name in names & uses.keys():
            bringer = bringers.get(name)
            if bringer is not None and uses[name] is bringer.defines[name]:
                del unused[bringer]
                for brought in bringer.defines:
                    bringers.pop(brought, None)
        if not unused:
            break
    return list(unused)


def _is_used_by_header(module: Module, import_: Unit) -> bool:
    """An untyped term may qualify a name by the header of the module that it comes from."""
    assert import_.interface is not None
    qualified = re.compile(rf"{re.escape(import_.interface.header)}\.({tokens.REFERENCE})")
    found = qualified.findall(module.text, module.start_of(import_)) if import_.interface.header else []
    return any(name in import_.interface.names for name in found)


def _warning(module: Module, unit: Unit) -> Diagnostic:
    tree, start = unit.declaration, module.start_of(unit)
    assert isinstance(tree, surface.Import)
    message = f"nothing from `{tree.path.text}` is used"
    return Diagnostic(start, start + len(unit.piece.text), UNUSED_IMPORT, message, "warning")
