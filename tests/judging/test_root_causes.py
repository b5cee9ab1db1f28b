"""An error is held back only while its cause shows."""

from tests.support.verdicts import refuses

EMPTY = "(empty: ∀ A: ★. Nat ➔ List ·A) (over: ∀ A: ★. (A ➔ A) ➔ List ·A)"


def test_a_result_that_cannot_fit_is_blamed_before_inference():
    refuses("type", "b ◂ Bool = ⟦empty zero⟧.", EMPTY)
    refuses("type", "b ◂ Bool = ⟦over (λ a. a)⟧.", EMPTY)
    refuses("inference", "b = ⟦empty⟧ zero.", EMPTY)


def test_only_a_hole_in_the_functions_type_excuses_an_unknown():
    refuses("scope", "f ◂ ∀ A: ★. ⟦Lost⟧ ·A ➔ Nat = Λ A. λ a. zero.\nn = f true.")
    refuses("scope inference", "n = ⟦lost⟧.\nm = ⟦const⟧ zero.")


def test_a_name_alone_is_refused_even_where_later_arguments_tell_its_instance():
    given = "(both: ∀ A: ★. List ·A ➔ List ·A ➔ Nat)"
    assert "nil ·Bool" in refuses("type", "n = both ⟦nil⟧ (nil ·Bool).", given)
    assert "not instantiated" in refuses("type", "n = size ⟦nil⟧.", "(size: ∀ A: ★. List ·A ➔ Nat)")
    assert "not instantiated" not in refuses("type", "n ◂ Nat = ⟦nil⟧.")


def test_arguments_against_one_type_argument_have_one_error():
    refuses("type", "l = cons ·Bool ⟦zero⟧ (nil ·Nat).")
    refuses("type type", "l = const ·Bool ·Bool ⟦zero⟧ ⟦zero⟧.")


def test_the_rest_of_a_glued_binder_is_no_second_error():
    refuses("scope", "f ◂ Nat ➔ Nat = ⟦λn⟧. suc n.")
    refuses("scope syntax", "f ◂ Nat = ⟦lost⟧.\ng = ⟦)⟧.")
