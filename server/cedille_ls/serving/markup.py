"""Markdown in which a user's text stays text."""

from __future__ import annotations

import re


def code_block(text: str, language: str = "cedille") -> str:
    """Fenced with more backticks than `text` has in a row."""
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence}{language}\n{text}\n{fence}"
