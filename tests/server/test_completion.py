import pytest
from lsprotocol import types as lsp

from tests.support.snippets import HEADER, NAT


async def offered(editor, text, context=None, **files):
    """The items by label, in the order in which an editor shows them."""
    editor.open(text, nat=NAT, **files)
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at, context=context)
    return {each.label: each for each in sorted(found.items, key=lambda each: each.sort_text)}


@pytest.mark.parametrize(
    "line",
    [
        "f ◂ Bool ➔ Nat ➔ Nat = λ flag. λ count. suc ‸.",
        "f ◂ Bool ➔ Nat ➔ Nat = λ flag. λ count. ‸\nlater = one.",
        "f ◂ Bool ➔ Nat ➔ Nat = λ flag. λ count. suc (suc (‸",
        "f ◂ Bool ➔ Nat ➔ Nat = λ flag. λ count. σ flag { tt ➔ ‸",
        "f ◂ Bool ➔ Nat ➔ Nat = λ flag. λ count. [x ◂ Nat = ‸",
        "f ◂ Bool ➔ Nat ➔ Nat = λ flag. λ count. id (suc ‸ ) ) ➔ .",
    ],
)
async def test_locals_in_a_half_typed_declaration(editor, line):
    items = await offered(editor, HEADER + line)
    assert (items["flag"].detail, items["count"].detail) == ("Bool", "Nat")
    assert next(iter(items)) == "count"
    assert "f" not in items and "later" not in items


async def test_locals_after_a_syntax_error(editor):
    items = await offered(editor, HEADER + "f = λ first: Nat. ) λ second. ‸")
    assert (items["first"].detail, items["second"].detail, items["one"].detail) == ("Nat", None, "Nat")


async def test_locals_in_an_argument_that_the_checker_skips(editor):
    items = await offered(editor, HEADER + "T ◂ ★ = (∀ Gone: ★. Gone) ➔ ∀ X: ★. Vec ‸")
    assert items["X"].detail == "★" and "Gone" not in items


@pytest.mark.parametrize("line", ["f ◂ ∀ X: ★. Π x: ‸", "data D (X: ★) (x: ‸"])
async def test_locals_in_an_unfinished_annotation(editor, line):
    first = next(iter((await offered(editor, HEADER + line)).values()))
    assert (first.label, first.detail) == ("X", "★")


async def test_only_the_binders_around_the_cursor(editor):
    items = await offered(editor, HEADER + "f = λ one: Bool. Λ e: Nat. id (λ gone: Nat. gone) (λ _: Nat. ‸).")
    assert (items["one"].detail, items["e"].detail) == ("Bool", "Nat (erased)")
    assert "gone" not in items and "_" not in items


async def test_exact_fits_then_functions_whose_result_fits(editor):
    labels = list(await offered(editor, HEADER + "B ◂ ★ = Bool. yes ◂ B = tt. a ◂ Bool = ‸."))
    assert set(labels[:3]) == {"yes", "tt", "ff"}
    assert set(labels[3:5]) == {"isZero", "to/Bool"}
    assert labels[5] == "id"
    assert labels.index("one") < labels.index("Nat")


async def test_a_polymorphic_result_fits_by_its_indices(editor):
    labels = list(await offered(editor, HEADER + "v ◂ Vec ·Bool one = ‸"))
    assert labels.index("cons") < labels.index("id") < labels.index("nil")


async def test_types_come_first_where_a_type_goes(editor):
    labels = list(await offered(editor, HEADER + "f ◂ ∀ X: ★. X ➔ ‸"))
    assert labels[0] == "X" and set(labels[1:3]) == {"Nat", "Bool"}
    assert labels.index("Vec") < labels.index("zero")


async def test_a_comparison_that_never_ends_holds_nothing_up(editor):
    loop = "(λ x. x x) (λ x. x x)"
    line = f"f ◂ {{one ≃ one}} ➔ {{{loop} ≃ one}} ➔ {{one ≃ one}} = λ good. λ loops. ‸."
    labels = list(await offered(editor, HEADER + line))
    assert labels[0] == "good" and "loops" in labels


@pytest.mark.parametrize(
    ("line", "label", "result"),
    [
        ("𝒌k = ★. a = isZ‸ one.", "isZero", "𝒌k = ★. a = isZero one."),
        ("𝒌kind = ★. T ◂ 𝒌‸", "𝒌kind", "𝒌kind = ★. T ◂ 𝒌kind"),
        ("a = N.‸", "zero", "a = N.zero"),
        ("a = suc (N.‸).", "zero", "a = suc (N.zero)."),
        ("a = N.ze‸.", "zero", "a = N.zero."),
        ("a = zer‸.", "N.zero", "a = N.zero."),
        ("a = N.is/‸", "is/Nat", "a = N.is/Nat"),
        ("a = cons -ze‸", "zero", "a = cons -zero"),
        ("a = open on‸", "one", "a = open one"),
        ("a = μ ih. one { suc m ➔ χ Type/‸", "Type/ih", "a = μ ih. one { suc m ➔ χ Type/ih"),
    ],
)
async def test_what_an_item_writes(any_editor, line, label, result):
    header = HEADER + "import nat as N.\n"
    items = await offered(any_editor, header + line)
    assert any_editor.edited([items[label].text_edit]) == header + result


