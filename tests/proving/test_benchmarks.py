"""What the prover is measured on is right."""

from benchmarks import predicates
from cedille.project.project import Project
from cedille.project.settings import Settings


def test_the_developments_check_and_only_their_lemmas_become_holes():
    lemmas = {each.full_name: each.text for each in predicates.lemmas(Project(Settings()))}
    assert {"lambda:progress", "search_trees:lessIrrefl", "sorting:leDecide"} <= lemmas.keys()
    assert not {"lambda:subst", "lambda:Renames", "sorting:length"} & lemmas.keys()
    assert lemmas["sorting:leRefl"].endswith("\nleRefl : Π n: Nat. n ≤ n = ●.\n")
