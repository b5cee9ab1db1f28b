"""Inferring the type arguments of an application."""

from tests.support.verdicts import accepts, refuses

GIVEN = "(map: ∀ A: ★. ∀ B: ★. (A ➔ B) ➔ List ·A ➔ List ·B) (ns: List ·Nat)"


def test_type_arguments_come_from_the_arguments():
    accepts("x = const zero true.\n_ ◂ Nat = x.\ny = map suc ns.\n_ ◂ List ·Nat = y.", GIVEN)


def test_type_arguments_come_from_the_goal_first():
    accepts("f ◂ Nat ➔ Nat = id (λ n. n).\ng ◂ List ·Nat ➔ List ·Bool = map (λ n. true).", GIVEN)


def test_some_type_arguments_may_be_given():
    accepts("x = const ·Nat zero true.\ny ◂ List ·Bool = map ·Nat (λ n. true) ns.", GIVEN)


def test_arguments_are_taken_from_left_to_right():
    given = "(pipe: ∀ A: ★. A ➔ (A ➔ A) ➔ A) (call: ∀ A: ★. (A ➔ A) ➔ A ➔ A)"
    accepts("x = pipe zero (λ n. suc n).", given)
    refuses("inference", "x = call (⟦λ n⟧. suc n) zero.", given)


def test_a_solution_binds_the_later_arguments_and_the_result():
    refuses("type", "x = cons true ⟦ns⟧.", GIVEN)
    refuses("type", "x ◂ Bool = id ⟦zero⟧.", GIVEN)
    refuses("type", "x = map ⟦zero⟧ ns.", GIVEN)
    refuses("type", "x ◂ Nat = ⟦cons zero ns⟧.", GIVEN)


def test_an_erased_argument_solves_unknowns_but_is_never_inferred():
    accepts("x = f -zero.\n_ ◂ List ·Nat = x.", "(f: ∀ A: ★. A ➾ List ·A)")
    refuses("type", "x ◂ Vec ·Nat (suc zero) = vcons ⟦zero⟧ (vnil ·Nat).")


def test_an_unknown_may_not_be_left():
    refuses("inference", "x = ⟦const⟧ zero.")
    refuses("inference", "x ◂ Nat = ⟦f⟧ zero.", "(f: ∀ A: ★. Nat ➔ Nat)")


def test_a_name_without_a_term_argument_is_not_instantiated():
    refuses("type", "x ◂ List ·Nat = ⟦nil⟧.")
    refuses("type", "f ◂ Nat ➔ Nat ➔ Nat = ⟦const ·Nat⟧.")


def test_a_quantifier_may_follow_an_argument():
    accepts("x ◂ Bool = f zero true.", "(f: ∀ A: ★. A ➔ ∀ B: ★. B ➔ B)")
    accepts("x ◂ Nat = id id zero.\ny ◂ Nat = id suc zero.")


def test_matching_unfolds_definitions():
    accepts("Ns ◂ ★ = List ·Nat.\nms ◂ Ns = ns.\nx = map suc ms.", GIVEN)
    accepts("Op ◂ ★ = Nat ➔ Bool.\nx = λ f: Op. map f ns.", GIVEN)


def test_a_family_is_inferred_from_its_application():
    given = "(same: ∀ F: ★ ➔ ★. ∀ A: ★. F ·A ➔ F ·A) (ns: List ·Nat)"
    accepts("x = same ns.\n_ ◂ List ·Nat = x.", given)
    refuses("type", "x = same ⟦zero⟧.", given)


def test_a_solution_has_the_kind_of_its_unknown():
    given = "(f: ∀ F: ★ ➔ ★. ∀ A: ★. F ·A ➔ Nat) (H: (★ ➔ ★) ➔ ★) (h: H ·List)"
    refuses("type", "x = f ⟦h⟧.", given)


def test_a_solution_mentions_no_variable_bound_in_the_matched_type():
    given = "(f: ∀ A: ★. (∀ X: ★. X ➔ A) ➔ A) (g: ∀ A: ★. (Nat ➔ A) ➔ A) (refl: Π n: Nat. {n ≃ n})"
    refuses("type", "x = f ⟦id⟧.", given)
    refuses("type", "x = g ⟦refl⟧.", given)


def test_search_in_matched_types_are_compared_by_conversion():
    given = "(f: ∀ A: ★. Vec ·A zero ➔ Nat) (v: Vec ·Bool (id zero)) (w: Vec ·Bool (suc zero))"
    accepts("x = f v.", given)
    refuses("type", "x = f ⟦w⟧.", given)


def test_matching_tells_the_quantifiers_apart():
    refuses("type", "x = map ⟦g⟧ ns.", GIVEN + " (g: Nat ➾ Nat)")


def test_the_goal_does_not_decide_a_family_over_an_unchecked_argument():
    given = "(snd: ∀ A: ★. ∀ B: A ➔ ★. Π p: (ι a: A. B a). B p.1) (K: Bool ➔ ★)"
    accepts("Same ◂ Nat ➔ ★ = λ _: Nat. K true.\nf ◂ (ι n: Nat. Same n) ➔ K true = λ p. snd p.", given)


def test_an_argument_that_solves_an_unknown_is_still_compared_in_full():
    given = "(f: ∀ A: ★. (A ➔ False) ➔ False) (g: Nat ➔ Top) (h: Nat ➔ False)"
    accepts("_ = f h.", given)
    refuses("type", "_ = f ⟦g⟧.", given)


def test_the_kind_of_a_solution_is_compared_once_the_arguments_in_it_are_known():
    given = """(P: Nat ➔ ★) (R: Π n: Nat. (P n ➔ ★) ➔ ★) (G: P zero ➔ ★)
        (f: Π n: Nat. ∀ F: P n ➔ ★. Unit ➔ R n ·F)"""
    accepts("_ ◂ R zero ·G = f zero unit.", given)
    refuses("inference", "_ ◂ R zero ·G = ⟦f⟧ (suc zero) unit.", given)
