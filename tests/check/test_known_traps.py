"""The right answer where Cedille's own checker proves the empty type, loops, or refuses a valid file."""

import pytest

from tests.support.verdicts import OMEGA, accepts, refuses


def test_modules_cannot_prove_each_other():
    hen = "import prelude.\nimport egg.\nmodule hen.\nlays ◂ False = hatches."
    egg = "import prelude.\nimport hen.\nmodule egg.\nhatches ◂ False = lays."
    refuses("import", "import ⟦hen⟧.\n_ ◂ False = lays.", hen=hen, egg=egg)
    refuses("import", "import ⟦main⟧.")


@pytest.mark.parametrize("claim", ["L.Goal ➔ R.Goal", "{L.bit ≃ L.bit} ➔ {L.bit ≃ R.bit}", "L.Box ➔ R.Box"])
def test_files_with_one_header_are_different_modules(claim):
    twin = "import prelude.\nmodule twin.\nGoal ◂ ★ = {0}.\nbit = {1}.\ndata Box: ★ = box: {0} ➔ Box."
    refuses(
        "type",
        f"import left as L.\nimport right as R.\n_ ◂ {claim} = λ x. ⟦x⟧.",
        left=twin.format("Unit", "true"),
        right=twin.format("False", "false"),
    )


def test_the_components_of_a_guided_pair_are_compared_in_both_modes():
    refuses("conversion", "p = ⟦[zero, suc zero @_. Nat]⟧.")
    refuses("conversion", "p ◂ ι _: Nat. Nat = ⟦[zero, suc zero @_. Nat]⟧.")


def test_an_index_of_another_datatype_is_not_a_positive_place():
    consumer = "data Consumer: ★ ➔ ★ = consumer: ∀ A: ★. (A ➔ False) ➔ Consumer ·A.\n"
    refuses("datatype", consumer + "data Loop: ★ = loop: ⟦Consumer ·Loop⟧ ➔ Loop.")
    wrapped = consumer + "data Wrap (A: ★): ★ = wrap: Consumer ·A ➔ Wrap.\n"
    refuses("datatype", wrapped + "data Loop: ★ = loop: ⟦Wrap ·Loop⟧ ➔ Loop.")
    motive = "f = μ go. unit @⟦(λ _: Unit. Consumer ·Type/go ➔ Unit)⟧ { unit ➔ λ c. unit }."
    refuses("datatype", consumer + motive)


def test_evidence_for_a_datatype_takes_its_parameters():
    cases = " v { vnil ➔ true | vcons -k x xs ➔ false }."
    accepts("b ◂ Bool = σ<is/Vec ·Nat>" + cases, "(v: Vec ·Nat zero)")
    refuses("type", "b ◂ Bool = σ<is/Vec ·Bool>" + cases.replace(" v ", " ⟦v⟧ "), "(v: Vec ·Nat zero)")


def test_the_cast_discards_unerased_parameters():
    below = "data Below (n: Nat) {m: Nat} (k: Nat): ★ = below: Below.\n"
    accepts(below + "_ ◂ {to/Below ≃ λ n. λ k. λ x. x} = β.")
    refuses("conversion", below + "_ ◂ {to/Below ≃ λ x. x} = ⟦β⟧.")
    inside = "import prelude.\nmodule inside (n: Nat).\ndata Token: ★ = token: Token."
    accepts("import inside.\n_ ◂ {to/Token ≃ λ n. λ x. x} = β.", inside=inside)


@pytest.mark.parametrize("keyword", ["σ", "μ'", "μ go."])
def test_an_erased_index_cannot_be_returned(keyword):
    cases = "{ vnil ➔ true | vcons -k x xs ➔ σ ⟦k⟧ { zero ➔ true | suc _ ➔ false } }"
    refuses("erasure", f"b ◂ Bool = {keyword} v {cases}.", "(n: Nat) (v: Vec ·Unit n)")


@pytest.mark.parametrize(
    "equation",
    [
        "σ b { true ➔ tt | false ➔ tt } ≃ σ b { true ➔ tt | false ➔ ff }",
        "μ go. b { true ➔ tt | false ➔ tt } ≃ μ go. b { true ➔ tt | false ➔ ff }",
        "suc (not b) ≃ suc true",
        "λ f. f (not b) ≃ λ f. f true",
        "not (b true) ≃ not (b false)",
    ],
)
def test_a_stuck_match_is_no_ground_for_delta(equation):
    refuses("conversion", "no ◂ False = δ - ⟦e⟧.", f"(b: Bool) (e: {{{equation}}})")


def test_a_constructor_returns_no_other_applied_type():
    refuses("datatype", "data D: ★ = c: ⟦List ·D⟧.")
    refuses("datatype", "data D: Nat ➔ ★ = c: ⟦Vec ·Nat zero⟧.")
    refuses("datatype", "data D (F: Nat ➔ ★): Nat ➔ ★ = c: ⟦F zero⟧.")


def test_a_kind_takes_an_erased_parameter_as_an_ordinary_argument():
    near = "import prelude.\nmodule near {n: Nat}.\n𝒌near = Vec ·Unit n ➔ ★."
    accepts("import near.\nP ◂ 𝒌near zero = λ v: Vec ·Unit zero. Top.", near=near)
    accepts("import near -zero.\nP ◂ 𝒌near = λ v: Vec ·Unit zero. Top.", near=near)


def test_a_repeated_name_means_the_inner_binder_everywhere():
    accepts("_ ◂ {λ a. λ a. a ≃ ff} = β.\n_ ◂ {σ (cons tt ff) { nil ➔ tt | cons a a ➔ a } ≃ ff} = β.")
    refuses("conversion", "_ ◂ {tt ≃ λ t. λ t. t} = ⟦β⟧.")
    refuses("type", "_ ◂ ∀ X: ★. ∀ X: ★. X ➔ X ➔ X = ⟦const⟧.")
    refuses("conversion", "no ◂ False = δ - ⟦e⟧.", "(e: {ff ≃ λ t. λ t. t})")


def test_a_divergent_term_is_compared_without_running_it():
    accepts(f"_ ◂ {{{OMEGA} ≃ (λ y. y y) (λ z. z z)}} = β.")
    accepts(f"loop ◂ Top = β{{{OMEGA}}}.\n_ ◂ {{suc loop ≃ id (suc loop)}} = β.")
    accepts(f"f ◂ ∀ P: Top ➔ ★. P β{{{OMEGA}}} ➔ P β{{{OMEGA}}} = Λ P. λ p. id p.")
    accepts(f"p ◂ ι _: Top. Top = [β{{{OMEGA}}}, β{{{OMEGA}}}].")
