"""The declarations of the standard library and the names in them, found from its layout with no parse.

Nothing rests on this. It only chooses what is checked, and a name that it missed would be unknown.
"""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from functools import cache, cached_property

from cedille import library
from cedille.syntax.tokens import NAME_CHARACTER, WORD

_declarations = re.compile(r"^(?:--.*\n)*([^\s{-].*(?:\n .*)*)", re.MULTILINE).finditer
_comments = re.compile(r"^ *--.*", re.MULTILINE)
# A number stands for any numeral. An operator is a run of other characters between spaces.
_words = re.compile(rf"{WORD}|\d+|(?<=\s)[^\s\w]+(?=\s)").findall
_constructors = re.compile(rf"[=|]\s+({WORD})\s*([:(])").findall
_fields = re.compile(rf"\(({NAME_CHARACTER}+):").findall
_body = re.compile(r"\s[=|]\s")


def words_in(text: str) -> list[str]:
    """Every name that it may look up, and more."""
    found = _words(_comments.sub("", text))
    return found + ["zero", "suc"] * any(each[0].isdigit() for each in found)


@dataclass(eq=False)
class Declaration:
    """Its span starts at the comment above it."""

    path: str
    start: int
    end: int
    text: str

    @property
    def keyword(self) -> str:
        return self.text.partition(" ")[0]

    @property
    def is_operator(self) -> bool:
        return self.keyword in ("infix", "infixl", "infixr")

    @cached_property
    def names(self) -> list[str]:
        if self.keyword in ("module", "import", "_"):
            return []
        if self.keyword == "variable":
            return self.text.partition(":")[0].split()[1:]
        if self.keyword != "data":
            return [self.text.split(None, 3)[2 if self.is_operator else self.keyword == "opaque"]]
        constructors = _constructors(self.text)
        fields = _fields(self.text.partition("=")[2]) if constructors and constructors[0][1] == "(" else []
        return [self.text.split()[1].rstrip(":"), *[name for name, _ in constructors], *fields]

    @property
    def statement(self) -> str:
        """What follows its name, up to its body."""
        return _body.split(self.text.partition(" ")[2], 1)[0]

    @property
    def imported(self) -> str | None:
        if self.keyword != "import":
            return None
        return library.find(self.text.rstrip(".").split()[-1].split("/"), os.path.dirname(self.path))


class Index:
    def __init__(self) -> None:
        self.texts = {path: library.read(path) for path in library.modules()}
        self.declarations = {
            path: [Declaration(path, *each.span(), each[1]) for each in _declarations(text)]
            for path, text in self.texts.items()
        }
        self.definers: dict[str, Declaration] = {}
        self._variables: dict[tuple[str, str], Declaration] = {}
        self._operators: dict[str, list[Declaration]] = {}
        for each in (it for some in self.declarations.values() for it in some):
            if each.keyword == "variable":
                self._variables |= {(each.path, name): each for name in each.names}
            else:
                self.definers |= dict.fromkeys(each.names, each)
            if each.is_operator:
                self._operators.setdefault(each.text.split()[-1].rstrip("."), []).append(each)

    def needed_by(self, declaration: Declaration) -> list[Declaration]:
        """With the operators for its names, so that messages are written with them."""
        words = words_in(declaration.text)
        found = [self.definers.get(each) or self._variables.get((declaration.path, each)) for each in words]
        return [
            *filter(None, found),
            *(it for each in declaration.names for it in self._operators.get(each, ())),
        ]


index = cache(Index)
