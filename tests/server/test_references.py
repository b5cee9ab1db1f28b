import pytest
from lsprotocol import types as lsp

from tests.support.snippets import HEADER, NAT, bracketed, plain, uncursored


async def references(editor, declaration=True):
    """The text of each file that has any, with them in brackets."""
    context = lsp.ReferenceContext(declaration)
    found = await editor.request(lsp.TEXT_DOCUMENT_REFERENCES, **editor.at, context=context)
    names = {editor.name(each.uri) for each in found}
    return {
        name: bracketed(editor, [each.range for each in found if editor.name(each.uri) == name], name)
        for name in names
    }


@pytest.mark.parametrize(
    "line",
    [
        "f ◂ Nat ➔ Nat ➔ Nat = λ ⟦‸x⟧. [y = suc ⟦x⟧] - λ x. x. -- x",
        "f ◂ Nat ➔ Nat = λ ⟦x⟧. [x = ⟦x‸⟧] - x.",
        "f ◂ ∀ ⟦X⟧: ★. ⟦‸X⟧ ➔ ⟦X⟧ = Λ X. λ x: X. x.",
        "𝒌a = ★. ⟦𝒌b⟧ = ★. T ◂ ⟦‸𝒌b⟧ ➔ 𝒌a = λ X: ⟦𝒌b⟧. X.",
        "f ◂ Nat ➔ Nat = λ m. σ m { zero ➔ m | suc ⟦m⟧ ➔ ⟦‸m⟧ }.",
        "f ◂ Nat ➔ Nat = λ n. μ ⟦ih⟧. n { zero ➔ n | suc m ➔ ⟦‸ih⟧ (χ Type/⟦ih⟧ - m) }.",
        "f ◂ Π n: Nat. {n ≃ n} ➔ {n ≃ n} = λ n. λ e. ρ e @⟦x⟧. {⟦‸x⟧ ≃ n} - β.",
        "data ⟦D⟧: ★ = c: ⟦‸D⟧ ➔ ⟦D⟧. w ◂ Is/⟦D⟧ ·⟦D⟧ = is/⟦D⟧.",
        "opaque ⟦two⟧ = suc one. e ◂ {⟦two⟧ ≃ suc one} = open ⟦‸two⟧ - β.",
        "⟦two⟧ = suc one. f ◂ Nat = missing ⟦‸two⟧. T ◂ ★ = Nat ⟦two⟧.",
        "⟦‸two⟧ = suc one.\nf ◂ Nat = suc (suc ⟦two⟧",
        "⟦‸two⟧ = suc one.\nf ◂ Nat = ) suc ⟦two⟧.\ng = ⟦two⟧.",
        "⟦two⟧ = ) .\ng = ⟦‸two⟧.",
    ],
)
async def test_within_a_file(any_editor, line):
    any_editor.open(plain(HEADER + line), nat=NAT)
    assert await references(any_editor) == {"main": uncursored(HEADER + line)}


async def test_unopened_files_through_as_and_public(editor):
    files = {
        "lib": "module lib. ⟦k⟧ ◂ ∀ X: ★. X ➔ X = Λ X. λ k. k.",
        "all": "module all. import public lib.",
        "deep/user": "module deep/user. import all as A. a = A.⟦k⟧. k = a. b = k.",
        "main": "module main. import lib. a = ⟦‸k⟧.",
    }
    editor.write("stranger", "module stranger. k = β<λ x. x>. a = k.")
    for name, text in files.items():
        editor.write(name, uncursored(plain(text)))
    editor.open(plain(files["main"]))
    assert await references(editor) == {name: uncursored(files[name]) for name in files if name != "all"}


async def test_the_declaration_can_be_left_out(editor):
    editor.open(HEADER + "‸a = one. b = a.", nat=NAT)
    assert await references(editor, declaration=False) == {"main": HEADER + "a = one. b = ⟦a⟧."}


async def test_a_module_is_mentioned_by_its_imports(editor):
    editor.open("module main. import ‸nat.", nat="module nat.", other="module other. import nat as N.")
    assert await references(editor, declaration=False) == {
        "main": "module main. import ⟦nat⟧.",
        "other": "module other. import ⟦nat⟧ as N.",
    }


@pytest.mark.parametrize(
    "text",
    [
        "module main. import nat as ⟦N⟧. a = ⟦‸N⟧.suc ⟦N⟧.zero. N = a.",
        "import nat. module main (⟦one⟧: Nat) (p: {⟦one⟧ ≃ zero}). a = ⟦‸one⟧.",
        "module main. import nat. e ◂ {nat.⟦one⟧ ≃ ⟦‸one⟧} = β.",
    ],
)
async def test_highlight(editor, text):
    editor.open(plain(text), nat=NAT)
    found = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, **editor.at)
    assert bracketed(editor, [each.range for each in found]) == uncursored(text)


async def test_highlight_tells_the_binder_from_its_uses(editor):
    editor.open(HEADER + "f = λ x: Nat. suc ‸x.", nat=NAT)
    found = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, **editor.at)
    assert [each.kind for each in found] == [lsp.DocumentHighlightKind.Write, lsp.DocumentHighlightKind.Read]


@pytest.mark.parametrize("line", ["a = ‸missing.", "a = {- ‸one -} one.", "‸_ = one.", "a = one.\n‸\n"])
async def test_nothing_to_highlight(editor, line):
    editor.open(HEADER + line, nat=NAT)
    assert await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, **editor.at) is None
