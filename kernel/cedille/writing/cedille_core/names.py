"""Names that Core can lex. It has one name space, so they are made unique, and no binder hides another."""

from __future__ import annotations

import unicodedata
from collections import Counter
from string import ascii_letters, digits

_LEXABLE = frozenset(ascii_letters + digits + "-'_")
# Core's keywords and Cedille's, since an export is Cedille too.
_KEYWORDS = ("module", "import", "as", "public", "data", "opaque", "open", "close")


def lexable(name: str) -> str:
    """`α!` becomes `alpha_`."""
    spelt = "".join([c if c in _LEXABLE else _spelt_out(c) for c in name])
    return spelt if spelt[:1].isalpha() else f"x{spelt}".rstrip("_")


def _spelt_out(character: str) -> str:
    _, is_letter, name = unicodedata.name(character, "").partition(" LETTER ")
    word = name.partition(" WITH ")[0].replace(" ", "-").replace("LAMDA", "LAMBDA")
    if not is_letter:
        return "_"
    return word.capitalize() if character.isupper() else word.lower()


class Names:
    def __init__(self) -> None:
        self._taken = set(_KEYWORDS)
        self._numbered: Counter[str] = Counter()

    def __contains__(self, name: str) -> bool:
        return name in self._taken

    def take(self, wanted: str) -> str:
        """`wanted`, or else `wanted_2`, `wanted_3` and so on."""
        self._numbered[wanted] += 1
        name, number = wanted, max(self._numbered[wanted], 2)
        while name in self._taken:
            name, number = f"{wanted}_{number}", number + 1
        self._taken.add(name)
        return name

    def release(self, wanted: str, name: str) -> None:
        self._numbered[wanted] -= 1
        self._taken.remove(name)
