"""Infix operators: their grouping, their declaration, and how they travel."""

import unicodedata

import pytest

from cedille.syntax.extended_tokens import SYMBOLS
from tests.support.checking import errors
from tests.support.extended import PRELUDE, accepts, refuses

TREES = """
data Tree: ★ = a: Tree | b: Tree | c: Tree
  | l: Tree ➔ Tree ➔ Tree | r: Tree ➔ Tree ➔ Tree | n: Tree ➔ Tree ➔ Tree.
infixl 4 ⊲ = l.
infixr 4 ⊳ = r.
infixr 6 ** = r.
infix 2 ⋈ = n.
"""


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("a ⊲ b ⊲ c", "l (l a b) c"),
        ("a ⊳ b ⊳ c", "r a (r b c)"),
        ("a ⊲ b ** c ⊲ a", "l (l a (r b c)) a"),
        ("a ** b ⋈ c ⊲ a", "n (r a b) (l c a)"),
        ("l a b ** n b c", "r (l a b) (n b c)"),
        ("(a ⊲ b) ⊳ c", "r (l a b) c"),
        ("a ⊲ b ⋈ b ⊳ c", "n (l a b) (r b c)"),
        ("a ⊲ σ yes { yes ➔ b | no ➔ c }", "l a b"),
        ("a ⊲ [x = b] - x ⊲ c", "l a (l b c)"),
    ],
)
def test_levels_and_sides_group_typed_and_untyped_terms(written, meant):
    accepts(f"{TREES}t : Tree = {written}.\n_ : {{t ≃ {meant}}} = β.\n_ : {{{written} ≃ {meant}}} = β.")


@pytest.mark.parametrize("written", ["a ⊲ b ⟦⊳⟧ c", "a ⋈ b ⟦⋈⟧ c", "a ⊳ b ** c ⟦⊲⟧ a"])
@pytest.mark.parametrize(
    "place", ["_ : Tree = {}.", "_ : ★ = {{{} ≃ a}}.", "f : Tree ➔ Nat | {} ➔ 0 | _ ➔ 1."]
)
def test_what_they_do_not_settle_needs_parentheses(written, place):
    assert "needs parentheses" in refuses("syntax", TREES + place.format(written))


def test_in_types_with_operands_of_either_sort():
    accepts("""
        infixr 3 × = Two.
        infix 5 ^ = Row.
        infixr 2 ⊗ = two.
        _ : Nat × Bool ^ 1 × {0 ≃ 0} = 0 ⊗ push yes empty ⊗ β.
        _ : Nat × Nat ➔ Nat = λ p. σ p { x ⊗ _ ➔ x }.
        Rel : Nat × Nat ➔ ★ = λ p: Nat × Nat. {p ≃ 0 ⊗ 0}.
        _ : Π n: Nat. {n ≃ 0} ➔ Nat ^ 0 ➔ Nat ^ n = λ n e v. ρ e @x. Nat ^ x - v.
    """)


def test_a_type_as_the_operand_of_a_term_gets_its_dot():
    accepts("""
        the : ∀ A: ★. A ➔ A | x ➔ x.
        infix 1 ∋ = the.
        _ = Seq Nat ∋ end.
    """)


def test_operands_share_unknowns_and_recursive_calls_go_down():
    accepts("""
        infixr 5 ∷ = push.
        glue : ∀ A: ★. ∀ m n: Nat. Row A m ➔ Row A n ➔ Row A (plus m n)
          | empty, w ➔ w
          | x ∷ v, w ➔ x ∷ glue v w.
        infixr 5 ++ = glue.
        _ : Row Nat 3 = (1 ∷ empty) ++ 2 ∷ 3 ∷ empty.
    """)


def test_a_flat_case_may_be_infix():
    accepts("""
        infixr 5 ∷ = then.
        count : Seq Nat ➔ Nat = λ s. μ go. s { end ➔ 0 | _ ∷ rest ➔ suc (go rest) }.
        top : Seq Nat ➔ Nat = λ s. σ s @(λ _: Seq Nat. Nat) { end ➔ 0 | x ∷ _ ➔ x }.
        _ : {plus (count (2 ∷ end)) (top (2 ∷ end)) ≃ 3} = β.
    """)


