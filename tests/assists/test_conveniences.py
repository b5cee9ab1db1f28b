"""Actions among operators, variables, mutual and local definitions, and chains."""

from functools import partial

import pytest

from cedille.editing.draft import Draft
from tests.support.actions import BOOL, NAT, applied_below, offers_below, words

PRELUDE = f"""{{-# extended #-}}
module main.
{NAT}{BOOL}variable A: ★.
variable i j: Nat.
data List (A: ★): ★ = nil: List | cons: A ➔ List ➔ List.
infixr 5 ∷ = cons.
data Pair (A: ★) (B: ★): ★ = pair (fst: A) (snd: B).
data Le: Nat ➔ Nat ➔ ★ = base: Le 0 i | step: Le i j ➔ Le (suc i) (suc j).
data Rose: ★ = rose: Nat ➔ Bush ➔ Rose & Bush: ★ = bare: Bush | grow: Rose ➔ Bush ➔ Bush.
plus : Nat ➔ Nat ➔ Nat | 0, n ➔ n | suc m, n ➔ suc (plus m n).
infixl 6 + = plus.
"""
SIZE = "size : Rose ➔ Nat\n  | rose n b ➔ suc (total b)\n& total : Bush ➔ Nat\n"


offers, applied = partial(offers_below, PRELUDE), partial(applied_below, PRELUDE)


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("Start a chain", "t : Π f: Nat ➔ Nat. {f i ≃ j} | f ➔ ●.", "| f ➔ {f i ≃⟨ ● ⟩ j}."),
        ("Start a chain", "t : ({i ≃ j} ➔ Nat) ➔ Nat | f ➔ f ●.", "f ({i ≃⟨ ● ⟩ j})."),
        ("Start a chain", "t : {i ≃ j} = ρ (χ {i ≃ j} - ●) - β.", "{i ≃⟨ ● ⟩ j}) - β."),
        ("Start a chain", "t : {i + 2 ≃ j} = ●.", "{i + 2 ≃⟨ ● ⟩ j}."),
        ("Add a step", "t : {i ≃ j} = {i ≃⟨ ● ⟩ j}.", "{i ≃⟨ ● ⟩ ● ≃⟨ ● ⟩ j}."),
        ("Add a step", "t : {0 + i ≃ j} = {0 + i ≃⟨ ● ⟩ j}.", "{0 + i ≃⟨ β ⟩ i ≃⟨ ● ⟩ j}."),
        ("Fill with e", "t : {i ≃ j} ➔ {0 + i ≃ j} | e ➔ {0 + i ≃⟨ β ⟩ i ≃⟨ ● ⟩ j}.", "i ≃⟨ e ⟩ j}."),
    ],
)
def test_chains(buffer, title, before, after):
    assert words(applied(buffer, title, before)).replace("{ ", "{").replace(" }", "}").endswith(after)


