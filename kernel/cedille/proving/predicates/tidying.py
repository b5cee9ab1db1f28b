"""A search may come to a lemma only after splits that the lemma's own induction makes needless."""

from __future__ import annotations

from cedille.proving.predicates.backward_rules import by_a_lemma
from cedille.proving.predicates.proofs import Cases, Lemma, Proof, Subgoal, lemmas_of, parts
from cedille.proving.predicates.search import Search


def hoist_lemmas(search: Search, root: Subgoal) -> None:
    """From the top, each match with a new lemma under it gives way to a lemma alone, if that is smaller."""
    for subgoal in parts(root):
        if isinstance(subgoal, Lemma):
            hoist_lemmas(search, subgoal.statement)
        if isinstance(subgoal, Subgoal) and isinstance(old := subgoal.proof, Cases) and lemmas_of(old):
            new = next(filter(search.has_its_lemmas, by_a_lemma(subgoal.goal, search.library)), old)
            subgoal.proof = min(old, new, key=_size)


def _size(proof: Proof) -> int:
    wholes = [proof, *[each.statement for each in lemmas_of(proof)]]
    return sum(not isinstance(part, Subgoal) for each in wholes for part in parts(each))
