"""What to say about the place under the pointer."""

from __future__ import annotations

from dataclasses import dataclass, field

from cedille.analysis.cursor import Cursor, Span, cursor_at
from cedille.analysis.describing.comments import documentation, module_comment
from cedille.analysis.describing.symbols import Symbol, symbol_at
from cedille.analysis.entities import Site, site_of
from cedille.analysis.goals.focus import hole_beside
from cedille.analysis.goals.inspection import Assumption, Inspection, inspect
from cedille.analysis.lexical import comment_at
from cedille.analysis.navigation.definition import imported_module
from cedille.analysis.navigation.outline import fixity
from cedille.core.terms import CUT, Hole, Thunk, Variable
from cedille.printing.origins import is_mutual
from cedille.printing.text import WIDTH
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.syntax import surface

_CUT_SHORT = "normal form (cut short: it is too large, or does not exist)"
# A hover is read at a glance. The panel and the commands show more.
_NORMAL_SIZE, _CUT_SIZE = 40, 10
_LONGEST = {"erasure": 240, "definition": 320, "normal form": 240}
_LONGEST_TYPE = 600


@dataclass(slots=True)
class Hover:
    """Each section is a label, which may be empty, and code. `comment` follows the first."""

    span: Span
    sections: list[tuple[str, str]] = field(default_factory=list)
    comment: str = ""
    symbol: Symbol | None = None


def hover_at(project: Project, module: Module, offset: int) -> Hover | None:
    if comment_at(module, offset):
        return None
    cursor, found, hover = cursor_at(module, offset), inspect(module, offset), None
    if cursor and (target := imported_module(project, cursor)):
        return _import_hover(cursor, target)
    if found := hole_beside(module, offset) or found:
        hover = _expression_hover(project, found)
    if symbol := symbol_at(module, offset):
        is_a_name = symbol[1].symbol == "σ" and cursor and isinstance(cursor.path[-1], surface.Name)
        hover = hover or Hover(symbol[0])
        hover.symbol = None if is_a_name else symbol[1]
    return hover if hover and (hover.sections or hover.symbol) else None


def _import_hover(cursor: Cursor, target: Module) -> Hover:
    sections = [("", target.header.piece.text)] if target.header else []
    sections.append(("file", target.shown_path))
    return Hover(cursor.span(cursor.path[-1]), sections, module_comment(target))


def _expression_hover(project: Project, found: Inspection) -> Hover:
    node, hover = found.node, Hover(found.span)
    if isinstance(node, surface.Hole):
        context = "\n".join(map(_assumption, found.context()))
        sections = [("goal", found.goal()), ("simplified", found.simplified()), ("context", context)]
    elif isinstance(node, surface.Name):
        sections = _name_sections(found.as_defined(), node)
        site = site_of(project, found.cursor.module, found.cursor.unit, node)
        if site and surface.is_operator(node.text):
            sections[:1] = _operator_sections(found, site)
        hover.comment = documentation(project, site) if site else ""
    else:
        sections = _compound_sections(found)
    if rewrite := found.rewrite():
        sections += [("goal before ρ", rewrite[0]), ("goal after ρ", rewrite[1])]
    hover.sections = [(label, _shortened(label, code)) for label, code in sections if code]
    return hover


def _name_sections(found: Inspection, name: surface.Name) -> list[tuple[str, str | None]]:
    classifier, term = found.classifier(), found.entry.term
    if classifier is None and isinstance(term, Hole):
        return []
    erased = isinstance(term, Variable) and term.name == name.text and term.erased and found.is_term
    sections = [
        ("", _assumption(Assumption(name.text, classifier or "", erased, None))),
        _goal(found, classifier),
    ]
    definition = found.definition()
    if definition and is_mutual(definition.term):
        sections += [("erasure", found.erasure() if found.is_term else None)]
    elif definition:
        sections += [("erasure" if found.is_term else "definition", found.erasure()), _normal_form(found)]
    return sections


def _operator_sections(found: Inspection, site: Site) -> list[tuple[str, str | None]]:
    tree = site.unit.piece.tree
    assert isinstance(tree, surface.Infix)
    function = _assumption(Assumption(tree.function.text, found.declared_classifier() or "", False, None))
    return [("", f"{fixity(tree)}\n{function}")]


def _compound_sections(found: Inspection) -> list[tuple[str, str | None]]:
    if found.is_kind:
        return [("a kind", found.erasure())]
    classifier = found.classifier()
    sections = [("type" if found.is_term else "kind", classifier), _goal(found, classifier)]
    if found.is_term:
        erasure, normal = found.erasure(), _normal_form(found)
        sections += [("erasure", erasure)] + [normal] * (normal[1] != erasure)
    return sections


def _goal(found: Inspection, classifier: str | None) -> tuple[str, str | None]:
    goal = found.goal()
    return "goal", goal if goal != classifier else None


def _normal_form(found: Inspection) -> tuple[str, str | None]:
    """A type has none here: it is unfolded a name at a time, on request."""
    if not found.is_term or isinstance(found.entry.term, Hole):
        return "normal form", None
    display, term = found.display, Thunk(found.entry.term)
    text, complete = display.normal_form(term, size=_NORMAL_SIZE)
    if complete:
        return "normal form", text
    return _CUT_SHORT, text if len(text) < WIDTH else display.normal_form(term, size=_CUT_SIZE)[0]


def _shortened(label: str, code: str) -> str:
    """Cut at the end of a line. What is needed to fill a hole is never cut."""
    most = _LONGEST.get(label, _LONGEST_TYPE)
    if (
        len(code) <= most
        or label in ("goal", "simplified", "context")
        or (end := code.rfind("\n", 0, most)) < 0
    ):
        return code
    return f"{code[:end]} {CUT.symbol}"


def _assumption(each: Assumption) -> str:
    classifier = f" : {each.classifier}" if each.classifier else ""
    definition = f" = {each.definition}" if each.definition else ""
    line = f"{each.name}{classifier}{definition}".replace("\n", "\n  ")
    return f"{line}  -- erased" if each.erased else line
