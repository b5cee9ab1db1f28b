"""Formation of kinds, and kinding of types."""

from tests.support.verdicts import accepts, refuses


def test_kinds_are_products_over_terms_and_types():
    accepts("T ◂ Π A: ★. Π a: A. (A ➔ ★) ➔ ★ = λ A: ★. λ a: A. λ P: A ➔ ★. P a.")


def test_the_domain_of_a_kind_is_a_proper_type_or_a_kind():
    refuses("kind", "𝒌over = ⟦List⟧ ➔ ★.")
    refuses("kind", "𝒌over = Π n: ⟦zero⟧. ★.")
    refuses("scope", "𝒌over = Π F: ⟦Missing⟧ ➔ ★. ★.")


def test_a_kind_has_no_erased_binder():
    refuses("syntax", "T ◂ ⟦Nat ➾ ★⟧ = λ n: Nat. Nat.")


def test_each_quantifier_forms_a_type():
    accepts("T ◂ ★ = ∀ F: ★ ➔ ★. Π x: F ·Nat. ∀ y: Nat. ι z: Bool. Unit ➾ {x ≃ y z}.")


def test_domains_and_bodies_are_proper_types():
    for quantifier in "Π∀ι":
        refuses("kind", f"T ◂ ★ = {quantifier} x: ⟦List⟧. Nat.")
        refuses("kind", f"T ◂ ★ = {quantifier} x: Nat. ⟦Vec ·Nat⟧.")
    refuses("kind", "T ◂ ★ = ∀ F: ★ ➔ ★. ⟦F⟧.")
    refuses("kind", "T ◂ ★ = Nat ➾ ⟦List⟧.")


def test_only_forall_binds_a_type_in_a_type():
    refuses("kind", "T ◂ ★ = Π X: ⟦★⟧. X.")
    refuses("syntax", "T ◂ ★ = ι X: ⟦★⟧. X.")
    refuses("syntax", "T ◂ ★ = ⟦★⟧ ➔ Nat.")


def test_star_is_not_a_type():
    refuses("syntax", "T ◂ ★ = ⟦★⟧.")
    refuses("syntax", "x = id ·(⟦★⟧).")
    refuses("syntax", "𝒌set = ★. T ◂ ★ = ⟦𝒌set⟧.")


def test_a_type_is_not_a_kind():
    refuses("syntax", "𝒌bad = ⟦Nat⟧.")
    refuses("syntax", "data D: ⟦Nat⟧ = .")


def test_search_and_types_are_kept_apart():
    refuses("kind", "T ◂ ★ = ⟦zero⟧.")
    refuses("kind", "x ◂ Nat = ⟦Nat⟧.")
    refuses("syntax", "T ◂ ★ = ⟦β⟧.")
    refuses("syntax", "x ◂ Nat = ⟦Nat ➔ Nat⟧.")


def test_a_type_abstraction_has_the_expected_domain_and_body():
    accepts("F ◂ (★ ➔ ★) ➔ Nat ➔ ★ = λ G: ★ ➔ ★. λ n: Nat. Vec ·(G ·Bool) n.")
    refuses("kind", "F ◂ Nat ➔ ★ = λ b: ⟦Bool⟧. Nat.", has_meaning=True)
    refuses("kind", "F ◂ ★ ➔ ★ = λ G: ⟦★ ➔ ★⟧. Nat.")
    refuses("kind", "F ◂ ★ ➔ ★ = λ A: ★. ⟦Vec ·A⟧.")
    refuses("kind", "F ◂ ★ ➔ ★ = ⟦λ n: Nat. Nat⟧.")
    refuses("kind", "F ◂ ★ = ⟦λ A: ★. A⟧.")


def test_the_arguments_of_a_type_are_checked():
    accepts("T ◂ ★ = Vec ·(List ·Nat) (suc zero).")
    refuses("type", "T ◂ ★ = Vec ·Nat ⟦true⟧.", has_meaning=True)
    refuses("kind", "T ◂ ★ = Vec ·⟦List⟧ zero.")
    refuses("kind", "T ◂ ★ = List ·Nat ⟦zero⟧.")


def test_the_arguments_of_a_type_carry_the_right_mark():
    refuses("kind", "T ◂ ★ = List ⟦Nat⟧.")
    refuses("kind", "T ◂ ★ = Vec ·Nat ⟦·Nat⟧.")
    refuses("syntax", "T ◂ ★ = Vec ·Nat ⟦-zero⟧.")


