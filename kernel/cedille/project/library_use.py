"""The part of the standard library that some modules use. The other declarations are left out of its text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping

from cedille import library
from cedille.judging.declarations import declared_names
from cedille.project.library_index import Declaration, index, words_in
from cedille.project.links import Links
from cedille.project.module import Module
from cedille.syntax import surface
from cedille.syntax.tokens import WORD

_qualified = re.compile(rf"\.(?:(?:Is|is|to)/)?({WORD})").findall


class LibraryUse:
    """It only grows. `with_lemmas`, it also has what is stated about the used names and no others."""

    def __init__(self, *, with_lemmas: bool) -> None:
        self._index, self._with_lemmas = index(), with_lemmas
        self._used: set[Declaration] = set()
        self._kept: set[Declaration] = set()

    def note(self, modules: Mapping[Module, Links], texts: Iterable[str]) -> bool:
        """Take in what these modules and texts may use, and say whether any of it is new."""
        words = {it for each in texts for it in words_in(each)}
        for module, links in modules.items():
            words.update(() if library.holds(module.path) else _free_words(module, links))
        before = len(self._kept)
        self._used = self._with_needs(self._used, filter(None, map(self._index.definers.get, words)))
        self._kept = self._with_needs(self._kept, [*self._used, *self._lemmas()])
        return len(self._kept) > before

    def _with_needs(self, known: set[Declaration], new: Iterable[Declaration]) -> set[Declaration]:
        found, pending = set(known), list(new)
        while pending:
            if (each := pending.pop()) not in found:
                found.add(each)
                pending += self._index.needed_by(each)
        return found

    def _lemmas(self) -> Iterator[Declaration]:
        definers, logic = self._index.definers, library.find([library.NAME, "logic"])
        for each in definers.values() if self._with_lemmas else ():
            about = {definers[it] for it in words_in(each.statement) if it in definers}
            is_lemma = each.keyword != "data" and not each.is_operator and not about.isdisjoint(self._used)
            if is_lemma and all(it in self._used or it.path == logic for it in about):
                yield each

    def text(self, path: str) -> str:
        """Each declaration that stays is in its own lines."""
        text, pieces, end = self._index.texts[path], [], 0
        for each in self._index.declarations[path]:
            if not (each in self._kept or each.keyword == "module" or self._brings_some(each)):
                pieces += [text[end : each.start], "\n" * text.count("\n", each.start, each.end)]
                end = each.end
        return "".join([*pieces, text[end:]])

    def _brings_some(self, declaration: Declaration) -> bool:
        target = declaration.imported
        return target is not None and any(
            each in self._kept or (each.text.startswith("import public") and self._brings_some(each))
            for each in self._index.declarations[target]
        )


def _free_words(module: Module, links: Links) -> Iterator[str]:
    """But for those that surely mean a declaration of the user's."""
    hidden: set[str] = set()
    for unit in module.units:
        tree, words = unit.declaration, words_in(unit.piece.text)
        own = _names(tree)
        body = tree.body if isinstance(tree, surface.Definition) else None
        if body is None or isinstance(body, surface.Clauses) or words.count(next(iter(own), "")) == 1:
            hidden.update(own)
        yield from (each for each in words if each not in hidden)
        yield from _qualified(unit.piece.text)
        hidden.update(own)
        target = links.targets.get(unit)
        if target and isinstance(tree, surface.Import) and not (tree.qualifier or library.holds(target.path)):
            hidden.update(it for each in target.units for it in _names(each.declaration))


def _names(tree: surface.Declaration | None) -> list[str]:
    is_exported = isinstance(tree, surface.Definition | surface.Data | surface.Mutual)
    return [name for name, _ in declared_names(tree)] if tree and is_exported else []
