"""Code actions through the real server. Each snippet has the cursor at `‸`."""

import pytest
from lsprotocol import types as lsp

from tests.support.actions import with_header
from tests.support.checking import CORPUS

NAT = "data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"
BOOL = "data Bool: ★ = true: Bool | false: Bool.\n"
VEC = NAT + "data Vec (A: ★): Nat ➔ ★ = vnil: Vec zero | vcons: ∀ n: Nat. A ➔ Vec n ➔ Vec (suc n).\n"


async def ask(editor, *, searches=False, **context):
    """The actions that carry their edits, or else the prover's."""
    context = lsp.CodeActionContext(**{"diagnostics": [], **context})
    offered = await editor.request(lsp.TEXT_DOCUMENT_CODE_ACTION, **editor.selection, context=context)
    return [each for each in offered if (each.edit is None) == searches]


def edits_of(editor, action):
    edit = action.edit
    return edit.changes[editor.uri()] if edit.changes else edit.document_changes[0].edits


async def actions(editor, text, **on_disk):
    """The text that each action leaves, by its title."""
    editor.open(with_header(text), **{name: with_header(each) for name, each in on_disk.items()})
    return {each.title: editor.edited(edits_of(editor, each)) for each in await ask(editor)}


async def assert_rewrites(editor, title, before, after, **on_disk):
    """`after` is how the text ends once the action is applied. Only holes may be left."""
    offered = await actions(editor, before, **on_disk)
    assert title in offered
    assert offered[title].endswith(after)
    editor.open(offered[title])
    assert {code for code, _ in await editor.errors()} <= {"hole"}
    return offered[title]


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        (
            "Introduce Λ X. Λ x. λ y",
            "k ◂ ∀ X: ★. X ➾ X ➔ X = ‸●.",
            "= Λ X. Λ x. λ y. ●.",
        ),
        ("Introduce λ n", NAT + "f ◂ Nat ➔ Nat = ●‸.", "= λ n. ●."),
        ("Introduce λ zero'", NAT + "f ◂ Π zero: Nat. {zero ≃ zero} = ‸●.", "= λ zero'. ●."),
        ("Introduce λ a'", "f ◂ ∀ A: ★. Π a: A. Π a: A. A = Λ A. λ a. ‸●.", "λ a. λ a'. ●."),
        ("Introduce λ c", "C ◂ ★ = ∀ X: ★. X ➔ X.\nf ◂ C ➔ C = ‸●.", "= λ c. ●."),
        (
            "Introduce λ c. Λ X. λ x (unfolding definitions)",
            "C ◂ ★ = ∀ X: ★. X ➔ X.\nf ◂ C ➔ C = ‸●.",
            "= λ c. Λ X. λ x. ●.",
        ),
        ("Introduce λ X: ★. λ x: X", "P ◂ Π X: ★. X ➔ ★ = ‸●.", "= λ X: ★. λ x: X. ●."),
        ("Introduce λ n", NAT + "f ◂ ((Nat ➔ Nat) ➔ Nat) ➔ Nat = λ g. g ‸●.", "g (λ n. ●)."),
        ("Introduce a pair [●, ●]", NAT + "p ◂ ι n: Nat. Nat = ‸●.", "= [ ●, ● ]."),
        ("Fill with β", NAT + "_ ◂ {(λ x. x) zero ≃ zero} = ‸●.", "= β."),
        ("Fill with a", "f ◂ ∀ A: ★. A ➔ A = Λ A. λ a.‸●.", "λ a. a."),
        ("Fill with a", "module m (A: ★) (a: A).\nx ◂ A = ‸●.", "= a."),
        ("Fill with a", "f ◂ ∀ A: ★. A ➾ (A ➾ A) ➔ A = Λ A. Λ a. λ g. g -‸●.", "g -a."),
        ("Fill with β", "_ ◂ {λ x. x ≃ λ x. x} = φ β - ‸● {λ x. x}.", "φ β - (β) {λ x. x}."),
        (
            "Split n into cases (σ)",
            NAT + "f ◂ Nat ➔ Nat = λ n. ‸●.",
            "λ n.\n    σ n {\n    | zero ➔ ●\n    | suc n' ➔ ●\n    }.",
        ),
        (
            "Split n by recursion (μ)",
            NAT + "f ◂ Π n: Nat. Π ih: Nat. {n ≃ n} =\r\n\tλ n. λ ih. ‸●.\r\n",
            "λ ih.\r\n\tμ ih'. n {\r\n\t| zero ➔ ●\r\n\t| suc n' ➔ ●\r\n\t}.\r\n",
        ),
        (
            "Split v by recursion (μ)",
            VEC + "f ◂ ∀ A: ★. ∀ n: Nat. Vec ·A n ➔ Nat = Λ A. Λ n. λ v. suc ‸●.",
            "suc\n  (μ ih. v {\n   | vnil ➔ ●\n   | vcons -m a v' ➔ ●\n   }).",
        ),
        (
            "Split r into cases (σ)",
            NAT + "f ◂ ∀ R: ★. Is/Nat ·R ➾ R ➔ R = Λ R. Λ w. λ r. ‸●.",
            "σ<w> r {\n    | zero ➔ ●\n    | suc r' ➔ ●\n    }.",
        ),
        (
            "Split n by recursion (μ)",
            VEC + "f ◂ ∀ Q: Π n: Nat. Vec ·Nat n ➔ ★. Π n: Nat. ∀ v: Vec ·Nat n. Q n v = Λ Q. λ n. Λ v. ‸●.",
            "μ ih. n @(λ x: Nat. ∀ v: Vec ·Nat x. Q x v) {\n"
            "    | zero ➔ Λ v. ●\n    | suc n' ➔ Λ v. ●\n    }\n      -v.",
        ),
        (
            "Split v into cases (σ)",
            VEC + "f ◂ ∀ Q: Vec ·Nat zero ➔ ★. Π v: Vec ·Nat zero. Q v = Λ Q. λ v. ‸●.",
            "σ v @(λ n: Nat. λ x: Vec ·Nat n. Q v) {\n    | vnil ➔ ●\n    | vcons -n a v' ➔ ●\n    }.",
        ),
        ("Split e into cases (σ)", "data Empty: ★ = .\nf ◂ Empty ➔ Empty = λ e. ‸●.", "σ e { }."),
    ],
)
async def test_a_hole_is_refined(editor, title, before, after):
    await assert_rewrites(editor, title, before, after)


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        (
            BOOL + "f ◂ Bool ➔ Bool = λ b. ‸●.",
            ["Fill with b", "Fill with true", "Fill with false", "Split b into cases (σ)"],
        ),
        (BOOL + "f ◂ Bool ➾ Bool = Λ b. ‸●.", ["Fill with true", "Fill with false"]),
        (BOOL + "_ ◂ {true ≃ false} = ‸●.", []),
        ("f ◂ ∀ A: ★. ∀ B: ★. A ➔ B ➔ A = Λ A. Λ B. λ x. λ x. ‸●.", []),
        ("f ◂ ∀ A: ★. A ➔ A ➔ ι x: A. A = Λ A. λ a. λ b. [a, ‸●].", ["Fill with a"]),
        ("_ ◂ {(λ x. x x) (λ x. x x) ≃ λ x. x} = ‸●.", []),
        ("_ ◂ {● ≃ λ x. x} = ‸●.", []),
        (
            NAT + "f ◂ ∀ X: ★. Nat ➔ X = Λ X. λ n. μ ih. n { zero ➔ ● | suc n ➔ ‸● }.",
            ["Refine with ih ●", "Split n into cases (σ)"],
        ),
        (NAT + "f ◂ Nat ➔ Nat = λ n‸. suc n.\ng ◂ Nat = ●.", []),
        (NAT + "‸\n", []),
    ],
)
async def test_only_what_checks_is_offered(editor, text, titles):
    assert [each for each in await actions(editor, text) if not each.startswith("Make a lemma")] == titles


