"""What the first kernel decides quickly, the second does too. Each file checks within a small budget."""

import pytest

from cedille.project.settings import Limits
from tests.support.checking import errors
from tests.support.verdicts import PRELUDE, accepts

TOP = f"""import prelude.
module main.
forty ◂ Nat = {"suc (" * 40}zero{")" * 40}.
data Bush: ★ = twig: Bush | fork: Bush ➔ Bush ➔ Bush.
data Both (A: ★) (B: ★): ★ = both: A ➔ B ➔ Both.
bush ◂ Nat ➔ Bush = λ n. μ grow. n {{ zero ➔ twig | suc k ➔ fork (grow k) (grow k) }}.
isOdd ◂ Bush ➔ Bool = λ t.
  μ odd. t {{ twig ➔ true | fork l r ➔ σ (odd l) {{ true ➔ not (odd r) | false ➔ odd r }} }}.
endless ◂ Nat ➔ Bool = λ n. isOdd (bush n).
"""
WASTEFUL = "{const true (endless forty) ≃ const true (endless (suc forty))}"


@pytest.mark.parametrize(
    "claim",
    [
        "huge = endless forty.\n_ ◂ {σ true { true ➔ huge | false ➔ false } ≃ huge} = close huge - β.",
        "_ ◂ {endless (add forty (suc zero)) ≃ endless (suc forty)} = "
        + f"{{wasted ◂ {WASTEFUL} = β}} - " * 12
        + "β.",
        "count ◂ Nat ➔ Bool = λ n. μ go. n { zero ➔ true | suc k ➔ not (go k) }.\n"
        "_ ◂ {both (bush forty) (count (add forty forty)) ≃ both (bush forty) false} ➔ False = λ e. δ - e.",
    ],
    ids=["close hides a slow name", "each question has its own credit", "a slow pair gets its turn"],
)
def test_a_valid_file_takes_few_steps(claim):
    assert errors(TOP + claim, Limits(steps=1_000_000), prelude=PRELUDE) == []


@pytest.mark.parametrize("match", ["σ", "μ ih."])
def test_an_index_may_mention_its_datatype_in_an_unused_parameter(match):
    accepts(
        "data Ghost (A: ★): ★ = ghost: Ghost.\n"
        "data Marked: ★ ➔ ★ = mark: Marked ·(Ghost ·(Marked ·Nat)).\n"
        f"read ◂ ∀ X: ★. Marked ·X ➔ X = Λ X. λ m. {match} m {{ mark ➔ ghost ·(Marked ·Nat) }}."
    )


@pytest.mark.parametrize(
    "claim",
    [
        "_ ◂ {not true ≃ false} = εl (close not - β).",
        "_ ◂ Π b: Bool. {b ≃ not true} ➔ {b ≃ b} ➔ {false ≃ false}"
        " = λ b. λ e. ρ (εr e) - λ same. close not - same.",
    ],
)
def test_what_was_unfolded_before_a_close_stays_so(claim):
    accepts(claim)


@pytest.mark.parametrize(
    "claim",
    [
        "Number ➔ Nat = λ n. σ (close Number - n) { zero ➔ zero | suc k ➔ k }",
        "Π n: Nat. Same n zero ➔ Same zero n = λ n. λ e. [flipped = ς (close Same - e)] - flipped",
        "{zero ≃ zero} = [e = [none = zero] - close none - χ {none ≃ none} - β] - e",
        "{not true ≃ true} ➔ False = λ e. δ - (ε (close not - e))",
    ],
)
def test_a_type_that_comes_out_of_a_close_unfolds_again(claim):
    accepts(f"Number ◂ ★ = Nat. Same ◂ Nat ➔ Nat ➔ ★ = λ a: Nat. λ b: Nat. {{a ≃ b}}.\n_ ◂ {claim}.")


def test_a_shared_kind_is_not_walked_as_a_tree():
    tower = "".join(f"𝒌{n + 1} = 𝒌{n} ➔ 𝒌{n}.\n" for n in range(40))
    accepts(f"𝒌0 = ★.\n{tower}Any ◂ 𝒌40 ➔ ★ = λ F: 𝒌40. Nat.\n_ ◂ ★ = ∀ F: 𝒌40. Any ·F.")