def test_a_plain_file_is_offered_no_chain(buffer):
    offered = buffer.set(f"module main.\n{NAT}t : {{zero ≃ zero}} = ●.").actions()
    assert list(offered) == ["Fill with β"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("f : List A ➔ Nat | ‸xs ➔ 0.", "| nil ➔ 0 | a ∷ xs ➔ 0."),
        ("f : List A ➔ List A | nil ➔ nil | x ∷ ‸r ➔ r.", "| x ∷ nil ➔ nil | x ∷ a ∷ r ➔ a ∷ r."),
        ("f : List (List A) ➔ Nat | nil ➔ 0 | ‸x ∷ r ➔ 0.", "| nil ∷ r ➔ 0 | (a ∷ x) ∷ r ➔ 0."),
        ("f : Nat ➔ Nat | ‸n ➔ n + n.", "| zero ➔ zero + zero | suc n ➔ suc n + suc n."),
        ("f : Rose ➔ Nat | ‸r ➔ 0.", "Nat | rose n b ➔ 0."),
        ("f : Pair Nat Bool ➔ Nat | ‸p ➔ fst p.", "| pair a b ➔ fst (pair a b)."),
        ("f : Bush ➔ Nat | ‸b ➔ 0.", "Nat | bare ➔ 0 | grow r b ➔ 0."),
        (SIZE + "  | ‸b ➔ 0.", "Nat\n  | bare ➔ 0\n  | grow r b ➔ 0."),
        ("f : Nat = [go : Nat ➔ Nat | ‸n ➔ n] - go 1.", "| zero ➔ zero | suc n ➔ suc n] - go 1."),
        ("f : Bool ➔ Nat ➔ Nat | ‸_, n ➔ n.", "Nat | true, n ➔ n | false, n ➔ n."),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc ‸_ ➔ 1.", "| suc zero ➔ 1 | suc (suc n) ➔ 1."),
        ("f : Nat ➔ Nat | 0 ➔ 0 | ‸_ ➔ 1.", "| 0 ➔ 0 | suc n ➔ 1."),
    ],
)
def test_a_pattern_is_split(buffer, before, after):
    assert applied(buffer, "Split", before).endswith(after)


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("Split b into", "f : Bush ➔ Nat = λ b. ●.", "σ b { | bare ➔ ● | grow r b' ➔ ● }."),
        ("Split v into", "f : List Nat ➔ Nat = λ v. ●.", "σ v { | nil ➔ ● | a ∷ v' ➔ ● }."),
        ("Split v by", "f : List Nat ➔ Nat = λ v. ●.", "μ ih. v { | nil ➔ ● | a ∷ v' ➔ ● }."),
        ("Split a", "f : Pair Bool A ➔ Nat | p ➔ [pair a b = p] - ●.", "σ a { | true ➔ ● | false ➔ ● }."),
    ],
)
def test_a_match_is_written(buffer, title, before, after):
    assert words(applied(buffer, title, before)).endswith(after)


@pytest.mark.parametrize(
    "text",
    [
        "f : Bush ➔ Rose = λ b. ●.",
        "f : Π g: Nat ➔ Bush. {σ g 0 { bare ➔ 0 | grow _ _ ➔ 0 } ≃ 0} | g ➔ ●.",
        SIZE + "  | _ ➔ 0.\nt : Π b: Bush. {size (rose 0 b) ≃ total b} | b ➔ ●.",
        "f : ‸Rosetag = 0.",
        "‸f = bare.",
    ],
)
def test_no_action_shows_the_family(buffer, text):
    written = "".join(offers(buffer, text).values())
    assert written
    assert not {"~", "@", "μ"} & set(written)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (SIZE.replace("& ", "& ‸").strip() + ".", SIZE + "  | b ➔ ●."),
        (SIZE.replace("& ", "& ‸").strip(), SIZE + "  | b ➔ ●."),
        ("‸f : Rose ➔ Nat\n& g : Bush ➔ Nat.", "f : Rose ➔ Nat\n  | r ➔ ●\n& g : Bush ➔ Nat\n  | b ➔ ●."),
        ("f : Nat = [‸go : Nat ➔ Nat = ●] - go 1.", "f : Nat = [go : Nat ➔ Nat | n ➔ ●] - go 1."),
        ("f : Nat ➔ Nat | n ➔ [go : Nat ➔ Nat‸] - n.", "f : Nat ➔ Nat | n ➔ [go : Nat ➔ Nat | m ➔ ●] - n."),
        ("‸f : List A ➔ Le i j ➔ A", "f : List A ➔ Le i j ➔ A\n  | l, l' ➔ ●."),
    ],
)
def test_clauses_are_started(buffer, before, after):
    assert applied(buffer, "Start the clauses", before) == after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (SIZE + "  | bare ➔ 0.‸", "| bare ➔ 0\n  | grow r b ➔ ●."),
        ("f : Nat ➔ Nat\n  | 0 ➔ 0‸ -- base\n& g : Nat ➔ Nat | n ➔ n.", "-- base\n  | suc n ➔ ●\n& g"),
        ("f : Nat = [‸go : Nat ➔ Nat | 0 ➔ 0] - go 1.", "| 0 ➔ 0 | suc n ➔ ●] - go 1."),
        ("‸f : List A ➔ Nat | nil ➔ 0 | x ∷ nil ➔ 1.", "| a ∷ a' ∷ l ➔ ●."),
        ("f : Nat ➔ Nat\n  | 0 ➔ 0‸", "| 0 ➔ 0\n  | suc n ➔ ●."),
        ("‸f : Nat ➔ Nat\n  | 0 ➔ 0\n\ng : Nat = 0.", "| 0 ➔ 0\n  | suc n ➔ ●.\n\ng"),
        ("f : List Nat ➔ Nat = λ v. ‸μ ih. v { nil ➔ 0 }.", "| a ∷ v' ➔ ●"),
        ("f : Bush ➔ Nat = λ b. ‸σ b { bare ➔ 0 }.", "| grow r b' ➔ ●"),
    ],
)
def test_what_is_missing_is_added_to_its_owner(buffer, before, after):
    assert after in applied(buffer, "Add the missing", before)


