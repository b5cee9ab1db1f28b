"""Which tokens of a declaration that does not parse may bind a name. Each is given by its index."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from cedille.analysis.lexical import is_reference

BINDING_SYMBOLS = frozenset("λΛΠ∀ιμ")


def pattern_variables(texts: list[str]) -> Iterator[int]:
    """The indices after a bar and a constructor; or after a brace and a constructor, before an arrow."""
    runs = groupby(
        range(len(texts)), lambda each: texts[each] in ("-", "·", "_") or is_reference(texts[each])
    )
    for are_names, indices in runs:
        run = list(indices)
        if are_names and (texts[run[0] - 1] == "|" or (texts[run[0] - 1], texts[run[-1] + 1]) == ("{", "➔")):
            yield from run[1:]


def extended_binders(texts: list[str]) -> Iterator[int]:
    """The indices among the names of a binder, and in patterns, except those that take arguments."""
    opener = ""
    for index, text in enumerate(texts[:-1]):
        takes_arguments = texts[index + 1] in ("(", "-", "·", "_") or texts[index + 1][:1].isalnum()
        is_applied = texts[index - 1] in ("|", "{", "[", "(", ",") and takes_arguments
        if text in BINDING_SYMBOLS or text in ("|", "{", "["):
            opener = text
        elif text in ("➔", ".", ":", "=", "≃", "}", "]", "◂"):
            opener = ""
        elif opener in BINDING_SYMBOLS or (opener and not is_applied):
            yield index
