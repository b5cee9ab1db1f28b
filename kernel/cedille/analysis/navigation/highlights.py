"""The mentions of a top-level name within one module, found without reading most declarations again."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from cedille.analysis.cursor import Span
from cedille.analysis.lexical import spelt_part, stems
from cedille.analysis.navigation.mentions import Mention, Role, mentions
from cedille.analysis.navigation.references import Occurrence, Usages
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.document import Piece

Uses = TypeVar("Uses")


class FreeNames:
    """The names in a declaration that no binder there binds. They depend on its text alone."""

    __slots__ = ("_unsettled", "_used")

    def __init__(self, piece: Piece) -> None:
        is_plain = not (piece.failure or isinstance(piece.tree, surface.Import | surface.Header))
        found = mentions(piece) if is_plain else []
        self._unsettled = {each.name.text for each in found if each.role in (Role.DECLARATION, Role.PATTERN)}
        self._used = [each.name for each in found if _is_free(each)] if is_plain else None

    def uses(self, word: str) -> dict[str, list[Span]] | None:
        """Where `word` may be the declared part of a name, by the whole name.

        None if the declaration may change what such a name means, has it in a pattern, where it may or may
        not be a constructor, or is not wholly understood.
        """
        if self._used is None or word in self._unsettled:
            return None
        found: dict[str, list[Span]] = {}
        for name in self._used:
            if word in name.text and word in stems(name.text):
                start, end = spelt_part(name.text, word)
                found.setdefault(name.text, []).append((name.start + start, name.start + end))
        return found


def _is_free(mention: Mention) -> bool:
    text, scope = mention.name.text, mention.scope or ()
    return mention.role is Role.USE and all(each.prefix + each.binder.text != text for each in scope)


def highlights(
    usages: Usages, uses_in: Callable[[Unit], Mapping[str, Uses] | None]
) -> Iterator[tuple[Unit, Uses | Occurrence]]:
    """For a name that is not local. `uses_in` gives a declaration's `FreeNames.uses`, in any form."""
    module, word, referent = usages.origin.module, usages.origin.word, usages.origin.referent
    is_meant: dict[str, bool] = {}
    imports = set(module.imports)
    for unit in [unit for unit in module.units if word in unit.piece.text or unit in imports]:
        uses = uses_in(unit)
        if uses is None:
            is_meant.clear()
            yield from ((unit, each) for each in usages.in_unit(module, unit))
            continue
        for text, found in uses.items():
            if text not in is_meant:
                mention = Mention(surface.Name(0, len(text), text), Role.USE)
                is_meant[text] = referent in usages.names.meanings(module, unit, mention)
            if is_meant[text]:
                yield unit, found