def test_a_let_that_lacks_a_case_becomes_a_match(buffer):
    after = applied(buffer, "Change the let", "f : List Nat ➔ Nat | v ➔ [‸x ∷ _ = v] - -- why\n  x + 1.")
    assert words(after).endswith("σ v { -- why | x ∷ _ ➔ x + 1 | nil ➔ ● }.")


@pytest.mark.parametrize(
    ("text", "call"),
    [
        (SIZE + "  | bare ➔ 0\n  | grow r b ➔ ● + total b.", "size r"),
        (SIZE + "  | bare ➔ 0\n  | grow r b ➔ size r + ●.", "total b"),
        ("f : Nat = [go : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ suc ●] - go 1.", "go k"),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ [go : Bool ➔ Nat | b ➔ ●] - go true.", "f k"),
    ],
)
def test_a_call_of_any_function_around_is_offered(buffer, text, call):
    assert applied(buffer, f"Fill with {call}", text)


def test_a_rewrite_names_a_mutual_function_that_computing_finds(buffer):
    text = f"""{SIZE}  | bare ➔ 0 | grow r b ➔ size r + total b.
swap : Π m n: Nat. {{m + n ≃ n + m}} = ●.
t : Π r: Rose. Π b: Bush. {{total (grow r b) ≃ 0}} | r, b ➔ ‸●."""
    titles = " ".join(offers(buffer, text))
    assert "(swap (size r) (total b))" in titles
    assert "~" not in titles


def test_a_hole_in_a_signature_is_in_no_clause(buffer):
    assert "Fill with zero" in offers(buffer, "f : Nat ➔ Le ● 1 ➔ Nat | n, p ➔ n.")


