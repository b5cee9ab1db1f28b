import re
from pathlib import Path

import pytest
from lsprotocol import types as lsp

from cedille.analysis.describing.symbols import symbols
from tests.support.checking import CORPUS

NAT = """\
-- Unary numbers.
module nat.
data Nat: ★ =
  -- The least.
  | zero: Nat -- not about suc
  | suc: Nat ➔ Nat.
-- Not about add.

-- Addition, by recursion
--   on the first argument.
add ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. μ ih. m { zero ➔ n | suc p ➔ suc (ih p) }.
{- One more
   than one. -}
two = add (suc zero) (suc zero). -- not about k
k ◂ ∀ X: ★. X ➾ X ➔ X = Λ X. Λ a. λ b. b.
"""
_section = re.compile(r"(?:\*(.+)\*\n)?(`{3,})(\w+)\n((?:.|\n)*?)\n\2(?:\n\n|\Z)")


async def hover(editor, text=None):
    """The hover's code blocks by label (or else by language), what is left of it, and the text it is on."""
    if text is not None:
        editor.open(f"module main.\nimport nat.\n𝒌a = ★. {text}\n", nat=NAT)
    found = await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)
    if found is None:
        return None
    blocks = {label or language: code for label, _, language, code in _section.findall(found.contents.value)}
    rest = _section.sub("", found.contents.value)
    return blocks | {"on": editor.covered(found.range, editor.cursor[0])} | ({"rest": rest} if rest else {})


async def test_a_defined_name_in_each_encoding(any_editor):
    any_editor.open("module main. import nat. 𝒌a = ★. 𝒌b = 𝒌a. a = suc t‸wo.", nat=NAT)
    found = await any_editor.request(lsp.TEXT_DOCUMENT_HOVER, **any_editor.at)
    assert any_editor.covered(found.range) == "two"
    for part in ("two : Nat", "One more\nthan one.", "add (suc zero) (suc zero)", "suc (suc zero)"):
        assert part in found.contents.value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a = ‸k.", {"cedille": "k : ∀ X: ★. X ➾ X ➔ X", "erasure": "λ b. b", "normal form": "λ b. b"}),
        (
            "‸a = k ·Nat -two two.",
            {"cedille": "a : Nat", "erasure": "k two", "normal form": "suc (suc zero)"},
        ),
        ("a = suc ‸(k -two zero).", {"type": "Nat", "erasure": "k zero", "normal form": "zero"}),
        ("a = ‸zero.", {"cedille": "zero : Nat", "text": "The least."}),
        ("a = ‸suc.", {"cedille": "suc : Nat ➔ Nat"}),
        ("a ◂ ‸Nat = two.", {"cedille": "Nat : ★"}),
        ("a ◂ ‸(Nat ➔ Nat) = suc.", {"kind": "★"}),
        (
            "T ◂ ★ = Nat ➔ Nat. a ◂ ‸T = suc.",
            {"cedille": "T : ★", "definition": "Nat ➔ Nat"},
        ),
        ("T ◂ 𝒌‸a = Nat.", {"cedille": "𝒌a : □", "definition": "★"}),
        ("a ◂ Nat ➔ Nat = λ ‸n. n.", {"cedille": "n : Nat"}),
        ("a ◂ Nat ➾ Nat = Λ ‸n. two.", {"cedille": "n : Nat  -- erased"}),
        (
            "a = [b = suc zero] - ‸b.",
            {"cedille": "b : Nat", "erasure": "suc zero", "normal form": "suc zero"},
        ),
        ("a ◂ Nat = σ two { zero ➔ two | ‸suc p ➔ p }.", {"cedille": "suc : Nat ➔ Nat"}),
        ("a ◂ Nat = σ two { zero ➔ two | suc ‸p ➔ p }.", {"cedille": "p : Nat"}),
        ("a ◂ Nat = μ ih. two { zero ➔ two | suc p ➔ ih ‸p }.", {"cedille": "p : Type/ih"}),
        ("a ◂ Nat = ‸suc.", {"cedille": "suc : Nat ➔ Nat", "goal": "Nat"}),
        ("a ◂ Nat ➔ Nat = λ n. add ‸n (", {"cedille": "n : Nat"}),
        ("a ◂ { ‸(k ·Nat -two) ≃ k } = β.", {"erasure": "k", "normal form": "λ b. b"}),
    ],
)
async def test_what_is_shown(editor, text, expected):
    found = await hover(editor, text)
    del found["on"]
    assert found == expected


async def test_the_comment_is_the_block_just_above(editor):
    assert (await hover(editor, "a = ‸add."))["text"] == "Addition, by recursion\n  on the first argument."


