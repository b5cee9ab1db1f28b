"""The prover at a hole in a clause, or in a case of an extended σ."""

import pytest

from cedille.proving.prover import Prover
from tests.support.actions import VEC, Buffer

PRELUDE = f"""{{-# extended #-}}
module main.
{VEC}data Le: Nat ➔ Nat ➔ ★ = base: ∀ n: Nat. Le 0 n | step: ∀ m n: Nat. Le m n ➔ Le (suc m) (suc n).
plus : Nat ➔ Nat ➔ Nat | 0, n ➔ n | suc m, n ➔ suc (plus m n).
size : ∀ A: ★. ∀ n: Nat. Vec ·A n ➔ Nat | vnil ➔ 0 | vcons _ v ➔ suc (size v).
"""


def answer(tmp_path, text):
    buffer = Buffer(tmp_path / "main.ced").set(PRELUDE + text)
    [found] = Prover(buffer.project, buffer.module).answers()
    return found.result, found.text


@pytest.mark.parametrize(
    ("text", "proof"),
    [
        ("f : Π n: Nat. {plus n 0 ≃ n} | 0 ➔ β | suc n ➔ ●.", "ρ+ (f n) - β"),
        ("f : ∀ n: Nat. Π v: Vec ·Nat n. {size v ≃ n} | vnil ➔ β | vcons _ v ➔ ●.", "ρ+ (f v) - β"),
        ("f : ∀ a b c: Nat. Le a b ➔ Le b c ➔ Le a c | base, _ ➔ base | step p, step q ➔ ●.", "step (f p q)"),
        ("f : ∀ m n: Nat. Le m n ➔ Le m (suc n) | base ➔ ● | step p ➔ step (f p).", "base"),
    ],
)
def test_a_proof_leaves_out_the_variables_that_have_no_name(tmp_path, text, proof):
    assert answer(tmp_path, text) == ("proved", proof)


def test_a_counterexample_keeps_to_its_case(tmp_path):
    result, text = answer(tmp_path, "f : Π n: Nat. {plus n n ≃ 0} = λ n. σ plus n n { suc k ➔ ● | 0 ➔ β }.")
    assert (result, text.splitlines()[:2]) == ("refuted", ["n = 1", "k = 1"])
