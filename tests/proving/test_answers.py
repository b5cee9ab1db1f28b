"""Counterexamples, and the answers where there is neither a proof nor one of those."""

from unittest.mock import patch

import pytest

from cedille.proving.prover import Prover
from cedille.proving.site import Finding, Verdict
from tests.support.checking import load
from tests.support.proving import LIBRARY, attempt
from tests.support.unguarded import first_kernel_off


def answer(source, parameters="", effort=200_000):
    [found], text = attempt(source, parameters, effort)
    assert found.result == "proved" or "●" in text
    return found.result, found.text


def test_a_counterexample_is_small_meets_the_hypotheses_and_shows_both_sides():
    assert answer("_ ◂ Π m: Count. Π n: Count. {atMost n m ≃ down} ➔ {product m n ≃ n} = ●.") == (
        "refuted",
        "m = none\nn = more none\nthe left side is none\nthe right side is more none",
    )


def test_types_and_functions_get_values_too():
    result, text = answer("_ ◂ ∀ A: ★. Π p: A ➔ Flag. Π xs: Chain ·A. {keep p xs ≃ xs} = ●.")
    assert (result, text.splitlines()[:3]) == (
        "refuted",
        ["A = Count", "p = λ x. down", "xs = link none end"],
    )


def test_variables_of_the_context_and_of_the_module_get_values():
    result, text = answer("_ ◂ Π m: Count. {m ≃ more none} ➔ {sum m k ≃ m} = λ m. λ e. ●.", "(k: Count)")
    assert (result, text.splitlines()[:2]) == ("refuted", ["k = more none", "m = more none"])


@pytest.mark.parametrize(
    ("statement", "parameters"),
    [
        ("Π n: Count. Void ➔ {n ≃ none}", ""),
        ("Π n: Count. (∀ X: ★. X) ➔ {n ≃ none}", ""),
        ("Π n: Count. (Π k: Count. {k ≃ none}) ➔ {n ≃ none}", ""),
        ("Π n: Count. Π f: Count ➔ Void. {n ≃ none}", ""),
        ("Π n: Count. {n ≃ none}", "(absurd: {up ≃ down})"),
        ("Π n: Count. {n ≃ none}", "(P: Count ➔ ★) (all: ∀ X: ★. X)"),
        ("Π n: Count. {hidden n ≃ n}", ""),
        ("Π n: Count. {σ n { none ➔ up | more k ➔ end } ≃ end}", ""),
    ],
)
def test_a_true_statement_is_never_refuted(statement, parameters):
    source = f"data Void: ★ = .\nopaque hidden ◂ Count ➔ Count = λ n. n.\n_ ◂ {statement} = ●."
    assert answer(source, parameters)[0] != "refuted"


def test_only_the_kernel_can_refute():
    with patch("cedille.proving.equational.counterexamples.Refuter._refutes", lambda *_: True):
        assert answer("_ ◂ Π n: Count. {sum n none ≃ n} = ●.")[0] == "proved"


def test_unknown_names_the_goal_at_which_it_stuck():
    source = (
        "opaque hidden ◂ Count ➔ Count = λ n. n.\n_ ◂ Π n: Count. {hidden none ≃ none} ➔ {hidden n ≃ n} = ●."
    )
    result, text = answer(source)
    assert (result, text.startswith("stuck at "), "hidden" in text) == ("unknown", True, True)


def test_a_function_that_loops():
    source = "loop ◂ {none ≃ none} = β{λ n. (λ x. x x) (λ x. x x)}.\n_ ◂ Π n: Count. {loop n ≃ n} = ●."
    assert answer(source)[0] == "unknown"


def test_more_effort_proves_more():
    source = "_ ◂ Π m: Count. Π n: Count. {product m n ≃ product n m} = ●."
    assert [answer(source, effort=each)[0] for each in (5_000, 1_000_000)] == ["unknown", "proved"]


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("_ ◂ Π n: Count. {n ≃ n} = λ n. [m = missing] - ●.", "an error to mend first"),
        ("T ◂ ★ = ●.", "no goal"),
        ("x = ●.", "no goal"),
        ("_ ◂ {● ≃ none} = β.", "no goal"),
    ],
)
def test_a_hole_that_cannot_be_tried_says_why(source, reason):
    result, text = answer(source)
    assert (result, reason in text) == ("unknown", True)


def test_an_error_elsewhere_is_no_obstacle():
    text = "import library.\nmodule main.\nx = missing.\n_ ◂ Π n: Count. {sum n none ≃ n} = ●."
    assert [each.result for each in Prover(*load(text, library=LIBRARY)).answers()] == ["proved"]


@pytest.mark.parametrize("other", ["β", "●"])
def test_what_the_search_proposes_is_judged_by_both_kernels_even_beside_another_hole(other):
    source = f"_ ◂ {{up ≃ down}} = (λ a: {{up ≃ down}}. λ b: {{up ≃ up}}. a) ● {other}."
    with (
        patch("cedille.proving.methods.by_induction", lambda *_: Finding(Verdict.PROVED, "β")),
        first_kernel_off(),
    ):
        assert attempt(source)[0][0].result != "proved"


