"""Folding ranges and selection ranges."""

import pytest
from lsprotocol import types as lsp

from tests.support.snippets import HEADER, NAT

FOLDED = """-- Two lines
-- of comment.
module main.
import nat.
import nat as N.

{- A block, {- nested -}
   and long. -}
x--y = one. -- not a block
-- with this
f ◂ Nat ➔ Nat
= λ n. σ n {
  | zero ➔
      one
  | suc m ➔ m
  }.
half = suc (
  suc
"""


async def folds(editor):
    found = await editor.request(lsp.TEXT_DOCUMENT_FOLDING_RANGE, text_document=editor.document())
    return [(each.start_line, each.end_line, each.kind) for each in found]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
async def test_folding(editor, ending):
    editor.open(FOLDED.replace("\n", ending), nat=NAT)
    assert await folds(editor) == [
        (0, 1, "comment"),
        (3, 4, "imports"),
        (6, 7, "comment"),
        (10, 15, None),
        (11, 15, None),
        (12, 13, None),
        (16, 17, None),
    ]


async def test_a_fold_does_not_hide_the_first_line_of_the_next(editor):
    editor.open(HEADER + "a = id\n  (id\n  (suc\n  one)) (suc\n  one).", nat=NAT)
    assert await folds(editor) == [(1, 5, None), (2, 3, None), (4, 5, None)]


async def selections(editor):
    positions = [editor.at["position"]]
    [found] = await editor.request(
        lsp.TEXT_DOCUMENT_SELECTION_RANGE, text_document=editor.document(), positions=positions
    )
    texts = []
    while found:
        texts.append(editor.covered(found.range))
        found = found.parent
    assert texts.pop() == editor.text()
    return texts


@pytest.mark.parametrize(
    ("line", "texts"),
    [
        ("𝒌k = ★. a = id (suc o‸ne).", ["one", "suc one", "(suc one)", "id (suc one)", "a = id (suc one)."]),
        ("a = id ·N‸at.", ["Nat", "·Nat", "id ·Nat", "a = id ·Nat."]),
        ("a = suc (suc ‸one", ["one", "suc one", "(suc one", "suc (suc one", "a = suc (suc one"]),
        ("a ◂ = ‸one.", ["a ◂ = one."]),
        ("-- no‸te\n", ["-- note"]),
        ("\n‸\n", []),
    ],
)
async def test_selection(any_editor, line, texts):
    any_editor.open(HEADER + line, nat=NAT)
    assert await selections(any_editor) == texts


async def test_selection_deep_inside_a_term(editor):
    editor.open(HEADER + "a = " + "(" * 1000 + "‸one" + ")" * 1000 + ".", nat=NAT)
    assert (await selections(editor))[:2] == ["one", "(one)"]
