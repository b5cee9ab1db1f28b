"""Beginners' mistakes: one error that says what to do, and a fix that leaves a file that checks."""

import pytest

from cedille.analysis.completing.completion import complete
from tests.support.actions import Buffer
from tests.support.verdicts import PRELUDE

TOP = """module main.
import prelude.
import shapes as S ·Bool.
same ◂ Π b: Bool. {not (not b) ≃ b} = λ b. σ b { true ➔ β | false ➔ β }.
both ◂ ∀ A: ★. List ·A ➔ List ·A ➔ Nat = Λ A. λ a. λ b. zero.
size ◂ ∀ A: ★. ∀ n: Nat. Vec ·A n ➔ Nat = Λ A. Λ n. λ v. zero.
none ◂ ∀ A: ★. (A ➔ A) ➔ Bool ➔ List ·A = Λ A. λ f. λ b. nil ·A.
keep ◂ Π b: Bool. {b ≃ not (not b)} ➔ Nat ➔ Nat = λ b. λ e. λ n. n.
"""
SHAPES = "module shapes (A: ★).\ndata Tree (B: ★): ★ = tip: Tree | fork: A ➔ B ➔ Tree ➔ Tree."


@pytest.fixture
def buffer(tmp_path):
    (tmp_path / "prelude.ced").write_text(PRELUDE, encoding="utf-8")
    (tmp_path / "shapes.ced").write_text(SHAPES, encoding="utf-8")
    return Buffer(tmp_path / "main.ced")


def only_error(buffer, text):
    [error] = buffer.set(text).diagnostics()
    buffer.cursor = error.start
    return error


def assert_fixes(buffer, expected):
    offered = list(buffer.actions().values())
    assert offered
    assert expected in offered[0]
    assert {each.code for each in buffer.set(offered[0]).diagnostics()} <= {"hole"}


@pytest.mark.parametrize(
    ("wrong", "says", "right"),
    [
        (r"f :: Bool->Bool := \b->b. -- a -> b", "`:`", "f : Bool ➔ Bool = λ b. b. -- a -> b"),
        (r"f: Nat → Nat → Nat = \a b -> a.", "`➔`", "f: Nat ➔ Nat ➔ Nat = λ a. λ b. a."),
        ("f: Nat ➔ Nat = fun n => n.", "`λ x. t`", "= λ n. n."),
        ("f = fun (a b : Nat) ↦ a.", "", "= λ a: Nat. λ b: Nat. a."),
        ("f: Nat ➔ Nat = λ n -> n.", "`λ x. t`", "= λ n. n."),
        ("f: Nat ➔ Nat ➔ Nat = λ a b. a.", "own binder", "= λ a. λ b. a."),
        ("f: Nat ➔ Nat = λn. suc n.\ng = f zero.", "space", "= λ n. suc n."),
        ("f: Nat ➔ Nat = λn.n.", "space", "= λ n. n."),
        ("f: Id = ΛX. λx. x.", "space", "= Λ X. λ x. x."),
        ("f: Nat ➔ Nat = λn. σ n { zero ➔ n | suc k ➔ k }.", "space", "= λ n. σ n"),
        ("f: Nat ➔ Nat = id (λn. n).", "space", "(λ n. n)"),
        (r"f: forall a. a -> a = \x -> x.", "`forall`", "f: ∀ a: ★. a ➔ a = Λ a. λ x. x."),
        ("f: ∀ A: Type. A ➔ A = Λ A. λ a. a.\ng = f ·Nat zero.", "`★`", "∀ A: ★."),
        ("f: {A : Set} → (a : A) → A = λ a → a.", "", "f: ∀ A: ★. Π a: A. A = Λ A. λ a. a."),
        ("data T (A: Set): Nat ➔ Set = t: A ➔ T zero.\nx = t zero.", "`★`", "(A: ★): Nat ➔ ★"),
        ("f: ∀ A. A ➔ A = Λ A. λ a. a.\nn = f zero.", "classifier", "∀ A: ★. A"),
        ("P: Nat → Set = λ n → n ≡ n.", "`➔`", "P: Nat ➔ ★ = λ n: Nat. {n ≃ n}."),
        ("f: Nat ➔ Nat = λ (n: Nat), n.", "`λ x: A. …`", "λ n: Nat. n."),
        ("T: Type = Nat.\nx: T = zero.", "`★`", "T: ★ ="),
        ("T: * -> * = λ A: *. A.", "`★`", "T: ★ ➔ ★ = λ A: ★. A."),
        ("theorem t : ∀ n : Nat, n = n := fun n => rfl", "`theorem`", "t : Π n: Nat. {n ≃ n} = λ n. β."),
        ("t: Π n: Nat. add zero n ≡ n = λ n. refl.", "`≃`", "Nat. {add zero n ≃ n} = λ n. β."),
        ("t: {zero == zero} = β.", "`≃`", "{zero ≃ zero}"),
        ("t: {zero = zero} = β.", "`≃`", "{zero ≃ zero}"),
        ("f: Nat ➔ Nat = λ _. σ zero { zero => ? | suc _ => _ }.", "`➔`", "{ zero ➔ ● | suc _ ➔ ● }"),
        ("n: Nat = suc sorry.", "`●`", "suc ●"),
        ("n: Nat = suc _.", "`●`", "suc ●"),
        ("t: Π b: Bool. {not (not b) ≃ b} = λ b. ρ same b - β.", "parentheses", "ρ (same b) - β"),
        ("v: Vec ·Bool zero = vnil.", "not instantiated", "= vnil ·Bool."),
        ("t: S.Tree ·Nat = S.fork true zero S.tip.", "not instantiated", "(S.tip ·Nat)."),
        ("n = both nil (nil ·(List ·Nat)).", "not instantiated", "both (nil ·(List ·Nat)) (nil"),
        (
            "f: List ·Nat ➔ Nat = λ l. μ r. l { nil ➔ zero | cons h t ➔ both t l }.",
            "to/List ·Nat -isType/r t",
            "both (to/List ·Nat -isType/r t) l",
        ),
        (
            "f = λ v: Vec ·Nat zero. χ Nat - μ r. v { vnil ➔ zero | vcons -n h t ➔ size -n t }.",
            "to/Vec ·Nat -isType/r -n t",
            "size -n (to/Vec ·Nat -isType/r -n t)",
        ),
        (
            "f: S.Tree ·Nat ➔ S.Tree ·Nat = λ t. μ r. t { S.tip ➔ t | S.fork a b c ➔ c }.",
            "S.to/Tree ·Nat -isType/r c",
            "➔ S.to/Tree ·Nat -isType/r c }",
        ),
        (
            "f: Nat ➔ Nat = λ n. μ r. n { zero ➔ n | suc k ➔ μ s. k { zero ➔ n | suc j ➔ n } }.",
            "to/Nat -isType/r k",
            "μ s. to/Nat -isType/r k {",
        ),
        ("t: {true ≃ not (not true)} = ς same true.", "parentheses", "ς (same true)."),
        ("f = λ b: Bool. keep b ς same b zero.", "parentheses", "ς (same b) zero."),
        ("f = λ b: Bool. keep b (same b) zero.", "`ς`", "(ς (same b))"),
        ("t: Π b: Bool. {not (not b) ≃ b} = λ b. ς (same b).", "`ς`", "λ b. (same b)."),
        ("l = cons ·Bool zero (cons zero (nil ·Nat)).", "type argument", "l = cons zero (cons"),
        ("l: List ·Nat = nil ·Bool.", "wrong type", "nil ·Nat."),
        ("c = suc b.\na = zero.\n-- Of b.\nb = a.\n", "below", "a = zero.\n-- Of b.\nb = a.\nc = suc b.\n"),
    ],
)
def test_one_error_and_its_fix(buffer, wrong, says, right):
    assert says in only_error(buffer, TOP + wrong).message
    assert_fixes(buffer, right)


