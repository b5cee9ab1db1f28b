"""Each kernel guards alone, and what the second says reaches the user."""

from unittest.mock import patch

import pytest

from cedille import verifier
from cedille.judging.translation import RestsOnAnError
from cedille.project.diagnostics import diagnostics
from cedille.project.project import Cancelled
from cedille.project.settings import Limits
from tests.support.checking import errors, load, path_of
from tests.support.unguarded import first_kernel_off, second_kernel_off
from tests.support.verdicts import report

CLASH = "clash ◂ {tt ≃ ff} ➔ False = λ e. δ - e.\n"
# `θ` makes the motives `λ G: ★ ➔ ★. G` and `λ G: ★. λ A: ★. G ·A`, so that families become types.
RETRACTION = """
Inverse ◂ (★ ➔ ★ ➔ ★) ➔ ((★ ➔ ★) ➔ ★) ➔ ★ = λ At: ★ ➔ ★ ➔ ★. λ Code: (★ ➔ ★) ➔ ★.
  ∀ G: ★ ➔ ★. ∀ A: ★. ∀ C: ★. ((At ·(Code ·G) ·A ➔ G ·A) ➔ (G ·A ➔ At ·(Code ·G) ·A) ➔ C) ➔ C.
paradox ◂ ∀ At: ★ ➔ ★ ➔ ★. (∀ C: ★. (∀ Code: (★ ➔ ★) ➔ ★. Inverse ·At ·Code ➔ C) ➔ C) ➔ False
  = Λ At. λ some. some ·False (Λ Code. λ inverse.
    [Liar ◂ ★ ➔ ★ = λ A: ★. At ·A ·A ➔ False] -
    inverse ·Liar ·(Code ·Liar) ·False (λ open'. λ shut.
      [liar ◂ Liar ·(Code ·Liar) = λ self. open' self self] - liar (shut liar))).
anything ◂ ∀ G: ★ ➔ ★. ∀ A: ★. G ·A = Λ G. Λ A.
  θ<G A> paradox (Λ C. λ use. θ<C> use (Λ H. Λ B. Λ D. λ both. both (λ h. h) (λ h. h))) ·(G ·A).
_ ◂ False = anything ·(λ A: ★. A).
"""
PROOFS_OF_FALSE = {
    "conversion in β": CLASH + "_ ◂ False = clash β.",
    "conversion in a pair": CLASH
    + "p ◂ ι x: Church. ι y: Church. {y ≃ ff} = [tt, [ff, β{ff}]].\n_ ◂ False = clash p.2.2.",
    "classifiers": "_ ◂ False = id.",
    "the proof in φ": "_ ◂ False = δ - (χ {tt ≃ ff} - φ β<tt> - (β<tt>) {id}).",
    "the guide of ρ": CLASH + "_ ◂ False = clash (ρ β<tt> @x. {x ≃ tt} - β).",
    "erasure": "leak ◂ Church ➾ Church = Λ b. b.\nsame ◂ Π b: Church. {leak -b ≃ b} = λ b. β.\n"
    + CLASH
    + "_ ◂ False = clash (ρ ς (same tt) @x. {x ≃ ff} - same ff).",
    "separation": "_ ◂ False = δ - β<tt>.",
    "positivity": "data Bad: ★ = bad: (Bad ➔ False) ➔ Bad.\n"
    "no ◂ Bad ➔ False = λ b. σ b { bad f ➔ f b }.\n_ ◂ False = no (bad no).",
    "the kinds of motives": RETRACTION,
}


@pytest.mark.parametrize("source", PROOFS_OF_FALSE.values(), ids=PROOFS_OF_FALSE)
def test_each_kernel_alone_refuses_a_proof_of_false(source):
    with first_kernel_off(), second_kernel_off():
        assert report(source)[0] == []
    with second_kernel_off():
        assert report(source)[0] != []
    with first_kernel_off():
        assert {each.code for each in report(source)[0]} == {"disagreement"}


def test_a_disagreement_is_one_error_on_the_declaration_and_names_the_rule():
    with first_kernel_off():
        [error], marked = report("wrong ◂ {tt ≃ ff} = β.\nuser ◂ {ff ≃ tt} = ς wrong.")
    assert marked.startswith("⟦wrong⟧ ◂")
    assert "the two kernels disagree" in error.message
    assert "β: the sides are equal" in error.message


def test_the_arguments_of_an_import_are_judged_even_if_nothing_uses_them():
    library = "import prelude.\nmodule library (n: Nat)."
    with first_kernel_off():
        assert report("import library zero.", library=library)[0] == []
        [error], marked = report("import library true.", library=library)
    assert (error.code, marked) == ("disagreement", "import ⟦library⟧ true.")


SMALL = "module main.\nId ◂ ★ = ∀ X: ★. X ➔ X.\nid ◂ Id = Λ X. λ x. x.\n"
LOOP = SMALL + "_ ◂ {(λ x. x x) (λ x. x x) ≃ id} = β."


@pytest.mark.parametrize(
    ("failure", "code"),
    [
        (verifier.OutOfSteps, "limit"),
        (RecursionError, "limit"),
        (KeyError, "internal"),
        (RestsOnAnError, "disagreement"),
    ],
)
def test_no_failure_of_the_second_kernel_is_success(failure, code):
    with patch("cedille.judging.verification.Verification.definition", side_effect=failure):
        project, module = load("module main.\nId ◂ ★ = ∀ X: ★. X ➔ X.")
    assert [each.code for each in diagnostics(project, module)] == [code]
    assert module in project.failed


def test_the_second_kernel_runs_on_a_budget():
    with first_kernel_off():
        assert errors(LOOP, Limits(steps=20_000)) == [("limit", "_")]


def test_an_edit_cancels_the_second_kernel_and_a_quick_pass_leaves_it_unfinished():
    project, module = load(SMALL)
    project.set_buffer(path_of("main"), LOOP)
    polls = iter(range(20))

    def poll():
        if next(polls, None) is None:
            raise Cancelled

    with first_kernel_off():
        with pytest.raises(Cancelled):
            project.check([path_of("main")], poll)
        project.check([path_of("main")], quick=True)
    assert module in project.unfinished


def test_what_rested_on_an_error_is_judged_once_that_is_mended():
    library = "module library.\nT ◂ ★ = {{λ x. x ≃ λ x. x}}.\nt ◂ T = χ {} - β."
    main = "import library.\nmodule main.\nu ◂ T = t.\nwrong ◂ {u ≃ λ x. λ y. x} = β."
    with first_kernel_off():
        project, module = load(main, library=library.format("●"))
        assert [each.code for each in diagnostics(project, module)] == ["import"]
        project.set_buffer(path_of("library"), library.format("T"))
        project.check([path_of("main")])
    assert [each.code for each in diagnostics(project, module)] == ["disagreement"]


def test_an_edit_has_the_second_kernel_judge_only_what_the_first_checks_again():
    text = SMALL + "".join(f"d{number} ◂ Id = id id.\n" for number in range(50))
    project, _ = load(text)
    project.set_buffer(path_of("main"), text.replace("id ◂ Id = Λ X.", "id ◂ Id = χ Id - Λ X."))
    with patch("cedille.verifier.define", wraps=verifier.define) as define:
        project.check([path_of("main")])
    assert (define.call_count, project.failed) == (1, set())
