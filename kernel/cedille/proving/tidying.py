"""The first proof that a search comes to may have splits, or an induction, that a lemma makes needless."""

from __future__ import annotations

from dataclasses import replace

from cedille.proving.library import Library
from cedille.proving.predicates.backward_rules import by_a_lemma
from cedille.proving.proofs import Lemma, Proof, Subgoal, is_split, lemmas_of, parts
from cedille.proving.search import ROUNDS, Search


def without_induction(library: Library, root: Subgoal) -> None:
    """An induction is tried early, and may succeed though a few lemmas in scope would do."""
    if root.proof and root.goal.is_statement and any(map(is_split, parts(root))):
        direct = Subgoal(replace(root.goal, is_statement=False))
        search = Search(library, new_lemmas=False)
        if any(search.round(direct, room) for room in ROUNDS[:4]):
            root.proof = min(root.proof, direct, key=_size)


def hoist_lemmas(search: Search, root: Subgoal) -> None:
    """From the top, each match with a new lemma under it gives way to a lemma alone, if that is smaller."""
    for subgoal in parts(root):
        if isinstance(subgoal, Lemma):
            hoist_lemmas(search, subgoal.statement)
        if isinstance(subgoal, Subgoal) and (old := subgoal.proof) and is_split(old) and lemmas_of(old):
            new = next(filter(search.has_its_lemmas, by_a_lemma(subgoal.goal, search.library)), old)
            subgoal.proof = min(old, new, key=_size)


def _size(proof: Proof) -> int:
    wholes = [proof, *[each.statement for each in lemmas_of(proof)]]
    return sum(not isinstance(part, Subgoal) for each in wholes for part in parts(each))
