"""Breaking text into lines of a readable width."""

from __future__ import annotations

from typing import TypeAlias

_INDENT = 2


class _Break:
    """A space, or a new line if what follows does not fit."""


BREAK = _Break()
MARK = "\0"  # takes no room, and is for the caller to find in the text
Doc: TypeAlias = "str | Group | _Break"


class Group:
    """When a `tall` group does not fit on its line, all its breaks are taken."""

    __slots__ = ("parts", "tall", "width")

    def __init__(self, parts: list[Doc], *, tall: bool = False) -> None:
        self.parts = parts
        self.tall = tall
        self.width: int = sum([_width(part) for part in parts])


def _width(doc: Doc) -> int:
    if isinstance(doc, str):
        return 0 if doc == MARK else len(doc)
    return doc.width if isinstance(doc, Group) else 1


def lay_out(doc: Doc, width: int | None) -> str:
    """With no `width`, all on one line."""
    out: list[str] = []
    column = margin = 0

    def write(doc: Doc) -> None:
        nonlocal column, margin
        if not isinstance(doc, Group):
            out.append(doc if isinstance(doc, str) else " ")
            column += _width(doc)
            return
        room = width if width is not None and column + doc.width > width else None
        indent = min(margin + _INDENT, (room or 0) // 2)
        for index, part in enumerate(doc.parts):
            if room and part is BREAK and (doc.tall or column + _run(doc.parts, index) > room):
                out.append("\n" + " " * indent)
                column = margin = indent
            else:
                write(part)

    write(doc)
    return "".join(out)


def _run(parts: list[Doc], index: int) -> int:
    """The width from the break at `index` to the next one."""
    total = 1
    for later in range(index + 1, len(parts)):
        if parts[later] is BREAK:
            break
        total += _width(parts[later])
    return total
