"""A declaration that does not parse: its text, its one error, and what could be repaired."""

from __future__ import annotations

from collections.abc import Callable

from cedille.syntax import recovery, surface
from cedille.syntax.document import Piece
from cedille.syntax.mark import MARK
from cedille.syntax.parser import ParseFailure, parse_declaration


def broken_piece(
    text: str, start: int, failure: ParseFailure, nesting: int, poll: Callable[[], None], extended: bool
) -> Piece:
    unclosed = text.startswith("{-", failure.start)
    end = len(text) if unclosed else recovery.broken_end(text, start, failure.start, poll)
    own = text[start:end]
    at, until, message = failure.start - start, min(failure.end, end) - start, failure.message
    if at >= len(own):
        # The next declaration was read as part of this one; what is wrong is that this one stops.
        try:
            parse_declaration(own, 0, nesting, poll, extended=extended)
        except ParseFailure as alone:
            message = alone.message.replace("the text ends", "the declaration ends here")
        at, until = recovery.last_token(own), len(own)
        tree, reach = recovery.repair(own, len(own), nesting, extended)
    else:
        tree, reach = recovery.repair(own, at, nesting, extended) if failure.code == "syntax" else (None, 0)
        if tree and (case := recovery.first_empty_case(tree)):
            at, until = case.start, case.start + len(own[case.start : case.end].rstrip())
            form = "clause" if isinstance(case, surface.Clause) else "case"
            message = f"this {form} is empty; write its body after the arrow, or `●` to leave it for later"
    reported = ParseFailure(at, until, message, failure.code)
    if failure.code == "syntax":
        _reconsider(reported, own, min(failure.start - start, len(own)), nesting, poll, extended)
    return Piece(own, tree, reported, reach, extended)


def _reconsider(
    failure: ParseFailure, text: str, stop: int, nesting: int, poll: Callable[[], None], extended: bool
) -> None:
    """Add what else could be wrong with a declaration whose parse got as far as `stop`."""

    def failure_in(attempt: str) -> int | None:
        try:
            end = parse_declaration(attempt, 0, nesting, poll, extended=True).end
        except ParseFailure as other:
            return other.start
        return None if end == len(attempt) else end

    failure.needs_mark = not extended and failure_in(text) is None
    if extended or failure.needs_mark:
        from cedille.syntax.misreading import misreadings

        failure.misreadings = tuple(misreadings(text, stop, failure_in, extended=extended))
    if failure.needs_mark:
        if failure.message.startswith("Cedille writes"):
            failure.message = f"`{text[failure.start : failure.end]}` is an operator here"
        failure.message += f"; this is extended Cedille, which needs `{MARK}` above the header"
