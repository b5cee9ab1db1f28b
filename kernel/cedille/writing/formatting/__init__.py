"""The one layout of Cedille text. It comes from the tree, and changes only white space.

Generated code goes through `format_declarations` or `format_expression`, and a user's file through
`layout.format_edits`. Each parses its result again, and raises `Unfaithful` unless the tree is the same.
"""

from __future__ import annotations

from cedille.syntax import DEFAULT_NESTING
from cedille.syntax.parser import parse_expression
from cedille.writing.formatting import proofs  # noqa: F401  (it registers its layouts, and imports the rest)
from cedille.writing.formatting.expressions import expression
from cedille.writing.formatting.layout import Unfaithful, edited, failures, format_edits, parsed, same_tree
from cedille.writing.formatting.page import Page


def format_declarations(text: str, nesting: int = DEFAULT_NESTING, *, extended: bool = False) -> str:
    """Whole declarations, with a line end after the last. Raises `ParseFailure` if one does not parse."""
    document = parsed(text, nesting, extended=extended)
    if failure := next(failures(document), None):
        raise failure
    return edited(text, format_edits(document, nesting=nesting))


def format_expression(
    text: str,
    column: int = 0,
    indent: int = 0,
    *,
    line_end: str = "\n",
    extended: bool = False,
) -> str:
    """A term, type or kind that is to start at `column`, on a line that is indented by `indent`.

    The first line of the result has no indentation, and the others all of theirs. Raises `ParseFailure`.
    """
    text = text.strip()
    tree = parse_expression(text, extended=extended)
    page = Page(text, tree.start)
    expression(page, tree)
    result = edited(text, page.edits(line_end, column, margin=min(column, indent + 2)))
    if not same_tree(tree, parse_expression(result, extended=extended)):
        raise Unfaithful
    return result
