"""Split on a value with indices, in a plain file."""

import pytest

from tests.support.actions import VEC, Buffer

PRELUDE = f"""module main.
{VEC}data Le: Nat ➔ Nat ➔ ★ =
  base: ∀ n: Nat. Le zero n | step: ∀ m: Nat. ∀ n: Nat. Le m n ➔ Le (suc m) (suc n).
"""
OVER = "f : ∀ A: ★. ∀ n: Nat."


def after(tmp_path, text, *titles):
    """The declaration on one line, and the codes that are left. Each action is taken at the first hole."""
    buffer, text = Buffer(tmp_path / "main.ced"), PRELUDE + text
    for title in titles:
        text = buffer.set(text).actions()[title]
    return " ".join(text.removeprefix(PRELUDE).split()), [
        each.code for each in buffer.set(text).diagnostics()
    ]


def split(name):
    return f"Split {name} into cases (σ)"


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        (f"{OVER} Vec ·A (suc n) ➔ A = Λ A. Λ n. λ v. ●.", [split("v"), "Fill with a"]),
        (f"{OVER} Vec ·A (suc n) ➔ Vec ·A n = Λ A. Λ n. λ v. ●.", [split("v"), "Fill with v''"]),
        (f"{OVER} Vec ·A (suc (suc n)) ➔ A = Λ A. Λ n. λ v. ●.", [split("v"), split("v''"), "Fill with a'"]),
        (
            "f : ∀ m: Nat. ∀ n: Nat. Le (suc m) (suc n) ➔ Le m n = Λ m. Λ n. λ p. ●.",
            [split("p"), "Fill with p''"],
        ),
        ("f : Le (suc zero) zero ➔ ∀ X: ★. X = λ p. ●.", [split("p")]),
        ("f : Π n: Nat. Le n zero ➔ {n ≃ zero} = λ n. λ p. ●.", [split("p"), "Fill with β"]),
    ],
)
def test_it_can_be_finished(tmp_path, text, titles):
    assert after(tmp_path, text, *titles)[1] == []


def test_a_hypothesis_about_the_subject_is_refined(tmp_path):
    text = f"{OVER} Π v: Vec ·A (suc n). {{v ≃ vnil}} ➔ A = Λ A. Λ n. λ v. λ e. ●."
    written, codes = after(tmp_path, text, split("v"))
    assert "[e' ◂ { vcons a v' ≃ vnil } =" in written
    assert codes == ["hole"]


def test_an_equation_that_cannot_be_solved_is_kept(tmp_path):
    written, codes = after(tmp_path, "f : Π g: Nat ➔ Nat. Vec ·Nat (g zero) ➔ Nat = λ g. λ v. ●.", split("v"))
    assert "{h ◂ { g zero ≃ suc n } =" in written
    assert codes == ["hole", "hole"]


def test_a_variable_with_the_same_index_is_taken_along(tmp_path):
    text = f"{OVER} Vec ·A n ➔ Vec ·A n ➔ Nat = Λ A. Λ n. λ v. λ w. ●."
    assert after(tmp_path, text, "Split v by recursion (μ)")[0].endswith("➔ λ w. ● } w.")


def test_no_motive_is_written_where_no_index_needs_one(tmp_path):
    written, _ = after(tmp_path, f"{OVER} Vec ·A n ➔ Nat = Λ A. Λ n. λ v. ●.", split("v"))
    assert written.endswith("σ v { | vnil ➔ ● | vcons -m a v' ➔ ● }.")
