"""What each construct erases to, and that an erased variable never reaches run time."""

import pytest

from tests.support.verdicts import accepts, refuses

GIVEN = "(n: Nat) (e: {n ≃ zero}) (absurd: {tt ≃ ff}) (g: Nat ➾ Nat) (p: ι x: Nat. Top)"


@pytest.mark.parametrize(
    ("term", "erasure"),
    [
        ("Λ A: ★. Λ a: A. λ b: A. b", "λ b. b"),
        ("g -n", "g"),
        ("id ·Nat", "id"),
        ("χ Nat - n", "n"),
        ("[n, β{n} @x. Top]", "n"),
        ("p.1", "p"),
        ("p.2", "p"),
        ("β<n>", "λ x. x"),
        ("β<zero>{n}", "n"),
        ("β<zero>{| n |}", "n"),
        ("ς e", "e"),
        ("ε e", "e"),
        ("ρ e @x. Nat - n", "n"),
        ("φ e - n {zero}", "zero"),
        ("δ - absurd", "λ x. x"),
        ("[x = n] - suc x", "suc n"),
        ("{x = n} - g -x", "g"),
        ("[A ◂ ★ = Nat] - id ·A", "id"),
        ("close id - n", "n"),
    ],
)
def test_typed_and_untyped_terms_erase_alike(term, erasure):
    accepts(f"t = {term}.\n_ ◂ {{t ≃ {erasure}}} = β.\n_ ◂ {{{term} ≃ {erasure}}} = β.", GIVEN)


@pytest.mark.parametrize(
    "body",
    [
        "⟦x⟧",
        "const β<id> ⟦x⟧",
        "χ Top - ⟦x⟧",
        "β{⟦x⟧}",
        "ς ⟦x⟧",
        "ε ⟦x⟧",
        "ρ x @_. Top - ⟦x⟧",
        "φ β - (β<id>) {const id ⟦x⟧}",
        "[⟦x⟧, x @_. Top].2",
        "[y = ⟦x⟧] - [z = y] - z",
        "open id - ⟦x⟧",
        "σ unit { unit ➔ ⟦x⟧ }",
        "σ (const unit ⟦x⟧) { unit ➔ β }",
    ],
)
def test_an_erased_variable_is_refused_where_erasure_keeps_it(body):
    refuses("erasure", f"f ◂ Top ➾ Top = Λ x. {body}.")
    refuses("erasure", f"T ◂ ★ = {{Λ x. {body} ≃ id}}.")
    refuses("erasure", f"f ◂ Top = {body}.", "{x: Top}")
    refuses("erasure", f"f ◂ Top = {{x ◂ Top = β}} - {body}.")
    box = "data Box: ★ = box: Top ➾ Box.\n"
    refuses("erasure", box + f"f ◂ Box ➔ Top = λ b. σ b {{ box -x ➔ {body} }}.")
    refuses("erasure", box + f"f ◂ Box ➔ Top = λ b. μ go. b {{ box -x ➔ {body} }}.")
    refuses("erasure", box + f"T ◂ ★ = {{λ b. σ b {{ box -x ➔ {body} }} ≃ id}}.")


@pytest.mark.parametrize(
    "body",
    [
        "(χ (Top ➾ Top) - Λ y. β) -x",
        "const ·Top ·{x ≃ x} β β",
        "ρ x - β",
        "φ x - (β<id>) {id}",
        "[β<id>, β{const id x} @_. Top].1",
        "[y = x] - β",
        "[y = x] - {z = y} - β",
        "(χ (Top ➔ Top) - λ x. x) β",
    ],
)
def test_an_erased_variable_is_free_to_stand_elsewhere(body):
    accepts(f"f ◂ Top ➾ Top = Λ x. {body}.")


def test_an_erased_contradiction_is_usable():
    accepts("f ◂ {tt ≃ ff} ➾ False = Λ e. δ - e.")


def test_shadowing_decides_which_variable_is_used():
    refuses("erasure", "f ◂ Nat ➔ Nat ➾ Nat = λ x. Λ x. ⟦x⟧.")
    refuses("erasure", "f ◂ Nat ➾ Nat ➔ Nat = Λ x. [y = ⟦x⟧] - λ x. y.")


def test_an_erased_parameter_is_refused_in_a_definition_without_a_type():
    refuses("erasure", "m = suc ⟦n⟧.", "{n: Nat}")


def test_an_erased_parameter_does_not_leak_through_an_import():
    inner = "import prelude.\nmodule inner (n: Nat).\nnext = suc n."
    outer = "import prelude.\nmodule outer {n: Nat}.\nimport public inner n."
    refuses("erasure", "import inner k.\nm = ⟦next⟧.", "{k: Nat}", inner=inner)
    refuses("erasure", "import outer -k.\nm = ⟦next⟧.", "{k: Nat}", inner=inner, outer=outer)
    accepts("import inner k.\n_ ◂ {next ≃ suc k} = β.", "{k: Nat}", inner=inner)


def test_the_evidence_of_a_recursion_is_erased():
    refuses("erasure", "f ◂ Nat ➔ Top = λ n. μ go. n { zero ➔ β | suc k ➔ β{⟦isType/go⟧} }.")
    refuses("erasure", "T ◂ ★ = {μ go. unit { unit ➔ ⟦isType/go⟧ } ≃ id}.")


def test_a_type_variable_does_not_survive_in_an_untyped_term():
    refuses("erasure", "T ◂ ★ = {Λ X. ⟦X⟧ ≃ id}.")
    refuses("kind", "T ◂ ★ = ∀ X: ★. {⟦X⟧ ≃ id}.")


def test_a_hole_tells_which_variables_are_erased():
    assert "n (erased)" in refuses("hole", "_ = Λ n: Nat. ⟦●⟧.")
