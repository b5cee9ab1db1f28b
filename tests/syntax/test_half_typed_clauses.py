"""A clause that is being typed gives one error, and a tree in which the editor can answer."""

import pytest

from cedille.syntax import surface
from cedille.writing.formatting.layout import parsed


def broken(text, extended=True):
    first, following = parsed(f"{text}\nnext = a.", extended=extended).pieces
    assert first.failure and not following.failure
    return first


@pytest.mark.parametrize(
    ("clause", "message"),
    [
        ("", "expected a pattern, but the declaration ends here"),
        ("suc k", "expected `➔`, but the declaration ends here"),
        ("suc k,", "expected a pattern, but the declaration ends here"),
        ("suc (", "expected a pattern, but the declaration ends here"),
        ("suc (suc k", "expected `)`, but the declaration ends here"),
        ("cons -", "expected a name, but the declaration ends here"),
        ("suc k\n  | _, _ ➔ 1.", "expected `,` or `➔`, but found `|`"),
        ("suc (k), 2 => 1.", "Cedille writes `➔`, not `=>`"),
        ("_, _ ➔", "expected an expression, but the declaration ends here"),
        ("_, _ ➔ σ a,", "expected an expression, but the declaration ends here"),
        ("_, _ ➔ σ a, b { _", "expected `➔`, but the declaration ends here"),
    ],
)
def test_the_clause_is_completed(clause, message):
    piece = broken(f"f : T\n  | 0, n ➔ n\n  | {clause}")
    assert piece.failure.message == message
    clauses = [each for each in surface.walk(piece.tree) if isinstance(each, surface.Clause)]
    assert len(clauses) > 1
    assert {len(each.patterns) for each in clauses} == {2}


def test_empty_clauses_give_one_error_and_keep_those_after_them():
    piece = broken("f : T\n  | 0 ➔ \n  | 1 ➔ one\n  | _ ➔ .")
    assert piece.text[piece.failure.start : piece.failure.end] == "0 ➔"
    assert piece.failure.message.startswith("this clause is empty")
    assert [piece.text[each.body.start : each.body.end] for each in piece.tree.body.clauses] == [
        "",
        "one",
        "",
    ]


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("f | 0 ➔ 1.", "clauses follow a type"),
        ("f : T = | 0 ➔ 1.", "clauses follow a type"),
        ("f = μ r. n { suc (suc k) ➔ k }.", "the patterns of `μ` do not nest"),
        ("f = μ r. n { _ ➔ n }.", "`μ` has no catch-all"),
    ],
)
def test_hints(text, hint):
    assert hint in broken(text).failure.message


def test_a_dot_before_the_last_clause():
    [_, rest] = parsed("f : T\n  | 0 ➔ 1.\n  | _ ➔ 2.", extended=True).pieces
    assert rest.failure.message.endswith("so only the last clause has one")


def test_a_binder_may_have_several_names():
    assert "its own binder" in broken("f = λ x ➔ x.", extended=False).failure.message
    assert "its own binder" not in broken("f = λ x ➔ x.").failure.message
