"""Checking goes on after an error, and one mistake gives one error."""

from tests.support.verdicts import OMEGA, refuses


def test_independent_mistakes_each_give_an_error():
    refuses("type scope", "a ◂ Nat = ⟦true⟧.\nb ◂ Nat = ⟦nothing⟧.")
    refuses("type type", "a = add ⟦true⟧ ⟦unit⟧.")
    refuses("type type", "f ◂ Bool ➔ Nat = λ b. σ b { true ➔ ⟦b⟧ | false ➔ ⟦unit⟧ }.")


def test_a_failed_definition_keeps_its_type():
    refuses("scope", "a ◂ Nat = ⟦nothing⟧.\nb ◂ Nat = suc a.")
    refuses("scope type", "a ◂ Nat = ⟦nothing⟧.\nb ◂ Bool = ⟦a⟧.")
    refuses("limit type", f"e ◂ {{{OMEGA} ≃ id}} = ⟦β⟧.\nb ◂ Bool = ⟦e⟧.")


def test_what_rests_on_a_failed_body_is_not_reported():
    refuses("type", "a ◂ Nat = ⟦false⟧.\n_ ◂ {a ≃ zero} = β.")
    refuses("scope", "a = ⟦nothing⟧.\nb ◂ Nat = a zero.\n_ ◂ {a ≃ zero} = β.")
    refuses("scope", "T ◂ ★ = ⟦Nothing⟧.\na ◂ T = λ x. x.\nb ◂ Nat = a.1.")
    refuses("erasure", "f ◂ Nat ➾ Nat = Λ n. ⟦n⟧.\n_ ◂ {f ≃ zero} = β.")


def test_a_failed_argument_does_not_spoil_the_result():
    given = "(P: Nat ➔ ★) (f: Π n: Nat. P n)"
    refuses("type", "p ◂ P zero = f ⟦false⟧.", given)
    refuses("scope", "p ◂ P zero = f ⟦zer⟧.", given)
    refuses("scope", "xs = cons ⟦zer⟧ (nil ·Nat).")
    refuses("scope", "x = ⟦cosnt⟧ (λ n. n) β [zero, zero].")


def test_a_failed_classifier_does_not_spoil_the_body():
    refuses("scope", "f ◂ ⟦Natt⟧ ➔ Nat = λ n. suc n.")
    refuses("scope", "f ◂ ⟦Natt⟧ = Λ A. λ a. σ a { zero ➔ β | suc k ➔ [k, k] }.")
    refuses("scope", "T ◂ ⟦Star⟧ = Nat ➔ Nat.\nf ◂ T = suc.")
    refuses("hole", "T ◂ ⟦●⟧ = Nat.")
    refuses("syntax", "F ◂ ⟦∀ A: ★. ★⟧ = List.\nxs ◂ F ·Nat = nil ·Nat.")
    refuses("syntax", "F ◂ ★ ➔ ★ = λ ⟦A⟧. A.\nn ◂ F ·Nat = zero.")


def test_a_wrong_or_missing_binder_is_one_mistake():
    refuses("type", "f ◂ Id = ⟦λ A⟧. λ a. a.")
    refuses("type", "f ◂ ∀ A: ★. A ➔ List ·A = ⟦λ A⟧. λ a. cons ·A a (nil ·A).")
    refuses("type", "f ◂ Nat ➔ Nat = ⟦Λ n⟧. suc n.")
    refuses("type", "f ◂ Church = ⟦λ t⟧. λ f. t.")


def test_a_missing_mark_is_one_mistake():
    refuses("type", "v = vcons ⟦zero⟧ true (vnil ·Bool).")
    refuses("kind", "n ◂ Nat = id ⟦Nat⟧ zero.")
    refuses("kind", "xs ◂ List ·Nat = nil ⟦Nat⟧.")
    refuses("kind", "T ◂ ★ = Vec ⟦Nat⟧ zero.")


def test_a_failed_rewrite_does_not_spoil_its_body():
    refuses("rewrite", "_ ◂ {tt ≃ ff} = ⟦ρ e⟧ - ρ e - β.", "(n: Nat) (e: {n ≃ zero})")
    refuses("scope", "_ ◂ {tt ≃ ff} = ρ ⟦nothing⟧ - β.")


def test_a_failed_datatype_is_still_usable():
    use = "\nf ◂ D ➔ Nat = λ d. μ go. d { c x ➔ zero }."
    refuses("scope", "data D: ★ = c: ⟦Nothing⟧ ➔ D." + use)
    refuses("scope", "data D: ★ = c: Nat ➔ ⟦Nothing⟧." + use)
    refuses("datatype", "data D: ★ = c: ⟦(D ➔ D)⟧ ➔ D." + use)


def test_missing_parentheses_are_one_mistake():
    refuses("type", "n ◂ Nat = suc ⟦suc⟧ zero.")
    refuses("kind", "f = id ·⟦List⟧ ·Nat.")


def test_the_cases_of_another_datatype_are_one_mistake():
    refuses("case", "n ◂ Nat = σ true { ⟦zero⟧ ➔ zero | suc k ➔ k }.")
