"""Which expression the user is working on, when the cursor is not on one."""

from __future__ import annotations

from cedille.analysis.cursor import Cursor, cursor_at, descend, trace_of
from cedille.analysis.goals.holes import holes_of
from cedille.analysis.goals.inspection import Inspection, inspect
from cedille.analysis.lexical import index_before, lexemes
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface

_ENDS_A_PART = ("|", "}", "⟩", "&")
_Case = surface.Case | surface.Clause
_CLOSERS = {")", "]", "}", "."}


def inspect_for_goal(module: Module, offset: int) -> Inspection | None:
    """Like `inspect`, but between expressions it finds the one just written, or the one to be typed next."""
    found = _inspect_nearby(module, offset)
    if found and isinstance(found.node, surface.Hole):
        return found
    return _hole_just_typed(module, offset) or found


def _hole_just_typed(module: Module, offset: int) -> Inspection | None:
    """The last hole of a declaration, from among the brackets that close it, or from after its end."""
    index = index_before(module, offset)
    if index < 0:
        return None
    unit = module.units[index]
    piece, at = unit.piece, offset - module.start_of(unit)
    hole = max(holes_of(unit), key=lambda each: each.end, default=None)
    if hole is None or piece.tree is None or at < hole.end or hole not in trace_of(unit).entries:
        return None
    is_past = at >= len(piece.text) and not piece.failure
    if not is_past and any(word.text not in _CLOSERS for word in lexemes(piece.text[hole.end :])):
        return None
    # A paste or an Enter leaves the cursor at the start of the next line.
    _, *below = f"{module.text[module.document.end_of(index) : offset]} ".splitlines()
    if len(below) > 1 or "".join(below).strip():
        return None
    path = descend(piece.tree, lambda node: node.start <= hole.start and hole.end <= node.end, -1)
    return Inspection(Cursor(module, unit, path), hole, trace_of(unit).entries[hole])


def _inspect_nearby(module: Module, offset: int) -> Inspection | None:
    index = index_before(module, offset)
    unit = module.units[index] if index >= 0 else None
    path = _path_for(unit, offset - module.start_of(unit)) if unit else None
    cursor = Cursor(module, unit, path) if unit and path else None
    found = cursor and cursor.innermost()
    return Inspection(cursor, *found) if cursor and found else inspect(module, offset)


def hole_beside(module: Module, offset: int) -> Inspection | None:
    """The hole, or the empty case, that a position in the space beside it stands for."""
    found = None if module.text[offset : offset + 1].strip() else _inspect_nearby(module, offset)
    return found if found and isinstance(found.node, surface.Hole) else None


def working_on(module: Module, offset: int) -> Inspection | None:
    """The nearest expression that has a goal: in a pattern, the case's body. Or else the one here."""
    found = inspect_for_goal(module, offset)
    cursor = found.cursor if found else cursor_at(module, offset)
    if cursor is None:
        return None
    for depth, outer in reversed(list(enumerate(cursor.path))):
        path = cursor.path[: depth + 1] + ([outer.body] if isinstance(outer, _Case) else [])
        entry = cursor.trace.entries.get(path[-1])
        if entry and entry.goal:
            around = Inspection(Cursor(module, cursor.unit, path), path[-1], entry)
            # That a type must have a kind is no goal, unless the type is still to be written.
            if around.is_term or isinstance(around.node, surface.Hole):
                return around
    return found


def _path_for(unit: Unit, at: int) -> list[surface.Node] | None:
    piece = unit.piece
    if piece.tree is None:
        return None
    is_lost = not piece.follows(at)
    if is_lost:
        if at < len(piece.text) and any(mark in piece.text[piece.reach : at] for mark in "\r\n"):
            return None
        path = descend(piece.tree, lambda node: node.end > piece.reach)
        if isinstance(path[-1], surface.Hole) and path[-1] in trace_of(unit).entries:
            return path
        at = piece.reach
    elif at >= len(piece.text):
        return None
    path = descend(piece.tree, lambda node: node.start <= at <= node.end, -1, trace_of(unit))
    return path + _beside(path[-1], piece.text[: piece.reach] if is_lost else piece.text, at)


def _beside(parent: surface.Node, text: str, at: int) -> list[surface.Node]:
    """The way down from `parent` to what is meant by a cursor that touches none of its children."""
    if isinstance(parent, _Case):
        return [parent.body]
    children = sorted(surface.children(parent), key=lambda each: each.start)
    before = next((each for each in reversed(children) if each.end <= at), None)
    after = next((each for each in children if each.start >= at), None)
    start = before.end if before else parent.start
    words = list(lexemes(text[start : after.start if after else parent.end]))
    passed = [word for word in words if start + word.start < at]
    on = next((word.text for word in words if start + word.start <= at < start + word.end), None)
    if before and not passed and (on is None or on in _ENDS_A_PART):
        last = descend(before, lambda node: node.end == before.end, -1)
        if isinstance(last[-1], surface.Hole):
            return last
        if isinstance(before, _Case) and (on is None or after is None):
            return [before, before.body]
    if isinstance(after, _Case) and (passed or on == "|"):
        return [after, after.body]
    if isinstance(after, surface.Hole) and on is None and passed == words:
        return [after]
    return []
