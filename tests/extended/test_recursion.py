"""Which calls go down."""

import pytest

from tests.support.extended import accepts, refuses

BUSH = """
data Bush: ★ = bush: Nat ➔ Seq ·Bush ➔ Bush.
keep : ∀ A: ★. (A ➔ Bool) ➔ Seq ·A ➔ Seq ·A | _, end ➔ end
  | p, then a s ➔ σ p a { yes ➔ then a (keep p s) | no ➔ keep p s }.
fold : ∀ A B: ★. (B ➔ A ➔ B) ➔ B ➔ Seq ·A ➔ B | _, b, end ➔ b | f, b, then a s ➔ fold f (f b a) s.
"""


@pytest.mark.parametrize(
    "source",
    [
        "f : Nat ➔ Nat ➔ Nat | a, 0 ➔ a | a, suc b ➔ f (suc a) b.\n_ : {f 1 2 ≃ 3} = β.",
        "f : Nat ➔ Nat | suc (suc (suc n)) ➔ plus (f (suc (suc n))) (f n) | _ ➔ 1.\n_ : {f 5 ≃ 4} = β.",
        "f : Nat ➔ Nat | n ➔ σ n { 0 ➔ 0 | suc k ➔ suc (f k) }.\n_ : {f 2 ≃ 2} = β.",
        "f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ σ n { 0 ➔ 0 | suc k ➔ plus (f k) (f n) }.",
        "f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ [k = n] - f k.",
        "f : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, b ➔ [g = f a] - g (g b).",
        "f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ f (σ n { 0 ➔ n | suc k ➔ k }).",
        "f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ σ two n 1 { two a b ➔ plus (f a) b }.",
        "f : Nat ➔ Seq ·Nat | 0 ➔ end | suc n ➔ [p = then n end] - then (total p) (f n).",
        "f : Π n: Nat. Row ·Nat n | 0 ➔ empty | suc n ➔ push n (f n).",
        "f : Π n: Nat. Row ·Nat n ➔ Nat | _, empty ➔ 0 | suc n, push a r ➔ plus a (f n r).",
        "f : Π n: Nat. Row ·Nat n ➔ Nat | n, empty ➔ n | suc n, push a r ➔ f (plus 0 n) r.",
        "f : ∀ n: Nat. Row ·Nat (suc n) ➔ Row ·Nat n | push _ empty ➔ empty"
        " | push a (push b r) ➔ push a (f (push b r)).",
        "f : ∀ A: ★. Nat ➔ A ➔ Nat | 0, _ ➔ 0 | suc n, a ➔ f n (two a a).",
        "f : Nat ➔ Nat ➔ Nat ➔ Nat | 0, 0, 0 ➔ 0 | 0, 0, suc c ➔ f 0 0 c"
        " | 0, suc b, c ➔ f 0 b (suc c) | suc a, b, c ➔ f a (suc b) 1.\n_ : {f 2 1 0 ≃ 0} = β.",
        "f : ∀ m n: Nat. Row ·Nat m ➔ Row ·Nat n ➔ Nat | empty, _ ➔ 0"
        " | push a r, empty ➔ f r (push a empty) | push a r, push _ s ➔ f (push a r) s.",
        "opaque f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ f n.\n_ : {f 1 ≃ 0} = open f - β.",
        "f : Π n: Nat. ∀ b: Nat. {plus n b ≃ plus n b} | 0 ➔ β | suc n ➔ ρ+ (f n -b) - β.",
        "f : Π n: Nat. {plus n 0 ≃ n} | 0 ➔ β | suc n ➔ {e = f n} - ρ+ e - β.",
        "data Acc: Nat ➔ ★ = acc: ∀ n: Nat. (Π m: Nat. {suc m ≃ n} ➾ Acc m) ➔ Acc n.\n"
        "f : Π n: Nat. Acc n ➔ Nat | 0, _ ➔ 0 | suc m, acc h ➔ suc (f (plus 0 m) (h m -β)).\n"
        "g : Π n: Nat. Acc n ➔ Nat | n, acc h ➔ σ n { 0 ➔ 0 | suc m ➔ g m (h m -β) }.",
    ],
)
def test_calls_that_go_down(source):
    accepts(source)


@pytest.mark.parametrize(
    "clauses",
    [
        "f : Bush ➔ Nat | bush n s ➔ plus n (total (each f s)).",
        "f : Bush ➔ Nat | bush n s ➔ fold (λ sum b. plus sum (f b)) n s.",
        "f : Nat ➔ Bush ➔ Nat | sum, bush n s ➔ fold f (plus n sum) s.",
        "f : Bush ➔ Nat | bush n end ➔ n | bush _ (then b _) ➔ f b.",
        "f : Bush ➔ Nat | bush n s ➔ σ s { then a (then b _) ➔ plus (f a) (f b) | _ ➔ n }.",
        "f : Bush ➔ Nat | bush n s ➔ total (each f (keep (λ _. yes) s)).",
        "f : Bush ➔ Bool | bush n s ➔ σ keep f s { end ➔ yes | _ ➔ no }.",
        "g : Seq ·Bush ➔ Bool = λ _. yes.\nf : Bush ➔ Bool | bush n s ➔ g (keep (λ b. f b) s).",
        "f : Bush ➔ Two ·Bush ·Nat | bush 0 s ➔ two (bush 0 s) 0"
        " | bush _ s ➔ two (bush 1 (each (λ b. σ f b { two c _ ➔ c }) s)) 1.",
        "data Web: ★ = web: Seq ·(Two ·Nat ·(Nat ➔ Web)) ➔ Web.\nf : Web ➔ Web"
        " | web s ➔ web (then (two 0 (λ _. web s)) (each (λ p. σ p { two n g ➔ two n (λ k. f (g k)) }) s)).",
    ],
)
def test_subterms_in_a_container(clauses):
    accepts(BUSH + clauses)