def test_no_binder_captures_the_name():
    accepts("infixl 6 + = plus.\nf : Bool ➔ Nat | plus ➔ 1 + 1.")


def test_it_may_stand_for_a_parameter():
    accepts("infixl 6 ∙ = op.\nsquare : A ➔ A | x ➔ x ∙ x.", "(A: ★) (op: A ➔ A ➔ A)")


@pytest.mark.parametrize(
    ("code", "source"),
    [
        ("scope", "_ = 1 ⟦+⟧ 1."),
        ("scope", "infixl 6 + = ⟦add⟧.\n_ = 1 + 1."),
        ("duplicate", "infixl 6 + = plus.\ninfixl 7 ⟦+⟧ = plus."),
        ("kind", "𝒌 = ★.\ninfix 0 + = ⟦𝒌⟧."),
        ("case", "infixl 6 + = plus.\nf : Nat ➔ Nat | a ⟦+⟧ b ➔ a + b."),
        ("kind", "infixr 3 × = Two.\nT : ★ = ⟦1⟧ × Nat."),
        ("type", "infixl 6 + = plus.\n_ = 1 + ⟦yes⟧ + 2."),
    ],
)
def test_refusals(code, source):
    refuses(code, source)


def test_the_words_stay_names():
    source = "module m.\nvariable : ★ = ∀ X: ★. X ➔ X.\ninfixl : variable = Λ X. λ x. x.\ninfix = infixl.\n"
    assert errors(source) == errors("{-# extended #-}\n" + source) == []


def test_the_symbols_are_those_of_the_category():
    assert {unicodedata.category(each) for each in SYMBOLS if not each.isascii()} == {"Sm"}
    assert set("≤∷×∘⨾¬") <= set(SYMBOLS) - set("∀≃→")


def _module(name, *lines):
    return "\n".join(["{-# extended #-}", f"module {name}.", *lines])


LIBRARIES = {
    "prelude": PRELUDE,
    "left": _module("left", "import prelude.", "infixl 6 + = plus."),
    "again": _module("again", "import prelude.", "infixl 6 + = plus."),
    "right": _module("right", "import prelude.", "infixr 6 + = plus."),
    "passes": "module passes.\nimport public left.",
    "keeps": _module("keeps", "import left."),
    "mixes": _module("mixes", "import public left.", "import public right."),
    "generic": _module(
        "generic (A: ★) (op: A ➔ A ➔ A)",
        "flipped : A ➔ A ➔ A | x, y ➔ op y x.",
        "infixl 6 + = flipped.",
        "infixl 6 ∙ = op.",
    ),
}


@pytest.mark.parametrize(
    ("imports", "is_usable"),
    [
        ("import left.", True),
        ("import left as L.", True),
        ("import passes.", True),
        ("import left. import again. import passes.", True),
        ("import generic ·Nat plus.", True),
        ("import left. import right. infixl 6 + = plus.", True),
        ("import keeps.", False),
        ("import left. import right.", False),
        ("import mixes.", False),
        ("import generic as G ·Nat plus. import generic as H ·Nat (λ x y. x).", False),
    ],
)
def test_operators_travel_as_names_do_and_two_meanings_matter_only_in_use(imports, is_usable):
    unused = _module("main", "import prelude.", imports)
    assert errors(unused, **LIBRARIES) == []
    assert errors(unused + "\n_ : {1 + 2 ≃ 3} = β.", **LIBRARIES) == ([] if is_usable else [("scope", "+")])


def test_an_operator_for_a_parameter_stays_with_it():
    main = _module("main", "import prelude.", "import generic ·Nat plus.", "_ = 1 ∙ 1.")
    assert errors(main, **LIBRARIES) == [("scope", "∙")]


def test_a_variable_in_a_pattern_may_have_the_name_of_a_type():
    accepts("infixr 5 ∷ = then.\nhead : Seq Nat ➔ Nat | Bool ∷ _ ➔ Bool | _ ➔ 0.")