@pytest.mark.parametrize(
    ("before", "lemma"),
    [
        ("f : Le i j ➔ Le i (suc j) | p ➔ ●.", "fLemma : Le i j ➔ Le i (suc j) = λ p. ●."),
        ("f : Nat ➔ {i + 2 ≃ j} | _ ➔ ●.", "fLemma : { i + 2 ≃ j } = ●."),
        (SIZE + "  | bare ➔ 0\n  | grow r b ➔ ●.", "totalLemma : Rose ➔ Bush ➔ Nat = λ r. λ b. ●."),
    ],
)
def test_a_lemma_leaves_out_declared_variables_and_the_functions_around(buffer, before, lemma):
    assert applied(buffer, "Make a lemma", before).startswith(lemma)


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("Move ⊕", "n = 1 ‸⊕ 2.\ninfixl 6 ⊕ = plus.", "infixl 6 ⊕ = plus.\nn = 1 ⊕ 2."),
        ("Move k", "t : Le 0 ‸k = base.\nvariable k: Nat.", "variable k: Nat.\nt : Le 0 k = base."),
        ("Move total", f"n = ‸total bare.\n{SIZE}  | _ ➔ 0.", f"{SIZE}  | _ ➔ 0.\nn = total bare."),
        ("Drop Λ A", "f : List A ➔ Nat = ‸Λ A. λ x. 0.", "= λ x. 0."),
        ("Refine with ● ∷ ●", "v : List Nat = 1 ∷ ●.", "= 1 ∷ ● ∷ ●."),
        ("Refine with ● ∷ ●", "v : List (List Nat) = ● ∷ nil.", "= (● ∷ ●) ∷ nil."),
        ("Refine with suc", "n : Nat = 1 + ‸suc + 2.", "= 1 + suc ● + 2."),
        ("Change ++ to +", "n = 1 ‸++ 2.", "n = 1 + 2."),
        ("Change lnog", "variable long: Nat.\nt : Le 0 ‸lnog = base.", "t : Le 0 long = base."),
        ("Change totl", SIZE + "  | bare ➔ 0 | grow r b ➔ ‸totl b.", "➔ total b."),
        ("Write in the type", "‸b = grow (rose 0 bare) bare.", "b : Bush = grow (rose 0 bare) bare."),
        ("Write in the type", "‸n = 1 + 2.", "n : Nat = 1 + 2."),
    ],
)
def test_other_fixes(buffer, title, before, after):
    assert applied(buffer, title, before).endswith(after)


LIBRARY = """{-# extended #-}
module library.
data Two: ★ = one: Two | two: Two.
data Box: ★ = box (inside: Two).
data Up: ★ = up: Down ➔ Up & Down: ★ = down: Down.
first : Two ➔ Two ➔ Two | a, _ ➔ a.
infixl 4 ⊗ = first.
"""


@pytest.mark.parametrize("use", ["● ‸⊗ ●", "‸inside", "‸box", "‸down", "χ ‸Down - ●"])
def test_what_the_new_forms_declare_is_imported(buffer, tmp_path, use):
    (tmp_path / "library.ced").write_text(LIBRARY, encoding="utf-8")
    offered = buffer.set(f"{{-# extended #-}}\nmodule main.\nx = {use}.").actions()
    assert "Add import library" in offered


def test_an_import_does_not_take_the_name_of_a_declared_variable(buffer, tmp_path):
    (tmp_path / "library.ced").write_text(LIBRARY, encoding="utf-8")
    assert "Add import library as Library" in offers(buffer, "variable one: Nat.\nx = ‸two.")


@pytest.mark.parametrize(("above", "is_offered"), [("", True), ("w = unit ⊗ unit.\n", False)])
def test_an_import_does_not_give_a_used_operator_a_second_meaning(buffer, tmp_path, above, is_offered):
    other = "data Unit: ★ = unit: Unit.\nboth : Unit ➔ Unit ➔ Unit | a, _ ➔ a.\ninfixl 4 ⊗ = both."
    (tmp_path / "library.ced").write_text(LIBRARY, encoding="utf-8")
    (tmp_path / "other.ced").write_text(f"{{-# extended #-}}\nmodule other.\n{other}", encoding="utf-8")
    assert ("Add import library" in offers(buffer, f"import other.\n{above}x = ‸two.")) is is_offered


def test_a_filling_that_was_refused_is_not_tried_again(buffer, monkeypatch):
    tried, attempt = [], Draft.attempt

    def noting(draft, edit, **options):
        tried.append(edit.text)
        return attempt(draft, edit, **options)

    monkeypatch.setattr(Draft, "attempt", noting)
    offers(buffer, "t : Π n: Nat. {n + 0 ≃ n} | 0 ➔ β | suc k ➔ ●.")
    assert tried.count("t (suc k)") == 1
