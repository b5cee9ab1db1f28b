"""The prover and the dependent match find the same cases possible."""

from itertools import product

import pytest

from cedille.core.budget import Budget
from cedille.proving.equational.algebra import Algebra
from cedille.proving.judgement import judgement_at
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.predicates.splitting import possible
from cedille.proving.prover import _site_at
from cedille.proving.reading import ContextReader
from cedille.proving.rules.possible_cases import possible_cases
from tests.support.actions import NAT, Buffer

PRELUDE = f"""{{-# extended #-}}
module main.
{NAT}half : Nat ➔ Nat | 0 ➔ 0 | 1 ➔ 0 | suc (suc n) ➔ suc (half n).
data R: Nat ➔ Nat ➔ ★
  = origin: R 0 0
  | diagonal: ∀ n: Nat. R n n
  | above: ∀ n: Nat. R (suc n) 1
  | halved: ∀ n: Nat. R (half n) (suc (suc n)).
"""
INDICES = ("0", "2", "a", "(suc b)", "(half a)")


@pytest.mark.parametrize(("first", "second"), list(product(INDICES, repeat=2)))
def test_both_find_the_same_constructors(tmp_path, first, second):
    text = f"{PRELUDE}t : Π a b: Nat. R {first} {second} ➔ Nat = λ a b r. ●."
    module = Buffer(tmp_path / "main.ced").set(text).module
    unit, budget = module.units[-1], Budget()
    site = _site_at(module, unit, unit.piece.text.index("●"), lambda: None)
    logic = Formulas(site.vocabulary(budget), site.evidence, Algebra(budget))
    derivation = ContextReader(site, logic).goal.pending[-1]
    _, by_the_match = possible_cases(judgement_at(site.here, site.goal), site.here.variables["r"])
    assert [former.signature for former, _ in possible(logic, derivation.formula)] == by_the_match[-1]
