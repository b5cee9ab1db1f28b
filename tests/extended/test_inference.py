"""Arguments that are left out, casts, and notation."""

import pytest

from tests.support.extended import accepts, refuses

LEMMAS = """
join : ∀ A: ★. ∀ m n: Nat. Row ·A m ➔ Row ·A n ➔ Row ·A (plus m n) | empty, s ➔ s
  | push a r, s ➔ push a (join r s).
flip : ∀ A: ★. ∀ a b: A. {a ≃ b} ➔ {b ≃ a} = λ e. ς e.
chain : ∀ A: ★. ∀ a b c: A. {a ≃ b} ➔ {b ≃ c} ➔ {a ≃ c} = λ d e. ρ d - e.
under : ∀ A B: ★. Π f: A ➔ B. ∀ a b: A. {a ≃ b} ➔ {f a ≃ f b} = λ f. Λ a b. λ e. ρ e @x. {f x ≃ f b} - β.
plusZero : ∀ n: Nat. {plus n 0 ≃ n} = Λ n. ρ (χ {plus n 0 ≃ n} - μ ih. n { zero ➔ β
  | suc k ➔ ρ+ (ih k) - β }) - β.
"""


@pytest.mark.parametrize(
    "source",
    [
        "_ : Row ·Nat 3 = join (push 1 empty) (push 2 (push 3 empty)).",
        "_ : ∀ a b: Nat. Row ·Nat a ➔ Row ·Nat b ➔ Row ·Nat (plus 0 (plus a b)) = λ r s. join r s.",
        "_ : ∀ a: Nat. Row ·Nat a ➔ Row ·Nat (plus (plus a a) a) = λ r. join (join r r) r.",
        "_ : ∀ a b: Nat. {a ≃ b} ➔ {suc b ≃ suc a} = λ e. under suc (flip e).",
        "_ : ∀ s t: Seq ·Nat. {then 1 s ≃ t} ➔ {t ≃ then 1 s} = λ e. flip e.",
        "_ : ∀ a b: Nat. {plus a 0 ≃ b} ➔ {a ≃ b} = λ e. chain (flip plusZero) e.",
        "_ : Π a: Nat. {plus (suc a) 0 ≃ suc a} = λ a. under suc plusZero.",
        "_ : Π a: Nat. {plus (plus a a) 0 ≃ plus a a} = λ a. plusZero.",
        "_ : Nat = total (each (λ p. σ p { two a _ ➔ a }) (then (two 1 yes) end)).",
        "_ : Seq ·(Opt ·Nat) = each some (then 1 end).",
        "s = then end (then (then 1 end) end).",
        "_ : Two ·(∀ A: ★. Seq ·A) ·Nat = two end 1.",
        "_ : Row ·Nat 1 = push -_ 1 empty.",
        "f : (Bool ➔ ∀ X: ★. X) ➔ Nat = λ never. never yes.",
    ],
)
def test_what_is_inferred(source):
    accepts(LEMMAS + source)


@pytest.mark.parametrize(
    ("code", "source", "says"),
    [
        ("inference", "f : ∀ k: Nat. Nat ➔ Nat = λ n. n.\nn : Nat = ⟦f⟧ 1.", "`k`"),
        ("inference", "f : {0 ≃ 0} ➾ Nat ➔ Nat = λ n. n.\nn : Nat = ⟦f⟧ 1.", "erased argument"),
        ("inference", "f : ∀ n: Nat. {n ≃ n} = Λ n. β.\n_ : {λ x. x ≃ λ x. x} = ⟦f⟧.", "`n`"),
        ("inference", "f : ∀ n: Nat. {n ≃ n} = Λ n. β.\n_ : {yes ≃ yes} = ⟦f⟧.", "does not fit"),
        ("type", "_ : Row ·Nat 1 = push 1 (⟦push 2 empty⟧).", "wrong type"),
        ("type", "_ : Nat = ⟦end⟧.", "wrong type"),
        ("type", "_ : Seq ·Nat = then ⟦yes⟧ (then 1 end).", "Bool"),
        ("type", "_ : Nat = suc 1 ⟦2⟧.", "one too many"),
        ("type", "_ : Nat = suc ⟦-1⟧.", "drop the `-`"),
        ("hole", "r = push 1 ⟦●⟧.", "hole"),
        ("scope", "_ : Row ·Nat 1 = push 1 ⟦emtpy⟧.", "not in scope"),
    ],
)
def test_what_is_not(code, source, says):
    assert says in refuses(code, source)


