"""Typing, folding, selecting and fixing in extended files."""

import pytest
from lsprotocol import types as lsp

from cedille_ls.cli import main
from tests.server.test_completion import offered as completions
from tests.server.test_ranges import folds, selections
from tests.server.test_typing import typed
from tests.support.actions import actions, assert_rewrites, edits_of
from tests.support.snippets import EXTENDED, HEADER, NAT

CLAUSE = "f : ∀ m n: Nat. T\n  | 0, suc (suc k) ➔"
ADD_MARK = "Add the mark {-# extended #-}"


@pytest.mark.parametrize(
    ("before", "column"),
    [
        (CLAUSE, 6),
        (CLAUSE + " 1", 2),
        (CLAUSE + " λ a b.", 6),
        (CLAUSE + " 1.", 0),
        (CLAUSE + "\n      σ e: a, b {\n      | _, 2 ➔", 10),
        (CLAUSE + "\n      σ e: a, b {\n      | _, 2 ➔ a\n      }", 2),
    ],
)
async def test_enter_indents_as_the_formatter_does(editor, before, column):
    assert await typed(editor, f"{before}\n   ‸") == f"{before}\n{' ' * column}"


@pytest.mark.parametrize("before", ["f\n  : A ➔\n    B", CLAUSE + "\n      k"])
async def test_a_bar_goes_under_the_signature(editor, before):
    assert await typed(editor, f"{before}\n      |‸", "|") == f"{before}\n  |"


async def test_clauses_and_matches_fold(editor):
    editor.open(EXTENDED + CLAUSE + "\n      σ a, b {\n      | _, _ ➔ a\n      }\n  | _, _ ➔ 0.", nat=NAT)
    assert await folds(editor) == [(1, 6, None), (2, 5, None), (3, 5, None)]


@pytest.mark.parametrize(
    ("line", "texts"),
    [
        ("f : T | suc (‸k), 0 ➔ k.", ["k", "(k)", "suc (k)", "suc (k), 0 ➔ k", "| suc (k), 0 ➔ k"]),
        ("f = λ a b: ‸Nat. a.", ["Nat", "λ a b: Nat. a"]),
    ],
)
async def test_selection(editor, line, texts):
    editor.open(EXTENDED + line, nat=NAT)
    assert (await selections(editor))[:-1] == texts


async def test_the_outline_has_a_function_of_clauses(editor):
    editor.open(EXTENDED + "f : Nat ➔ Nat\n  | n ➔ 1.\ng : Bool ➔ Nat\n  | tt", nat=NAT)
    found = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, text_document=editor.document())
    assert [(each.name, each.detail) for each in found[1:]] == [("f", "Nat ➔ Nat"), ("g", "Bool ➔ Nat")]


@pytest.mark.parametrize(
    "line", ["two = ‸2.", "f : Nat ➔ Nat\r\n  ‸| n ➔ n.", "f : Nat ➔ Nat ➔ Nat = λ a ‸b. a."]
)
async def test_an_extended_form_in_a_plain_file_offers_the_mark(editor, line):
    text = ("-- About.\n" + HEADER + line).replace("\r\n", "\n").replace("\n", "\r\n")
    offered = await actions(editor, text, nat=NAT)
    assert offered[ADD_MARK] == "{-# extended #-}\r\n" + text.replace("‸", "")


@pytest.mark.parametrize(
    "line",
    [
        "v : Vec ·Bool one = cons ‸tt (nil ·Bool).",
        "f : Nat ➔ Nat = λ n. μ r. n { zero ➔ ● | suc k ➔ suc ‸k }.",
    ],
)
async def test_so_does_an_error_that_the_mark_mends(editor, line):
    await assert_rewrites(editor, ADD_MARK, HEADER + line, line.replace("‸", ""), nat=NAT)


@pytest.mark.parametrize("line", ["two = suc ‸).", "two = suc ‸tt.", "two : Nat = ‸●."])
async def test_another_error_does_not(editor, line):
    assert ADD_MARK not in await actions(editor, HEADER + line, nat=NAT)


async def test_an_action_fills_a_hole_in_a_clause(editor):
    offered = await actions(editor, EXTENDED + "p : Π b: Bool. {isZero 2 ≃ ff} | _ ➔ ‸●.", nat=NAT)
    assert any(each.endswith("| _ ➔ β.") for each in offered.values())


async def test_completion_knows_the_variables_of_a_half_typed_clause(editor):
    text = EXTENDED + "f : Nat ➔ Bool ➔ Nat\n  | 0, _ ➔ 1\n  | suc count, flag ➔ suc (‸"
    items = await completions(editor, text)
    assert [items[name].detail for name in ("count", "flag", "f")] == ["Nat", "Bool", "Nat ➔ Bool ➔ Nat"]


async def test_a_missing_header_goes_below_the_mark(editor):
    editor.open("{-# extended #-}\n‸U : ★ = ∀ A B: ★. A.")
    context = lsp.CodeActionContext(diagnostics=[])
    [action] = await editor.request(lsp.TEXT_DOCUMENT_CODE_ACTION, **editor.selection, context=context)
    assert editor.edited(edits_of(editor, action)).startswith("{-# extended #-}\nmodule main.\nU")


async def test_a_question_in_a_clause_may_be_extended(editor):
    editor.open(EXTENDED + "f : Nat ➔ Nat | n ➔ ‸●.", nat=NAT)
    answer = (await editor.request("cedille/panel", **editor.at, expression="isZero 2"))["answer"]
    assert answer["classifier"] == "Bool"


def test_the_prover_fills_a_clause(tmp_path):
    (tmp_path / "nat.ced").write_text(NAT, encoding="utf-8")
    path = tmp_path / "main.ced"
    path.write_text(EXTENDED + "p : Π b: Bool. {isZero 2 ≃ ff}\n  | _ ➔ ●.\n", encoding="utf-8")
    assert main(["prove", "--write", str(path)]) == 0
    assert path.read_text(encoding="utf-8").endswith("| _ ➔ β.\n")


def test_eval_reads_its_term_as_the_file_is_read(tmp_path, capsys):
    (tmp_path / "nat.ced").write_text(NAT, encoding="utf-8")
    (tmp_path / "main.ced").write_text(EXTENDED, encoding="utf-8")
    assert main(["eval", str(tmp_path / "main.ced"), "(λ a b. isZero b) 0 2"]) == 0
    assert capsys.readouterr().out.splitlines()[0] == "ff"