async def test_after_a_qualifier_only_its_names(editor):
    text = "module main. import nat as N. own = N.one. a ◂ N.Bool = N.‸"
    items = await offered(editor, text)
    assert set(list(items)[:2]) == {"tt", "ff"} and "own" not in items
    assert (items["suc"].detail, items["suc"].kind) == ("N.Nat ➔ N.Nat", lsp.CompletionItemKind.EnumMember)


async def test_a_case_starts_with_a_constructor_that_has_none_yet(editor):
    labels = list(await offered(editor, HEADER + "f ◂ Bool ➔ Nat = λ b. σ b { tt ➔ one | ‸ }."))
    assert labels[0] == "ff"
    assert set(labels) == {"tt", "ff", "zero", "suc", "nil", "cons"}


@pytest.mark.parametrize(
    "line",
    [
        "a = one.‸",
        "a = λ x.‸",
        "a = λ ‸",
        "a = λ on‸. one.",
        "a = one. on‸",
        "a = suc -- on‸\n one.",
        "a = {- ‸ -} one.",
        "-- import ‸",
        "a = σ one { suc ‸",
        "import nat as ‸",
    ],
)
async def test_nothing_where_no_known_name_can_go(editor, line):
    assert await offered(editor, HEADER + line) == {}


@pytest.mark.parametrize(
    ("typed", "labels"),
    [
        ("import ‸", {"nat", "core/cast", "core/deep/view"}),
        ("import public ca‸", {"core/cast"}),
        ("import core/‸.", {"cast", "deep/view"}),
        ("import core.‸", {"cast", "deep.view"}),
        ("import core/../core/‸", set()),
        ("import nowhere/‸", set()),
    ],
)
async def test_import_paths(editor, typed, labels):
    for name in ("main", "core/cast", "core/deep/view", "core/not a name", ".hidden/secret"):
        editor.write(name, "module m.")
    items = await offered(editor, f"module main.\n{typed}")
    assert {label for label, each in items.items() if each.detail != "the standard library"} == labels


async def test_relative_import_paths(editor):
    editor.write("nat", NAT)
    editor.open("module m. import ../‸", "inner/m")
    [item] = (await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)).items
    assert editor.edited([item.text_edit], "inner/m") == "module m. import ../nat"


async def test_the_dot_that_ends_an_import_opens_no_list(editor):
    editor.write("nat/more", "module more.")
    dot = lsp.CompletionContext(lsp.CompletionTriggerKind.TriggerCharacter, ".")
    assert await offered(editor, "module main. import nat.‸", dot) == {}
    assert list(await offered(editor, "module main. import nat.‸")) == ["more"]


async def test_a_long_list_is_cut_after_the_names_that_fit(editor):
    many = "".join(f"n{index} = one.\n" for index in range(400))
    editor.open(f"{HEADER}{many}a ◂ Bool = ‸", nat=NAT)
    found = await editor.request(lsp.TEXT_DOCUMENT_COMPLETION, **editor.at)
    assert found.is_incomplete and len(found.items) < 400
    assert {each.label for each in found.items[:2]} == {"tt", "ff"}


async def test_symbols_after_a_backslash(editor):
    items = await offered(editor, HEADER + "a = \\lam‸")
    assert editor.edited([items["\\lambda"].text_edit]) == HEADER + "a = λ"


async def test_the_goal_of_a_call_tells_what_its_first_argument_is(editor):
    items = await offered(editor, HEADER + "v ◂ Bool ➔ Nat ➔ Vec ·Bool one = λ flag. λ count. cons -zero ‸")
    assert next(iter(items)) == "flag"


@pytest.mark.parametrize(("body", "first"), [("suc ‸", "kept"), ("cons ·Nat -‸", "gone")])
async def test_an_erased_variable_fits_only_where_it_is_erased(editor, body, first):
    items = await offered(editor, HEADER + f"f = λ kept: Nat. Λ gone: Nat. {body}")
    assert next(iter(items)) == first


async def test_the_argument_of_a_half_typed_import(editor):
    items = await offered(editor, HEADER + "import box ·Bool ‸", box="module box (A: ★) (a: A).")
    assert set(list(items)[:2]) == {"tt", "ff"}
