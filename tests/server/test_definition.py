import pytest
from lsprotocol import types as lsp

NAT = "module nat.\ndata Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n𝒌p = Nat ➔ ★. one = suc zero.\n"


async def destination(editor):
    """The file, and its text with the destination in brackets."""
    found = await editor.request(lsp.TEXT_DOCUMENT_DEFINITION, **editor.at)
    if found is None:
        return None
    name = editor.name(found.uri)
    return name, editor.edited([lsp.TextEdit(found.range, f"⟦{editor.covered(found.range, name)}⟧")], name)


@pytest.mark.parametrize(
    "line",
    [
        "f ◂ Nat ➔ Nat ➔ Nat = λ x. λ ⟦x⟧. ‸x.",
        "f ◂ Nat ➔ Nat = λ ⟦x⟧. x‸.",
        "f ◂ ∀ ⟦X⟧: ★. ‸X ➔ X = Λ X. λ x. x.",
        "f = [⟦y⟧ = zero] - suc ‸y.",
        "𝒌a = ★. 𝒌b = ★. ⟦𝒌c⟧ = ★. T ◂ ‸𝒌c = Nat.",
        "f ◂ Nat ➔ Nat = λ n. σ n { zero ➔ n | suc ⟦m⟧ ➔ ‸m }.",
        "f ◂ Nat ➔ Nat = λ n. μ ⟦ih⟧. n { zero ➔ n | suc m ➔ ‸ih m }.",
        "⟦two⟧ = suc one. f ◂ Nat = suc (missing ‸two).",
        "⟦two⟧ = suc one.\nf ◂ Nat = suc (suc ‸two",
    ],
)
async def test_within_a_file(any_editor, line):
    text = f"module main.\nimport nat.\n{line}\n"
    any_editor.open(text.replace("⟦", "").replace("⟧", ""), nat=NAT)
    assert await destination(any_editor) == ("main", text.replace("‸", ""))


@pytest.mark.parametrize(
    ("text", "before", "name"),
    [
        ("import nat. a = ‸one.", "★. ", "one"),
        ("import nat as N. a = N.‸one.", "★. ", "one"),
        ("import again. a = ‸one.", "★. ", "one"),
        ("import nat. a = ‸suc.", "| ", "suc"),
        ("import nat. a ◂ Nat = σ one { ‸zero ➔ one | suc n ➔ n }.", "= ", "zero"),
        ("import nat. a = ‸is/Nat.", "data ", "Nat"),
        ("import ‸nat.", "module ", "nat"),
    ],
)
async def test_in_an_unopened_file(any_editor, text, before, name):
    any_editor.open(f"module main. {text}", nat=NAT, again="module again. import public nat.")
    assert await destination(any_editor) == ("nat", NAT.replace(before + name, f"{before}⟦{name}⟧", 1))


async def test_in_an_unsaved_buffer(editor):
    editor.open("module main. import nat. a = ‸one.", nat=NAT)
    editor.open("module nat.\n\n\none = λ X: ★. X.", "nat")
    assert await destination(editor) == ("nat", "module nat.\n\n\n⟦one⟧ = λ X: ★. X.")


@pytest.mark.parametrize("text", ["a = ‸missing.", "import ‸missing.", "-- ‸nat", "a ◂ ‸★ = ●."])
async def test_nowhere(editor, text):
    editor.open(f"module main. {text}")
    assert await destination(editor) is None
