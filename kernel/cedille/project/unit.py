"""One declaration of a module, with the result of its last check."""

from __future__ import annotations

import re
from collections.abc import Mapping

from cedille.check.aliases import Alias
from cedille.check.context import Scope
from cedille.check.imports import Interface
from cedille.check.problems import Code, Problem
from cedille.core.budget import Budget
from cedille.core.terms import Parameter
from cedille.judging.declarations import Checked, check_declaration
from cedille.syntax import surface
from cedille.syntax.document import Piece

_brings_names = re.compile(r"(?:import|module)(?![\w'-])")
_UNCHECKED = Checked({})


class Unit:
    """`pending` until it is known that `checked` is current. A `provisional` check ran out of the few
    steps of a quick pass. `excuse` is set when names with that prefix may be missing through an error here.
    """

    __slots__ = (
        *("checked", "checked_piece", "excuse", "index", "interface", "is_header"),
        *("parameters", "pending", "piece", "provisional"),
    )

    def __init__(self, piece: Piece) -> None:
        self.piece = piece
        self.index = 0
        self.checked = _UNCHECKED
        self.pending = True
        self.provisional = False
        self.excuse: str | None = None
        # What `checked` was given, besides the names that it used.
        self.checked_piece: Piece | None = None
        self.parameters: tuple[Parameter, ...] = ()
        self.interface: Interface | None = None
        self.is_header = False

    @property
    def declaration(self) -> surface.Declaration | None:
        """None if it does not parse; `piece.tree` may then hold a repaired one."""
        return None if self.piece.failure else self.piece.tree

    @property
    def defines(self) -> Mapping[str, Alias]:
        return self.checked.defines

    def is_current(self, scope: Scope, interface: Interface | None, is_header: bool) -> bool:
        checked = self.checked
        if self.checked_piece is not self.piece or self.is_header != is_header:
            return False
        if self.parameters is not scope.parameters or self.interface is not interface:
            return False
        return all(scope.lookup(name) is found for name, found in checked.uses.items())

    def excused_prefix(self) -> str | None:
        """What `excuse` should be after a check."""
        piece, tree = self.piece, self.piece.tree
        if piece.failure and not piece.is_open_comment:
            swallows_the_rest = piece.text.startswith("{-", piece.failure.start)
            return "" if swallows_the_rest or _brings_names.match(piece.text) else None
        lacks_names = self.interface is None or self.interface.incomplete or self.checked.abandoned
        if isinstance(tree, surface.Import) and lacks_names:
            return f"{tree.qualifier.text}." if tree.qualifier else ""
        return None


def check_piece(
    piece: Piece, scope: Scope, budget: Budget, interface: Interface | None, *, is_header: bool, tracing: bool
) -> Checked:
    """A declaration with a hole always keeps its trace, from which the hole's error is explained."""
    tree, tracing = piece.tree, tracing or "●" in piece.text
    if piece.is_open_comment:
        return Checked({})
    if piece.failure or tree is None:
        from cedille.project.repaired import check_broken  # slow to import, and seldom needed

        return check_broken(piece, scope, tracing)
    if isinstance(tree, surface.Header) and not is_header:
        summary = "a file has one `module` header, and only imports come before it"
        return Checked({}, [Problem(0, tree.path.end, Code.SYNTAX, summary)])
    if isinstance(tree, surface.Import) and interface is None:
        return Checked({})
    return check_declaration(tree, scope, budget, interface, tracing=tracing)
