"""Writing in the dialect that a file already uses. The printer writes the development version's."""

from __future__ import annotations

import re
from functools import lru_cache

from cedille.syntax import tokens

_APART = rf"(?<!{tokens.NAME_CHARACTER})"
_sigma = re.compile(rf"{_APART}σ(?=[ <])")
_braces = re.compile(r"\{\| (?=\S)|(?<=\S) \|\}")
_telling = re.compile(
    rf"--[^\r\n]*|(?P<release>{_APART}μ'|β\s*\{{(?![|-])|(?<=\S) \{{(?![|-])[^{{}}≃➔=:]*\}})"
    rf"|(?P<development>{_APART}σ[\s<(]|\|\}})"
)


def writes_release(*parts: str) -> bool:
    """Whether `μ'` and plain braces are more common than `σ` and `{| |}`, in a text that has these parts."""
    return sum(map(_lead_of_release, parts)) > 0


@lru_cache(maxsize=8)  # what is above and below an edit stays
def _lead_of_release(text: str) -> int:
    found = [each.lastgroup for each in _telling.finditer(text)]
    return found.count("release") - found.count("development")


def in_dialect(text: str, *, release: bool) -> str:
    if not release:
        return text
    return _braces.sub(lambda brace: brace[0].strip("| "), _sigma.sub("μ'", text))
