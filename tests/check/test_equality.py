"""Equations, and the rules β, ς, ε, φ and δ."""

import pytest

from tests.support.verdicts import OMEGA, accepts, refuses


def test_the_sides_of_an_equation_need_only_be_in_scope():
    accepts("T ◂ ★ = {zero zero ≃ λ x. x x -true ·Nat}.")
    refuses("scope", "T ◂ ★ = {zero ≃ ⟦nothing⟧}.")
    refuses("scope", "T ◂ ★ = {id -⟦nothing⟧ ≃ id}.")
    refuses("scope", "T ◂ ★ = {id ·⟦Nothing⟧ ≃ id}.")
    refuses("scope", "T ◂ ★ = {ρ ⟦nothing⟧ - id ≃ id}.")


@pytest.mark.parametrize(
    "equation",
    [
        "λ x. x ≃ λ y. y",
        "const zero true ≃ zero",
        "λ f. λ x. f x ≃ id",
        "λ x. λ y. cons x (id y) ≃ cons",
        "add (suc zero) (suc zero) ≃ suc (suc zero)",
        "λ y. const y ≃ λ a. λ y. a",
        f"const zero {OMEGA} ≃ zero",
        f"λ f. f {OMEGA} ≃ λ g. id g {OMEGA}",
    ],
)
def test_beta_proves_what_is_convertible(equation):
    accepts(f"_ ◂ {{{equation}}} = β.")


@pytest.mark.parametrize(
    "equation",
    ["tt ≃ ff", "λ x. x x ≃ id", "λ n. add n zero ≃ id", "λ y. const y ≃ λ y. λ y. y", "suc ≃ suc zero"],
)
def test_beta_proves_nothing_else(equation):
    refuses("conversion", f"_ ◂ {{{equation}}} = ⟦β⟧.")


def test_beta_needs_an_equation_for_its_goal():
    refuses("type", "x ◂ Nat = ⟦β⟧.")
    refuses("inference", "x = ⟦β⟧.")


def test_the_braces_of_beta_hold_any_term_in_scope():
    accepts(f"a ◂ Top = β{{{OMEGA}}}.\nb ◂ Top = β{{| zero zero |}}.")
    refuses("scope", "a ◂ Top = β{⟦nothing⟧}.")


def test_beta_with_a_subject_synthesizes():
    accepts("e = β<zero>.\n_ ◂ {id zero ≃ zero} = e.")
    refuses("type", "_ ◂ {zero ≃ suc zero} = ⟦β<zero>⟧.")
    refuses("scope", "e = β<⟦nothing⟧>.")


def test_proofs_are_not_irrelevant():
    refuses("conversion", "_ ◂ Π p: Top. Π q: Top. {p ≃ q} = λ p. λ q. ⟦β⟧.")


EQUAL = "(a: Nat) (b: Nat) (e: {a ≃ b})"


def test_an_equation_has_a_direction_which_symmetry_turns():
    accepts("checked ◂ {b ≃ a} = ς e.\nfound = ς e.\n_ ◂ {b ≃ a} = found.\n_ ◂ Top = ς β.", EQUAL)
    refuses("type", "_ ◂ {b ≃ a} = ⟦e⟧.", EQUAL)
    refuses("type", "_ ◂ {a ≃ b} = ς ⟦e⟧.", EQUAL)


def test_symmetry_needs_an_equation():
    refuses("type", "x = ς ⟦zero⟧.")
    refuses("type", "x ◂ Nat = ⟦ς zero⟧.")


def test_phi_gives_a_term_the_type_of_an_equal_one():
    given = "(t: Top) (n: Nat) (e: {n ≃ t})"
    accepts("m ◂ Nat = φ e - n {t}.\nk = φ e - n {| t |}.\n_ ◂ {suc k ≃ suc t} = β.", given)
    refuses("type", "m ◂ Bool = φ e - ⟦n⟧ {t}.", given)
    refuses("type", "m ◂ Nat = φ ⟦e⟧ - zero {t}.", given)
    refuses("type", "m ◂ Nat = φ ⟦e⟧ - n {zero}.", given)
    refuses("type", "m ◂ Nat = φ (ς ⟦e⟧) - n {t}.", given)
    refuses("scope", "m ◂ Nat = φ e - n {⟦nothing⟧}.", given)


def test_epsilon_needs_an_equation_and_proves_nothing_new():
    refuses("type", "x ◂ Nat = ⟦ε zero⟧.")
    refuses("type", "x = ε ⟦zero⟧.")
    refuses("conversion", "_ ◂ {tt ≃ ff} = ε ⟦β⟧.")


@pytest.mark.parametrize(
    ("epsilon", "goal", "shows"),
    [
        ("ε", "also ≃ suc b", True),
        ("εl", "also ≃ suc b", True),
        ("εr", "also ≃ suc b", False),
        ("εr", "suc b ≃ also", True),
        ("εl", "suc b ≃ also", False),
        ("ε-", "one ≃ suc b", True),
        ("εl-", "one ≃ suc b", True),
        ("εr-", "one ≃ suc b", False),
        ("εl-", "also ≃ suc b", False),
    ],
)
def test_epsilon_shows_what_a_name_hides(epsilon, goal, shows):
    lets = "x = λ a: Nat. λ b: Nat. λ e: {a ≃ b}. [one = suc a] - [also = one] - "
    start = f"{lets}χ {{{goal}}} - {epsilon} "
    if shows:
        accepts(start + "(ρ e - β).")
    else:
        refuses("rewrite", start + "(⟦ρ e⟧ - β).")


