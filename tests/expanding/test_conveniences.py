"""What operators, variables, records, mutual and local definitions and chains become."""

import pytest

from tests.expanding.test_expansion import expand, plain, words
from tests.support.checking import errors
from tests.support.extended import PRELUDE

MARK = "{-# extended #-}\n"
SIGNS = "infixl 6 + = plus.\ninfixr 5 ∷ = then.\ninfixr 3 × = Two.\ninfix 8 ^ = Row.\n"
PARITY = """
data Even: Nat ➔ ★ = base: Even 0 | up: ∀ n: Nat. Odd n ➔ Even (suc n)
& Odd: Nat ➔ ★ = down: ∀ n: Nat. Even n ➔ Odd (suc n).
"""


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("f = λ a: Nat. a + suc a + (a).", "f = λ a: Nat. plus (plus a (suc a)) (a)."),
        ("T : ★ = Nat × Bool ^ 0 ➔ Nat.", "T : ★ = Two ·Nat ·(Row ·Bool zero) ➔ Nat."),
        ("n = 0 -- a\n  + 0 {- b -} +\n  0.", "n = plus (plus zero -- a\n  zero) {- b -}\n  zero."),
        ("T : ★ = Seq (Opt {0≃0}) ➔ Row Nat 0.", "T : ★ = Seq ·(Opt ·{zero≃zero}) ➔ Row ·Nat zero."),
        (
            "f : Seq Nat ➔ Nat = λ s. μ go. s { end ➔ 0 | n ∷ r ➔ n + go r }.",
            "f : Seq ·Nat ➔ Nat = λ s. μ go. s { end ➔ zero | then n r ➔ plus n (go r) }.",
        ),
        ("data R: ★ = r(_: Nat)(_: Bool).", "data R: ★ = r: Π _: Nat. Π _: Bool. R."),
        ("n : Nat = σ(0) + 0 {zero➔0|suc k➔k}.", "n : Nat = σ plus (zero) zero {zero➔zero|suc k➔k}."),
        ("variable n: Nat. alike : {n≃n} = β.", "alike : ∀ n: Nat. {n≃n} = Λ n. β."),
        (
            "variable A: ★. variable r: Row A 0.\ndata D (A: ★): ★ = d: {r≃r} ➔ D.",
            "data D (A: ★): ★ = d: ∀ r: Row ·A zero. {r≃r} ➔ D.",
        ),
    ],
)
def test_notation_is_spelt_out_in_place(source, expected):
    assert plain(SIGNS + source) == expected


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("_ : {λ plus. plus + 0 ≃ λ n. plus n 0} = β.", "λ plus'. plus plus' zero ≃ λ n. plus n zero"),
        ("f : Nat ➔ Nat | plus ➔ plus + plus.", "plus plus' plus'"),
        ("data D (plus: Nat): ★ = d: {plus + 0 ≃ 0} ➔ D.", "(plus': Nat): ★ = d: {plus plus' zero"),
        ("f : Nat ➔ Nat = λ n. μ plus. n { zero ➔ 0 | suc k ➔ 1 + plus (χ Type/plus - k) }.", "Type/plus'"),
        ("variable r: Row Nat 0. data D (Row: ★): ★ = d: {r ≃ r} ➔ Row ➔ D.", "➔ Row' ➔ D"),
        ("variable n: Nat. variable r: Row Nat n. n = 1. p : {r ≃ n} ➔ Nat = λ _. n.", "{ r ≃ n }"),
    ],
)
def test_no_name_is_captured(source, part):
    assert part in words(SIGNS + source)


def test_a_function_in_a_type_gets_its_classifier():
    source = "data Has (P: Nat ➔ ★): ★ = has: Π k: Nat. P k ➔ Has. T : ★ = Has (λ k. Below k)."
    assert words(source).endswith("Has ·(λ k: Nat. Below k).")


def test_an_operator_whose_function_has_no_name_here():
    signs = f"{MARK}import prelude. module signs. {SIGNS} N : ★ = Nat. one : N = 1."
    text = expand(f"{MARK}module main.\nimport signs.\nn : N = one + one.", prelude=PRELUDE, signs=signs)
    assert text == "module main.\nimport prelude as Prelude.\nimport signs.\nn : N = Prelude.plus one one."


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("a = 0.\n\nvariable n: Nat.\n\ninfixl 6 + = plus.\n\nb = 0.", "a = zero.\n\nb = zero."),
        ("-- a\ninfixl 6 + {- b -} = plus. -- c\nvariable n: Nat. -- d\n", "-- a\n{- b -} -- c\n-- d\n"),
        ("a = 0. variable n: Nat.\nb = 0.", "a = zero. \nb = zero."),
    ],
)
def test_a_declaration_that_goes_leaves_its_comments(source, expected):
    assert plain(source) == expected


def test_a_record_is_followed_by_its_projections():
    assert words("data Sized (A: ★): ★ = sized (size: Nat) {- c -} (_: Bool) (row: Row A size).") == (
        "data Sized (A: ★): ★ = sized: Π size: Nat. {- c -} Π _: Bool. Π row: Row ·A size. Sized. "
        "size : ∀ A: ★. Sized ·A ➔ Nat = Λ A. λ r. σ r { | sized size _ _ ➔ size }. "
        "row : ∀ A: ★. Π r: Sized ·A. Row ·A (size r) = Λ A. λ r. σ r { | sized _ _ row ➔ row }."
    )


