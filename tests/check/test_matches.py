"""σ and μ: cases, motives, witnesses and termination."""

import pytest

from tests.support.verdicts import accepts, refuses

ON_NAT = "f ◂ Nat ➔ Nat = λ n. "


def test_there_is_one_case_for_each_constructor_in_any_order():
    accepts(ON_NAT + "σ n { | suc k ➔ k | zero ➔ n }.")
    accepts("data Void: ★ = .\nf ◂ Void ➔ False = λ v. σ v { }.")
    refuses("case", ON_NAT + "⟦σ n⟧ { zero ➔ n }.")
    refuses("case", "f ◂ Nat ➔ False = λ n. ⟦σ n⟧ { }.")
    refuses("case", ON_NAT + "σ n { zero ➔ n | suc k ➔ k | ⟦zero⟧ ➔ n }.")
    refuses("case", ON_NAT + "σ n { ⟦true⟧ ➔ n | suc k ➔ k }.")
    refuses("case", ON_NAT + "σ n { ⟦id⟧ ➔ n | suc k ➔ k }.")
    refuses("scope", ON_NAT + "σ n { ⟦zer⟧ ➔ n | suc k ➔ k }.")


def test_a_match_in_an_equation_has_all_its_cases_too():
    refuses("case", "T ◂ ★ = {⟦σ zero⟧ { zero ➔ tt } ≃ tt}.")
    refuses("case", "T ◂ ★ = {σ zero { zero ➔ tt | ⟦false⟧ ➔ tt } ≃ tt}.")
    refuses("case", "T ◂ ★ = {σ zero { zero ➔ tt | ⟦suc⟧ ➔ tt } ≃ tt}.")


def test_a_pattern_binds_each_argument_in_its_own_way():
    pack = "data Pack: ★ = pack: ∀ A: ★. ∀ a: A. (A ➔ Nat) ➔ Pack.\nf ◂ Pack ➔ Nat = λ p. "
    accepts(pack + "σ p { pack ·A -a g ➔ zero }.")
    refuses("case", pack + "σ p { pack ·A ⟦a⟧ g ➔ g a }.")
    refuses("case", pack + "σ p { pack ⟦-A⟧ -a g ➔ zero }.")
    refuses("case", pack + "σ p { ⟦pack⟧ ·A -a ➔ zero }.")
    refuses("case", pack + "σ p { pack ·A -a g ⟦h⟧ ➔ zero }.")
    refuses("type", pack + "σ p { pack ·A -a g ➔ g ⟦zero⟧ }.")


def test_only_a_value_of_a_datatype_is_matched():
    accepts("N ◂ ★ = Nat.\nf ◂ N ➔ Nat = λ n. σ n { zero ➔ n | suc k ➔ k }.")
    refuses("type", "b ◂ Bool = σ ⟦tt⟧ { true ➔ true | false ➔ false }.")
    refuses("type", "b ◂ Nat = σ ⟦suc⟧ { zero ➔ zero | suc k ➔ k }.")


def test_each_case_is_checked_at_its_constructor():
    accepts("_ ◂ Π b: Bool. {not (not b) ≃ b} = λ b. σ b { true ➔ β | false ➔ β }.")
    refuses("conversion", "_ ◂ Π b: Bool. {b ≃ true} = λ b. σ b { true ➔ β | false ➔ ⟦β⟧ }.")


def test_a_motive_synthesizes_and_must_give_the_goal():
    cases = " { true ➔ β | false ➔ β }"
    accepts(f"e = σ true @(λ b: Bool. {{b ≃ b}}){cases}.\n_ ◂ {{true ≃ true}} = e.")
    refuses("type", f"_ ◂ {{true ≃ false}} = ⟦σ true @(λ b: Bool. {{b ≃ b}}){cases}⟧.")
    refuses("inference", f"e = ⟦σ true⟧{cases}.")


def test_a_motive_takes_the_indices_and_the_value():
    cases = " { vnil ➔ unit | vcons -k x xs ➔ unit }."
    given = "(v: Vec ·Bool zero)"
    accepts("u = σ v @(λ n: Nat. λ _: Vec ·Bool n. Unit)" + cases, given)
    refuses("kind", "u = σ v @⟦Unit⟧" + cases, given)
    refuses("kind", "u = σ v @(λ n: Nat. λ _: ⟦Vec ·Bool zero⟧. Unit)" + cases, given, has_meaning=True)


