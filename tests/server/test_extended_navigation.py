"""Definition, references, highlights and rename in extended files."""

import pytest
from lsprotocol import types as lsp

from tests.server.test_definition import destination
from tests.server.test_references import references
from tests.server.test_rename import expected, refusal, renamed
from tests.support.snippets import EXTENDED, NAT, bracketed, plain, uncursored

TREE = "data T: ★ = ⟦leaf⟧: T | fork: T ➔ T ➔ T.\n"
# In each, the first mention is the one that declares.
MENTIONS = [
    "f : Nat ➔ Nat ➔ Nat | suc (suc ⟦k⟧), _ ➔ suc ⟦‸k⟧ | k, _ ➔ k.",
    "f : Nat ➔ Nat | ⟦one⟧ ➔ σ ⟦‸one⟧ { 0 ➔ ⟦one⟧ | suc one ➔ one }.",
    "f : Nat ➔ Nat | n ➔ σ n { zero ➔ n | ⟦‸other⟧ ➔ ⟦other⟧ }.",
    "f : Nat ➔ Nat = λ n. σ n { zero ➔ n | ⟦‸other⟧ ➔ ⟦other⟧ }.",
    "f : ∀ n: Nat. Vec ·Nat n ➔ Nat | cons -⟦m⟧ _ xs ➔ f -⟦‸m⟧ xs | nil ➔ 0.",
    "⟦f⟧ : Nat ➔ Nat | 0 ➔ 0 | 1 ➔ [f = 1] - f | suc k ➔ ⟦‸f⟧ k. g = ⟦f⟧ 2.",
    "f : ∀ A ⟦B⟧: ★. A ➔ ⟦B⟧ ➔ ⟦B⟧ | _, b ➔ id ·⟦‸B⟧ b.",
    "f : Nat ➔ (∀ ⟦A⟧: ★. ⟦A⟧ ➔ ⟦A⟧) | _ ➔ id ·⟦‸A⟧.",
    "⟦A⟧ : ★ = Nat. f : Nat ➔ Nat ➔ ∀ A: ★. A ➔ A | _ ➔ λ n: ⟦‸A⟧. id.",
    "⟦n⟧ = 2. f : Π n: Nat. Nat | _ ➔ ⟦‸n⟧.",
    "f : Nat ➔ Nat = λ e. σ ⟦e⟧: (isZero e) { tt ➔ ρ ⟦‸e⟧ - 0 | _ ➔ ρ ⟦e⟧ - 1 }.",
    "f : Nat ➔ Nat ➔ Nat = λ a ⟦b⟧. suc ⟦‸b⟧.",
    "⟦N⟧ : ★ = Nat. F : ★ = Π a b c: ⟦‸N⟧. ⟦N⟧.",
    TREE + "f : T ➔ T | fork (fork ⟦‸leaf⟧ _) ⟦leaf⟧ ➔ ⟦leaf⟧ | t ➔ t.",
    TREE + "f : T ➔ T | t ➔ σ t { fork ⟦leaf⟧ r ➔ ⟦‸leaf⟧ | _ ➔ t }.",
    TREE + "f : T ➔ T | t ➔ σ t { fork ⟦leaf⟧ r ➔ ⟦‸leaf⟧ | ⟦leaf⟧ ➔ t | fork l r ➔ l }.",
    plain(TREE) + "f : T ➔ T = λ t. σ t { fork ⟦leaf⟧ r ➔ ⟦‸leaf⟧ | leaf ➔ leaf }.",
    plain(TREE) + "f : T ➔ T | t ➔ μ r. t { fork ⟦leaf⟧ _ ➔ r ⟦‸leaf⟧ | leaf ➔ leaf }.",
    "f : Nat ➔ Nat\n  | suc ⟦k⟧ ➔ suc (⟦‸k⟧",
    "⟦f⟧ : Nat ➔ Nat\n  | 0 ➔ ⟦‸f⟧ )\n  | suc k ➔ ⟦f⟧ k.",
]


@pytest.mark.parametrize("line", MENTIONS)
async def test_the_mentions_of_a_name(editor, line):
    text = EXTENDED + line
    editor.open(plain(text), nat=NAT)
    assert await references(editor) == {"main": uncursored(text)}
    highlights = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, **editor.at)
    assert bracketed(editor, [each.range for each in highlights]) == uncursored(text)
    first, closer, rest = uncursored(text).partition("⟧")
    assert await destination(editor) == ("main", first + closer + plain(rest))
    assert await renamed(editor) == {"main": expected(text)}


@pytest.mark.parametrize(
    ("line", "new", "reason"),
    [
        ("f : Nat ➔ Nat | suc ‸k ➔ k | n ➔ n.", "tt", "would become the constructor `tt`"),
        ("f : Nat ➔ Nat = λ n. σ n { zero ➔ n | suc ‸k ➔ k }.", "tt", "would become the constructor"),
        ("data T: ★ = ‸c: T. f : Nat ➔ Nat | n ➔ 0.", "n", "the variable `n` at"),
        ("f : Nat ➔ Nat ➔ Nat | ‸a, b ➔ a.", "b", "would bind `b` twice"),
        ("f : ∀ n: Nat. Vec ·Nat n ➔ Nat | cons -‸m x _ ➔ 0 | _ ➔ 0.", "x", "would bind `x` twice"),
        ("f : Bool ➔ Nat = λ ‸b. σ b { tt ➔ 0 | _ ➔ 1 }.", "tt", "would capture the `tt`"),
        ("f : ∀ ‸n: Nat. Nat ➔ Nat | _ ➔ one.", "one", "would capture the `one`"),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc ‸k ➔ f k.", "f", "would capture the `f`"),
        ("F : ★ = Π ‸a b: {one ≃ one}. Nat.", "one", "for the names after `a`"),
        ("f : Nat ➔ Nat = λ ‸n. 2.", "suc", "would change the numeral"),
        ("f = λ ‸zero: Nat. 2.", "base", "would change the numeral"),
        ("two = ‸suc one.\nf : Nat ➔ Bool | 3 ➔ tt | _ ➔ ff.", "next", "would change the numeral"),
        ("two = suc ‸zero.\nf = ) 3.", "none", "would change the numeral"),
        ("‸n = one.\nf : Nat ➔ Nat ➔ Nat | ) | n, _ ➔ n.", "m", "a syntax error hides"),
    ],
)
async def test_a_rename_that_would_change_a_meaning_is_refused(editor, line, new, reason):
    editor.open(EXTENDED + line, nat=NAT)
    assert reason in await refusal(editor, new)


async def test_a_constructor_is_not_renamed_to_a_variable_of_an_importer(editor):
    user = "{-# extended #-} module user. import main. f : T ➔ T | t ➔ t."
    editor.open("module main. data T: ★ = ‸c: T.", user=user)
    assert "would become the constructor `t`" in await refusal(editor, "t")


async def test_zero_can_be_renamed_while_no_numeral_means_it(editor):
    text = EXTENDED + "f = λ ⟦‸zero⟧: Nat. ⟦zero⟧. two = 2."
    editor.open(plain(text), nat=NAT)
    assert await renamed(editor) == {"main": expected(text)}