async def test_a_split_spells_constructors_with_their_qualifier(editor):
    before = "import nat as N.\nf ◂ N.Nat ➔ N.Nat = λ n. ‸●."
    await assert_rewrites(editor, "Split n into cases (σ)", before, "| N.suc n' ➔ ●\n    }.", nat=NAT)


async def test_a_declaration_with_other_errors_or_no_dot_still_has_actions(editor):
    offered = await actions(editor, "f ◂ ∀ A: ★. (A ➔ A ➔ A) ➔ A ➔ A = Λ A. λ g. λ a. g ‸● nope.")
    assert offered["Fill with a"].endswith("g a nope.")
    offered = await actions(editor, "f ◂ ∀ A: ★. A ➾ A ➔ A = Λ A. Λ e. λ a. ‸●\ng = λ x: ★. x.")
    assert [each for each in offered if each.startswith("Fill")] == ["Fill with a"]
    assert "λ a. a\ng" in offered["Fill with a"]


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("Change λ X to Λ X", "i ◂ ∀ X: ★. X ➔ X = λ ‸X. λ x. x.", "= Λ X. λ x. x."),
        ("Change Λ x to λ x", "i ◂ ∀ X: ★. X ➔ X = Λ X. ‸Λ x. x.", "= Λ X. λ x. x."),
        ("Change λ X to Λ X", "i = λ X: ‸★. λ x: X. x.", "= Λ X: ★. λ x: X. x."),
        ("Change Λ x to λ x", "i = Λ X: ★. Λ x: X. ‸x.", "= Λ X: ★. λ x: X. x."),
        ("Change Λ X to λ X", "F ◂ ★ ➔ ★ = Λ X: ★. ‸X.", "= λ X: ★. X."),
        ("Add - before this argument", NAT + "f ◂ (Nat ➾ Nat) ➔ Nat = λ g. g ze‸ro.", "g -zero."),
        ("Add - before this argument", NAT + "f ◂ (Nat ➾ Nat) ➔ Nat = λ g. g(‸zero).", "g -(zero)."),
        ("Drop the - of this argument", NAT + "one ◂ Nat = suc - zero‸.", "suc zero."),
        ("Add · before this argument", VEC + "V ◂ ★ = Vec ‸Nat zero.", "Vec ·Nat zero."),
        (
            "Add - before this pattern variable",
            VEC + "f ◂ Vec ·Nat zero ➔ Nat = λ v. σ v { vnil ➔ ● | vcons ‸n a w ➔ a }.",
            "vcons -n a w ➔ a }.",
        ),
        ("Insert Λ X. Λ y. before λ x", "i ◂ ∀ X: ★. X ➾ X ➔ X = ‸λ x. x.", "= Λ X. Λ y. λ x. x."),
        (
            "Insert -● -● before this argument",
            NAT + BOOL + "f ◂ (Nat ➾ Nat ➾ Bool ➔ Nat) ➔ Nat = λ g. g ‸true.",
            "g -● -● true.",
        ),
        ("Add the missing case: suc", NAT + "f ◂ Nat ➔ Nat = λ n. σ n { zero ➔ n ‸}.", "| suc n' ➔ ●\n  }."),
        (
            "Change ρ to ρ+, which unfolds the goal",
            NAT + "two = λ n: Nat. suc (suc n).\np ◂ {suc zero ≃ zero} ➔ {two zero ≃ zero} = λ e. ‸ρ e - ●.",
            "ρ+ e - ●.",
        ),
        ("Change zreo to zero", NAT + "one ◂ Nat = suc zr‸eo.", "suc zero."),
        ("Change nat to Nat", NAT + "one ◂ ‸nat = suc zero.", "◂ Nat = suc zero."),
        ("Change ys to xs", NAT + "f ◂ Nat ➔ Nat = λ xs. ‸ys.", "λ xs. xs."),
        ("Change succ to suc", NAT + "f ◂ Nat ➔ Nat = λ n. σ n { zero ➔ n | ‸succ m ➔ m }.", "suc m ➔ m }."),
        (
            "Add the missing case: suc",
            NAT + "f ◂ Nat ➔ Nat = λ n. ‸σ n { zero ➔ n }.",
            "σ n {\n    zero ➔ n\n  | suc n' ➔ ●\n  }.",
        ),
        (
            "Add the missing cases: zero, suc",
            NAT + "f ◂ Nat ➔ Nat = λ n. μ ih. ‸n {}.",
            "μ ih. n {\n  | zero ➔ ●\n  | suc n' ➔ ●\n  }.",
        ),
        (
            "Add the missing case: zero",
            NAT + "f ◂ Nat ➔ Nat = λ n. ‸μ' n {\r\n    | suc m ➔ m -- one less\r\n    }.",
            "  | suc m ➔ m -- one less\r\n  | zero ➔ ●\r\n  }.",
        ),
        (
            "Add the missing case: false",
            BOOL + "T ◂ ★ = {λ b. ‸σ b { true ➔ b } ≃ true}.",
            "➔ ●\n  } ≃ true}.",
        ),
        ("Write in the type of i", "‸i = Λ X: ★. λ x: X. x.", "i ◂ ∀ X: ★. X ➔ X = Λ X: ★. λ x: X. x."),
        ("Write in the type of one", NAT + "z : Nat = zero.\none= suc ‸z.", "one : Nat = suc z."),
        ("Write in the type of m", NAT + "n ◂ Nat = [‸m = zero] - suc m.", "[m ◂ Nat = zero] - suc m."),
        ("Write in the kind of F", "‸F = λ X: ★. X ➔ X.", "F ◂ ★ ➔ ★ = λ X: ★. X ➔ X."),
    ],
)
async def test_an_error_is_mended(editor, title, before, after):
    await assert_rewrites(editor, title, before, after)


