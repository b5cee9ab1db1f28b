"""one = suc zero.     becomes     module counting. one = suc zero."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.selection import Selection
from cedille.editing.draft import Action
from cedille.editing.edits import Edit, line_ending
from cedille.project.diagnostics import header_for
from cedille.syntax.mark import find_mark
from cedille.syntax.parser import parse_declaration


def add_header(selection: Selection) -> Iterator[Action]:
    """A header without parameters changes no other declaration, so it only has to parse."""
    module, missing = selection.module, selection.module.missing_header()
    if missing and (selection.start <= missing[1] or not module.units):
        header, start = header_for(module), int(module.text.startswith("\ufeff"))
        parse_declaration(header)
        edit = Edit(start, start, header + line_ending(module.text))
        if mark := find_mark(module.text[: next(iter(module.document.starts), None)]):
            edit = Edit(mark.end(), mark.end(), line_ending(module.text) + header)
        yield Action(f"Add the header {header[:-1]}", (edit,), missing, True)
