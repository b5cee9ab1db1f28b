"""Hover, goals, colours, hints, completion and signature help in extended files."""

import pytest
from lsprotocol import types as lsp

from tests.server.test_completion import offered
from tests.server.test_hover import hover
from tests.server.test_inlay_hints import without_hints
from tests.server.test_panel import context, written
from tests.server.test_semantic_tokens import described, tokens
from tests.support.snippets import EXTENDED, NAT, bracketed, plain

ADD = "-- A sum.\nadd : Nat ➔ Nat ➔ Nat | 0, n ➔ n | suc k, n ➔ suc (add k n).\n"
TAIL = "tail : ∀ n: Nat. Vec ·Bool (suc n) ➔ Vec ·Bool n"


async def hovered(editor, text):
    editor.open(EXTENDED + text, nat=NAT)
    return await hover(editor)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (TAIL + " | cons _ ‸v ➔ v.", {"cedille": "v : Vec Bool n"}),
        (TAIL + " | cons -‸m _ v ➔ v.", {"cedille": "m : Nat  -- erased"}),
        ("f : Nat ➔ Nat | suc (suc k) ➔ ‸k | _ ➔ 0.", {"cedille": "k : Nat"}),
        ("f : Nat ➔ Nat | ‸2 ➔ 0 | _ ➔ 0.", {"type": "Nat", "on": "2"}),
        ("f : Bool ➔ Nat | ‸_ ➔ 0.", {"cedille": "_ : Bool"}),
        (TAIL + " | cons ‸_ v ➔ v.", {"cedille": "_ : Bool"}),
        ("f : Vec ·Nat 1 ➔ Nat | cons ‸(suc k) _ ➔ k | _ ➔ 0.", {"type": "Nat", "on": "(suc k)"}),
        ("f = ‸12.", {"type": "Nat", "erasure": "12", "on": "12"}),
        (ADD + "f = ‸(add 20 30).", {"erasure": "add 20 30", "normal form": "50"}),
        ("f : Nat ➔ Bool ➔ Nat = λ a b. σ a, b { suc ‸k, tt ➔ k | _, _ ➔ a }.", {"cedille": "k : Nat"}),
        ("f : Nat ➔ Bool ➔ Nat = λ a ‸b. a.", {"cedille": "b : Bool"}),
        ("f : Vec ·Nat 1 = ‸(cons 3 nil).", {"type": "Vec Nat 1", "erasure": "cons 3 nil"}),
    ],
)
async def test_hover(editor, text, expected):
    assert (await hovered(editor, text)).items() >= expected.items()


async def test_a_recursive_call_hovers_like_the_definition(editor):
    declared = await hovered(editor, ADD.replace("add :", "‸add :"))
    assert await hovered(editor, ADD.replace("(add", "(‸add")) == declared
    assert declared["erasure"] == "λ x. λ n. μ ih. x { | zero ➔ n | suc k ➔ suc (ih k) }"
    assert declared["text"] == "A sum."


@pytest.mark.parametrize(
    "clause", ["| cons ‸b v ➔ ●.", "‸| cons b v ➔ ●.", "| cons b v ➔‸ ●.", "| cons b v ➔ ‸"]
)
async def test_the_panel_shows_a_clause_after_unification(editor, clause):
    editor.open(f"{EXTENDED}{TAIL}\n  {clause}", nat=NAT)
    found = await editor.request("cedille/panel", **editor.at)
    assert written(found["sequent"]["goal"]) == "Vec Bool n"
    assert context(found).items() >= {"n": "Nat", "b": "Bool", "v": "Vec Bool n"}.items()


async def test_a_solved_variable_has_its_value(editor):
    editor.open(EXTENDED + "f : ∀ n: Nat. Vec ·Nat n ➔ Nat | nil ➔ ‸● | _ ➔ 0.", nat=NAT)
    found = await editor.request("cedille/goal", **editor.at)
    assert {"name": "n", "classifier": "Nat", "erased": True, "definition": "0"} in found["context"]


async def test_colours(editor):
    editor.open(EXTENDED + "‸f : Nat ➔ Nat | suc (suc k) ➔ f k | n ➔ n.‸", nat=NAT)
    found = await tokens(editor, lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, **editor.selection)
    assert described(editor, found) == (
        "f:function Nat:type Nat:type suc:enumMember suc:enumMember k:variable f:function k:variable "
        "n:variable n:variable"
    )