def test_a_bug_in_the_search_is_no_proof_and_no_crash():
    with patch("cedille.proving.prover.search", side_effect=KeyError):
        assert answer("_ ◂ {up ≃ up} = ●.") == (
            "unknown",
            "a bug in cedille-ls stopped this search: KeyError()",
        )


TRAY = "data Tray: ★ = bare: Tray | holds: Item ➔ Tray ➔ Tray.\n"


@pytest.mark.parametrize(
    "source",
    [
        f"module main (Item: ★).\n{TRAY}_ ◂ Π x: Item. Π y: Item. {{y ≃ x}} = ●.",
        f"module main (Item: ★).\n{TRAY}_ ◂ Π t: Tray. {{t ≃ bare}} = ●.",
        f"module main.\nItem ◂ ★ = ∀ X: ★. X ➔ X.\n{TRAY}_ ◂ Π t: Tray. {{t ≃ bare}} = ●.",
        f"module main.\nItem ◂ ★ = ∀ X: ★. X.\n{TRAY}_ ◂ ∀ A: ★. Π x: A. Π y: A. {{y ≃ x}} = ●.",
    ],
)
def test_a_field_with_no_known_values_gives_no_counterexample(source):
    result, text = answer(source)
    assert (result, text.startswith("stuck at ")) == ("unknown", True)


def test_a_field_whose_type_is_a_parameter_of_the_module_gets_values():
    result, text = answer(TRAY + "_ ◂ Π t: Tray. {t ≃ bare} = ●.", "(Item: ★)")
    assert (result, text.splitlines()[:2]) == ("refuted", ["Item = Count", "t = holds none bare"])


@pytest.mark.parametrize(
    ("statement", "proof"),
    [
        ("{product big small ≃ product small big}", "β"),
        ("{product big big ≃ product (sum small small) big}", "β"),
        ("∀ A: ★. Π n: Count. {sum (product big small) n ≃ sum (product small big) n}", "Λ A. λ n. β"),
    ],
)
def test_a_long_computation_is_proved_by_beta(statement, proof):
    numbers = f"small = {'more (' * 30}none{')' * 30}.\nbig = sum small small.\n"
    result, text = answer(f"{numbers}_ ◂ {statement} = ●.", effort=1_000_000)
    assert (result, " ".join(text.split())) == ("proved", proof)


@pytest.mark.parametrize(
    ("binders", "why"), [("λ _. λ u.", "has no name"), ("λ e. λ e.", "is hidden by a later `e`")]
)
def test_a_hypothesis_out_of_reach_is_named(binders, why):
    result, text = answer(f"_ ◂ Π a: Flag. {{a ≃ up}} ➔ Count ➔ {{up ≃ a}} = λ a. {binders} ●.")
    hint = f"the hypothesis {{a ≃ up}} {why}, so no proof can use it"
    assert (result, text.splitlines()[1:]) == ("unknown", [hint])


def test_a_hidden_value_is_no_hypothesis_though_its_type_takes_the_parameters():
    source = """data Own: ★ = one: Own | two: Own.
        opaque secret ◂ Own ➔ Own = λ a. a.
        _ ◂ Own ➔ Π a: Own. {secret a ≃ a} = λ a. λ a. ●."""
    result, text = answer(source, "(start: Count)")
    assert (result, "hidden" in text) == ("unknown", False)


def test_a_hidden_hypothesis_about_a_parameter_is_named():
    _, text = answer("_ ◂ {start ≃ none} ➔ Flag ➔ {none ≃ start} = λ e. λ e. ●.", "(start: Count)")
    assert "the hypothesis {start ≃ none} is hidden by a later `e`" in text


@pytest.mark.parametrize("split", ["σ", "μ go."])
def test_a_hypothesis_from_before_a_split_is_named(split):
    statement = "Π c: Count. {atMost c none ≃ up} ➔ {c ≃ none}"
    result, text = answer(f"_ ◂ {statement} = λ c. λ low. {split} c {{ none ➔ β | more d ➔ ● }}.")
    hint = "`low` does not know that `c` is `more d` in this case; introduce `low` after the split"
    assert (result, text.splitlines()[1:]) == ("unknown", [hint])


def test_a_split_on_a_call_forgets_its_equation():
    body = "λ c. σ (atMost c none) @(λ _: Flag. {product c c ≃ c}) { up ➔ ● | down ➔ all c }"
    source = f"all ◂ Π c: Count. {{product c c ≃ c}} = ●.\n_ ◂ Π c: Count. {{product c c ≃ c}} = {body}."
    outside, inside = attempt(source, effort=100_000)[0]
    hint = "no hypothesis says that `atMost c none` is `up` in this case; a motive can keep that equation"
    assert (outside.result, inside.result, inside.text.splitlines()[1:]) == ("refuted", "unknown", [hint])


def test_a_counterexample_lies_in_the_case_of_its_hole():
    body = "λ c. σ c { none ➔ β | more d ➔ σ d { none ➔ β | more e ➔ ● } }"
    result, text = answer(f"_ ◂ Π c: Count. {{product c c ≃ c}} = {body}.")
    assert (result, text.splitlines()[:3]) == (
        "refuted",
        ["c = more (more none)", "d = more none", "e = none"],
    )
