"""What the editor says of operators, records, variables, mutual and local definitions, and chains."""

import pytest
from lsprotocol import types as lsp

from tests.server.test_completion import offered
from tests.server.test_hover import hover
from tests.server.test_inlay_hints import without_hints
from tests.server.test_moves import mended, write
from tests.server.test_ranges import folds
from tests.server.test_semantic_tokens import described, tokens
from tests.server.test_unused_import import warned
from tests.support.snippets import ARITHMETIC, EXTENDED, NAT, bracketed, plain

Kind = lsp.SymbolKind
TOP = EXTENDED + "import arithmetic.\n"
TREES = (
    "data Tree: ★ = node: Wood ➔ Tree\n-- Many trees.\n& Wood: ★ = bare: Wood | grow: Tree ➔ Wood ➔ Wood.\n"
)
PARITY = """even : Nat ➔ Bool | 0 ➔ tt | suc k ➔ odd k
-- Not even.
& odd : Nat ➔ Bool | 0 ➔ ff | suc k ➔ even k.
"""
SIZED = "data Sized: ★ = sized\n  -- How many.\n  (size: Nat)\n  (items: Vec Bool size).\n"
VARIABLES = "variable X: ★.\n-- Lengths.\nvariable m n: Nat.\n"


def show(editor, text):
    editor.open(TOP + text, nat=NAT, arithmetic=ARITHMETIC)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "x = 1 ‸+ 2.",
            {"cedille": "infixl 6 + = plus\nplus : Nat ➔ Nat ➔ Nat", "text": "A sum.", "on": "+"},
        ),
        ("x : {1 ‸* 2 ≃ 2} = β.", {"cedille": "infixl 7 * = times\ntimes : Nat ➔ Nat ➔ Nat"}),
        ("x = 1 ‸* 2.", {"text": "Binds tighter."}),
        ("T : ★ = Nat ‸× Bool.", {"cedille": "infixr 3 × = Duo\nDuo : ★ ➔ ★ ➔ ★"}),
        ("infix 4 ‸⊕ = plus.", {"cedille": "infix 4 ⊕ = plus\nplus : Nat ➔ Nat ➔ Nat"}),
        ("infix 4 ⊕ = ‸plus.", {"cedille": "plus : Nat ➔ Nat ➔ Nat", "text": "A sum."}),
        ("x = 1 + 2 *‸ 3.", {"on": "*"}),
        ("x = 1 + 2 * ‸ 3.", {"on": "2 *  3", "type": "Nat", "erasure": "2 * 3", "normal form": "6"}),
        ("x = 1 + ‸ 2 * 3.", {"on": "1 +  2 * 3", "type": "Nat", "normal form": "7"}),
        (
            "f : Vec Bool 1 ➔ Nat = λ v. μ r. v @(λ n: Nat. λ _: Vec Bool n. Nat) { nil ➔ 0 | _ ‸∷ _ ➔ 1 }.",
            {"cedille": "infixr 5 ∷ = cons\ncons : ∀ A: ★. ∀ n: Nat. A ➔ Vec A n ➔ Vec A (suc n)"},
        ),
        ("f : Vec Bool 1 ➔ Bool | ‸b ∷ _ ➔ b.", {"cedille": "b : Bool"}),
        (SIZED.replace("(size", "(‸size"), {"cedille": "size : Sized ➔ Nat", "text": "How many."}),
        (SIZED.replace("Bool size", "Bool ‸size"), {"cedille": "size : Nat", "text": "How many."}),
        (SIZED + "f = ‸size.", {"cedille": "size : Sized ➔ Nat", "text": "How many."}),
        (VARIABLES + "‸f : Vec X n ➔ Nat | _ ➔ 0.", {"cedille": "f : ∀ X: ★. ∀ n: Nat. Vec X n ➔ Nat"}),
        (VARIABLES + "data D: Nat ➔ ★ = ‸d: D n.", {"cedille": "d : ∀ n: Nat. D n"}),
        (VARIABLES + "f : Vec X ‸n ➔ Nat | _ ➔ 0.", {"cedille": "n : Nat  -- erased", "text": "Lengths."}),
        (TREES + "T : ★ = ‸Wood.", {"cedille": "Wood : ★", "text": "Many trees.", "definition": None}),
        (TREES.replace("& Wood", "& ‸Wood"), {"cedille": "Wood : ★", "definition": None}),
        (TREES.replace("grow", "‸grow"), {"cedille": "grow : Tree ➔ Wood ➔ Wood"}),
        (PARITY.replace("➔ odd", "➔ ‸odd"), {"cedille": "odd : Nat ➔ Bool", "text": "Not even."}),
        (PARITY + "x = ‸(odd 3).", {"erasure": "odd 3", "normal form": "tt"}),
        ("x : Nat = [go : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ ‸go k] - go 2.", {"cedille": "go : Nat ➔ Nat"}),
        ("f : Nat × Bool ➔ Nat | d ➔ [duo a ‸b = d] - a.", {"cedille": "b : Bool"}),
        ("T : ★ = Vec ‸Bool 1.", {"cedille": "Bool : ★"}),
        ("e : {1 + 1 ≃ 2} = {1 + 1 ≃⟨ β ⟩ 2 * 1 ≃⟨ ‸● ⟩ 2}.", {"goal": "{2 * 1 ≃ 2}"}),
    ],
)
async def test_hover(editor, text, expected):
    show(editor, text)
    found = await hover(editor)
    assert {key: found.get(key) for key in expected} == expected
    assert "~" not in str(found)


