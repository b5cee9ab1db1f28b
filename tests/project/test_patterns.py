"""Before Python 3.11.5, `re` may go on from the wrong place after a possessive repeat of a group."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# What an f-string puts in may be a group too, unless it is known to be one character.
_GROUP_ENDS = r"(?<!\\)(?:\\\\)*\)|\{[A-Za-z_][\w.]*(?<!NAME_CHARACTER)\}"
possessive_group = re.compile(rf"(?:{_GROUP_ENDS})(?:[*+?]|\{{+[\d,]+\}}+)\+").search


@pytest.mark.parametrize(
    "pattern", ["(?:a(?=b))*+", "(a|b)++", "(?:ab)?+", r"(?:a\\){2,}+", "{tokens.NAME}*+"]
)
def test_a_possessive_group_is_noticed(pattern):
    assert possessive_group(pattern)


@pytest.mark.parametrize("pattern", ["(?>(?:ab)*)", "[ab]*+", r"\)++", "a{2}+", "{tokens.NAME_CHARACTER}*+"])
def test_what_every_python_matches_rightly_is_allowed(pattern):
    assert not possessive_group(pattern)


def test_the_source_has_no_possessive_group():
    files = [file for folder in ("kernel", "server") for file in (ROOT / folder).rglob("*")]
    found = [
        f"{file.relative_to(ROOT)}:{number}"
        for file in files
        if file.suffix in (".py", ".peg")
        for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1)
        if possessive_group(line)
    ]
    assert files
    assert not found, "write `(?>(?:…)*)` for `(?:…)*+`"
