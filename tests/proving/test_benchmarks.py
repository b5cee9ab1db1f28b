"""What the prover is measured on is right."""

import pytest

from benchmarks import predicates
from cedille.project.project import Project
from cedille.project.settings import Settings
from tests.support.checking import errors


def exercises(name):
    return (predicates.EXERCISES / name).read_text(encoding="utf-8")


def test_the_developments_check_and_only_their_lemmas_become_holes():
    lemmas = {each.full_name: each.text for each in predicates.lemmas(Project(Settings()))}
    assert {"lambda:progress", "search_trees:lessIrrefl", "sorting:leDecide"} <= lemmas.keys()
    assert not {"lambda:subst", "lambda:Renames", "sorting:length"} & lemmas.keys()
    assert lemmas["sorting:leRefl"].endswith("\nleRefl : Π n: Nat. n ≤ n = ●.\n")


def test_the_answers_check():
    assert errors(exercises("answers.ced"), definitions=exercises("definitions.ced")) == []


@pytest.mark.parametrize(("file", "claim"), [("true.txt", "{}"), ("false.txt", "Never ·({})")])
def test_each_statement_is_plain_cedille_and_has_its_answer(file, claim):
    statements, answers = exercises(file).splitlines(), exercises("answers.ced")
    assert [each for each in statements if f" : {claim.format(each)}\n" not in answers] == []
    types = "".join(f"_ ◂ ★ = {each}.\n" for each in statements)
    assert errors(exercises("definitions.ced") + types) == []
