"""Indentation on typing, and snippets."""

import re

import pytest
from lsprotocol import types as lsp

from cedille.syntax.mark import MARK
from cedille.writing.formatting import format_declarations
from tests.support.snippets import HEADER, NAT

MATCH = "f ◂ T\n  = λ n.\n    μ ih. n {"
LOCAL = "f : T\n  | n ➔\n      [go : Π k: N. T"
CHAIN = "f : T\n  = { a"


async def typed(editor, text, key="\n"):
    editor.open(HEADER + text)
    options = lsp.FormattingOptions(tab_size=8, insert_spaces=False)
    edits = await editor.request(lsp.TEXT_DOCUMENT_ON_TYPE_FORMATTING, **editor.at, ch=key, options=options)
    return editor.edited(edits).removeprefix(HEADER)


@pytest.mark.parametrize(
    ("before", "column"),
    [
        ("f ◂ T", 2),
        ("f\n  ◂ ∀ X: ★.", 4),
        ("f ◂ T\n  = λ n.", 4),
        ("f ◂ T\n  = x.1", 4),
        ("f ◂ T\n  = ρ e @x. P x -", 4),
        ("f ◂ T\n  = β{", 6),
        ("f ◂ T\n  = λ n. n. -- done", 0),
        ("import ../a.", 0),
        ("data D: ★ =", 2),
        ("data D: ★ =\n  | c: D", 2),
        ("data D: ★ =\n  | c: Π x: A.", 6),
        ("data D: ★ =\n  | c: D.", 0),
        (MATCH + "\n    | zero ➔ n", 4),
        (MATCH + "\n    | zero ➔", 8),
        (MATCH + "\n    | zero ➔\n        ρ e -", 8),
        (MATCH + "\n    | zero ➔\n        σ n {\n        | zero ➔ n\n        }", 4),
        (MATCH + "\n    | zero ➔ n\n    }.", 0),
        ("f = λ n. μ ih. n @(λ x: N. N) { | zero ➔ n }.", 0),
        ("{- a\n", 3),
        ("f : T\n  | 0 ➔ a\n& g : T", 2),
        ("f : T\n  | 0 ➔ a\n& g : T\n  | 0 ➔", 6),
        ("f : T\n  | 0 ➔ a +", 6),
        ("data D: ★ =\n  | c: E\n& E: ★ =", 2),
        ("data R: ★\n  = make", 6),
        ("data R: ★\n  = make\n      (x: A)", 6),
        ("infixl 6 + = add.", 0),
        (LOCAL, 8),
        (LOCAL + "\n        | 0 ➔", 12),
        (LOCAL + "\n        | 0 ➔\n            a", 8),
        (LOCAL + "\n        | 0 ➔ a] -", 6),
        (CHAIN, 6),
        (CHAIN + "\n      ≃⟨ ρ e -", 9),
        (CHAIN + "\n      ≃⟨ p ⟩", 8),
        (CHAIN + "\n      ≃⟨ p ⟩\n        b", 6),
    ],
)
async def test_enter_indents_as_the_formatter_does(editor, before, column):
    assert await typed(editor, f"{before}\n   ‸") == f"{before}\n{' ' * column}"


async def test_enter_before_the_full_stop_makes_room_for_a_constructor(editor):
    assert await typed(editor, "data D: ★ =\n  | c: D\n‸.") == "data D: ★ =\n  | c: D\n  ."


@pytest.mark.parametrize("after", ["\n‸}.", "\n      ‸\n  }.", "\n    | ‸\n    }.", "\n  | ‸\n  }."])
async def test_enter_between_the_braces_starts_one_case(any_editor, after):
    assert await typed(any_editor, MATCH + after) == MATCH + "\n    | \n    }."


@pytest.mark.parametrize(
    ("before", "line", "wanted"),
    [
        (MATCH, "|", "    |"),
        (MATCH, "    | |", "    |"),
        (MATCH, "    | }", "    }"),
        (MATCH, "| zero ➔ n |", "| zero ➔ n |"),
        ("f\n  ◂ A ➔\n    B", "    =", "  ="),
        ("f : T\n  | 0 ➔ a", "  &", "&"),
        (LOCAL + " ➔\n          U", "          |", "        |"),
    ],
)
async def test_a_mark_that_starts_a_line_goes_to_its_column(editor, before, line, wanted):
    assert await typed(editor, f"{before}\n{line}‸", line[-1]) == f"{before}\n{wanted}"


async def snippets(editor, text):
    """What each snippet inserts, with its fields as they start."""
    editor.open(text)
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    bodies = {each.label: each.text_edit.new_text for each in found.items if each.insert_text_format == 2}
    return {label: re.sub(r"\$\{\d:(.*?)\}|\$0", r"\1", body) for label, body in bodies.items()}


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("mod‸", {"module main.": "module main.\n\n"}),
        (HEADER + "de‸", {"def": "name ◂ Type\n  = ●."}),
        (HEADER + "f ◂ T\n  = s‸", {"sigma": "σ subject {\n  | pattern ➔ ●\n  }"}),
        (HEADER + "da‸", {"data": "data Name$2: ★ =\n  | first: $1\n  | second: $1."}),
        (HEADER + "f ◂ T\n  = λ n. mu‸.", {"mu": "\n  μ ih. subject {\n  | pattern ➔ ●\n  }"}),
        (HEADER + "f ◂ T\n  = λ n.\n    σ‸.", {"σ": "σ subject {\n| pattern ➔ ●\n}"}),
        (HEADER + NAT + "f ◂ Nat ➔ Nat = λ m. m‸", {}),
        (HEADER + "f = λ mu‸", {}),
        (HEADER + "f = da‸", {}),
        (HEADER + "mod‸", {}),
        (HEADER + "-- da‸", {}),
        (HEADER + "var‸", {}),
        (HEADER + "f = cha‸", {}),
        (MARK + HEADER + "var‸", {"variable": "variable A: ★."}),
        (MARK + HEADER + "f : T\n  = cha‸", {"chain": "{ a\n    ≃⟨ ● ⟩ b\n    ≃⟨ ● ⟩ c }"}),
    ],
)
async def test_snippets_are_offered_where_they_fit(editor, text, wanted):
    assert await snippets(editor, text) == wanted


@pytest.mark.parametrize(("before", "after", "count"), [("", "", 9), ("f : T\n  = ", ".", 4)])
async def test_the_snippets_of_an_extended_file_parse(editor, before, after, count):
    found = await snippets(editor, f"{MARK}{HEADER}{before}‸{after}")
    assert len(found) == count
    for body in found.values():
        text = before + re.sub(r"\$[14]", "T", body).replace("$2", "") + after
        assert format_declarations(text, extended=True).split()[0] == text.split()[0]


async def test_the_header_is_offered_once(editor):
    editor.open("mod‸")
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    assert [each.label for each in found.items] == ["module main."]


@pytest.mark.parametrize("text", ["f = λ n. σ n { | zero ➔ n }.‸", "f = (zero.‸", "f = λ n. (σ n { }.‸"])
async def test_a_full_stop_opens_no_list_for_enter_to_accept(editor, text):
    editor.open(HEADER + NAT + "broken (\n" + text)
    context = lsp.CompletionContext(lsp.CompletionTriggerKind.TriggerCharacter, ".")
    assert not (await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at, context=context)).items
