"""What the text alone can tell, for the places that no tree covers."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator

from cedille.analysis.cursor import Span
from cedille.check.context import VARIABLE
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import recovery, surface, tokens

# Words are matched so that the dashes in `x--y` do not start a comment.
_comment_or_word = re.compile(rf"(?P<line>--[^\r\n]*)|(?P<block>\{{-)|{tokens.WORD}|{tokens.KIND_WORD}")
_reference = re.compile(tokens.REFERENCE)
_line_end = re.compile(r"[\r\n]")


def is_reference(text: str) -> bool:
    return _reference.fullmatch(text) is not None


def last_word(name: str) -> str:
    """`Nat` in `N.Is/Nat`: the part that its declaration spells."""
    return name[max(name.rfind("."), name.rfind("/")) + 1 :]


def stems(name: str) -> set[str]:
    """What the declaration of a name may spell: its last word, or the `Tree` of a generated `Tree~tag`."""
    word = last_word(name)
    return {word, word.rpartition("~")[0] or word}


def spelt_part(name: str, declared: str) -> Span:
    """Where a name has the word of its declaration: `Tree` in `N.Is/Tree~Family`."""
    start = len(name) - len(last_word(name).removeprefix(VARIABLE))
    return start, start + len(declared)


def comments(text: str, start: int = 0, end: int | None = None) -> Iterator[Span]:
    """`start` must not be inside a token or a comment. One that is never closed reaches the text's end."""
    while found := _comment_or_word.search(text, start, len(text) if end is None else end):
        start = found.end()
        if found["block"]:
            try:
                start = tokens.comment_end(text, found.start())
            except tokens.UnclosedComment:
                start = len(text)
        if found.lastgroup:
            yield found.start(), start


def index_before(module: Module, offset: int) -> int:
    """The last declaration that starts at or before `offset`, or -1."""
    return bisect_right(module.document.starts, offset) - 1


def units_in(module: Module, span: Span) -> list[Unit]:
    """The declarations that meet `span`, and perhaps the one before it."""
    return module.units[max(index_before(module, span[0]), 0) : index_before(module, span[1]) + 1]


def comment_at(module: Module, offset: int) -> Span | None:
    """The comment that a character typed at `offset` would be part of."""
    text, index = module.text, index_before(module, offset)
    line_end = _line_end.search(text, offset)  # a comment that starts later is of no concern
    for start, end in comments(
        text, module.document.starts[index] if index >= 0 else 0, line_end.end() if line_end else None
    ):
        if start >= offset:
            break
        if offset < end or (
            offset == end and not (text.startswith("{-", start) and text.endswith("-}", 0, end))
        ):
            return start, end
    return None


def lexemes(text: str) -> Iterator[surface.Name]:
    """Names, keywords and symbols alike, up to the end or to a comment that is never closed."""
    return (surface.Name(*found.span(), found[0]) for found in recovery.scan(text, 0))


def operators_in(text: str) -> dict[int, surface.Name]:
    """All that looks like an operator, in comments too, by its start. It may end the text."""
    from cedille.syntax.extended_tokens import OPERATOR  # a plain file loads none of it

    return {
        found.start(): surface.Name(*found.span(), found[0]) for found in re.finditer(OPERATOR, f"{text} ")
    }


def references_from(text: str, start: int) -> Iterator[surface.Name]:
    """All that looks like a name, in comments too."""
    return (surface.Name(*found.span(), found[0]) for found in _reference.finditer(text, start))


def closeness(typed: str, name: str) -> int | None:
    """How well a name answers what was typed, 0 being best. None unless it has those letters in order."""
    typed, name = typed.casefold(), name.casefold()
    if typed in name:
        return 0 if typed == name else 1 if name.startswith(typed) else 2
    letters = iter(name)
    return 3 if all(letter in letters for letter in typed) else None
