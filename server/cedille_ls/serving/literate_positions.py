"""Offsets in the source of a literate file, as positions in its Markdown."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from itertools import pairwise

from lsprotocol import types as lsp

from cedille.analysis.cursor import Span
from cedille.editing.edits import Edit, difference, edited
from cedille.project.lines import Lines
from cedille.project.literate import Literate
from cedille_ls.serving.positions import Positions


class _Shifted(Positions):
    """Each line of the text has a row: where it is shown, and how much further right."""

    def __init__(self, text: str, rows: Sequence[tuple[int, int]], encoding: str) -> None:
        super().__init__(Lines(text), encoding)
        self._rows = rows

    def place(self, offset: int) -> tuple[int, int]:
        line, column = super().place(offset)
        return self._rows[line][0], max(self._rows[line][1] + column, 0)

    def places(self, offsets: list[int]) -> tuple[list[int], list[int]]:
        found = list(map(self.place, offsets))
        return [line for line, _ in found], [column for _, column in found]

    def part(self, start: int, text: str) -> Positions:
        first = self.lines.position(start)[0]
        top, rest = self._rows[first][0], self._rows[first + 1 : first + 1 + text.count("\n")]
        return _Shifted(text, [(0, 0), *((line - top, shift) for line, shift in rest)], self._encoding)


class LiteratePositions(_Shifted):
    def __init__(self, literate: Literate, encoding: str) -> None:
        super().__init__(literate.code, literate.rows, encoding)
        self._literate = literate

    def is_in_prose(self, position: lsp.Position) -> bool:
        return not any(position.line in each.lines for each in self._literate.blocks)

    def offset(self, position: lsp.Position) -> int:
        """One in the prose means the start of the next block."""
        line = bisect_left(self._rows, position.line, key=lambda row: row[0])
        if line == len(self._rows):
            return len(self.text)
        column = 0 if self.is_in_prose(position) else max(position.character - self._rows[line][1], 0)
        return super().offset(lsp.Position(line, column))

    def quote_marks(self, offset: int) -> str:
        line = self._literate.markdown.line(self.place(offset)[0])
        code = self.lines.line(self.lines.position(offset)[0]).lstrip()
        return line[: len(line) - len(code)].lstrip()

    def edits(self, edits: Iterable[tuple[Span, str]]) -> list[lsp.TextEdit]:
        """Raises `ProseAtRisk`."""
        literate, old = self._literate, Positions(self._literate.markdown, self._encoding)
        in_code = [Edit(*span, literate.replacement(*span, text)) for span, text in edits]
        code = edited(self.text, in_code)
        new = Lines(literate.with_code(code))
        if not any(re.search("[\r\n]", self.text[start:end] + text) for start, end, text in in_code):
            # In place, an edit keeps the margin of an empty line, on which the user is about to type.
            moved = [Edit(literate.offset(start), literate.offset(end), text) for start, end, text in in_code]
            if Literate(edited(old.text, moved)).code == code:
                return old.edits(((start, end), text) for start, end, text in moved)
        before, after = [[*each.starts, len(each.text)] for each in (old.lines, new)]
        matcher = SequenceMatcher(None, _whole_lines(old.text, before), _whole_lines(new.text, after))
        found = []
        for kind, first, last, new_first, new_last in matcher.get_opcodes():
            if kind != "equal":
                start, replaced = before[first], old.text[before[first] : before[last]]
                change = difference(replaced, new.text[after[new_first] : after[new_last]])
                found.append(((start + change.start, start + change.end), change.text))
        return old.edits(found)


def _whole_lines(text: str, starts: list[int]) -> list[str]:
    return [text[start:end] for start, end in pairwise(starts)]