async def test_a_mutual_function_hovers_alike_everywhere(editor):
    found = []
    for text in (PARITY.replace("& odd", "& ‸odd"), PARITY.replace("➔ odd", "➔ ‸odd")):
        show(editor, text)
        found.append(await hover(editor))
    assert found[0] == found[1] and "erasure" in found[0] and "~" not in str(found)


@pytest.mark.parametrize(
    ("line", "result"),
    [
        ("x = 1 + ‸2 * 3‸.", "6"),
        ("x = ‸1 * 2‸ + 3.", "2"),
        ("x = 1 + ‸2 *‸ 3.", "6"),
        ("x = ‸1 + 2‸ * 3.", "7"),
    ],
)
async def test_a_selection_among_operators(editor, line, result):
    show(editor, line)
    assert (await editor.request("cedille/reduce", **editor.selection, mode="normal"))["term"] == result


async def test_selection_ranges_follow_the_levels(editor):
    show(editor, "x = 1 + ‸2 * 3 + 4.")
    at = editor.at
    [found] = await editor.request(
        lsp.TEXT_DOCUMENT_SELECTION_RANGE, text_document=at["text_document"], positions=[at["position"]]
    )
    for expected in ("2", "2 * 3", "1 + 2 * 3", "1 + 2 * 3 + 4"):
        assert editor.covered(found.range) == expected
        found = found.parent


@pytest.mark.parametrize(
    ("line", "goal"),
    [
        ("e : {1 + 1 ≃ 2} = {1 + 1 ≃⟨‸ ● ⟩ 2 * 1 ≃⟨ ● ⟩ 2}.", "{1 + 1 ≃ 2 * 1}"),
        ("e : {1 + 1 ≃ 2} = {1 + 1 ≃⟨ ● ⟩ 2 * 1 ≃⟨ ● ‸⟩ 2}.", "{2 * 1 ≃ 2}"),
        ("v : Vec Bool 1 = ‸● ∷ nil.", "Bool"),
        ("x : Nat = 1 + ‸", "Nat"),
        (PARITY.replace("even k", "‸●"), "Bool"),
        ("x : Nat = [go : Nat ➔ Bool | 0 ➔‸ ● | _ ➔ tt] - 0.", "Bool"),
        ("f : Nat × Bool ➔ Bool | d ➔ [duo a b = d] - ‸", "Bool"),
    ],
)
async def test_goals(editor, line, goal):
    show(editor, line)
    assert (await editor.request("cedille/goal", **editor.at))["goal"] == goal


@pytest.mark.parametrize(
    ("line", "colours"),
    [
        ("infixr 2 ⊲⊲ = cons.", "⊲⊲:enumMember cons:enumMember"),
        ("T : ★ = Nat × Vec Nat (1 + 1).", "T:type Nat:type ×:type Vec:type Nat:type +:function"),
        ("variable X: ★. variable x: X.", "X:typeParameter x:variable X:typeParameter"),
        (
            "data R: ★ = r (a: Nat) (b: {a ≃ 0}).",
            "R:type r:enumMember a:function Nat:type b:function a:function",
        ),
        (
            "data A: ★ = a: B ➔ A & B: ★ = b: B.",
            "A:type a:enumMember B:type A:type B:type b:enumMember B:type",
        ),
        (
            "f : Nat ➔ Nat | k ➔ k & g : Nat ➔ Nat | _ ➔ 0.",
            "f:function Nat:type Nat:type k:variable k:variable g:function Nat:type Nat:type",
        ),
    ],
)
async def test_colours(editor, line, colours):
    show(editor, f"‸{line}‸")
    found = await tokens(editor, lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, **editor.selection)
    assert described(editor, found) == colours


