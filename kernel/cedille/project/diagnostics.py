"""A checked module's errors, with their places in its text and their messages printed."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from cedille.check.problems import Code
from cedille.judging.declarations import heading
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.shares import passed_over
from cedille.project.sources import without_extension
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens

OPEN_COMMENT = "open-comment"
SKIPPED_BLOCK = "skipped-block"
IMPORT_CASE = "import-case"
NETWORK_SHARE = "network-share"
_HAS_ERRORS = "has errors"


class Related(NamedTuple):
    """Another place, in any module, that a diagnostic points at."""

    path: str
    start: int
    end: int
    message: str


class Diagnostic(NamedTuple):
    """Offsets are code points from the start of the file."""

    start: int
    end: int
    code: str
    message: str
    severity: str = "error"
    related: tuple[Related, ...] = ()

    @property
    def is_error(self) -> bool:
        return self.severity == "error"

    @property
    def may_be_only_a_hole(self) -> bool:
        """A hole, or the import of a module whose own diagnostics say what its errors are."""
        return self.code == Code.HOLE or (self.code == Code.IMPORT and self.message.endswith(_HAS_ERRORS))


def diagnostics(project: Project, module: Module) -> list[Diagnostic]:
    """An empty list means "no errors" only when the module is not in `project.unfinished`."""
    if module.unreadable:
        return [Diagnostic(0, 0, module.unreadable.code.value, module.unreadable.message)]
    found = list(_import_errors(project, module))
    if place := module.missing_header():
        message = f"expected a header before any definition: `{header_for(module)[:-1]} .`"
        found.append(Diagnostic(*place, Code.SYNTAX.value, message))
    for unit in module.faulty:
        from cedille.project.faults import errors_of  # slow to import, and seldom needed

        found += errors_of(project, module, unit)
    for unit in module.warned:
        start = module.start_of(unit)
        for each in unit.checked.warnings if unit.checked_piece is unit.piece else ():
            span = start + each.start, start + each.end
            found.append(Diagnostic(*span, each.code.value, each.summary, "warning"))
    if module in project.unexplained and module.unverified:
        found.append(_unverified(module, min(module.unverified, key=lambda unit: unit.index)))
    if module.units and module.units[-1].piece.is_open_comment:
        found.append(_open_comment(module, module.units[-1]))
    for line in module.literate.skipped if module.literate else ():
        message = f"the block at line {line + 1} is not checked; to have it checked, open it with ```cedille"
        found.append(Diagnostic(0, 0, SKIPPED_BLOCK, message, "warning"))
    return sorted(set(found))


def _open_comment(module: Module, unit: Unit) -> Diagnostic:
    start = module.start_of(unit)
    advice = (
        "comments nest, so each `{-` inside it needs a `-}` of its own"
        if "-}" in unit.piece.text[2:]
        else "close it with `-}`"
    )
    message = f"this comment is never closed, so the rest of the file is not checked; {advice}"
    return Diagnostic(start, start + 2, OPEN_COMMENT, message, "warning")


def header_for(module: Module) -> str:
    """With the file's name, as far as that can be written."""
    stem = without_extension(os.path.basename(module.path))
    name = "-".join(re.findall(f"{tokens.NAME_CHARACTER}+", stem))
    return f"module {name if re.fullmatch(tokens.WORD, name) else 'main'}."


def _unverified(module: Module, unit: Unit) -> Diagnostic:
    assert unit.piece.tree is not None
    start, at = module.start_of(unit), heading(unit.piece.tree)
    message = (
        "the two kernels disagree: the first accepts this, and the second refuses it for a hole or for a "
        "name that it has not accepted; it is not proved, and this is a bug in cedille-ls"
    )
    return Diagnostic(start + at.start, start + at.end, Code.DISAGREEMENT.value, message)


def _import_errors(project: Project, module: Module) -> Iterator[Diagnostic]:
    for unit in module.imports:
        tree = unit.declaration
        assert isinstance(tree, surface.Import)
        if message := _import_error(project, module, unit, tree.path.text):
            start = module.start_of(unit)
            yield Diagnostic(start + tree.path.start, start + tree.path.end, Code.IMPORT.value, message)
        if module in project.graph and (found := project.graph[module].miscased.get(unit)):
            from cedille.project.import_faults import wrong_case  # only this warning needs it

            start, message = module.start_of(unit), wrong_case(tree.path.text, found)
            yield Diagnostic(start + tree.path.start, start + tree.path.end, IMPORT_CASE, message, "warning")
        if module in project.graph and (foreign := project.graph[module].passed_over.get(unit)):
            start, message = module.start_of(unit), passed_over(foreign)
            yield Diagnostic(
                start + tree.path.start, start + tree.path.end, NETWORK_SHARE, message, "warning"
            )


def _import_error(project: Project, module: Module, unit: Unit, name: str) -> str | None:
    links = project.graph.get(module)
    if links is None or unit not in links.targets:
        return None
    target = links.targets[unit]
    if target is None or unit in links.cyclic or unit in module.clashes:
        from cedille.project.import_faults import why_it_fails  # only these errors need it

        return why_it_fails(project, module, unit, name)
    if target.unreadable:
        return f"cannot import `{name}`: {target.unreadable.message}"
    return f"the module `{name}` {_HAS_ERRORS}" if target in project.failed else None
