"""Each positive scheme gets a proof that checks, and each other one gets none and is told why.

The generator knows the polarity of every place as it writes, so it needs nothing of the product.
"""

from collections import Counter
from functools import cache
from pathlib import Path

from hypothesis import given, settings

from tests.support.actions import Buffer
from tests.support.checking import CORPUS
from tests.support.choices import choices

PRELUDE = """\
import cast.
import mono as M.
import utils.
module m (A: ★) (G: ★ ➔ ★) {monoG: M.Mono ·G} (H: ★ ➔ ★ ➔ ★)
  {left: ∀ T: ★. M.Mono ·(λ S: ★. H ·S ·T)} (right: ∀ S: ★. M.Mono ·(H ·S)).
Fun ◂ ★ ➔ ★ ➔ ★ = λ S: ★. λ T: ★. S ➔ T.
Ignore ◂ ★ ➔ ★ = λ S: ★. A.
Twice ◂ (★ ➔ ★) ➔ ★ ➔ ★ = λ K: ★ ➔ ★. λ S: ★. K ·(K ·S).
"""
NEGATIVE = "†"  # stands for `X` in a negative place
POSITIVE, IGNORED = 1, 0


class Schemes:
    def __init__(self, random):
        self.random = random

    def type(self, depth, sign, leaves, terms):
        if depth == 0 or self.random.random() < 0.1:
            return self.leaf(sign, leaves, terms)

        def part(polarity=sign, types=(), variables=()):
            return self.type(depth - 1, polarity, [*leaves, *types], [*terms, *variables])

        # The names are those that the action likes to choose, to tempt it into a capture.
        x = self.random.choice(["x", "f", "cast", "y"]) + "'" * len(terms)
        z, p = (name + "'" * len(leaves) for name in "YP")

        def inductive(domain):
            rest = part(sign, [f"({p} {x})"], [x])
            return f"ι {x}: {domain}. ∀ {p}: {domain} ➔ ★. (Π w: {domain}. {p} w) ➔ {rest}"

        forms = [
            lambda: f"{part(-sign)} ➔ {part()}",
            lambda: f"{part(-sign)} ➾ {part()}",
            lambda: f"({part()} ➔ A) ➔ A",
            lambda: f"Π {x}: {part(-sign)}. {part(variables=[x])}",
            lambda: f"∀ {x}: {part(-sign)}. {part(variables=[x])}",
            lambda: f"ι {x}: {part()}. {part(variables=[x])}",
            lambda: f"∀ {z}: ★. {part(types=[z])}",
            lambda: inductive(part()),
            lambda: f"G ·{part()}",
            lambda: f"H ·{part()} ·{part()}",
            lambda: f"Fun ·{part(-sign)} ·{part()}",
            lambda: f"Ignore ·{part(IGNORED)}",
            lambda: f"Twice ·(λ {z}: ★. {z} ➔ A) ·{part()}",
            lambda: f"Sum ·{part()} ·{part()}",
            lambda: f"Pair ·{part()} ·{part()}",
            lambda: f"[{z} ◂ ★ = {part(-sign)}] - {z} ➔ A",
        ]
        return f"({self.random.choice(forms)()})"

    def leaf(self, sign, leaves, terms):
        if self.random.random() < (0.3 if sign < 0 else 0.6):
            return NEGATIVE if sign < 0 else "X"
        equations = [f"{{{x} ≃ λ v. {self.random.choice(terms)} v}}" for x in terms]
        return self.random.choice([*leaves, *equations])


def schemes(random):
    return Schemes(random).type(random.randrange(1, 5), POSITIVE, ["A"], [])


def test_a_scheme_is_proved_exactly_when_it_is_positive():
    buffer, seen = Buffer(Path(CORPUS, "m.ced").resolve()), Counter()

    @cache  # the small schemes come often
    def check(scheme):
        marked = f"{PRELUDE}F ◂ ★ ➔ ★ = λ X: ★. {scheme}.\nmonoF ◂ M.Mono ·F = ●."
        [hole] = buffer.set(marked.replace(NEGATIVE, "X")).diagnostics()
        proof = buffer.actions().get("Prove monotonicity")
        if NEGATIVE in scheme:
            assert proof is None
            assert marked[hole.related[0].start : hole.related[0].end] == NEGATIVE
            seen["refused"] += 1
        else:
            assert proof is not None
            assert "monotonicity" not in hole.message
            assert buffer.set(proof).diagnostics() == []
            seen["proved"] += "X" in scheme

    @settings(max_examples=240)
    @given(choices(150).map(schemes))
    def for_any(scheme):
        check(scheme)

    for_any()
    assert min(seen["proved"], seen["refused"]) >= 32
