"""Positivity skips what lacks the datatype, and remembers what it has seen. Neither may hide a fault."""

from collections import Counter
from random import Random

import pytest

from tests.support.unguarded import first_kernel_off, second_kernel_off
from tests.support.verdicts import accepts, refuses, report

FAMILIES = """
Not ◂ ★ ➔ ★ = λ A: ★. A ➔ False.
Later ◂ ★ ➔ ★ = λ A: ★. Nat ➔ A.
Second ◂ ★ ➔ ★ ➔ ★ = λ A: ★. λ B: ★. Nat ➔ Not ·B.
Twice ◂ (★ ➔ ★) ➔ ★ ➔ ★ = λ G: ★ ➔ ★. λ A: ★. G ·(G ·A).
opaque Sealed ◂ ★ ➔ ★ = λ A: ★. A.
data Sink (A: ★): ★ = sink: Not ·A ➔ Sink.
data Apply (G: ★ ➔ ★) (A: ★): ★ = apply: G ·A ➔ Apply.
data Phantom (A: ★): ★ = phantom: Nat ➔ Phantom ➔ Phantom.
data Tagged (A: ★): ★ ➔ ★ = tagged: A ➔ Tagged ·Nat.
"""


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        ("Second ·D ·Nat", "Second ·Nat ·D"),
        ("Later ·D", "Later ·(Not ·D)"),
        ("List ·D", "List ·(Not ·D)"),
    ],
)
def test_a_good_instance_of_a_family_does_not_vouch_for_a_bad_one(good, bad):
    accepts(FAMILIES + f"data D: ★ = c: {good} ➔ {good} ➔ D.")
    refuses("datatype", FAMILIES + f"data D: ★ = c: {good} ➔ ⟦{bad}⟧ ➔ D.")
    refuses("datatype", FAMILIES + f"data D: ★ = c: ⟦{bad}⟧ ➔ {good} ➔ D.")


@pytest.mark.parametrize(
    ("first", "level"),
    [
        ("data T0 (A: ★): ★ = c0: A ➔ T0.", "data T{n} (A: ★): ★ = c{n}: T{m} ·(T{m} ·A) ➔ T{n}."),
        ("data T0 (A: ★): ★ = .", "data T{n} (A: ★): ★ = c{n}: List ·(T{m} ·A) ➔ T{m} ·(List ·A) ➔ T{n}."),
        ("T0 ◂ ★ ➔ ★ = λ A: ★. A.", "T{n} ◂ ★ ➔ ★ = λ A: ★. T{m} ·(T{m} ·(A ➔ A))."),
    ],
)
def test_a_tower_of_types_that_lacks_the_datatype_is_not_unfolded(first, level):
    tower = "\n".join([first, *(level.format(n=m + 1, m=m) for m in range(40))])
    accepts(tower + "\ndata D: ★ = c: T40 ·Nat ➔ List ·(T40 ·Nat ➔ D) ➔ D.")


@pytest.mark.parametrize("place", ["Sealed ·({})", "Tagged ·Nat ·({})"])
def test_where_no_occurrence_is_allowed_a_parameter_that_is_not_used_is_none(place):
    declaration = FAMILIES + "data D: ★ = c: {} ➔ D."
    for unused in ("Phantom ·D", "Apply ·(λ X: ★. Nat) ·D"):
        accepts(declaration.format(place.format(unused)))
    for used in ("List ·D", "Sink ·D", "Apply ·(λ X: ★. D) ·Nat", "Tagged ·Nat ·D", "Is/Phantom ·D ·Nat"):
        refuses("datatype", declaration.format(f"⟦{place.format(used)}⟧"))


def random_family(random, depth, names):
    if depth and random.random() < 0.4:
        name = f"X{len(names)}"
        return f"(λ {name}: ★. {random_type(random, depth - 1, [*names, name])})"
    return random.choice(["Not", "Later", "Sealed", "Sink", "List", "Phantom"])


def random_type(random, depth, names):
    if not depth:
        return random.choice(names)
    family = random_family(random, depth - 1, names)
    a, b = (random_type(random, random.randrange(depth), names) for _ in range(2))
    forms = [f"{a} ➔ {b}", f"ι x: {a}. {b}", f"Second ·{a} ·{b}", f"Tagged ·{a} ·{b}", f"{family} ·{a}"]
    forms += [f"Twice ·{family} ·{a}", f"Apply ·{family} ·{a}", f"{a} ➾ {b}", f"∀ Y: ★. {a} ➔ Y"]
    return f"({random.choice(forms)})"


def refused_lines(lines):
    _, marked = report(FAMILIES + "\n".join(lines))
    return ["⟦" in line for line in marked.splitlines()[-len(lines) :]]


def test_both_kernels_agree_on_positivity():
    random = Random(5)
    lines = [f"data D{n}: ★ = c{n}: {random_type(random, 4, ['Nat', f'D{n}'])} ➔ D{n}." for n in range(400)]
    with second_kernel_off():
        first = refused_lines(lines)
    with first_kernel_off():
        second = refused_lines(lines)
    assert [line for line, a, b in zip(lines, first, second, strict=True) if a != b] == []
    assert min(Counter(first)[verdict] for verdict in (True, False)) > 100