@pytest.mark.parametrize(
    ("wrong", "code", "says"),
    [
        ("f: ∀ A: ★. Vect ·A zero ➔ Nat = Λ A. λ v. zero.\nn = f (vnil ·Nat).", "scope", "`Vect`"),
        ("f: ∀ A: ★. Nat ➔ List ·B = Λ A. λ n. nil ·A.\nn = f zero.", "scope", "`B`"),
        ("f: ∀ A: Tpye. A ➔ A = Λ A. λ a. a.\nn = f zero.", "scope", "`Tpye`"),
        ("n: Nat = none (λ a. a) true.", "type", "List ·?A"),
        ("f: ∀ A: ★. Nat ➔ Vec ·A zero = Λ A. λ n. vnil ·A.\nb: Bool = f zero.", "type", "expected: Bool"),
        ("f: Nat ➔ Nat = λ n. f n.", "scope", "`μ"),
        ("n: Nat = add zero.", "type", "give it its arguments"),
    ],
)
def test_one_error_for_the_cause(buffer, wrong, code, says):
    error = only_error(buffer, TOP + wrong)
    assert error.code == code
    assert says in error.message


def test_unrelated_mistakes_each_have_an_error(buffer):
    text = "a = const ·Nat ·Nat true true.\nb = add true true.\nc = nothing.\nd = ( .\ne = const zero."
    codes = [each.code for each in buffer.set(TOP + text).diagnostics()]
    assert codes == ["type"] * 4 + ["scope", "syntax", "inference"]


def test_one_fix_mends_every_subterm(buffer):
    buffer.set(TOP + "f: Nat ➔ Nat = λ n. μ r. n { zero ➔ n | suc k ➔ add ‸k k }.")
    assert_fixes(buffer, "add (to/Nat -isType/r k) (to/Nat -isType/r k)")


def test_a_rewrite_is_turned_round(buffer):
    only_error(buffer, TOP + "t: Π n: Nat. {zero ≃ n} ➔ {n ≃ n} = λ n. λ e. ρ e - β.")
    assert_fixes(buffer, "ρ ς e - β")


@pytest.mark.parametrize("wrong", [r"f: Nat -> Bool = \n. n.", "a = suc b.\nb = true.", "a = b.\nb = a."])
def test_no_fix_that_does_not_check(buffer, wrong):
    only_error(buffer, TOP + wrong)
    assert not [title for title in buffer.actions() if title.startswith(("Write this", "Move"))]


def test_a_foreign_word_that_is_defined_stays(buffer):
    only_error(buffer, TOP + "Set: ★ = Nat.\nf: Set -> Set = λ s. s.")
    assert_fixes(buffer, "f: Set ➔ Set")


def test_a_name_defined_below_is_linked(buffer):
    text = TOP + "x = red.\ndata Colour: ★ = red: Colour."
    [link] = only_error(buffer, text).related
    assert (link.start, link.end) == (text.rindex("red"), text.rindex("red") + 3)


def test_the_header_is_written_and_completed(buffer):
    only_error(buffer, "import prelude.\r\nx = zero.")
    assert_fixes(buffer, "module main.\r\nimport prelude.")

    def offered(text):
        found = complete(buffer.project, buffer.set(text).module, buffer.cursor, lambda _: [], lambda: None)
        return [each.text for each in found.suggestions]

    assert offered("‸") == offered("mo‸") == offered("import prelude.\n‸") == ["module main."]
    assert "module main." not in offered("module m.\n‸") + offered("import prelude.\nx = ‸")
