"""Clauses and patterns in a let."""

import pytest

from tests.support.extended import accepts, refuses, report

ROSE = "data Rose: ★ = rose: Seq Rose ➔ Rose.\n"


def test_a_local_function_sees_what_is_around_it_and_unfolds():
    accepts("""
        copies : ∀ A: ★. A ➔ Π n: Nat. Row A n
          | a, n ➔ [go : Π k: Nat. Row A k | 0 ➔ empty | suc k ➔ push a (go k)] - go n.
        _ : {λ a. copies a 2 ≃ λ a. push a (push a empty)} = β.
        _ : Nat = [half : Nat ➔ Nat | suc (suc k) ➔ suc (half k) | _ ➔ 0] - {_ : {half 5 ≃ 2} = β} - 0.
        _ : {[g : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ g k] - g 3 ≃ 1} = β.
    """)


def test_an_erased_local_lemma():
    accepts("""
        f : Π n: Nat. Row Nat (plus n 0) ➔ Row Nat n
          | n, v ➔ {unit : Π k: Nat. {plus k 0 ≃ k} | 0 ➔ β | suc k ➔ ρ+ (unit k) - β} - ρ ς (unit n) - v.
        _ : {f ≃ λ n v. v} = β.
    """)


def test_a_match_may_refine_the_type_of_a_local_function():
    accepts("""
        f : ∀ n: Nat. Row Nat n ➔ Row Nat n
          | v ➔ [go : Nat ➔ Row Nat n | 0 ➔ v | suc k ➔ σ v { empty ➔ go k | push _ _ ➔ go k }]
            - σ v { empty ➔ go 1 | push _ _ ➔ go 2 }.
    """)


def test_nested_functions_call_each_enclosing_one():
    accepts("""
        f : Nat ➔ Nat
          | 0 ➔ 1
          | suc a ➔
            [g : Nat ➔ Nat
              | 0 ➔ f a
              | suc b ➔ [h : Nat ➔ Nat | 0 ➔ plus (f a) (g b) | suc c ➔ h c] - h 2]
            - g 1.
        _ : {f 2 ≃ 4} = β.
    """)


@pytest.mark.parametrize(
    "source",
    [
        """f : Rose ➔ Nat | rose s ➔
             [go : Nat ➔ Seq Rose ➔ Nat | n, end ➔ n | n, then r t ➔ go (plus (f r) n) t] - go 1 s.""",
        """f : Rose ➔ Nat | r ➔
             [rose s = r] - [go : Seq Rose ➔ Nat | end ➔ 1 | then q t ➔ plus (f q) (go t)] - go s.""",
        "f : Rose ➔ Nat | rose s ➔ [one : Rose ➔ Nat | r ➔ f r] - suc (total (each one s)).",
        """f : Rose ➔ Nat | rose s ➔
             [go : Seq Rose ➔ Seq Rose ➔ Nat
               | end, _ ➔ 1
               | then r t, then q _ ➔ plus (f r) (go t (then q t))
               | then r t, end ➔ plus (f r) (go t (then (rose end) end))]
             - go s end.""",
        """f : Rose ➔ Nat | rose s ➔
             [one : Rose ➔ Nat | r ➔ f r]
             - [all : Seq Rose ➔ Nat | end ➔ 1 | then r t ➔ plus (one r) (all t)] - all s.""",
        """f : Rose ➔ Nat | rose s ➔
             [go : Seq Rose ➔ Seq Rose ➔ Nat | then r _, then q _ ➔ plus (f r) (f q) | _, _ ➔ 1] - go s s.""",
    ],
)
def test_the_enclosing_function_is_called_on_what_a_local_one_finds(source):
    accepts(f"{ROSE}{source}\n_ : {{f (rose (then (rose end) end)) ≃ 2}} = β.")


def test_subterms_in_a_container_with_an_index():
    accepts("""
        data Fan: ★ = fan: ∀ n: Nat. Row Fan n ➔ Fan.
        size : Fan ➔ Nat
          | fan v ➔ [go : ∀ k: Nat. Row Fan k ➔ Nat | empty ➔ 1 | push a r ➔ plus (size a) (go r)] - go v.
        _ : {size (fan (push (fan empty) empty)) ≃ 2} = β.
    """)


def test_clauses_in_an_equation_use_its_untyped_variables():
    loop = "[go : Nat ➔ Nat | 0 ➔ n | suc k ➔ suc (go k)] - go m"
    accepts(f"f : Nat ➔ Nat ➔ Nat | n, m ➔ {loop}.\n_ : {{f ≃ λ n m. {loop}}} = β.")


