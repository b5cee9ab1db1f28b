"""An error names the real restriction, and its advice can be followed."""

import pytest

from tests.check.test_messages import details
from tests.support.verdicts import accepts, refuses, report

SORTED = "data Odd: Nat ➔ ★ = one: Odd (suc zero) | step: ∀ k: Nat. ∀ j: Nat. Odd k ➔ Odd (suc (suc k)).\n"
BY_CASES = """
cases ◂ ∀ M: Bool ➔ ★. M true ➔ M false ➔ Π b: Bool. M b
  = Λ M. λ t. λ f. λ b. σ b { true ➔ t | false ➔ f }.
"""


def said_of(source, **modules):
    return [(each.code, each.message) for each in report(source, **modules)[0]]


def test_a_call_is_not_called_a_name():
    said = refuses("type", "f ◂ (Bool ➔ False) ➔ Unit = λ never. ⟦never true⟧.")
    assert "a name" not in said
    assert details(said)["write"] == "never true ·Unit"
    assert "a name alone" in refuses("type", "l ◂ List ·Nat = ⟦nil⟧.")


@pytest.mark.parametrize(
    "source",
    [
        "same ◂ ∀ A: ★. List ·A ➔ List ·A = Λ A. λ l. l.\n"
        "both ◂ ∀ A: ★. List ·A ➔ List ·A ➔ Nat = Λ A. λ a. λ b. zero.\n"
        "n = both (same nil) (same nil).",
        BY_CASES + "f ◂ Bool ➔ Id = cases id id.",
        "f ◂ Π n: Nat. Vec ·Bool n ➔ Nat = λ n. λ v. zero.\nn = f true zero.",
        "_ ◂ {unknown ≃ zero} ➔ Nat = λ e. e.",
    ],
)
def test_no_message_shows_a_hole_that_nobody_wrote(source):
    said = said_of(source)
    assert said
    assert not any("●" in message or "?" in details(message).get("write", "") for _, message in said)


def test_a_written_hole_is_still_shown():
    assert "Vec ·Bool ●" in said_of("v ◂ Vec ·Bool ● = zero.")[-1][1]


@pytest.mark.parametrize("call", ["⟦cases⟧ id id", "⟦cases⟧ (Λ X. λ x. x) id"])
def test_a_motive_is_not_inferred(call):
    said = refuses("inference", BY_CASES + f"f ◂ Bool ➔ Id = {call}.")
    assert "`M`: a family of types" in said
    accepts(BY_CASES + "f ◂ Bool ➔ Id = cases ·(λ b: Bool. Id) id id.")


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("b = not [c = true] - c.", "a let goes in parentheses"),
        ("b = not [c ◂ Bool = true] - c.", "a let goes in parentheses"),
        ("b = not {c = true} - false.", "a let goes in parentheses"),
        ("b = not open not - true.", "`open` goes in parentheses"),
        ("b ◂ Nat = σ true { true ➔ zero | _ ➔ zero }.", "no catch-all"),
        ("b ◂ Nat = σ true { true ➔ zero | other ➔ zero }.", "no catch-all"),
        ("b ◂ Nat = σ zero { zero ➔ zero | suc (suc n) ➔ n }.", "patterns do not nest"),
        ("T ◂ Nat ➔ ★ = λ n: Nat. μ ih. n { zero ➔ Unit | suc k ➔ Bool }.", "cannot compute a type"),
    ],
)
def test_a_form_that_cedille_lacks_is_named(source, says):
    [(_, message)] = said_of(source)
    assert says in message


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("a ◂ Nat = ⟦b⟧.\nc ◂ Nat = a.\nb ◂ Nat = c.", "define them by clauses"),
        (
            "data Tree: ★ = node: ⟦Forest⟧ ➔ Tree.\ndata Forest: ★ = many: List ·Tree ➔ Forest.",
            "then join them",
        ),
    ],
)
def test_definitions_that_need_each_other_are_not_told_to_move(source, says):
    said = refuses("scope", source)
    assert "with `&`" in said
    assert says in said
    assert "move" not in said