@pytest.mark.parametrize(
    "equation",
    [
        "tt ≃ ff",
        "λ f. f ≃ λ f. λ x. x",
        "λ f. f ≃ λ f. f f",
        "λ f. f n tt ≃ λ f. f zero ff",
        "λ f. f (λ g. g tt) ≃ λ f. f (λ g. g ff)",
        f"λ f. f {OMEGA} tt ≃ λ f. f zero ff",
        "zero ≃ suc n",
        "cons n (cons true nil) ≃ cons zero (cons false nil)",
        "not true ≃ true",
        "λ x. true ≃ λ x. false",
    ],
)
def test_delta_refutes_separable_sides(equation):
    accepts("no ◂ False = δ - e.", f"(n: Nat) (e: {{{equation}}})")


@pytest.mark.parametrize(
    "equation",
    [
        "tt ≃ tt",
        "λ f. λ x. f x ≃ λ f. f",
        "n ≃ zero",
        "n tt ≃ n ff",
        "λ x. x ≃ λ x. n x",
        "suc n ≃ suc zero",
        "suc ≃ λ x. suc x",
        "zero ≃ tt",
        "zero ≃ true",
        "add n zero ≃ zero",
        "is/Nat ≃ is/Bool",
    ],
)
def test_delta_refutes_nothing_that_may_hold(equation):
    refuses("conversion", "no ◂ False = δ - ⟦e⟧.", f"(n: Nat) (e: {{{equation}}})")


def test_delta_needs_an_equation():
    refuses("type", "no ◂ False = δ - ⟦zero⟧.")
    refuses("inference", "no ◂ False = δ - ⟦β⟧.")


def test_delta_synthesizes_the_type_that_it_is_given():
    given = "(e: {tt ≃ ff})"
    accepts("n = suc (δ Nat - e).\nall = δ - e.\n_ ◂ False = all.", given)
    refuses("type", "b ◂ Bool = ⟦δ Nat - e⟧.", given)
    refuses("kind", "b = δ ⟦List⟧ - e.", given)


def test_a_limit_is_neither_a_proof_nor_a_refutation():
    refuses("limit", f"_ ◂ {{{OMEGA} ≃ id}} = ⟦β⟧.")
    refuses("limit", "no ◂ False = ⟦δ - e⟧.", f"(e: {{{OMEGA} ≃ id}})")
    refuses("limit", "_ ◂ {(λ x. x x x) (λ x. x x x) ≃ id} = ⟦β⟧.")


@pytest.mark.parametrize("form", ["ς", "ε", "ρ e -"])
def test_a_proof_that_synthesizes_is_checked_below_each_form(form):
    accepts(f"_ = {form} (const e (not true)).", EQUAL)
    refuses("type", f"_ = {form} (χ {{a ≃ b}} - ⟦tt⟧).", EQUAL)


@pytest.mark.parametrize(
    "term",
    [
        "⟦lost⟧ tt",
        "λ x: ⟦Lost⟧. x",
        "[x = tt] - ⟦lost⟧",
        "χ ⟦Lost⟧ - tt",
        "δ ⟦Lost⟧ - tt",
        "ρ tt @x. ⟦Lost⟧ - tt",
        "open ⟦lost⟧ - tt",
        "θ<⟦lost⟧> tt",
        "σ ⟦lost⟧ { unit ➔ tt }",
        "σ<⟦lost⟧> unit { unit ➔ tt }",
        "σ unit @⟦Lost⟧ { unit ➔ tt }",
        "σ unit { unit ➔ ⟦lost⟧ }",
        "tt ·(Nat ·⟦Lost⟧)",
        "tt ·(Nat ⟦lost⟧)",
    ],
)
def test_each_part_of_an_untyped_term_is_in_scope(term):
    refuses("scope", f"T ◂ ★ = {{{term} ≃ tt}}.")


def test_an_untyped_term_is_still_a_term():
    refuses("syntax", "T ◂ ★ = {⟦Π x: Nat. tt⟧ ≃ tt}.")
    refuses("type", "T ◂ ★ = {tt⟦.3⟧ ≃ tt}.")


@pytest.mark.parametrize(
    "equation",
    [
        "{(λ x. x) tt ≃ (λ x. ff) tt}",
        "{σ true { true ➔ tt | false ➔ ff } ≃ σ false { true ➔ tt | false ➔ ff }}",
        "{λ x. σ x { } ≃ λ x. σ x { unit ➔ tt }}",
    ],
)
def test_search_that_are_written_alike_but_for_one_part_differ(equation):
    refuses("conversion", f"_ ◂ {equation} = ⟦β⟧.")


@pytest.mark.parametrize("equation", ["{suc ≃ λ x. zero}", "{λ x. zero ≃ suc}"])
def test_delta_does_not_expand_a_constructor_opposite_a_lambda(equation):
    refuses("conversion", f"_ ◂ {equation} ➔ False = λ e. δ - ⟦e⟧.")