def test_a_kind_depends_on_earlier_arguments():
    given = "(P: Π A: ★. A ➔ ★)"
    accepts("T ◂ ★ = P ·Bool true.", given)
    refuses("type", "T ◂ ★ = P ·Bool ⟦zero⟧.", given, has_meaning=True)


def test_kinds_are_compared_up_to_conversion():
    given = "(P: Vec ·Nat (add zero zero) ➔ ★)"
    accepts("Q ◂ Vec ·Nat zero ➔ ★ = P.", given)
    refuses("kind", "Q ◂ Vec ·Nat (suc zero) ➔ ★ = ⟦P⟧.", given, has_meaning=True)


def test_a_kind_definition_takes_all_its_arguments():
    family = "𝒌family (A: ★) (a: A) = {a ≃ a} ➔ ★.\n"
    accepts(family + "P ◂ 𝒌family ·Nat zero = λ e: {zero ≃ zero}. Nat.")
    refuses("kind", family + "T ◂ ★ = ∀ P: ⟦𝒌family ·Nat⟧. Nat.")
    refuses("kind", family + "T ◂ ★ = ∀ P: 𝒌family ·Nat zero ⟦zero⟧. Nat.")
    refuses("kind", family + "T ◂ ★ = ∀ P: 𝒌family ·Nat ⟦-zero⟧. Nat.")
    refuses("type", family + "T ◂ ★ = ∀ P: 𝒌family ·Nat ⟦true⟧. Nat.", has_meaning=True)


def test_a_let_in_a_type_unfolds():
    accepts("x ◂ [A ◂ ★ = Nat] - [n = suc zero] - {n ≃ suc zero} ➔ A = λ e. zero.")
    refuses("type", "T ◂ ★ = [n ◂ Nat = ⟦true⟧] - Vec ·Nat n.", has_meaning=True)
    refuses("scope", "T ◂ ★ = ([A ◂ ★ = Nat] - A) ➔ ⟦A⟧.")


def test_types_have_beta_but_no_eta():
    given = "(F: ★ ➔ ★) (H: (★ ➔ ★) ➔ ★) (x: F ·Nat) (h: H ·F)"
    accepts("y ◂ (λ A: ★. F ·A) ·Nat = x.", given)
    refuses("type", "y ◂ H ·(λ A: ★. F ·A) = ⟦h⟧.", given)


def test_the_quantifiers_are_distinct():
    given = "(f: Nat ➔ Nat) (g: Nat ➾ Nat) (p: ι n: Nat. Nat)"
    refuses("type", "x ◂ Nat ➾ Nat = ⟦f⟧.", given)
    refuses("type", "x ◂ Nat ➔ Nat = ⟦g⟧.", given)
    refuses("type", "x ◂ Nat ➔ Nat = ⟦p⟧.", given)


def test_each_part_of_a_kind_is_checked():
    refuses("scope", "T ◂ (⟦Lost⟧ ➔ ★) = λ n: Nat. Nat.")
    refuses("scope", "T ◂ Nat ➔ ⟦Lost⟧ ➔ ★ = λ m: Nat. λ n: Nat. Nat.")
    refuses("syntax", "𝒌over (A: ★) = A ➔ ★.\n𝒌sets = ⟦(𝒌over) ·Nat⟧.")


def test_a_type_has_no_big_lambda_and_does_not_end_in_star():
    refuses("syntax", "T ◂ ★ = ⟦Π n: Nat. ★⟧.")
    refuses("syntax", "T ◂ ★ = ⟦Λ X: ★. X⟧.")


def test_the_body_of_a_let_in_a_type_has_the_expected_kind():
    refuses("kind", "T ◂ ★ = [n = zero] - ⟦List⟧.")


def test_the_body_of_a_family_without_a_domain_is_still_searched_for_errors():
    refuses("syntax scope", "T ◂ Nat ➔ ★ = λ ⟦n⟧. ⟦Lost⟧.")


def test_instances_of_one_family_differ():
    refuses("type", "Z ◂ Nat ➔ ★ = λ n: Nat. {suc n ≃ zero}.\nf ◂ Z zero ➔ Z (suc zero) = λ z. ⟦z⟧.")


def test_different_families_differ_at_one_argument():
    refuses("type", "f ◂ (λ X: ★. X) ·Nat ➔ (λ X: ★. Bool) ·Nat = λ n. ⟦n⟧.")