@pytest.mark.parametrize(
    "line",
    [
        TAIL + " | cons ⟦-⟧⟦m⟧ _ v ➔ id ⟦·⟧⟦(⟧⟦Vec⟧ ⟦·⟧⟦Bool⟧ ⟦m⟧⟦)⟧ v.",
        "f : Nat ➔ Nat = λ a. σ ⟦e⟧⟦:⟧ isZero a, a { tt, 0 ➔ 12 | _, _ ➔ a }.",
        "f : ∀ A B: ★. A ➔ A ➔ A = ⟦Λ⟧ ⟦A⟧ ⟦B⟧⟦.⟧ λ a b⟦:⟧ ⟦A⟧. b.",
        "f : Vec ·Nat 1 = cons ⟦-⟧⟦_⟧ 1 nil.",
    ],
)
async def test_what_is_dimmed(editor, line):
    editor.open(EXTENDED + plain(line), nat=NAT)
    assert await editor.errors() == []
    assert bracketed(editor, [place for place, _, marks in await tokens(editor) if marks]) == EXTENDED + line


@pytest.mark.parametrize(
    ("settings", "line"),
    [
        ({}, "f : Vec ·Nat 1 = cons ⟦·Nat⟧ 3 nil ⟦·Nat⟧."),
        (
            {"erasedArguments": True},
            "f : ∀ n: Nat. Vec ·Nat (suc n) ➔ Vec ·Nat (suc (suc n)) | v ➔ cons ⟦·Nat⟧ ⟦-(suc n)⟧ 3 v.",
        ),
        ({"casts": True}, "f : Nat ➔ Nat = λ n. μ ih. n { zero ➔ 0 | suc k ➔ suc k ⟦↑Nat⟧ }."),
        ({"casts": True}, "f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ σ f k { 0 ➔ k | _ ➔ 0 }."),
        (
            {"binderTypes": True},
            "f : Nat ➔ Bool ➔ Nat | suc k⟦: Nat⟧, b⟦: Bool⟧ ➔ k | n⟦: Nat⟧, _⟦: Bool⟧ ➔ n.",
        ),
    ],
)
async def test_inlay_hints(editor, settings, line):
    editor.configure(inlayHints=settings)
    editor.open(f"{EXTENDED}‸{without_hints(line)}‸", nat=NAT)
    edits = [
        lsp.TextEdit(lsp.Range(each.position, each.position), f"{' ' * each.padding_left}⟦{each.label}⟧")
        for each in await editor.request(lsp.TEXT_DOCUMENT_INLAY_HINT, **editor.selection)
    ]
    assert editor.edited(edits) == EXTENDED + line


@pytest.mark.parametrize(
    ("line", "first"),
    [
        ("f : Bool ➔ Nat\n  | ‸", {"tt", "ff"}),
        ("f : Bool ➔ Nat ➔ Nat\n  | tt, 0 ➔ 0\n  | ‸", {"tt", "ff"}),
        ("f : Nat ➔ Bool ➔ Nat\n  | 0, ‸", {"tt", "ff"}),
        ("f : Nat ➔ Bool ➔ Nat\n  | 0, ‸ ➔ 0\n  | _, _ ➔ 1.", {"tt", "ff"}),
        ("f : Vec ·Bool 1 ➔ Nat\n  | cons (‸) _ ➔ 0.", {"tt", "ff"}),
        ("f : Nat ➔ Nat\n  | suc (‸", {"zero", "suc"}),
        ("f : Nat ➔ Nat = λ n. σ n { suc ‸ ➔ 0 }.", {"zero", "suc"}),
        ("f : Nat ➔ Bool ➔ Nat = λ n b. σ n, b { 0, ‸ }.", {"tt", "ff"}),
        ("f : Nat ➔ Bool ➔ Nat = λ n b. σ b, n { ‸", {"tt", "ff"}),
    ],
)
async def test_a_pattern_is_completed_with_constructors(editor, line, first):
    names = list(await offered(editor, EXTENDED + line))
    assert set(names[:2]) == first and "nil" in names and "isZero" not in names


@pytest.mark.parametrize("end", ["", "."])
async def test_a_body_is_completed_with_the_variables_of_its_clause(editor, end):
    line = "f : Nat ➔ Bool ➔ Nat ➔ Bool\n  | 0, other, _ ➔ tt\n  | suc (suc k), flag, _ ➔ ‸"
    names = list(await offered(editor, EXTENDED + line + end))
    assert names[0] == "flag" and {"k", "f"} <= set(names) and "other" not in names
    assert not any("✝" in each for each in names)


@pytest.mark.parametrize(
    ("line", "active"),
    [
        ("f : Nat ➔ Vec ·Nat 1 | k ➔ cons ‸k nil.", "(x: A)"),
        ("f : Nat ➔ Vec ·Nat 1 | k ➔ cons k ‸", "(Vec A n)"),
        ("f : Nat ➔ Bool ➔ Nat | suc k, b ➔ f k ‸", "(Bool)"),
        ("f : Vec ·Nat 1 ➔ Nat | cons ‸a v ➔ a.", "(x: A)"),
    ],
)
async def test_signature_help(editor, line, active):
    editor.open(EXTENDED + line, nat=NAT)
    found = await editor.request(lsp.TEXT_DOCUMENT_SIGNATURE_HELP, **editor.at)
    start, end = found.signatures[0].parameters[found.active_parameter].label
    assert found.signatures[0].label[start:end] == active
