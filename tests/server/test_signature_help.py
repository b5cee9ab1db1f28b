import pytest
from lsprotocol import types as lsp

from tests.support.snippets import HEADER, NAT

CONS = "cons ·(A: ★) -(n: Nat) (x: A) (Vec ·A n) : Vec ·A (suc n)"


async def signature(editor, line, **files):
    """The label, its active parameter, and what is said of that."""
    editor.open(HEADER + line, nat=NAT, **files)
    found = await editor.request(lsp.TEXT_DOCUMENT_SIGNATURE_HELP, **editor.at)
    if found is None:
        return None
    [only] = found.signatures
    assert only.active_parameter == found.active_parameter
    active = only.parameters[found.active_parameter]
    if isinstance(active.label, str):
        return only.label, active.label, active.documentation
    start, end = active.label
    covered = only.label.encode("utf-16-le")[2 * start : 2 * end].decode("utf-16-le")
    return only.label, covered, active.documentation


@pytest.mark.parametrize(
    ("line", "active"),
    [
        ("a = cons ‸.", "·(A: ★)"),
        ("a = cons ·‸", "·(A: ★)"),
        ("a = cons ·Nat ‸\nb = one.", "-(n: Nat)"),
        ("a = cons -‸", "-(n: Nat)"),
        ("a = cons -ze‸ro one.", "-(n: Nat)"),
        ("a = cons -zero ‸.", "(x: A)"),
        ("a = cons -zero on‸", "(x: A)"),
        ("a = cons ·Nat ‸-zero.", "-(n: Nat)"),
        ("a = id (cons -zero (suc one) ‸", "(Vec ·A n)"),
        ("a = (cons -zero) one ‸.", "(Vec ·A n)"),
        ("a = cons -zero (suc one ‸).", "(x: A)"),
        ("a = cons -zero (o‸ne).", "(x: A)"),
        ("e ◂ {cons one ‸ ≃ nil} = β.", "(Vec ·A n)"),
        ("f ◂ Nat ➔ Nat = λ k. σ k { zero ➔ cons -k ‸", "(x: A)"),
    ],
)
async def test_the_next_argument(any_editor, line, active):
    assert (await signature(any_editor, line))[:2] == (CONS, active)


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("a = cons ‸", "A type, which is erased: write · before it. Left out, it is inferred."),
        ("T ◂ ★ = Vec ‸", "A type, which is erased: write · before it."),
        ("a = cons ·Nat ‸", "An erased term: write - before it."),
        ("a = cons -one ‸", "A term, kept at run time."),
    ],
)
async def test_it_says_whether_the_argument_is_erased(editor, line, advice):
    assert (await signature(editor, line))[2] == advice


@pytest.mark.parametrize(
    ("line", "label", "active"),
    [
        ("a = cons -zero (suc ‸) nil.", "suc (Nat) : Nat", "(Nat)"),
        ("f = λ g: Nat ➾ Bool. g ‸", "g -(Nat) : Bool", "-(Nat)"),
        ("F ◂ ★ = Nat ➔ Bool. f = λ g: Bool ➔ F. g ‸", "g (Bool) : F", "(Bool)"),
        ("F ◂ ★ = Nat ➔ Bool. f = λ g: Bool ➔ F. g tt ‸", "g (Bool) (Nat) : Bool", "(Nat)"),
        ("a = id isZero ‸.", "id ·(X: ★) (X) (Nat) : Bool", "(Nat)"),
        ("T ◂ ★ = Vec ·Nat ‸.", "Vec ·(A: ★) (Nat) : ★", "(Nat)"),
        ("𝒌k (A: ★) (a: A) = ★. T ◂ 𝒌k ·Nat ‸ = Nat.", "𝒌k ·(A: ★) (a: A)", "(a: A)"),
        ("import lib ·Nat ‸.", "lib ·(A: ★) -(a: A)", "-(a: A)"),
    ],
)
async def test_other_heads(any_editor, line, label, active):
    assert (await signature(any_editor, line, lib="module lib (A: ★) {a: A}."))[:2] == (label, active)


@pytest.mark.parametrize(
    "line",
    ["a = ‸", "a = su‸c one.", "a = suc one ‸.", "a = missing ‸.", "a = suc -- ‸\n one.", "a = suc. ‸"],
)
async def test_no_help_where_no_argument_can_go(editor, line):
    assert await signature(editor, line) is None


async def test_a_half_typed_import(editor):
    found = await signature(editor, "import box ·Nat ‸", box="module box (A: ★) {a: A}.")
    assert found[:2] == ("box ·(A: ★) -(a: A)", "-(a: A)")


async def test_parameters_differ_for_a_client_that_finds_them_by_their_text(new_editor):
    editor = await new_editor(capabilities=lsp.ClientCapabilities())
    found = await signature(editor, "f = λ g: Nat ➔ Nat ➔ Nat. g zero ‸")
    assert found[:2] == ("g (Nat) (_2: Nat) : Nat", "(_2: Nat)")
