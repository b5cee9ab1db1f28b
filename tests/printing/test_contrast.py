"""Two different things never print alike, and the part that differs is marked."""

from itertools import pairwise

import pytest

from cedille.analysis.describing.hover import hover_at
from cedille.analysis.goals.inspection import inspect
from tests.check.test_messages import details
from tests.support.checking import load_at_cursor, messages

HEAD = "module main. data N: ★ = z: N | s: N ➔ N.\nsame: N ➔ N = λ n. n.\n"


def marks(message):
    lines = message.splitlines()
    return [
        "".join(letter for letter, mark in zip(above, line, strict=False) if mark == "^")
        for above, line in pairwise(lines)
        if not line.strip(" ^")
    ]


def mismatch(found, expected):
    (message,) = messages(
        f"{HEAD}_: ∀ G: N ➔ N ➔ ★. Π a: N. Π b: N. ({found}) ➔ {expected} = Λ G. λ a. λ b. λ v. v."
    )
    return message


@pytest.mark.parametrize(
    ("found", "expected", "marked"),
    [
        ("G a a", "G a b", ["b", "a"]),
        ("G (same a) a", "G a (s a)", ["(s a)", "a"]),
        ("Π x: N. G x a", "Π y: N. G y b", ["b", "a"]),
        ("G a a ➔ N", "N ➔ N", ["N", "G a a"]),
        ("N ➔ N", "N", []),
    ],
)
def test_the_first_part_that_is_not_convertible_is_marked(found, expected, marked):
    assert marks(mismatch(found, expected)) == marked


def test_a_difference_is_not_cut_off():
    long = "{" + "same (" * 300 + "a" + ")" * 300 + " ≃ a}"
    message = mismatch(f"{long} ➔ G a a", f"{long} ➔ G a b")
    assert (details(message)["expected"], details(message)["found"]) == ("… ➔ G a b", "… ➔ G a a")


def test_variables_without_a_name_differ():
    start = HEAD + "_: ∀ G: N ➔ ★. Π a: N. Π b: N. G a ➔ G b = Λ G. λ _. λ _. λ v. "
    wrong, hole = (details(messages(start + end)[0]) for end in ("v.", "●."))
    assert (wrong["expected"], wrong["found"]) == (hole["goal"], hole["v"]) == ("G _", "G _✝")
    assert hole["_"] == hole["_✝"] == "N"


def test_a_bound_variable_differs_from_its_namesake_in_scope():
    said = details(mismatch("Π x: N. G x a", "Π a: N. G a a"))
    assert (said["they first differ at"], said["against"]) == ("a✝", "a")


HIDDEN = {
    "one": "module one. data T: ★ = t: T.",
    "two": "module two. data T: ★ = t: T | u: T.",
    "give": "module give. import one. given: T = t.",
    "take": "module take. import two. take: T ➔ T = λ x. x.",
}


def test_one_name_from_two_modules_is_qualified():
    (message,) = messages("module main. import give. import take. _ = take given.", **HIDDEN)
    assert details(message) == {"expected": "two.T", "found": "one.T"}
    _, module, offset = load_at_cursor(
        "module main. import give. import take. _ = [x = given] - take ‸●.", **HIDDEN
    )
    assert inspect(module, offset).goal() == "two.T"


def test_a_constructor_that_is_not_in_scope_differs_from_one_that_is():
    main = "module main. import give. import two. _: {given ≃ t} = β."
    said = details(messages(main, **HIDDEN)[0])
    assert (said["they first differ at"], said["against"]) == ("one.t", "t")


@pytest.mark.parametrize("use", ["_: ★ = ‸T9.", "_ = ‸f9."])
def test_a_hover_is_short_however_much_a_name_unfolds_to(use):
    tower = "".join(
        f"T{i + 1}: ★ = T{i} ➔ T{i}. f{i + 1}: N = s (s (s (s (s (s f{i}))))).\n" for i in range(9)
    )
    hover = hover_at(*load_at_cursor(f"{HEAD}T0: ★ = N. f0 = z.\n{tower}{use}"))
    assert 0 < sum(len(code) for _, code in hover.sections) < 150