def test_an_inferred_motive_abstracts_the_indices():
    start = "f ◂ ∀ n: Nat. Vec ·Bool n ➔ Vec ·Bool n = Λ n. λ v. μ go. v "
    accepts(start + "{ vnil ➔ vnil ·Bool | vcons -k x xs ➔ vcons -k (not x) (go -k xs) }.")
    refuses("type", start + "{ vnil ➔ vnil ·Bool | vcons -k x xs ➔ ⟦go -k xs⟧ }.")


def test_an_inferred_motive_abstracts_a_type_index():
    accepts("""
        data Code: ★ ➔ ★ = nat: Code ·Nat | bool: Code ·Bool.
        default ◂ ∀ A: ★. Code ·A ➔ A = Λ A. λ c. σ c { nat ➔ zero | bool ➔ true }.
    """)


def test_an_inferred_motive_is_well_kinded():
    given = "(P: Π n: Nat. Vec ·Bool n ➔ ★) (n: Nat) (v: Vec ·Bool n) (p: P n v)"
    refuses("kind", "q ◂ P n v = ⟦σ n⟧ { zero ➔ p | suc k ➔ p }.", given)


def test_induction():
    accepts("_ ◂ Π n: Nat. {add n zero ≃ n} = λ n. μ ih. n { zero ➔ β | suc k ➔ ρ+ (ih k) - β }.")


def test_only_a_recursive_argument_may_be_passed_to_the_hypothesis():
    refuses("type", ON_NAT + "μ go. n { zero ➔ go ⟦n⟧ | suc k ➔ go k }.")
    refuses("type", ON_NAT + "μ go. n { zero ➔ n | suc k ➔ go (⟦to/Nat -isType/go k⟧) }.")
    refuses("type", ON_NAT + "μ go. n { zero ➔ n | suc k ➔ μ go. n { zero ➔ go ⟦k⟧ | suc j ➔ n } }.")
    refuses("scope", ON_NAT + "μ go. ⟦go⟧ n { zero ➔ n | suc k ➔ n }.")


def test_a_recursive_argument_is_not_a_value_of_the_datatype_until_cast():
    accepts(ON_NAT + "μ go. n { zero ➔ n | suc k ➔ to/Nat -isType/go k }.")
    refuses("type", ON_NAT + "μ go. n { zero ➔ n | suc k ➔ ⟦k⟧ }.")
    refuses("type", ON_NAT + "μ go. n { zero ➔ n | suc k ➔ μ again. ⟦k⟧ { zero ➔ n | suc j ➔ n } }.")


def test_course_of_values_recursion():
    accepts("""
        half ◂ Nat ➔ Nat = λ n. μ go. n { zero ➔ zero | suc k ➔ σ k { zero ➔ zero | suc j ➔ suc (go j) } }.
        _ ◂ {half (suc (suc (suc zero))) ≃ suc zero} = β.
    """)


def test_a_witness_lets_an_abstract_type_be_matched():
    given = "(R: ★) (w: Is/Nat ·R) (r: R)"
    accepts("s ◂ R = σ<w> r { zero ➔ r | suc k ➔ k }.", given)
    refuses("type", "s ◂ R = σ ⟦r⟧ { zero ➔ r | suc k ➔ k }.", given)
    refuses("type", "s ◂ R = σ<w> ⟦zero⟧ { zero ➔ r | suc k ➔ k }.", given)
    refuses("type", "s ◂ R = σ<⟦r⟧> r { zero ➔ r | suc k ➔ k }.", given)
    refuses("case", "s ◂ R = σ<w> r { ⟦unit⟧ ➔ r }.", given)


def test_a_witness_for_an_indexed_type():
    accepts(
        "x ◂ {n ≃ n} = σ<w> r { vnil ➔ β | vcons -k x xs ➔ const β<suc k> (χ (R k) - xs) }.",
        "(R: Nat ➔ ★) (w: Is/Vec ·Bool ·R) (n: Nat) (r: R n)",
    )


def test_the_motive_may_mention_the_abstract_type_positively():
    start = "f = λ n: Nat. μ go. n @"
    accepts(
        start + "(λ _: Nat. List ·Type/go) { zero ➔ nil ·Type/go | suc k ➔ cons k (go k) }.\n"
        "_ ◂ Nat ➔ List ·Nat = f."
    )
    refuses("datatype", start + "⟦(λ _: Nat. Type/go ➔ Nat)⟧ { zero ➔ λ m. n | suc k ➔ λ m. go m k }.")
    refuses("datatype", start + "⟦(λ _: Nat. Is/Nat ·Type/go ➾ Nat)⟧ { zero ➔ Λ w. n | suc k ➔ Λ w. n }.")


