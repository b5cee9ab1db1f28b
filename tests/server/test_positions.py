import random
import re

import pytest
from lsprotocol import types as lsp

from cedille.project.lines import Lines
from cedille_ls.serving.positions import Positions

ALPHABET = "ab λ➔𝒌\ud835\n\n\r\r\f\u2028\x85"
WIDTHS = {
    "utf-8": lambda code: 1 + (code > 0x7F) + (code > 0x7FF) + (code > 0xFFFF),
    "utf-16": lambda code: 1 + (code > 0xFFFF),
    "utf-32": lambda code: 1,
}


def some_text(rng, most):
    return "".join(rng.choices(ALPHABET, k=rng.randrange(most)))


def test_an_edit_gives_the_lines_of_a_fresh_start():
    rng = random.Random(1)
    for _ in range(20_000):
        text, inserted = some_text(rng, 12), some_text(rng, 4)
        start, end = sorted(rng.randint(0, len(text)) for _ in range(2))
        edited, fresh = Lines(text).edited(start, end, inserted), Lines(text[:start] + inserted + text[end:])
        assert (edited.text, edited.starts) == (fresh.text, fresh.starts), (text, start, end, inserted)


@pytest.mark.parametrize("encoding", WIDTHS)
def test_positions_agree_with_counting_one_character_at_a_time(encoding):
    rng = random.Random(2)
    for _ in range(300):
        text = some_text(rng, 40)
        positions, start, expected = Positions(Lines(text), encoding), 0, {}
        parts = re.split(r"(\r\n|\r|\n)", text)
        for number, (line, ending) in enumerate(zip(parts[::2], [*parts[1::2], ""], strict=True)):
            column = 0
            for offset, character in enumerate(line + "\n", start):
                expected[offset] = lsp.Position(number, column)
                for _ in range(WIDTHS[encoding](ord(character))):
                    assert positions.offset(lsp.Position(number, column)) == offset
                    column += 1
            assert positions.offset(lsp.Position(number, 2**31 - 1)) == start + len(line)
            start += len(line + ending)
        assert positions.offset(lsp.Position(number + 1, 0)) == len(text)
        for offset in [*expected, *rng.sample(list(expected), len(expected))]:
            assert positions.position(offset) == expected[offset]
