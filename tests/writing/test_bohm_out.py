"""Whatever δ accepts is brought to the one contradiction that Core knows."""

import random

import pytest

from tests.support.checking import errors
from tests.support.exporting import CORE, core_status, exported

LOOP = "((λ w. w w) (λ w. w w))"
FIX = "(λ f. (λ x. f (x x)) (λ x. f (x x)))"


def assert_separated(pairs):
    lines = [f"_ ◂ Π free: Flag. {{{a} ≃ {b}}} ➔ Void = λ free. λ e. δ - e." for a, b in pairs]
    header = "import base. module main. opaque hidden = β<on>{" + LOOP + "}."
    text = exported("\n".join([header, *lines]))
    assert text.count("δ Void - ") == len(pairs)
    # Our δ accepts more than Core's, so the proof under it is held to Core's equation.
    assert errors(text.replace("δ Void - ", "δ Void - χ {on ≃ off} - ")) == []
    assert not CORE or core_status(text) == 0


@pytest.mark.parametrize(
    "pair",
    [
        ("on", "off"),
        ("off", "on"),
        ("λ x. x", "λ x. x x"),
        ("λ x. x", "λ x. λ y. x"),
        ("λ s. λ z. s (s (s z))", "λ s. λ z. s (s (s (s z)))"),
        ("λ x. x (x x (λ y. y)) x", "λ x. x (x x (λ y. x)) x"),
        ("λ x. x", "λ x. λ y. λ z. x z y"),
        (f"λ x. x {LOOP} free on", f"λ x. x (id {LOOP}) (free x) off"),
        ("λ x. x hidden on", "λ x. x x off"),
        (FIX, "λ f. f (f (f f))"),
    ],
    ids=range(10),
)
def test_a_pair(pair):
    assert_separated([pair])


def applied(chance, scope, depth):
    """Binders, a head, and arguments."""
    binders = [f"v{len(scope) + n}" for n in range(chance.randint(0 if scope else 1, 2))]
    scope = scope + binders
    count = chance.randint(0, 3) if depth else 0
    return binders, scope, chance.choice(scope[:2] + scope), count


def bystander(chance, scope, depth):
    if chance.random() < 0.4:
        return chance.choice([LOOP, "free", "(free free)", FIX, "hidden"])
    binders, scope, head, count = applied(chance, scope, depth)
    return written(chance, binders, head, [bystander(chance, scope, depth - 1) for _ in range(count)])


def written(chance, binders, head, arguments):
    """At random, η-expanded or behind a redex."""
    extra = [f"η{n}" for n in range(chance.choice([0, 0, 1, 2]))]
    text = "".join(f"λ {x}. " for x in binders + extra) + " ".join([head, *arguments, *extra])
    return f"(id ({text}))" if chance.random() < 0.2 else f"({text})"


def separable_pair(chance, scope, depth):
    binders, scope, head, count = applied(chance, scope, 1)
    left, right = ([bystander(chance, scope, 1) for _ in range(count)] for _ in "lr")
    other = head
    if depth:
        position = chance.randint(0, count)
        for arguments, side in zip((left, right), separable_pair(chance, scope, depth - 1), strict=True):
            arguments.insert(position, side)
    else:
        other = chance.choice(scope)
        more = chance.randint(1 if other == head else 0, 2)
        chance.choice([left, right]).extend(bystander(chance, scope, 1) for _ in range(more))
    return written(chance, binders, head, left), written(chance, binders, other, right)


@pytest.mark.parametrize("seed", range(4))
def test_random_pairs(seed):
    chance = random.Random(seed)
    assert_separated([separable_pair(chance, [], chance.randint(0, 4)) for _ in range(10)])
