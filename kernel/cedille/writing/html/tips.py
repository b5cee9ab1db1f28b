"""What a page says of a name that is pointed at. Each text stands once in the page."""

from __future__ import annotations

from cedille.analysis.cursor import Cursor, trace_of
from cedille.analysis.describing.comments import documentation, module_comment
from cedille.analysis.entities import Site
from cedille.analysis.goals.inspection import Inspection
from cedille.analysis.navigation.outline import fixity
from cedille.check.context import Entry
from cedille.core.terms import Variable
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.writing.html.catalogue import Listed
from cedille.writing.html.markup import cut, escaped, paragraphs

_WIDTH = 76
_TYPE_SIZE, _ERASURE_SIZE = 200, 80
_LONGEST_CODE, _LONGEST_COMMENT = 900, 400


class Tips:
    """A tip is known by its number in the page."""

    def __init__(self, project: Project, module: Module) -> None:
        self._project, self._module = project, module
        self._numbers: dict[str, int] = {}
        self._known: dict[tuple[object, str, bool], int] = {}

    def html(self) -> str:
        return f'<template class="tips">{"".join(f"<div>{each}</div>" for each in self._numbers)}</template>'

    def of_module(self, target: Listed) -> int:
        header = target.module.header
        code = _code(header.piece.text if header else target.title)
        return self._number(code + _comment(module_comment(target.module)) + _caution(target))

    def of_name(self, unit: Unit, name: surface.Name, site: Site, home: Listed) -> int | None:
        """None where the checker has not been."""
        trace = trace_of(unit)
        if (entry := trace.entries.get(name)) is None:
            return None
        key = trace.references.get(name) or (unit, name), name.text, entry.classifier is None
        if key not in self._known:
            self._known[key] = self._number(self._described(unit, name, entry, site, home))
        return self._known[key]

    def _described(self, unit: Unit, name: surface.Name, entry: Entry, site: Site, home: Listed) -> str:
        found = Inspection(Cursor(self._module, unit, [name]), name, entry)
        tree = site.unit.piece.tree
        signature = f"{fixity(tree)}\n{tree.function.text}" if isinstance(tree, surface.Infix) else name.text
        if classifier := found.declared_classifier(_WIDTH, _TYPE_SIZE):
            signature += f" : {classifier}".replace("\n", "\n  ")
        if isinstance(entry.term, Variable) and entry.term.erased and found.is_term:
            signature += "  -- erased"
        parts = [_code(signature), _comment(documentation(self._project, site))]
        if definition := found.definition():
            parts.append(f"<h4>{'erasure' if found.is_term else 'definition'}</h4>")
            parts.append(_code(found.display.erasure(definition, _WIDTH, _ERASURE_SIZE)))
        if home.module is not self._module:
            parts.append(f"<h4>from {escaped(home.title)}</h4>{_caution(home)}")
        return "".join(parts)

    def _number(self, tip: str) -> int:
        return self._numbers.setdefault(tip, len(self._numbers))


def _code(text: str) -> str:
    return f"<pre>{escaped(cut(text, _LONGEST_CODE))}</pre>"


def _comment(text: str) -> str:
    return paragraphs(cut(text, _LONGEST_COMMENT))


def _caution(home: Listed) -> str:
    return '<p class="badge error">That module is not proved</p>' * home.failed
