"""one = suc zero.     becomes     module counting.
one = suc zero.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from cedille.analysis.cursor import Span
from cedille.editing.draft import Action
from cedille.editing.edits import Edit
from cedille.project.diagnostics import header_for
from cedille.project.module import Module
from cedille.syntax.parser import parse_declaration


def written_header(module: Module, missing: Span) -> Iterator[Action]:
    """A header without parameters changes no other declaration, so it only has to parse."""
    header, ending = header_for(module), re.search(r"\r\n?|\n", module.text)
    parse_declaration(header)
    start = int(module.text.startswith("\ufeff"))
    edit = Edit(start, start, header + (ending[0] if ending else "\n"))
    yield Action(f"Add the header {header[:-1]}", (edit,), missing, True)
