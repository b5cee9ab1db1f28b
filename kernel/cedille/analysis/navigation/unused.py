"""Imports that bring nothing which the module uses. Asked after every keystroke."""

from __future__ import annotations

from itertools import chain

from cedille import library
from cedille.analysis.lexical import operators_in, references_from
from cedille.analysis.navigation.mentions import numerals
from cedille.check.context import BY_HEADER
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface

UNUSED_IMPORT = "unused-import"


def unused_imports(project: Project, module: Module) -> list[Diagnostic]:
    """A public import is used by the module's importers, and one that failed has its error already."""
    if library.holds(module.path):
        return []
    suspects = [unit for unit in module.imports if _is_sound_and_private(project, module, unit)]
    if suspects:
        for unit in module.faulty | module.provisional:
            written = _written_names(unit)
            suspects = [each for each in suspects if not _may_use(unit, written, each)]
    return [_warning(module, unit) for unit in suspects if not _is_looked_up(module, unit)]


def _is_sound_and_private(project: Project, module: Module, unit: Unit) -> bool:
    tree, links = unit.declaration, project.graph.get(module)
    if not isinstance(tree, surface.Import) or tree.public or links is None:
        return False
    target = links.targets.get(unit)
    has_error = unit in module.faulty or unit in module.clashes or unit in links.cyclic
    return not (has_error or unit.pending or unit.provisional or target is None or target in project.failed)


def _written_names(unit: Unit) -> list[str]:
    """A check that met an error may have skipped some names, so the text is read instead."""
    implied = [each.name for each in numerals(unit.piece)]
    implied += operators_in(unit.piece.text).values() if unit.piece.extended else ()
    return [name.text for name in chain(implied, references_from(unit.piece.text, 0))]


def _may_use(unit: Unit, written: list[str], import_: Unit) -> bool:
    """`N.` is on its way to `N.zero`, and so is a `ze` at which a declaration breaks off."""
    tree = import_.declaration
    assert isinstance(tree, surface.Import)
    if unit.index < import_.index or not written:
        return False
    if unit.piece.text.endswith(written[-1]) and any(
        name.startswith(written[-1]) for name in import_.defines
    ):
        return True
    qualifier = tree.qualifier and tree.qualifier.text
    return any(name in import_.defines or name.partition(".")[0] == qualifier for name in written)


def _is_looked_up(module: Module, import_: Unit) -> bool:
    """The cost depends on how many names the import brings, and not on the size of the module."""
    interface = import_.interface
    assert interface is not None
    by_header = ((f"{BY_HEADER}{interface.header}.{name}", alias) for name, alias in interface.names.items())
    return any(
        user.pending or (user.checked.uses[name] is alias and not _hides(user, name))
        for name, alias in chain(import_.defines.items(), by_header)
        for user in module.users(name)
    )


def _hides(unit: Unit, name: str) -> bool:
    """Declaring a name looks it up too. A definition may also use what it hides, but not in its clauses."""
    tree = unit.declaration
    if name not in unit.defines or not isinstance(tree, surface.Definition):
        return name in unit.defines and not isinstance(tree, surface.Header)
    parts = [tree.classifier, None if isinstance(tree.body, surface.Clauses) else tree.body]
    written = (node for part in parts if part for node in surface.walk(part))
    return not any(isinstance(each, surface.Name) and each.text == name for each in written)


def _warning(module: Module, unit: Unit) -> Diagnostic:
    tree, start = unit.declaration, module.start_of(unit)
    assert isinstance(tree, surface.Import)
    message = f"nothing from `{tree.path.text}` is used"
    return Diagnostic(start, start + len(unit.piece.text), UNUSED_IMPORT, message, "warning")