def test_a_comment_that_an_inner_one_left_open():
    assert "comments nest" in said_of("{- one {- two -}\nn = zero.")[0][1]
    assert "close it with" in said_of("{- one\nn = zero.")[0][1]


@pytest.mark.parametrize(
    "source",
    [
        "f ◂ List ·Bool ➔ Bool = λ l. σ l { nil ➔ false | cons ⟦true⟧ rest ➔ true }.",
        "f ◂ List ·Bool ➔ Bool = λ l. μ ih. l { nil ➔ false | cons b ⟦nil⟧ ➔ b }.",
    ],
)
def test_a_pattern_variable_named_like_a_constructor_is_a_warning(source):
    [warning], marked = report(source)
    assert (warning.code, warning.severity, marked) == ("hidden-constructor", "warning", source)


def test_a_variable_of_another_type_may_have_a_constructors_name():
    accepts("f ◂ List ·Bool ➔ Bool = λ l. σ l { nil ➔ false | cons zero cons ➔ zero }.")


def test_a_split_on_what_a_definition_hides_gets_one_error_with_a_motive_that_works():
    top = "agree ◂ Nat ➔ Nat = λ n. σ (add n n) { zero ➔ zero | suc k ➔ zero }.\n"
    claim = top + "_ ◂ Π n: Nat. {agree n ≃ zero} = λ n. σ (add n n) %s { zero ➔ %s | suc k ➔ β }."
    motive = details(refuses("conversion", claim % ("", "⟦β⟧")))["motive"]
    accepts(claim % (f"@({motive})", "β"))


def test_a_split_on_something_else_keeps_its_errors():
    said = refuses("conversion", "_ ◂ Π b: Bool. {zero ≃ not} = λ b. σ unit { unit ➔ ⟦β⟧ }.")
    assert "motive" not in said


@pytest.mark.parametrize(
    ("given", "goal", "says"),
    [
        ("{cons a nil ≃ cons b nil}", "{a ≃ b}", "does not take constructors apart"),
        ("{a ≃ not b}", "{not b ≃ true}", "`ς`"),
        ("{not a ≃ b}", "{twice a ≃ true}", "`ρ+`"),
        ("{a ≃ true}", "{b ≃ false}", None),
    ],
)
def test_rewriting_advises_only_what_would_find_something(given, goal, says):
    twice = "twice ◂ Bool ➔ Bool = λ b. not (not b).\n"
    source = twice + f"_ ◂ Π a: Bool. Π b: Bool. {given} ➔ {goal} = λ a. λ b. λ e. ⟦ρ e⟧ - β."
    summary = refuses("rewrite", source).splitlines()[0]
    assert says in summary if says else summary == "there is nothing to rewrite"


def test_erased_arguments_are_never_inferred():
    assert "2 erased arguments before this one" in refuses("type", SORTED + "o = step ⟦one⟧.")
    assert "an erased argument before this one" in refuses("type", SORTED + "o = step -zero ⟦one⟧.")
    assert "never inferred" in refuses("type", SORTED + "o ◂ Odd zero = ⟦step⟧.")
    assert "write `-` before it" in refuses("type", SORTED + "o = step ⟦(suc zero)⟧ zero one.")


def test_a_header_that_two_modules_have_qualifies_nothing():
    left, right = (f"import prelude.\nmodule same.\nanswer = {each}." for each in ("true", "false"))
    imports = "import left as L.\nimport right as R.\n"
    assert "ambiguous" in refuses(
        "scope", imports + "T ◂ ★ = {⟦same.answer⟧ ≃ true}.", left=left, right=right
    )
    own = "import left as L.\nmodule same.\nanswer = L.answer.\nT ◂ ★ = {⟦same.answer⟧ ≃ answer}."
    refuses("scope", own, left=left)
    accepts("import left as L.\nimport left as R.\n_ ◂ {same.answer ≃ true} = β.", left=left)