def test_the_names_that_mu_binds_end_with_it():
    refuses("scope", ON_NAT + "const (χ Nat - μ go. n { zero ➔ n | suc k ➔ n }) (id ·⟦Type/go⟧).")


@pytest.mark.parametrize(
    ("kind", "argument"), [("(★ ➔ ★) ➔ ★", "·List"), ("Nat ➔ ★", "zero"), ("(Nat ➔ ★) ➔ ★", "·(Vec ·Nat)")]
)
def test_a_witness_takes_only_indices_of_the_datatypes_kinds(kind, argument):
    source = """
        data Tag: ★ ➔ ★ = tag: Tag ·Nat.
        Same ◂ {} = λ _: {}. Unit.
        f ◂ Is/Tag ·(λ _: ★. Unit) ➾ Same {} ➔ Nat = Λ w. λ r. σ<w> {} {{ tag ➔ zero }}.
    """
    accepts(source.format("★ ➔ ★", "★", "·Bool", "r"))
    refuses("type", source.format(kind, kind.removesuffix(" ➔ ★"), argument, "⟦r⟧"))


@pytest.mark.parametrize(
    "subject",
    [
        "λ x. suc k x",
        "λ x. λ y. λ z. suc k x y z",
        "λ x. suc k (λ y. x y)",
        "λ x. suc (const k x) (id x)",
        "λ x. (λ y. suc k y) x",
        "λ x. σ (λ y. unit y) { unit ➔ suc k } x",
    ],
)
def test_a_match_reduces_on_an_eta_expanded_constructor(subject):
    accepts(f"_ ◂ {{σ ({subject}) {{ zero ➔ true | suc j ➔ j }} ≃ k}} = β.", "(k: Nat)")
    accepts(f"_ ◂ {{add ({subject}) zero ≃ suc (add k zero)}} = εl β.", "(k: Nat)")


@pytest.mark.parametrize(
    "subject", ["λ x. suc x", "λ x. suc x x", "λ x. suc k k", "λ x. λ y. suc k y x", "λ x. suc k", "λ x. k x"]
)
def test_a_match_is_stuck_on_any_other_function(subject):
    stuck = f"σ ({subject}) {{ zero ➔ true | suc j ➔ true }}"
    refuses("conversion", f"_ ◂ {{{stuck} ≃ true}} = ⟦β⟧.", "(k: Nat)")


def test_neither_an_opaque_type_nor_the_evidence_of_a_datatype_is_a_datatype():
    refuses("type", "opaque N ◂ ★ = Nat.\nf ◂ N ➔ Nat = λ n. σ ⟦n⟧ { zero ➔ zero | suc k ➔ k }.")
    refuses("type", "n ◂ Nat = σ ⟦is/Nat⟧ { zero ➔ zero | suc k ➔ k }.")


def test_the_other_names_of_a_datatype_are_no_constructors():
    assert "is not a constructor" in refuses("case", ON_NAT + "σ n { ⟦to/Nat⟧ ➔ n | suc k ➔ k }.")


def test_a_witness_is_checked():
    refuses("type", ON_NAT + "σ<const ·(Is/Nat ·Nat) ·Nat is/Nat ⟦tt⟧> n { zero ➔ n | suc k ➔ k }.")


def test_the_cases_of_a_faulty_match_are_still_searched_for_errors():
    refuses("case scope", ON_NAT + "σ n { ⟦true⟧ ➔ ⟦lost⟧ | suc k ➔ k }.")
    refuses("type scope", "b ◂ Bool = σ ⟦tt⟧ { ⟦lost⟧ ➔ true }.")


def test_a_witness_has_no_other_type_with_a_type_argument():
    cases = "n { zero ➔ n | suc k ➔ k }."
    refuses("type", ON_NAT + "σ<⟦nil ·Nat⟧> " + cases)
    box = "opaque Box ◂ ★ ➔ ★ = λ X: ★. X.\nboxed ◂ Box ·Nat = open Box - zero.\n"
    refuses("type", box + ON_NAT + "σ<⟦boxed⟧> " + cases)
