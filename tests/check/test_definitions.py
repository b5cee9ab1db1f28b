"""Global and local definitions, `opaque`, `open` and `close`, and holes."""

from tests.support.verdicts import accepts, refuses


def test_a_definition_takes_either_mark_or_synthesizes():
    accepts("a ◂ Nat = zero.\nb : Nat = a.\nc = b.\n_ ◂ {c ≃ zero} = β.")


def test_the_classifier_of_a_term_is_a_proper_type():
    refuses("kind", "x ◂ ⟦List⟧ = nil.")


def test_there_is_no_recursion_and_no_forward_reference():
    refuses("scope", "no ◂ False = ⟦no⟧.")
    refuses("scope", "T ◂ ★ = ⟦T⟧ ➔ False.")
    refuses("scope", "a ◂ False = ⟦b⟧.\nb ◂ False = a.")
    refuses("scope", "no ◂ False = [x ◂ False = ⟦x⟧] - x.")


def test_only_the_underscore_is_defined_twice():
    accepts("_ = zero.\n_ = true.\n_ ◂ ★ = Nat.")
    refuses("duplicate", "a = zero.\n⟦a⟧ = zero.")
    refuses("duplicate", "⟦zero⟧ = tt.")
    refuses("duplicate", "𝒌a = ★.\n⟦𝒌a⟧ = ★.")


def test_a_let_unfolds_and_may_shadow():
    accepts("e = [n = zero] - [n = suc n] - χ {n ≃ suc zero} - β.")
    accepts("e = [n = zero] - χ {n ≃ zero} - β.\nf = {n = zero} - χ {n ≃ zero} - β.")
    accepts("x ◂ Nat = [A ◂ ★ = Nat] - χ A - zero.")
    refuses("conversion", "f ◂ Π n: Nat. {n ≃ zero} = λ n. [n = zero] - ⟦β⟧.")


def test_a_let_is_checked_even_if_unused():
    refuses("type", "x = [n ◂ Nat = ⟦true⟧] - zero.")
    refuses("kind", "x = [A ◂ ★ = ⟦List⟧] - zero.")


def test_the_type_of_a_let_takes_the_value_with_it():
    accepts("e = [n = zero] - β<n>.\n_ ◂ {zero ≃ zero} = e.")
    accepts("f = λ m: Nat. [n = suc m] - β<n>.\n_ ◂ {suc zero ≃ suc zero} = f zero.")
    refuses("type", "f = λ m: Nat. [n = m] - β<n>.\n_ ◂ Π k: Nat. {k ≃ k} = λ k. ⟦f zero⟧.")


SEALED = "opaque Key ◂ ★ = Nat.\nopaque key ◂ Key = open Key - zero.\n"


def test_an_opaque_body_shows_only_under_open():
    accepts(SEALED + "_ ◂ {key ≃ zero} = open key - β.\n_ ◂ {key ≃ id key} = β.")
    refuses("conversion", SEALED + "_ ◂ {key ≃ zero} = ⟦β⟧.")
    refuses("type", SEALED + "k ◂ Key = ⟦zero⟧.")
    refuses("conversion", SEALED + "_ ◂ {open key - key ≃ zero} = ⟦β⟧.")


def test_what_was_computed_under_open_is_forgotten_after_it():
    alias = SEALED + "Alias ◂ ★ = Key.\n"
    refuses("type", alias + "k = const (open Key - χ Alias - zero) (χ Alias - ⟦zero⟧).")
    refuses("type", alias + "f = λ k: Alias. const (open Key - suc k) (suc ⟦k⟧).")


def test_what_was_computed_before_close_is_forgotten_under_it():
    refuses("type", "f = λ t: Church. const (t ·Nat) (close Church - t ⟦·Nat⟧).")