@pytest.mark.parametrize(
    "line",
    [
        "x : Nat = 1 + id ⟦·⟧⟦Nat⟧ 2 * 3.",
        "at : ∀ X: ★. X ➔ X = id. infix 1 ⊢ = at. x : Nat = ⟦Nat⟧ ⊢ 2.",
        "f : Nat ➔ Nat | k ➔ id ⟦·⟧⟦Nat⟧ k & g : Nat ➔ Nat | k ➔ id ⟦·⟧⟦Nat⟧ k.",
        "x : Nat = [go⟦:⟧ ⟦Nat⟧ ⟦➔⟧ ⟦Nat⟧ | k ➔ id ⟦·⟧⟦Nat⟧ k] - go 1.",
        "f : Vec Nat 1 ➔ Nat | v ➔ [cons ⟦-⟧⟦m⟧ a _ = v] - a.",
        "e : {one ≃ 1} = {⟦one⟧ ⟦≃⟧⟦⟨⟧ ⟦β⟧ ⟦⟩⟧ ⟦1⟧}.",
    ],
)
async def test_what_is_dimmed(editor, line):
    show(editor, plain(line))
    assert [code for code, _ in await editor.errors() if code != "unused-import"] == []
    assert bracketed(editor, [place for place, _, marks in await tokens(editor) if marks]) == TOP + line


@pytest.mark.parametrize(
    ("settings", "line"),
    [
        ({"erasedArguments": True}, "v : Vec Bool 1 = tt ∷ nil ⟦·Bool⟧."),
        ({"binderTypes": True}, "f : Nat × Bool ➔ Nat | d⟦: Nat × Bool⟧ ➔ [duo a⟦: Nat⟧ b⟦: Bool⟧ = d] - a."),
        ({"binderTypes": True}, "x : Nat = [go : Nat ➔ Nat | k⟦: Nat⟧ ➔ k] - go 1."),
        ({}, "f : Nat ➔ Nat | k ➔ k & g : Nat ➔ Nat | k ➔ id ⟦·Nat⟧ k."),
    ],
)
async def test_inlay_hints(editor, settings, line):
    editor.configure(inlayHints=settings)
    show(editor, f"‸{without_hints(line)}‸")
    edits = [
        lsp.TextEdit(lsp.Range(each.position, each.position), f"{' ' * each.padding_left}⟦{each.label}⟧")
        for each in await editor.request(lsp.TEXT_DOCUMENT_INLAY_HINT, **editor.selection)
    ]
    assert editor.edited(edits) == TOP + line


def nested(symbols):
    return [(each.name, *nested(each.children)) if each.children else each.name for each in symbols]


async def test_symbols(any_editor):
    show(any_editor, VARIABLES + TREES + PARITY + SIZED + "infix 4 ⊕ = plus.")
    found = await any_editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, text_document=any_editor.document())
    assert nested(found) == [
        *("main", "X", "m", "n", ("Tree", "node"), ("Wood", "bare", "grow"), "even", "odd"),
        *(("Sized", ("sized", "size", "items")), "⊕"),
    ]
    assert (found[-1].kind, found[-1].detail) == (Kind.Operator, "infix 4 ⊕ = plus")
    assert any_editor.covered(found[7].range) == "odd : Nat ➔ Bool | 0 ➔ ff | suc k ➔ even k"
    names = {each.name for each in await any_editor.request(lsp.WORKSPACE_SYMBOL, query="")}
    assert {"Wood", "odd", "items", "⊕"} <= names and not any("~" in each or each == "m" for each in names)


async def test_an_operator_is_a_function_to_a_client_that_knows_none(new_editor):
    editor = await new_editor(capabilities=lsp.ClientCapabilities())
    show(editor, "infix 4 ⊕ = plus.")
    found = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, text_document=editor.document())
    assert (found[-1].name, found[-1].kind) == ("⊕", Kind.Function)