def test_mutual_datatypes_become_one_family():
    source = "data Tree (A: ★): ★ = node (label: A) (below: Wood) -- a\n-- b\n"
    source += "& Wood: ★ = wood: Seq Tree ➔ Wood -- c\n."
    assert plain(source).splitlines()[:13] == [
        *("data Tree~Tag: ★ =", "  | Tree~tag: Tree~Tag", "  | Wood~tag: Tree~Tag.", ""),
        "data Tree~Family (A: ★): Tree~Tag ➔ ★ =",
        "  | node: Π label: A. Π below: Tree~Family Wood~tag. Tree~Family Tree~tag -- a",
        "  -- b",
        "  | wood: Seq ·(Tree~Family Tree~tag) ➔ Tree~Family Wood~tag -- c",
        *("  .", "", "Tree : ★ ➔ ★ = λ A: ★. Tree~Family ·A Tree~tag.", ""),
        "Wood : ★ ➔ ★ = λ A: ★. Tree~Family ·A Wood~tag.",
    ]


def test_mutual_functions_keep_their_statements_comments_and_opacity():
    source = """opaque even : (Nat)➔Bool | 0 ➔ yes {- a -} | suc k ➔ odd k {- b -}
        & odd : Nat➔(Bool) | 0 ➔ no | suc k ➔ even k."""
    text = words(source)
    assert text.startswith("data even~Tag") and "even~joint :" in text
    assert "{- a -} opaque even : (Nat)➔Bool =" in text and "{- b -} opaque odd : Nat➔(Bool) =" in text


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("f : Nat ➔ Nat = [go : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ go k] - go.", "[go ◂ Nat ➔ Nat = λ n. μ ih. n"),
        ("f : Two Nat Nat ➔ Nat = λ p. [two a _ = p] - a.", "σ p { | two a _ ➔ a }"),
        (
            "variable a b: Nat. f : {a ≃ b} ➔ {b ≃ 0} ➔ {a ≃ 0} | p, q ➔ {a ≃⟨ p ⟩ b ≃⟨ q ⟩ 0}.",
            "ρ p - ρ q - β",
        ),
    ],
)
def test_a_local_form_is_printed(source, part):
    assert part in words(source)


FOLDS = f"""{MARK}import prelude.
module folds (A: ★) (join: A ➔ A ➔ A) (unit: A) {{law: {{join unit unit ≃ unit}}}}.
infixl 6 ∙ = join.
variable n: Nat.
data Tree: Nat ➔ ★ = node: A ➔ Wood n ➔ Tree (suc n)
& Wood: Nat ➔ ★ = bare: Wood 0 | grow: Tree n ➔ Wood n ➔ Wood n.
data Tagged (B: ★) {{b: B}}: ★ = tagged (depth: Nat) (tree: Tree depth).
sum : Tree n ➔ A | node a w ➔ a ∙ sums w
& sums : Wood n ➔ A | bare ➔ unit | grow t w ➔ sum t ∙ sums w.
twice : A ➔ A ➔ A | a, b ➔ a ∙ b ∙ b.
infixl 7 ⊙ = twice.
_ : {{unit ⊙ unit ≃ unit}}
  = {{unit ∙ unit ∙ unit ≃⟨ ρ law @x. {{x ∙ unit ≃ unit ∙ unit}} - β ⟩ unit ∙ unit ≃⟨ law ⟩ unit}}.
"""


def test_a_module_with_parameters_and_its_importer():
    source = """import folds as F ·Nat plus 0 -β.
        _ : {1 ⊙ 2 ≃ 5} = β.
        size : ∀ n: Nat. F.Tree n ➔ Nat | F.node _ w ➔ suc (sizes w)
        & sizes : ∀ n: Nat. F.Wood n ➔ Nat | F.bare ➔ 0 | F.grow t w ➔ plus (size t) (sizes w).
        _ : {F.sum (F.tree (F.tagged 1 (F.node 2 F.bare))) ≃ suc (size (F.node 0 F.bare))} = β."""
    assert "{F.twice (suc zero) (suc (suc zero)) ≃" in words(source, folds=FOLDS)


def test_a_plain_importer_stays_as_it_is_and_has_the_same_names():
    parity = f"{MARK}import prelude. module parity. {PARITY} data R: ★ = r (field: Nat)."
    main = """module main. import prelude. import parity.
        f : ∀ n: Nat. Odd n ➔ Nat = Λ n. λ o.
          μ ih. o @(λ t: Even~Tag. λ n: Nat. λ _: Even~Family t n. Nat) {
          | base ➔ field (r zero) | up -n o ➔ ih -Odd~tag -n o | down -n e ➔ ih -Even~tag -n e }."""
    assert errors(main, prelude=PRELUDE, parity=parity) == []
    assert expand(main, prelude=PRELUDE, parity=parity) == main