def nested(depth, outermost):
    """The innermost body calls each function around it."""
    body = f"g0 {outermost}"
    for each in range(1, depth):
        body = f"plus (g{each} k{each}) ({body})"
    for each in reversed(range(1, depth)):
        body = f"[g{each} : Nat ➔ Nat | 0 ➔ 0 | suc k{each} ➔ {body}] - g{each} 2"
    return f"g0 : Nat ➔ Nat | 0 ➔ 0 | suc k0 ➔ {body}."


@pytest.mark.parametrize(
    ("source", "codes"),
    [
        (nested(6, "k0"), []),
        (nested(5, "(suc k0)"), ["termination"]),
        (nested(12, "k0"), ["limit"]),
        (
            "f : Nat ➔ Nat | 0 ➔ 0 | suc m ➔ "
            + "[g : Nat ➔ Nat | 0 ➔ f m | suc k ➔ g k] - " * 20
            + "f (suc m).",
            ["termination"],
        ),
    ],
    ids=["deep", "deep and endless", "too deep", "in a row and endless"],
)
def test_many_local_functions_take_few_steps(source, codes):
    assert [each.code for each in report(source)[0]] == codes


def test_a_local_function_goes_down_on_a_subterm_itself():
    accepts("""
        f : Nat ➔ Nat
          | 0 ➔ 1
          | suc n ➔ [below : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ plus (f k) (below k)] - below n.
        _ : {f 4 ≃ 5} = β.
    """)


def test_a_local_proof_about_the_children():
    accepts(f"""{ROSE}
copy : Rose ➔ Rose | rose s ➔ rose (each copy s).
copies : Π r: Rose. {{copy r ≃ r}}
  | rose s ➔
    [all : Π t: Seq Rose. {{each copy t ≃ t}}
      | end ➔ β
      | then r t ➔ {{then (copy r) (each copy t) ≃⟨ ρ (copies r) - ρ (all t) - β ⟩ then r t}}]
    - {{rose (each copy s) ≃⟨ ρ (all s) - β ⟩ rose s}}.
""")


def test_in_mutual_functions():
    accepts(f"""{ROSE}
f : Rose ➔ Nat | rose s ➔ [go : Seq Rose ➔ Nat | end ➔ 0 | then r t ➔ plus (g r) (go t)] - go s
& g : Rose ➔ Nat | rose s ➔ suc (total (each f s)).
_ : {{f (rose (then (rose end) end)) ≃ 1}} = β.
""")


@pytest.mark.parametrize(
    "source",
    [
        "f : Nat = [go : Nat ➔ Nat | n ➔ ⟦go n⟧] - go 0.",
        "f : Nat ➔ Nat | n ➔ [go : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ ⟦f k⟧] - go (suc n).",
        "f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ [go : Nat ➔ Nat | k ➔ ⟦f k⟧] - plus (go n) (go (suc n)).",
        f"""{ROSE}f : Rose ➔ Nat | rose s ➔
          [go : Seq Rose ➔ Nat | end ➔ 0 | then r _ ➔ ⟦f r⟧] - go (then (rose s) s).""",
    ],
)
def test_other_recursion_is_refused(source):
    refuses("termination", source)


@pytest.mark.parametrize(
    ("code", "source"),
    [
        ("case", "_ : Nat = [⟦go⟧ : Nat ➔ Nat | 0 ➔ 0] - go 1."),
        ("kind", "_ : Nat = [⟦T⟧ : Nat ➔ ★ | _ ➔ Nat] - 0."),
        ("erasure", "_ : Nat = {go : Nat ➔ Nat | n ➔ n} - ⟦go⟧ 0."),
        ("type", "_ : ★ = {λ x. [⟦go⟧ : Nat ➔ Nat | _ ➔ σ x { 0 ➔ 1 | _ ➔ 0 }] - go ≃ 0}."),
        ("case", "f : Opt Nat ➔ Nat | o ➔ [⟦some n⟧ = o] - n."),
        ("case", "_ : Nat = [⟦plus⟧ a b = 2] - a."),
        ("type", "_ : Nat = [⟦two⟧ a b = plus] - a."),
    ],
)
def test_refusals(code, source):
    refuses(code, source)


def test_a_pattern_is_a_match():
    accepts("""
        infixr 4 ⊗ = two.
        top : ∀ n: Nat. Row Nat (suc n) ➔ Nat = λ v. [push a _ = v] - a.
        turn : Π p: Two Nat Nat. {[a ⊗ b = p] - a ⊗ b ≃ p} | p ➔ [_ ⊗ _ = p] - β.
        found = [a ⊗ b ⊗ _ = 1 ⊗ 2 ⊗ yes] - plus a b.
        _ : {found ≃ 3} = β.
        _ : ι n: Nat. Nat = [1, 1].
    """)