@pytest.mark.parametrize(
    "text",
    [
        NAT + BOOL + "b ◂ Bool = ‸zer.",
        NAT + BOOL + "f ◂ (Nat ➾ Bool ➔ Nat) ➔ Nat = λ g. g ‸g.",
        NAT + "n ◂ Nat = ‸λ x. x.",
        "‸f = λ x. x.",
        "‸f = Λ X: ★. ●.",
    ],
)
async def test_a_change_that_would_not_mend_it_is_not_offered(editor, text):
    assert await actions(editor, text) == {}


async def test_one_wrong_binder_is_mended_though_the_next_is_wrong_too(editor):
    offered = await actions(editor, "f ◂ ∀ X: ★. ∀ Y: ★. X ➔ X = ‸λ X. λ Y. λ x. x.")
    assert offered["Change λ X to Λ X"].endswith("Λ X. λ Y. λ x. x.")


async def test_a_name_gains_the_qualifier_that_it_lacks(editor):
    before = "import nat as N.\nz ◂ N.Nat = ‸zero."
    await assert_rewrites(editor, "Change zero to N.zero", before, "= N.zero.", nat=NAT)


async def test_a_classifier_unfolds_a_name_that_is_not_in_scope(editor):
    files = {"hidden": "Id ◂ ★ = ∀ X: ★. X ➔ X.", "lib": "import hidden.\nid ◂ Id = Λ X. λ x. x."}
    before = "import lib as L.\nId ◂ ★ = ∀ X: ★. X.\n‸same = L.id."
    await assert_rewrites(editor, "Write in the type of same", before, "◂ ∀ X: ★. X ➔ X = L.id.", **files)


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("Add import data/nat", "-- Zero.\nz = ‸zero.", "main.\nimport data/nat.\n-- Zero.\nz = zero."),
        (
            "Add import data/nat",
            "module main.\r\nimport bool. -- why\r\n\r\nz = ‸is/Nat.",
            "import bool. -- why\r\nimport data/nat.\r\n\r\nz = is/Nat.",
        ),
        ("Add import data/nat", "module main (n: ‸Nat).", "import data/nat.\nmodule main (n: Nat)."),
        ("Add import data/nat", "module main. z = ‸zero.", "module main. import data/nat. z = zero."),
        ("Add import data/nat as N", "z = N.‸zero.", "import data/nat as N.\nz = N.zero."),
        (
            "Add import data/nat as Nat",
            "z = ‸zero.\nsuc = z.",
            "import data/nat as Nat.\nz = Nat.zero.\nsuc = z.",
        ),
    ],
)
async def test_the_missing_import_is_added(editor, title, before, after):
    await assert_rewrites(editor, title, before, after, **{"data/nat": NAT, "bool": BOOL})


