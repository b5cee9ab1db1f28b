"""suc zreo     becomes     suc zero"""

from __future__ import annotations

from collections.abc import Iterator
from difflib import get_close_matches
from functools import partial

from cedille.assists.selection import Spot
from cedille.check.context import VARIABLE
from cedille.editing.draft import Action
from cedille.editing.edits import Edit
from cedille.editing.vocabulary import Vocabulary
from cedille.project.module import Module
from cedille.syntax import surface

_MOST_TRIED = 8
_MOST_OFFERED = 3


def correct_name(spot: Spot) -> Iterator[Action]:
    """The names that fit their place. If some leave no new fault anywhere, only those."""
    if (node := spot.unknown_name) is None:
        return
    draft, entries = spot.draft, spot.draft.original.trace.entries
    here = draft.vocabulary(
        next((entries[each].context for each in spot.path[::-1] if each in entries), None)
    )
    clean, others = list[Action](), list[Action]()
    for name in _similar(node.text, here, draft.unit.index)[:_MOST_TRIED]:
        outcome = draft.attempt(edit := Edit(node.start, node.end, name))
        if outcome and not outcome.new_around(node.start, node.end):
            (others if outcome.new else clean).append(spot.fix(f"Change {node.text} to {name}", edit))
    yield from (clean or others)[:_MOST_OFFERED]


def _similar(written: str, here: Vocabulary, index: int) -> list[str]:
    """The best first. Case and qualifiers count for nothing at first, and then for a little."""
    if surface.is_operator(written):
        return get_close_matches(written, here.operators, _MOST_TRIED, 0)
    module = here.module
    declared = module.memory.get(index, _declared_variables, partial(_declared_variables, module, index))
    names = [*reversed(here.variables), *here.nearest_first, *declared]
    by_key: dict[str, list[str]] = {}
    letters = frozenset(_key(written))
    for name in [each for each in names if not letters.isdisjoint(each.casefold())]:  # comparing is slow
        if 2 * len(key := _key(name)) <= 5 * len(written):
            by_key.setdefault(key, []).append(name)
    found = []
    for key in get_close_matches(_key(written), by_key, _MOST_TRIED, 0.65):
        found += get_close_matches(written, by_key[key], _MOST_TRIED, 0)
    # A slip in a very short name leaves too little alike to be measured.
    if len(written) <= 2:
        found += [name for name in names if _is_one_slip(written, name, is_local=name in here.variables)]
    return list(dict.fromkeys(found))


def _declared_variables(module: Module, index: int) -> list[str]:
    names = [name for unit in module.units[:index] for name in unit.defines]
    return [each.removeprefix(VARIABLE) for each in names if each.startswith(VARIABLE)]


def _key(name: str) -> str:
    return name.rpartition(".")[2].casefold()


def _is_one_slip(written: str, name: str, *, is_local: bool) -> bool:
    if len(name) != len(written) or not (is_local or len(name) > 1):
        return False
    return name == written[::-1] or sum(a != b for a, b in zip(written, name, strict=True)) == 1