@pytest.mark.parametrize(
    "source",
    [
        "_ : (ι n: Nat. Below n) ➔ Nat = λ p. plus p 1.",
        "_ : (ι g: Nat ➔ Nat. {g ≃ suc}) ➔ Nat = λ g. g 1.",
        "_ : Π p: ι n: Nat. Below n. Below (suc p) = λ p. next p.",
        "_ : (ι s: Seq ·Nat. {s ≃ s}) ➔ Seq ·Nat = λ s. each (λ n. suc n) s.",
        "_ : ∀ S: ★. (ι f: S ➔ Nat. {f ≃ λ x. x}) ➾ S ➔ Nat = Λ S c. λ s. plus s 1.",
        "_ : Seq ·Nat ➔ Nat = λ s. μ ih. s { end ➔ 0 | then _ t ➔ plus (total t) (total (each suc t)) }.",
        "_ : Π n: Nat. Opt ·(Below n) = λ n. μ ih. n { zero ➔ none"
        " | suc k ➔ σ k, ih k { 0, _ ➔ some first | _, some i ➔ some (next i) | _, _ ➔ none } }.",
        "_ : Nat ➔ Nat = λ n. μ ih. n { zero ➔ 0 | suc k ➔ σ k { suc (suc j) ➔ plus (ih j) (ih k)"
        " | m ➔ m } }.",
        "_ : ∀ R: ★. Is/Nat ·R ➾ Seq ·(Opt ·R) ➔ Seq ·(Opt ·Nat) = Λ R w. λ s. s.",
        "_ : ∀ R: ★. Is/Nat ·R ➾ Row ·R 2 ➔ (Nat ➔ Bool) ➔ Two ·(Row ·Nat 2) ·(R ➔ Bool)"
        " = Λ R w. λ r f. two r f.",
    ],
)
def test_casts(source):
    accepts(source)


def test_no_cast_changes_the_erasure():
    accepts(
        "f : ∀ R: ★. Is/Nat ·R ➾ Seq ·(Nat ➔ R) ➔ Seq ·(Nat ➔ Nat) = Λ R w. λ s. s.\n_ : {f ≃ λ s. s} = β."
    )


@pytest.mark.parametrize(
    "source",
    [
        "_ : ∀ R: ★. Is/Nat ·R ➾ Nat ➔ R = Λ R w. λ n. ⟦n⟧.",
        "_ : ∀ R: ★. Is/Nat ·R ➾ (R ➔ Nat) ➔ Nat ➔ Nat = Λ R w. λ f. ⟦f⟧.",
        "_ : ∀ R: ★. Is/Nat ·R ➾ R ➔ Bool = Λ R w. λ r. ⟦r⟧.",
        "_ : (ι n: Nat. Below n) ➔ Bool = λ p. ⟦p⟧.",
    ],
)
def test_what_is_no_cast(source):
    refuses("type", source)


def test_a_numeral_has_one_error_at_its_place():
    refuses("type", "b : Bool = ⟦3⟧.")
    refuses("type", "f : Bool ➔ Nat = λ zero. ⟦3⟧.")
    accepts("f : Bool ➔ (Bool ➔ Bool) ➔ Bool = λ zero suc. 2.")