async def test_members_and_chains_fold(editor):
    show(editor, "data A: ★ =\n  | a: A\n& B: ★ =\n  | b: B.\ne : {1 ≃ 1} =\n  {1\n  ≃⟨ β ⟩ 1}.")
    assert [each[:2] for each in await folds(editor)][1:] == [(2, 5), (4, 5), (6, 8), (7, 8)]


@pytest.mark.parametrize(
    ("line", "unused"),
    [
        ("x = 1 + 1.", []),
        ("x = ) 1 + 1.", []),
        ("f : Vec Nat 1 ➔ Nat | a ∷ _ ➔ a.", []),
        ("variable d: Duo Nat Nat.", []),
        ("x = 1.", ["import arithmetic."]),
        ("first : Nat ➔ Nat ➔ Nat | a, _ ➔ a. infixl 6 + = first. x = 1 + 1.", ["import arithmetic."]),
    ],
)
async def test_an_import_that_brings_an_operator_is_used(editor, line, unused):
    show(editor, line)
    assert await warned(editor) == unused


@pytest.mark.parametrize(
    ("line", "present", "absent"),
    [
        (TREES + PARITY + "x = ‸", {"Wood", "grow", "odd", "left"}, {"+"}),
        (VARIABLES + "f : Vec X ‸", {"m", "n"}, set()),
        (VARIABLES + "data D: Nat ➔ ★ = d: D ‸.", {"m", "n"}, set()),
        (VARIABLES + "f : Vec X n ➔ Nat | _ ➔ ‸", {"X", "n"}, {"m"}),
        (PARITY.replace("odd k", "‸"), {"k", "odd"}, set()),
        (TREES.replace("node: Wood", "node: ‸"), {"Wood"}, set()),
        ("data R: ★ = r (size: Nat) (items: Vec Nat ‸", {"size"}, {"items"}),
        ("x : Nat = [go : Nat ➔ Nat | suc k ➔ ‸", {"go", "k"}, set()),
        ("f : Nat × Bool ➔ Nat | d ➔ [duo a b = d] - 1 + ‸", {"a", "b"}, set()),
        ("f : Vec Bool 1 ➔ Nat | b ∷ ‸", {"nil"}, {"plus"}),
        ("infixl 6 ⊕ = ‸", {"plus"}, set()),
    ],
)
async def test_completion(editor, line, present, absent):
    names = set(await offered(editor, TOP + line, arithmetic=ARITHMETIC))
    assert present <= names and not absent & names
    assert not any("~" in each or "?" in each for each in names)


async def test_an_operand_is_completed_by_its_type(editor):
    line = "f : Bool ➔ Nat ➔ Vec Bool 1 | flag, count ➔ ‸ ∷ nil."
    assert next(iter(await offered(editor, TOP + line, arithmetic=ARITHMETIC))) == "flag"


async def test_a_plain_file_is_offered_the_generated_names(editor):
    trees = EXTENDED.replace("main", "trees") + TREES
    assert "Tree~Family" in await offered(editor, "module main. import trees. T ◂ ★ = ‸", trees=trees)


@pytest.mark.parametrize(
    ("line", "active"),
    [
        ("v : Vec Bool 1 = tt ∷ ‸", "(Vec A n)"),
        ("v : Vec Bool 1 = ‸tt ∷ nil.", "(x: A)"),
        ("x = 1 + id ‸", "·(X: ★)"),
        ("T : ★ = Vec Bool ‸", "(Nat)"),
        (SIZED + "s = sized 0 ‸", "(items: Vec Bool size)"),
        (PARITY.replace("odd k", "odd ‸"), "(Nat)"),
    ],
)
async def test_signature_help(editor, line, active):
    show(editor, line)
    found = await editor.request(lsp.TEXT_DOCUMENT_SIGNATURE_HELP, **editor.at)
    start, end = found.signatures[0].parameters[found.active_parameter].label
    assert found.signatures[0].label[start:end] == active


async def test_a_move_reaches_the_names_in_the_new_forms(editor):
    line = "e : {nat.one + 0 ≃ 1} = {nat.one + 0 ≃⟨ β ⟩ 1}. variable p: {nat.one ≃ 1}."
    write(editor, main=TOP + line, nat=NAT, arithmetic=ARITHMETIC)
    texts = await mended(editor, ("nat.ced", "numbers.ced"))
    assert texts["main"] == (TOP + line).replace("nat", "numbers")