async def test_an_import_is_found_under_an_import_path(editor, tmp_path_factory):
    library = tmp_path_factory.mktemp("library")
    (library / "core").mkdir()
    (library / "core" / "bool.ced").write_text(f"module core.bool.\n{BOOL}", encoding="utf-8")
    editor.configure(importPaths=[str(library)])
    await assert_rewrites(editor, "Add import core.bool", "t = ‸true.", "import core.bool.\nt = true.")


async def test_an_import_is_found_through_a_linked_folder(editor, tmp_path_factory):
    library = tmp_path_factory.mktemp("library")
    (library / "bool.ced").write_text(f"module bool.\n{BOOL}", encoding="utf-8")
    (editor.folder / "linked").symlink_to(library)
    await assert_rewrites(editor, "Add import linked/bool", "t = ‸true.", "import linked/bool.\nt = true.")


@pytest.mark.parametrize("path", ["nat", "data.natt", "dta/nat"])
async def test_a_module_path_is_corrected(editor, path):
    title, before = f"Change {path} to data/nat", f"import ‸{path}.\nz = zero."
    await assert_rewrites(editor, title, before, "import data/nat.\nz = zero.", **{"data/nat": NAT})


async def test_an_import_that_would_not_help_is_not_offered(editor):
    files = {
        "right": "import bool.\nyes ◂ Bool = true.",
        "wrong-type": NAT + "yes ◂ Nat = zero.",
        "cyclic": "import main.\nimport bool.\nyes ◂ Bool = true.",
        "no path": "import bool.\nyes ◂ Bool = true.",
        "local": "import bool.\nf ◂ Bool = [a = true] - [\nyes = a] - yes.",
    }
    offered = await actions(editor, "import bool.\nb ◂ Bool = ‸yes.", bool=BOOL, **files)
    assert list(offered) == ["Add import right"]


