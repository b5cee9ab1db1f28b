"""Tokens, both dialects' spellings, and what a syntax error says and costs."""

import pytest

from tests.support.checking import errors
from tests.support.verdicts import accepts, refuses, report


@pytest.mark.parametrize("name", ["λx", "βs", "a-b", "x--y", "imports", "x'!#~_1", "Ωmega", "μ''", "σ"])
def test_the_longest_name_wins(name):
    accepts(f"{name} = zero.\n_ ◂ Nat = suc {name}.")


@pytest.mark.parametrize("keyword", ["β", "εl-", "μ'", "as", "open", "public"])
def test_a_keyword_is_no_name(keyword):
    refuses("syntax", f"f ◂ Nat ➔ Nat = λ ⟦{keyword}⟧. zero.")


def test_sigma_is_a_keyword_only_before_a_case_analysis():
    accepts("f ◂ Nat ➔ Nat = λ σ. σ σ { zero ➔ σ | suc σ ➔ σ }.")
    accepts("σ = suc.\nn ◂ Nat = φ β - σ zero {suc zero}.")


def test_the_dialects_mix():
    accepts("""
        a ◂ Top = φ β - (β<id>{| id |}) {id}.
        b : Top = φ β - const a zero {| id |}.
        c ◂ Bool = μ' (χ Unit - σ unit { unit ➔ unit }) { | unit ➔ true }.
    """)


def test_comments_nest_and_hide_each_other():
    accepts("x = suc -- {- not opened\n {- a {- b -} -- c -} zero {- d -}. -- the end")


def test_a_comment_left_open_is_a_warning_between_declarations_and_an_error_inside_one():
    for source in ("x = zero.\n⟦{-⟧ a {- b -}\ny = nothing.", "x = zero.⟦{-⟧"):
        found, marked = report(source)
        assert ([(each.severity, each.code) for each in found], marked) == (
            [("warning", "open-comment")],
            source,
        )
    refuses("syntax", "x = suc ⟦{-⟧ a {- b -}\nzero.")
    refuses("syntax", "x = zero ⟦{-⟧ .")


def test_a_comment_left_open_hides_no_error_of_an_importer():
    library = "import prelude.\nmodule library.\nshown = zero.\n{- hidden = shown."
    refuses("scope", "import library.\nx = shown.\ny = ⟦hidden⟧.", library=library)


def test_prefix_operators_bind_tighter_than_application():
    given = "(a: Nat) (f: Nat ➔ {a ≃ zero}) (g: {zero ≃ a} ➔ Nat ➔ Nat) (e: {a ≃ zero})"
    accepts("n = g ς e zero.", given)
    refuses("type", "n = ς ⟦f⟧ zero.", given)


def test_projections_chain_and_bind_tightest():
    accepts("n = suc p.1.2.", "(p: ι a: (ι b: Top. Nat). Top)")


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("f ◂ Nat ⟦->⟧ Nat = suc.", "Cedille writes `➔`, not `->`"),
        ("f ◂ Nat⟦->⟧Nat = suc.", "Cedille writes `➔`, not `->`"),
        ("f ◂ Nat ⟦→⟧ Nat = suc.", "Cedille writes `➔`, not `→`"),
        ("f ◂ Nat ⟦=>⟧ Nat = Λ n. zero.", "Cedille writes `➾`, not `=>`"),
        ("f ◂ Nat ➔ Nat = ⟦\\⟧n. n.", "Cedille writes `λ`, not `\\`"),
        ("f ◂ ∀ A: ⟦*⟧. A ➔ A = id.", "Cedille writes `★`, not `*`"),
        ("f ◂ Nat ➔ Nat = λ ⟦x.x⟧.", "put a space after the dot"),
        ("f ◂ Πx⟦:⟧ Nat. Nat = suc.", "put a space after `Π`"),
        ("f⟦₁⟧ ◂ Nat = zero.", "a name has only"),
        ("f = λ m⟦≤⟧n. zero.", "a name has only"),
        ("f = suc -⟦ρ⟧ e - zero.", "goes in parentheses"),
        ("f = (suc⟦.⟧", "expected `)`, but found `.`"),
        ("f = suc⟦)⟧.", "expected `.`, but found `)`"),
        ("f ◂ Nat ➔ Nat = ⟦.⟧", "expected an expression, but found `.`"),
        ("f ◂ Nat ➔ Nat⟦.⟧", "expected `=`, but found `.`"),
        ("f ⟦n⟧ = n.", "expected `:` or `=`, but found `n`"),
        ("f = [g = suc] ⟦g⟧.", "expected `-`, but found `g`"),
        ("f = ⟦suc⟧", "expected `.`, but the declaration ends here"),
    ],
)
def test_a_syntax_error_says_what_is_wanted_and_costs_one_declaration(source, said):
    around = f"before = zero.\n{source}\nuse = f before.\nafter ◂ Nat = ⟦true⟧."
    assert said in refuses("syntax type", around)


def test_a_binder_glued_to_its_symbol_is_explained():
    found, _ = report("f ◂ Nat ➔ Nat = λx. x.")
    assert "put a space after `λ`" in found[0].message


def test_a_definition_whose_body_does_not_parse_keeps_its_type():
    refuses("syntax type", "n ◂ Nat = suc (⟦.⟧\nb ◂ Bool = ⟦n⟧.")


def test_the_names_of_a_datatype_that_does_not_parse_cause_no_other_error():
    refuses("syntax", "data D: ★ = a: D ➔ ⟦|⟧ b: D.\nx ◂ D = σ b { a y ➔ y | b ➔ b }.")


def test_a_missing_bar_between_cases_is_one_error():
    found, _ = report("n ◂ Nat = σ zero { zero ➔ zero suc k ➔ k }.")
    assert [(each.code, "`|`" in each.message) for each in found] == [("syntax", True)]


def test_a_file_has_one_header_below_its_imports():
    refuses("syntax", "module a.\n⟦module b⟧.")
    refuses("syntax", "T ◂ ★ = ∀ X: ★. X.\n⟦module b⟧.")
    assert [code for code, _ in errors("T ◂ ★ = ∀ X: ★. X.")] == ["syntax"]
