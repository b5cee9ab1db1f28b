import pytest
from lsprotocol import types as lsp

from tests.support.snippets import HEADER, NAT


async def tokens(editor, method=lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, **fields):
    """The range, the type and the modifiers of each."""
    data = (await editor.request(method, **(fields or {"text_document": editor.document()}))).data
    legend = editor.capabilities.semantic_tokens_provider.legend
    found, line, column = [], 0, 0
    for index in range(0, len(data), 5):
        lines, gap, length, type_, bits = data[index : index + 5]
        line, column = line + lines, gap if lines else column + gap
        range_ = lsp.Range(lsp.Position(line, column), lsp.Position(line, column + length))
        modifiers = [name for bit, name in enumerate(legend.token_modifiers) if bits >> bit & 1]
        found.append((range_, legend.token_types[type_], modifiers))
    return found


def described(editor, found):
    return " ".join(f"{editor.covered(range_)}:{type_}" for range_, type_, _ in found)


async def test_names_are_told_apart(any_editor):
    any_editor.open(
        "import nat as N. module main (A: ★) (a: A).\n"
        "𝒌p = A ➔ ★. P ◂ 𝒌p = λ x: A. N.Nat.\n"
        "data D: ★ = c: D. f = N.id (N.suc N.one).\r\n"
        "g ◂ D ➔ A = λ d. μ ih. d { c ➔ a }.",
        nat=NAT,
    )
    assert described(any_editor, await tokens(any_editor)) == (
        "nat:namespace N:namespace main:namespace A:typeParameter a:parameter A:typeParameter "
        "𝒌p:class A:typeParameter P:type 𝒌p:class x:variable A:typeParameter N.:namespace Nat:type "
        "D:type c:enumMember D:type "
        "f:function N.:namespace id:function N.:namespace suc:enumMember N.:namespace one:function "
        "g:function D:type A:typeParameter d:variable ih:variable d:variable c:enumMember a:parameter"
    )


@pytest.mark.parametrize(
    ("term", "left"),
    [
        ("Λ X: ★. Λ a: X. λ b: X. b", "λ b. b"),
        ("cons ·Nat -zero one (nil ·Nat)", "cons one (nil )"),
        ("λ e: {one ≃ zero}. ρ ς e @x. {x ≃ x} - β<one>{| e |}", "λ e. e"),
        ("χ {one ≃ one} - β", "β"),
        ("λ e: {one ≃ zero}. δ Nat - e", "λ e. δ"),
        ("λ e: {one ≃ zero}. φ e - one {| zero |}", "λ e. zero"),
        ("[one, one @x. Nat].2", "one"),
        ("[x ◂ Nat = one] - suc x", "[x = one] - suc x"),
        ("[x = one] - zero", "zero"),
        ("{x = one} - [T ◂ ★ = Nat] - open one - zero", "zero"),
        ("σ<is/Nat> one @(λ x: Nat. Nat) { zero ➔ one | suc m ➔ m }", "σ one { zero ➔ one | suc m ➔ m }"),
        ("μ'<is/Nat> one { zero ➔ one }", "μ' one { zero ➔ one }"),
        ("λ v: Vec ·Nat one. σ v { nil ➔ one | cons -n x _ ➔ x }", "λ v. σ v { nil ➔ one | cons x _ ➔ x }"),
        ("missing -(lost one) one", "missing one"),
        ("Λ X: ★. cons -(suc", "cons"),
    ],
)
async def test_what_is_not_dimmed_is_the_program(editor, term, left):
    editor.open(f"{HEADER}f = {term}\n.", nat=NAT)
    dimmed = [range_ for range_, _, modifiers in await tokens(editor) if modifiers == ["erased"]]
    text = editor.edited([lsp.TextEdit(each, "") for each in dimmed])
    assert "".join(text.split()) == "".join(f"{HEADER}f = {left}.".split())


async def test_types_and_classifiers_are_not_dimmed(editor):
    editor.open(HEADER + "T ◂ ★ = ∀ X: ★. Vec ·X zero. a ◂ Nat = one.", nat=NAT)
    assert {tuple(modifiers) for _, _, modifiers in await tokens(editor)} == {()}


async def test_a_range(any_editor):
    any_editor.open(HEADER + "𝒌k = ★. a = suc ‸one.\nb = zero.‸ c = b.", nat=NAT)
    found = await tokens(any_editor, lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, **any_editor.selection)
    assert described(any_editor, found) == "one:function b:function zero:enumMember"


async def test_tokens_follow_edits_to_the_text_and_to_an_import(editor):
    editor.open("module lib. data D: ★ = c: D.", "lib")
    editor.open("module main. import lib. ‸a = c.")
    assert described(editor, await tokens(editor)).endswith("a:function c:enumMember")
    editor.replace("import", "\n\nimport")
    editor.replace("data D: ★ = c: D.", "c = β<λ x. x>.", "lib")
    assert described(editor, await tokens(editor)).endswith("a:function c:function")