async def test_edits_land_right_after_wide_characters(any_editor):
    before = "𝒌a = ★. 𝒌b = 𝒌a. i ◂ ∀ X: 𝒌b. X ➔ X = Λ X. λ x. ‸●."
    await assert_rewrites(any_editor, "Fill with x", before, "X ➔ X = Λ X. λ x. x.")


async def test_a_client_may_select_a_range_and_ask_for_one_kind(editor):
    editor.open(with_header(NAT + "‸one = suc zero. f ◂ Nat ➔ Nat = ●.‸"))
    [hole] = await editor.diagnostics()
    fix, *_ = await ask(editor, only=[lsp.CodeActionKind.QuickFix], diagnostics=[hole])
    assert (fix.title, list(fix.diagnostics), fix.command) == ("Introduce λ n", [hole], None)
    [rewrite] = await ask(editor, only=[lsp.CodeActionKind.Refactor])
    assert rewrite.title == "Write in the type of one"
    assert not await ask(editor, only=[lsp.CodeActionKind.Source])


async def test_monotonicity_is_proved(editor):
    editor.configure(importPaths=[CORPUS])
    before = "import cast.\r\nimport mono.\r\nm ◂ ∀ A: ★. Mono ·(λ X: ★. A ➔ X)\r\n  = Λ A. ‸●."
    after = "Λ X. Λ Y. λ cast. intrCast -(λ f. λ a. elimCast -cast (f a)) -(λ _. β)."
    await assert_rewrites(editor, "Prove monotonicity", before, after)
    assert await editor.errors() == []


async def test_the_diagnostic_of_a_hole_points_at_a_negative_occurrence(any_editor):
    any_editor.configure(importPaths=[CORPUS])
    scheme = "module scheme. 𝒌s = ★ ➔ ★. F ◂ 𝒌s = λ R: ★. ∀ A: ★. (R ➔ A) ➔ R ➔ R."
    offered = await actions(any_editor, "import mono.\nimport scheme.\nm ◂ Mono ·F = ‸●.", scheme=scheme)
    assert not any("monotonicity" in title for title in offered)
    [hole] = await any_editor.diagnostics()
    [related] = hole.related_information
    assert "`R` occurs negatively in `R ➔ R`" in hole.message
    assert related.location.uri == any_editor.uri("scheme")
    assert related.location.range == any_editor.range(len(scheme) - 6, len(scheme) - 5, "scheme")


async def test_a_binder_is_not_switched_when_one_is_missing_before_it(editor):
    assert list(await actions(editor, "i ◂ ∀ X: ★. X ➔ X = ‸λ x. x.")) == ["Insert Λ X. before λ x"]


async def test_a_function_is_imported_before_it_has_its_arguments(editor):
    assert list(
        await actions(
            editor,
            "import nat.\nn ◂ Nat = ‸twice.",
            nat=NAT,
            more="import nat.\nmodule more.\ntwice = λ n: Nat. n.",
        )
    ) == ["Add import more"]
