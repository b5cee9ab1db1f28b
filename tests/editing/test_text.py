"""Edits, fresh names and phrases."""

import pytest

from cedille.editing.edits import Edit, apart, difference, edited, line_ending, moved
from cedille.editing.fresh_names import bindable, fresh
from cedille.editing.phrases import atom, bare


def test_insertions_at_one_place_stay_in_their_order():
    assert edited("f x", [Edit(2, 3, "y"), Edit(0, 0, "a "), Edit(0, 0, "b ")]) == "a b f y"


def test_a_moved_span_takes_in_what_is_inserted_at_its_start():
    edits = [Edit(0, 1, "map"), Edit(2, 2, "-"), Edit(3, 3, " z")]
    assert edited("f x", edits)[slice(*moved(edits, 2, 3))] == "-x"


def test_a_difference_leaves_out_what_is_common():
    assert difference("λ X. λ x. x", "λ X. Λ x. x") == Edit(5, 6, "Λ")


def test_the_line_ending_is_the_nearest_below():
    assert [line_ending("a\r\nb\rc", offset) for offset in (0, 3, 5)] == ["\r\n", "\r", "\r\n"]
    assert line_ending("a") == "\n"


@pytest.mark.parametrize(("before", "gap"), [("λ a.", " "), ("f", " "), ("f-", " "), ("f -", ""), ("(", "")])
def test_a_name_is_kept_apart_from_the_token_before_it(before, gap):
    assert apart(before) == gap


def test_a_fresh_name_is_numbered_once_every_stem_is_taken():
    assert fresh(["n'", "m"], {"n'"}) == "m"
    assert fresh(["n'", "m"], {"n'", "n2"}, ["m"]) == "n3"


def test_only_a_name_is_bound():
    assert bindable(["_", "σ", "n"]) == ["n"]
    assert bindable(["_"]) == ["x"]


@pytest.mark.parametrize("text", ["x", "p.1", "(f x)", "[a, b]"])
def test_an_atom_gets_no_parentheses(text):
    assert atom(text) == text


@pytest.mark.parametrize("text", ["f x", "(f x) (g y)", "[x = a] - [x, x]"])
def test_anything_else_gets_one_pair(text):
    assert atom(text) == f"({text})"
    assert bare(atom(text)) == bare(text) == text