def test_an_argument_is_inferred_from_a_goal_that_was_unfolded():
    accepts("""
        drop : Seq ·Nat ➔ Seq ·Nat
          | end ➔ end
          | then n s ➔ σ total s { 0 ➔ drop s | _ ➔ then n (drop s) }.
        data Part: Seq ·Nat ➔ Seq ·Nat ➔ ★ =
          | nothing: Part end end
          | without: ∀ n: Nat. ∀ s t: Seq ·Nat. Part s t ➔ Part s (then n t)
          | with: ∀ n: Nat. ∀ s t: Seq ·Nat. Part s t ➔ Part (then n s) (then n t).
        f : Π s: Seq ·Nat. Part (drop s) s
          | end ➔ nothing
          | then n s ➔ σ e: total s { 0 ➔ ρ+ e - without (f s) | suc _ ➔ ρ+ e - with (f s) }.
    """)


def test_a_clash_shows_only_what_differs():
    assert "?A" not in refuses(
        "type", "data Tie (A: ★): A ➔ A ➔ ★ = tie: ∀ a: A. Tie a a.\n_ : Tie ·Nat 0 1 = ⟦tie⟧."
    )


@pytest.mark.parametrize("body", ["two (λ a. a) (λ a. a)", "two none 0", "two 0 0"])
def test_a_goal_that_starts_with_a_quantifier_asks_for_its_binders(body):
    said = refuses("type", f"_ : ∀ A: ★. ∀ k: Nat. Two (A ➔ A) (A ➔ A) = ⟦{body}⟧.")
    assert "the goal starts with `∀`, so write `Λ A k.`" in said


def test_a_name_that_a_missing_binder_would_bind():
    assert "write `Λ k.`" in refuses("scope", "_ : ∀ k: Nat. Nat ➔ {k ≃ k} = λ _. β<⟦k⟧>.")
    assert "write `Λ k A.`" in refuses("scope", "_ : ∀ k: Nat. ∀ A: ★. A ➔ A = λ a. χ ⟦A⟧ - a.")
    assert "Λ" not in refuses("scope", "_ : ∀ k: Nat. Nat ➔ Nat = λ _. ⟦j⟧.")


def test_a_function_in_a_type_takes_its_classifier_from_the_kind():
    accepts("""
        data Has (P: Nat ➔ ★): ★ = has: Π k: Nat. P k ➔ Has.
        _ : Has (λ k. Below k) = has 1 first.
        Rows : Π A: ★. Nat ➔ ★ = λ A k. Row A (suc k).
        _ : Rows Nat 0 = push 0 empty.
    """)
    refuses("syntax", "_ : (λ ⟦k⟧. Below k) 1 = first.")


INDUCTION = """
induct : ∀ P: Nat ➔ ★. (Π k: Nat. P k ➔ P (suc k)) ➔ P 0 ➔ Π n: Nat. P n
  | _, z, 0 ➔ z
  | s, z, suc k ➔ s k (induct s z k).
"""


@pytest.mark.parametrize(
    "use",
    [
        "_ : Nat ➔ Nat = induct (λ k r. plus k r) 0.",
        "_ : Nat ➔ Nat = induct plus 0.",
        "_ : Nat = induct (λ k r. plus k r) 0 (plus 1 2).",
        "_ : Π n: Nat. {plus n 0 ≃ n} = induct (λ k e. ρ+ e - β) β.",
        "_ : Π n: Nat. {plus n 0 ≃ n} | n ➔ induct (λ k e. ρ+ e - β) β n.",
        "_ : Π m n: Nat. Two (Row Nat n) (Below (suc m))\n"
        "  | m, n ➔ induct (λ k r. [two v b = r] - two (push k v) b) (two empty first) n.",
    ],
)
def test_a_motive_is_taken_from_the_goal(use):
    accepts(INDUCTION + use)


def test_a_motive_from_the_goal_proves_nothing_false():
    refuses("conversion", INDUCTION + "_ : Π n: Nat. {n ≃ 0} = induct (λ k e. ⟦β⟧) β.")


def test_a_motive_from_the_goal_must_be_well_kinded():
    refuses(
        "inference",
        INDUCTION
        + """
data Fits: Π n: Nat. Row Nat n ➔ ★ = .
_ : Π n: Nat. Π v: Row Nat n. Fits n v ➔ Fits n v | n, v ➔ induct (⟦λ k⟧ r. r) (λ x. x) n.""",
    )
