"""The library's names are public, so it may grow but not change."""

import pytest

from cedille import library
from tests.library.released import promises, released

CORE = {
    "logic": "Empty Unit unit Not And both Or left right Exists witness Dec yes no",
    "bool": "Bool true false not and or",
    "nat": "Nat zero suc add mul sub eqb leb Le addComm addAssoc mulComm leTrans + * ∸ ≤",
    "list": "List nil cons append length map reverse filter foldr appendAssoc All Any ∷ ++",
    "option": "Option none some",
    "pair": "Pair pair fst snd ×",
    "vec": "Vec vnil vcons Fin lookup",
    "wf": "Acc acc Lt ltWf wfRec",
    "division": "div mod gcd",
    "cast": "View Cast intrCast elimCast Mono Rec",
}
OPERATORS = [
    "infixl 6 + = add.",
    "infixl 7 * = mul.",
    "infixl 6 ∸ = sub.",
    "infix 4 ≤ = Le.",
    "infixr 5 ∷ = cons.",
    "infixr 5 ++ = append.",
    "infixr 2 × = Pair.",
]


def test_each_released_name_keeps_its_part_and_its_statement(whole):
    kept = set(promises(*whole))
    assert released()
    assert [each for each in released() if each not in kept] == []


@pytest.mark.parametrize("part", CORE)
def test_the_core_names_come_with_their_part_and_with_the_whole(whole, part):
    for path in (["std", part], ["std"]):
        assert set(CORE[part].split()) <= whole[0].modules[library.find(path)].interface.names.keys()


def test_the_operators_have_the_levels_of_agdas_library(whole):
    assert set(OPERATORS) <= {unit.piece.text for module in whole[1] for unit in module.units}
