"""`prove`, `encode` and `export` on extended files, and what an edit to one checks again."""

import pytest

from cedille.project.diagnostics import diagnostics
from tests.printing.test_extended_printing import CHURCH, HEADER, LIBRARY, MARK
from tests.support.checking import load, path_of
from tests.support.encoding import NAT, client_errors, encoded
from tests.support.exporting import assert_accepted, exported, refusal
from tests.support.proving import attempt, proof

LE = "data Le: Nat ➔ Nat ➔ ★ = least: ∀ n: Nat. Le 0 n | both: ∀ m n: Nat. Le m n ➔ Le (suc m) (suc n).\n"


def test_a_clause_is_proved_by_a_call_that_goes_down():
    text = proof(MARK + HEADER + "unit : Π n: Nat. {add n 0 ≃ n} | 0 ➔ ● | suc k ➔ ●.", lib=LIBRARY)
    assert "(unit k)" in text


@pytest.mark.parametrize(
    "line", ["unit : Π n: Nat. {add n 0 ≃ n} | n ➔ ●.", LE + "same : Π n: Nat. Le n n | 0 ➔ ● | suc k ➔ ●."]
)
def test_a_clause_is_not_proved_by_itself(line):
    assert "●" not in proof(MARK + HEADER + line, lib=LIBRARY)


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("_ : Π n: Nat. {add n 2 ≃ suc n} = ●.", "n = 0\nthe left side is 2\nthe right side is 1"),
        (
            "p : Π n: Nat. {below n 2 ≃ yes} | 0 ➔ β | suc k ➔ ●.",
            "k = 2\nthe left side is no\nthe right side is yes",
        ),
    ],
)
def test_a_counterexample_has_numerals(line, text):
    [found], _ = attempt(MARK + HEADER + line, lib=LIBRARY)
    assert (found.result, found.text) == ("refuted", text)


def test_an_encoding_has_what_was_inferred_written_out():
    modules = encoded(
        f"""{MARK} module main. {NAT}
data Row (A: ★): Nat ➔ ★ = stop: Row 0 | more: ∀ n: Nat. A ➔ Row n ➔ Row (suc n).
data Short: Π n: Nat. Row ·Nat n ➔ ★ = empty: Short 0 stop | single: Short 1 (more 2 stop).
data View: (∀ A: ★. A ➔ A) ➔ Nat ➔ ★ = view: Π p: (ι n: Nat. Row ·Nat n). View (λ a. a) p."""
    )
    assert client_errors("module main. import Short. import View. a = single. b = view.", modules) == []


@pytest.mark.parametrize(
    "line",
    [
        "twice : Nat ➔ Nat | n ➔ add n n. _ : {twice 2 ≃ 4} = β.",
        "first : ∀ A B: ★. A ➔ B ➔ A = λ a b. a.",
        "turn : ∀ a b: Nat. {a ≃ b} ➔ {b ≃ a} | e ➔ ς e. use : Π n: Nat. {n ≃ 3} ➔ {3 ≃ n} = λ n e. turn e.",
        "up : ∀ S T: ★. (ι f: S ➔ T. {f ≃ λ x. x}) ➾ S ➔ T = Λ S T c. λ s. s.",
        "view : ∀ P: Nat ➔ ★. Π p: (ι n: Nat. P n). P p | p ➔ p.",
    ],
)
def test_an_export_has_what_was_inferred_written_out(line):
    assert_accepted(exported(f"{MARK} module main. import church. {line}", church=CHURCH))


def test_an_export_refuses_clauses_on_a_datatype():
    code, _, message = refusal(MARK + HEADER + "f : Nat ➔ Nat | 0 ➔ 1 | n ➔ n.", lib=LIBRARY)
    assert code == "export" and "datatype" in message


def edited(project, module, text):
    """How many declarations are checked again."""
    before = module.checks
    project.set_buffer(path_of("main"), text)
    project.check([path_of("main")])
    assert diagnostics(project, module) == diagnostics(*load(text))
    return module.checks - before


USERS = "unit : Π n: Nat. {add n 0 ≃ n} | 0 ➔ β | suc k ➔ ρ+ (unit k) - β.\nuse = unit (add 1 2).\n"


@pytest.mark.parametrize(
    ("old", "new"),
    [("| 0 ➔ β", "| zero ➔ ς β"), ("suc (add k n)", "(suc (add k n))"), ("| n, _, _ ➔ n", "| n, _, _ ➔ 7")],
)
def test_an_edit_to_a_clause_checks_that_declaration_alone(old, new):
    text = LIBRARY + USERS
    assert old in text and edited(*load(text), text.replace(old, new)) == 1


def test_adding_and_removing_the_mark_gives_the_answers_of_a_fresh_start():
    plain = f"module main. {NAT} one : Nat = 1. id : ∀ A: ★. A ➔ A = λ a. a. _ : {{suc zero ≃ zero}} = β."
    project, module = load(plain)
    seen = []
    for text in (plain, MARK + plain, plain, MARK + plain):
        edited(project, module, text)
        seen.append([each.message for each in diagnostics(project, module)])
    assert seen[:2] == seen[2:] and seen[0] != seen[1]
