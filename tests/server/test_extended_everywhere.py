"""Every request is answered at every word of an extended file, and while it is typed."""

import re

import pytest
from lsprotocol import types as lsp

from tests.support.keystrokes import Screen
from tests.support.snippets import EXTENDED, NAT

DECLARATIONS = [
    "f : Nat ➔ Nat ➔ Nat | 0, n ➔ 2 | suc (suc m), 0 ➔ f (suc m) 1 | suc m, suc n ➔ f (suc m) n | _, _ ➔ ●.",
    "g : ∀ A: ★. ∀ n: Nat. Vec ·A (suc n) ➔ Vec ·A n | cons -m _ v ➔ id v.",
    "h : Π a b: Nat. Vec ·Nat 1 = λ a b. σ e: isZero a, b { tt, 0 ➔ cons -_ 3 nil | _, k ➔ cons k ● }.",
    "variable n: Nat. infixr 5 ∷ = cons. f : Vec Nat n ➔ Nat | a ∷ _ ➔ [cons b _ = a ∷ nil] - b | _ ➔ ●.",
    "data T: ★ = t (w: W) & W: ★ = o: W | c: T ➔ W. f : T ➔ W | t x ➔ g x & g : W ➔ W | c y ➔ f y | o ➔ ●.",
    "e : {one ≃ 1} = [go : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ go k] - {one ≃⟨ ● ⟩ go 0 ≃⟨ β ⟩ 1}.",
]
GENERATED = re.compile(r"Type/|to/Nat|@\(|φ|~")


async def ask_everything(screen, offset):
    editor = screen.editor
    await screen.ask_everything(offset)
    hover = await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)
    shown = [
        hover and hover.contents.value.partition("\n---")[0],
        await editor.request("cedille/panel", **editor.at, expression="suc 1"),
        await editor.request("cedille/goal", **editor.at),
        await editor.request("cedille/reduce", **editor.selection, mode="erase"),
        await editor.request("cedille/reduce", **editor.selection, mode="normal"),
        await editor.request("cedille/step", **editor.selection, strategy="normal", step=1),
    ]
    assert not GENERATED.search(str(shown)), shown
    await editor.request("cedille/statement", **editor.at)
    await editor.request(lsp.TEXT_DOCUMENT_DEFINITION, **editor.at)
    await editor.request(lsp.TEXT_DOCUMENT_REFERENCES, **editor.at, context=lsp.ReferenceContext(True))
    assert not {each.code for each in await editor.diagnostics()} & {"internal", "disagreement"}


def words(text):
    return list(re.finditer(r"\w+|\S", text))


@pytest.fixture
def screen(editor):
    editor.configure(inlayHints={"erasedArguments": True, "casts": True, "binderTypes": True})
    return Screen(editor)


@pytest.mark.parametrize("text", DECLARATIONS)
async def test_at_each_word(screen, text):
    screen.editor.open(EXTENDED + text, nat=NAT)
    assert {code for code, _ in await screen.editor.errors()} <= {"hole"}
    for word in words(text):
        await ask_everything(screen, len(EXTENDED) + word.start())


@pytest.mark.parametrize("text", DECLARATIONS)
async def test_while_it_is_typed(screen, text):
    for word in words(text):
        typed = f"{EXTENDED}{text[: word.end()]} "
        screen.editor.open(typed, nat=NAT)
        screen.result_id = None
        await ask_everything(screen, len(typed))