async def test_a_comment_is_never_live_markdown(editor):
    comment = "```\n[run](command:anything) <b>bold</b>\n````"
    found = await hover(editor, f"\n{{- {comment.replace(chr(10), chr(10) + '   ')} -}}\n‸a = zero.")
    assert found["text"] == comment
    assert "rest" not in found


async def test_a_definition_is_shown_with_the_arguments_of_its_import(editor):
    editor.write("twice", "module twice (A: ★) {unused: A} (f: A ➔ A). twice = λ a: A. f (f a).")
    found = await hover(editor, "import twice as T ·Nat -zero suc. a = T.‸twice.")
    assert (found["cedille"], found["erasure"]) == ("T.twice : Nat ➔ Nat", "λ a. suc (suc a)")


@pytest.mark.parametrize("term", ["(λ x. x x) (λ x. x x)", "(λ x. suc (x x)) (λ x. suc (x x))"])
async def test_a_normal_form_that_does_not_exist_is_cut_short(editor, term):
    found = await hover(editor, f"‸loop ◂ {{ zero ≃ zero }} = β{{ {term} }}.")
    [label] = [label for label in found if label.startswith("normal form")]
    assert "cut short" in label
    assert "…" in found[label]
    assert found["erasure"] == term


async def test_a_hole_shows_its_goal_and_context(editor):
    found = await hover(editor, "a ◂ ∀ X: ★. ∀ m: Nat. X ➔ { m ≃ m } = Λ X. Λ m. λ x. [n = two] - ‸●.")
    assert found["goal"] == "{m ≃ m}"
    assert found["context"] == "X : ★\nm : Nat  -- erased\nx : X\nn : Nat = two"


async def test_under_a_rewrite_the_goal_is_shown_before_and_after(editor):
    found = await hover(editor, "a ◂ Π n: Nat. { n ≃ two } ➔ { suc n ≃ zero } = λ n. λ e. ρ e - ‸●.")
    assert (found["goal before ρ"], found["goal after ρ"]) == ("{suc n ≃ zero}", "{suc two ≃ zero}")


async def test_an_import_shows_its_module(editor):
    found = await hover(editor, "import n‸at as N.")
    assert Path(found.pop("file")) == editor.path("nat")
    assert found == {"cedille": "module nat.", "text": "Unary numbers.", "on": "nat"}


@pytest.mark.parametrize(
    ("text", "symbol"),
    [
        ("a ◂ Nat ➔ Nat = ‸λ n. n.", "λ"),
        ("a ◂ Nat ‸➔ Nat = suc.", "➔"),
        ("a ‸◂ Nat = two.", "◂"),
        ("T ◂ ‸𝒌a = Nat.", "𝒌"),
        ("a ◂ { two ≃ two } = ‸εl β.", "ε"),
        ("a ◂ Nat = ‸σ two { zero ➔ two | suc p ➔ p }.", "σ"),
        ("a ) ‸ρ", "ρ"),
    ],
)
async def test_a_symbol_says_how_to_type_it_and_what_its_rule_is(editor, text, symbol):
    rest = (await hover(editor, text))["rest"]
    assert symbols()[symbol].rule in rest
    assert all(f"`\\{each}`" in rest for each in symbols()[symbol].abbreviations)


@pytest.mark.parametrize("text", ["βs = two. a = ‸βs.", "σ = two. a = ‸σ.", "aλ = two. a = a‸λ."])
async def test_a_letter_of_a_name_is_no_symbol(editor, text):
    assert "rest" not in await hover(editor, text)


@pytest.mark.parametrize("text", ["-- ‸λ two", "a = suc {- ‸λ -} two.", "a = ‸missing.", "a = two.  ‸  "])
async def test_nothing_to_say(editor, text):
    assert await hover(editor, text) is None


async def test_a_client_that_takes_only_plain_text(new_editor):
    editor = await new_editor(capabilities=lsp.ClientCapabilities())
    editor.open("module main. import nat. a = ‸k.", nat=NAT)
    found = await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)
    text = "k : ∀ X: ★. X ➾ X ➔ X\n\nerasure: λ b. b\n\nnormal form: λ b. b"
    assert found.contents == lsp.MarkupContent(lsp.MarkupKind.PlainText, text)


async def test_every_word_of_a_corpus_module_has_a_hover(editor):
    editor.use_folder(Path(CORPUS).resolve())
    name = "scott/concrete/nat"
    editor.open(name=name)
    text = editor.text(name)
    code = re.sub(
        r"--.*|\{-.*?-\}|^(module|import) [^.]*", lambda comment: " " * len(comment[0]), text, flags=re.M
    )
    words = list(re.finditer(r"(?<![\w.])[A-Za-z][\w'-]*", code))
    assert len(words) > 100
    for word in words:
        editor.cursor = name, word.start(), word.start()
        assert (await hover(editor) or {}).get("cedille", "").startswith(word[0]), word