def test_close_hides_any_definition_for_its_body_alone():
    refuses("conversion", "_ ◂ {id zero ≃ zero} = close id - ⟦β⟧.")
    accepts("_ ◂ {id zero ≃ zero} = close id - open id - β.")
    accepts("_ = const (close id - zero) (χ {id zero ≃ zero} - β).")
    refuses("conversion", "e = [n = zero] - close n - χ {n ≃ zero} - ⟦β⟧.")


def test_an_opaque_name_is_no_ground_for_delta():
    hidden = "opaque yes = tt.\n"
    refuses("conversion", hidden + "f ◂ {yes ≃ ff} ➔ False = λ e. δ - ⟦e⟧.")
    accepts(hidden + "f ◂ {yes ≃ ff} ➔ False = λ e. open yes - δ - e.")


def test_only_a_definition_can_be_opened():
    refuses("scope", "f = λ n: Nat. open ⟦n⟧ - n.")
    refuses("scope", "x = close ⟦Nat⟧ - zero.")
    refuses("scope", "x = open ⟦nothing⟧ - zero.")


def test_a_hole_is_an_error_wherever_it_stands():
    refuses("hole", "no ◂ False = ⟦●⟧.")
    refuses("hole", "x ◂ ⟦●⟧ = λ y. y.")
    refuses("hole", "_ ◂ {tt ≃ ⟦●⟧} = β.")
    refuses("hole", "x ◂ Nat = id ·⟦●⟧ zero.")
    refuses("hole", "T ◂ ★ = {id -⟦●⟧ ≃ id}.")
    refuses("hole", "T ◂ ★ = {id ·⟦●⟧ ≃ id}.")
    refuses("hole", "x = [y = ⟦●⟧] - zero.")


def test_a_hole_causes_no_other_error():
    refuses("hole", "x = ⟦●⟧ zero -zero ·Nat (λ y. y).")
    refuses("hole", "x ◂ Nat = ⟦●⟧.1.")
    refuses("hole", "x ◂ Nat = ρ ⟦●⟧ - zero.")
    refuses("hole", "x ◂ Nat = δ - ⟦●⟧.")
    refuses("hole", "x ◂ Nat = σ ⟦●⟧ { zero ➔ zero | suc k ➔ k }.")
    refuses("hole", "x = const ⟦●⟧ zero.")
    refuses("hole", "n ◂ Nat = ⟦●⟧.\n_ ◂ {n ≃ zero} = β.\nf ◂ {n ≃ zero} ➔ False = λ e. δ - e.")


def test_close_and_opaque_hold_through_a_chain_of_definitions():
    chain = "a = tt.\nb = id a.\nc = id b.\n"
    accepts(chain + "_ ◂ {c ≃ a} = close a - β.")
    refuses("conversion", chain + "_ ◂ {c ≃ tt} = close a - ⟦β⟧.")
    refuses("conversion", "opaque " + chain + "_ ◂ {c ≃ tt} = open a - β.\n_ ◂ {c ≃ tt} = ⟦β⟧.")


def test_a_let_has_a_classifier_and_its_variable_has_that_one():
    refuses("scope", "_ = [n ◂ ⟦Lost⟧ = zero] - tt.")
    refuses("type", "_ = [n ◂ Nat = zero] - not ⟦n⟧.")
    refuses("type", "_ = [n = zero] - not ⟦n⟧.")


def test_a_kind_cannot_be_closed():
    refuses("scope", "𝒌set = ★.\n_ = close ⟦𝒌set⟧ - zero.")


def test_the_body_of_a_faulty_open_is_still_searched_for_errors():
    refuses("scope scope", "_ = open ⟦lost⟧ - ⟦gone⟧.")


def test_epsilon_unfolds_no_hidden_name():
    refuses("conversion", SEALED + "_ ◂ {key ≃ zero} = εl- ⟦β⟧.")
    accepts("_ = [n = zero] - χ {n ≃ zero} - εl- β.")
    refuses("conversion", "_ = [n = zero] - close n - χ {n ≃ zero} - εl- ⟦β⟧.")
