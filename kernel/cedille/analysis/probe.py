"""Checking a changed copy of one declaration in its place, leaving the module as it is."""

from __future__ import annotations

from cedille.check.context import Context, Scope, Session
from cedille.check.imports import Interface
from cedille.core.budget import Budget
from cedille.core.machine import Machine
from cedille.judging.declarations import Checked
from cedille.project.module import Module, Poll
from cedille.project.project import QUICK_STEPS
from cedille.project.unit import check_piece
from cedille.syntax import DEFAULT_NESTING
from cedille.syntax.document import Document, Piece


def probe(
    module: Module,
    index: int,
    text: str,
    steps: int = QUICK_STEPS,
    poll: Poll = lambda: None,
    interface: Interface | None = None,
) -> tuple[Piece, Checked] | None:
    """Check `text`, which starts at its first token, as the declaration at `index`.

    A half-typed one is repaired, as in a file. None unless `text` is one declaration.
    An import gets `interface`, or else the one that it has now.
    """
    document = Document(DEFAULT_NESTING, extended=module.document.extended)
    document.update(text)
    if len(document.pieces) != 1:
        return None
    piece, unit = document.pieces[0], module.units[index] if index < len(module.units) else None
    interface = interface or (unit.interface if unit else None)
    is_header = unit is not None and unit is module.header
    return piece, check_piece(
        piece, module.scope(index), Budget(steps, poll), interface, is_header=is_header, tracing=True
    )


def scratch_context(scope: Scope, budget: Budget, like: Context | None = None) -> Context:
    """An empty context whose work leaves no trace. It unfolds the names that `like` does."""
    session = Session(scope, budget, tracing=False)
    session.machine = Machine(budget, like.overrides if like else None)
    return Context(session)


def allow_extended_forms(session: Session) -> None:
    """For an expression that the user has typed about an extended file."""
    if session.scope.extended:
        from cedille.extended.rules import extension  # a plain file loads none of it

        session.extension = extension()