@pytest.mark.parametrize(
    ("source", "says"),
    [
        ("f : Nat ➔ Void | n ➔ ⟦f n⟧.", "1 is the same"),
        ("f : Bool ➔ Void | yes ➔ ⟦f no⟧ | no ➔ f yes.", "1 is of no recursive datatype"),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ ⟦f (plus n n)⟧.", "1 is no subterm"),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ plus (f n) (⟦f (suc n)⟧).", "1 is the same"),
        ("f : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, b ➔ ⟦f b a⟧.", "2 is no subterm"),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ total (each ⟦f⟧ (then 5 end)).", "1 is not given"),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ ⟦f (f n)⟧.", "1 is no subterm"),
        ("f : Nat ➔ Void | n ➔ {e = ⟦f n⟧} - δ - (χ {yes ≃ no} - σ e { }).", "1 is the same"),
        (
            "f : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, 0 ➔ f a 1 | suc a, suc b ➔ ⟦f (suc (suc a)) b⟧.",
            "2 goes down here",
        ),
        ("f : Nat ➔ Nat | n ➔ {e : {⟦f⟧ n ≃ f n} = β} - n.", "equation"),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ {e : {⟦f⟧ n ≃ f n} = β} - f n.", "equation"),
    ],
)
def test_calls_that_do_not(source, says):
    assert says in refuses("termination", source)


def test_a_further_argument_is_taken_only_where_a_call_needs_it():
    accepts("""
        f : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, 0 ➔ f a 1 | suc a, suc b ➔ f a (f (suc a) b).
        _ : {λ b. f 0 b ≃ λ b. b} = β.
        _ : {λ a b. f (suc a) (suc b) ≃ λ a b. f a (f (suc a) b)} = β.
    """)


def test_an_argument_that_never_changes_stays_outside():
    accepts("_ : {plus ≃ λ a b. μ ih. a { zero ➔ b | suc k ➔ suc (ih k) }} = β.")


@pytest.mark.parametrize(
    "source",
    [
        "f : Π n: Nat. Row ·Nat n | 0 ➔ empty | suc n ➔"
        " σ f n { empty ➔ push 1 empty | push a r ➔ push a (push a r) }.",
        """f : Π n: Nat. Row ·Nat n ➔ Row ·Nat n
             | 0, r ➔ r
             | suc n, push a r ➔ σ r { empty ➔ push a (f n r) | push b _ ➔ push b (f n r) }.""",
        "f : Nat ➔ Nat | n ➔ σ n { 0 ➔ 0 | suc n ➔ σ n { 0 ➔ 1 | suc n ➔ suc (f n) } }.\n_ : {f 5 ≃ 3} = β.",
        "f : Π n: Nat. Row ·Nat n | n ➔ σ n @(λ m: Nat. Row ·Nat m) { zero ➔ empty | suc k ➔ push k (f k) }.",
        "data I: ★ = i: (ι x: I. {x ≃ x}) ➔ I | j: I.\nf : I ➔ I | j ➔ j | i x ➔ σ f x { j ➔ i x | y ➔ y }.",
        "f : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ μ ih. n { zero ➔ f n | suc k ➔ ih k }.",
    ],
)
def test_a_subterm_stays_one_whatever_is_found_out_about_it(source):
    accepts(source)


@pytest.mark.parametrize(
    ("source", "erasure"),
    [
        (
            "f : Nat ➔ Nat | suc (suc n) ➔ suc (f (suc n)) | _ ➔ 0.",
            "λ x. μ ih. x { zero ➔ 0 | suc m ➔ σ m { zero ➔ 0 | suc n ➔ suc (ih m) } }",
        ),
        (
            "f : Nat ➔ Nat | 0 ➔ 0 | suc m ➔ σ m { 0 ➔ 0 | suc n ➔ suc (f m) }.",
            "λ x. μ ih. x { zero ➔ 0 | suc m ➔ σ m { zero ➔ 0 | suc n ➔ suc (ih m) } }",
        ),
        (
            "f : Nat ➔ Nat | suc (suc (suc n)) ➔ plus (f (suc (suc n))) (f (suc n)) | _ ➔ 0.",
            "λ x. μ ih. x { zero ➔ 0 | suc m ➔"
            " σ m { zero ➔ 0 | suc k ➔ σ k { zero ➔ 0 | suc n ➔ plus (ih m) (ih k) } } }",
        ),
        (
            "f : ∀ n: Nat. Row ·Nat n ➔ Row ·Nat n | push a (push b r) ➔ push a (f (push b r))"
            " | push a empty ➔ push a empty | empty ➔ empty.",
            "λ x. μ ih. x { empty ➔ empty"
            " | push a s ➔ σ s { empty ➔ push a empty | push b r ➔ push a (ih s) } }",
        ),
    ],
)
def test_a_call_on_a_part_of_the_pattern_does_not_build_it_again(source, erasure):
    """Otherwise `f (suc m)` would have no normal form."""
    accepts(f"{source}\n_ : {{f ≃ {erasure}}} = β.")


def test_a_call_on_what_a_function_in_the_pattern_gives_may_be_matched():
    accepts("""data Acc (R: Nat ➔ Nat ➔ ★): Nat ➔ ★ = acc: ∀ n: Nat. (Π m: Nat. R m n ➔ Acc m) ➔ Acc n.
        again : ∀ R: Nat ➔ Nat ➔ ★. ∀ n: Nat. Acc R n ➔ Acc R n
          | acc below ➔ acc (λ m r. σ again (below m r) { acc further ➔ acc further }).""")
