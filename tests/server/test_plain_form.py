import pytest
from pygls.exceptions import JsonRpcException

START = "{-# extended #-} module main. data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"


async def plain_form(editor, source):
    editor.open(START + source)
    found = await editor.request("cedille/expansion", **editor.at)
    return found and (editor.covered(found["range"]), " ".join(found["text"].split()))


async def test_the_plain_form_of_the_declaration_at_the_cursor(any_editor):
    assert await plain_form(any_editor, "bad = nothing.\npred : Nat ➔ Nat | 0 ➔ ‸0 | suc k ➔ k. -- c") == (
        "pred : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ k.",
        "pred : Nat ➔ Nat = λ n. σ n { | zero ➔ zero | suc k ➔ k }.",
    )


async def test_a_plain_declaration_is_its_own(editor):
    assert await plain_form(editor, "o‸ne = suc zero.") == ("one = suc zero.",) * 2


@pytest.mark.parametrize(
    "source", ["f‸ : Nat ➔ Nat | 0 ➔ 0.", "f‸ : Nat ➔ Nat | n ➔ ●.", "f‸ : Nat ➔ Nat | ."]
)
async def test_a_faulty_declaration_has_none(editor, source):
    with pytest.raises(JsonRpcException, match="no plain form"):
        await plain_form(editor, source)


async def test_one_declaration_may_become_several(editor):
    _, text = await plain_form(editor, "data A: ★ = a: B ➔ A & ‸B: ★ = b: B.")
    assert text.startswith("data A~Tag") and text.endswith("B : ★ = A~Family B~tag.")


@pytest.mark.parametrize("source", ["variable ‸n: Nat.", "infixl 6 ‸+ = suc."])
async def test_a_declaration_that_goes_says_so(editor, source):
    with pytest.raises(JsonRpcException, match="wherever it is used"):
        await plain_form(editor, source)
