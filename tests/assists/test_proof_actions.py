"""Actions that advance a proof, through the real server. The cursor is at `‸`, or else at the first hole."""

import pytest
from lsprotocol import types as lsp

from cedille.core.budget import Budget
from tests.proving.test_search import ENCODED
from tests.support.actions import BOOL, NAT, VEC, Buffer, actions, with_header

ADD = "add ◂ Nat ➔ Nat ➔ Nat = λ n. λ m. μ ih. n { zero ➔ m | suc k ➔ suc (ih k) }.\n"
ADD_ZERO = "addZero ◂ Π n: Nat. {add n zero ≃ n} = λ n. μ ih. n { zero ➔ β | suc k ➔ ρ+ (ih k) - β }.\n"
ARITHMETIC = NAT + ADD + ADD_ZERO
LISTS = """data List (A: ★): ★ = nil: List | cons: A ➔ List ➔ List.
append ◂ ∀ A: ★. List ·A ➔ List ·A ➔ List ·A =
  Λ A. λ xs. λ ys. μ go. xs { nil ➔ ys | cons x r ➔ cons x (go r) }.
reverse ◂ ∀ A: ★. List ·A ➔ List ·A =
  Λ A. λ xs. μ go. xs { nil ➔ nil ·A | cons x r ➔ append (go r) (cons x (nil ·A)) }.
"""
ORDER = (
    NAT
    + BOOL
    + """le ◂ Nat ➔ Nat ➔ Bool = λ n. μ go. n {
  zero ➔ λ m. true | suc k ➔ λ m. σ m { zero ➔ false | suc j ➔ go k j } }.
max ◂ Nat ➔ Nat ➔ Nat = λ x. λ y. σ (le x y) { true ➔ y | false ➔ x }.
"""
)
CHURCH = """N ◂ ★ = ∀ X: ★. X ➔ (X ➔ X) ➔ X.
z ◂ N = Λ X. λ a. λ f. a.
s ◂ N ➔ N = λ n. Λ X. λ a. λ f. f (n a f).
plus ◂ N ➔ N ➔ N = λ n. λ m. n m s.
"""


async def offers(editor, text, **on_disk):
    return await actions(editor, text if "‸" in text else text.replace("●", "‸●", 1), **on_disk)


async def codes(editor, text):
    editor.open(text)
    return {code for code, _ in await editor.errors()}


def words(text):
    return " ".join(text.split())


async def prove(editor, text):
    """Take the first offer at the first hole, until none is left."""
    for _ in range(30):
        if "●" in text:
            text = next(iter((await offers(editor, text)).values()))
    assert await codes(editor, text) == set(), text
    return words(text)


async def test_addition_commutes_by_actions_alone(editor):
    proof = await prove(
        editor,
        NAT
        + ADD
        + "addZero ◂ Π n: Nat. {add n zero ≃ n} = ●.\n"
        + "addSuc ◂ Π n: Nat. Π m: Nat. {add n (suc m) ≃ suc (add n m)} = ●.\n"
        + "addComm ◂ Π n: Nat. Π m: Nat. {add n m ≃ add m n} = ●.\n",
    )
    assert "(to/Nat -isType/ih n')" in proof
    assert "@" not in proof


async def test_reverse_is_an_involution_by_actions_alone(editor):
    proof = await prove(
        editor,
        LISTS
        + "snoc ◂ ∀ A: ★. Π xs: List ·A. Π x: A.\n"
        + "  {reverse (append xs (cons x nil)) ≃ cons x (reverse xs)} = ●.\n"
        + "twice ◂ ∀ A: ★. Π xs: List ·A. {reverse (reverse xs) ≃ xs} = ●.\n",
    )
    assert "snoc (reverse (to/List -isType/ih xs')) a" in proof
    assert "@" not in proof


@pytest.mark.parametrize(
    ("text", "title"),
    [
        (
            NAT + ADD + "_ ◂ Π n: Nat. {add n zero ≃ n} = λ n. μ ih. n { zero ➔ β | suc k ➔ ● }.",
            "Rewrite with ρ+ (ih k) - β",
        ),
        (ARITHMETIC + "_ ◂ Π a: Nat. {add (suc a) zero ≃ suc a} = λ a. ●.", "Fill with addZero (suc a)"),
        (ARITHMETIC + "_ ◂ Π a: Nat. {a ≃ add a zero} = λ a. ●.", "Fill with ς (addZero a)"),
        (
            ARITHMETIC + "_ ◂ ∀ P: Nat ➔ ★. Π a: Nat. P (add a zero) = Λ P. λ a. ●.",
            "Rewrite with ρ (addZero a) - ●",
        ),
        (NAT + "_ ◂ ∀ P: Nat ➔ ★. Π a: Nat. {zero ≃ a} ➔ P a = Λ P. λ a. λ e. ●.", "Rewrite with ρ ς e - ●"),
        (NAT + "_ ◂ Π a: Nat. {suc a ≃ zero} ➾ Nat = λ a. Λ e. ●.", "Close the absurd case with δ - e"),
        (
            BOOL + "_ ◂ ∀ b: Bool. {b ≃ true} ➔ {b ≃ false} ➔ ∀ X: ★. X = Λ b. λ p. λ q. Λ X. ●.",
            "Close the absurd case with δ - (ρ ς q - p)",
        ),
        (
            VEC + "_ ◂ ∀ n: Nat. Vec ·Nat (suc n) = Λ n. ●.",
            "Refine with vcons -n ● ●",
        ),
        (NAT + "_ ◂ Nat ➔ Nat = ●.", "Introduce λ n"),
        (
            NAT + "_ ◂ Π x: Nat. {x ≃ zero} ➔ {suc zero ≃ x} ➔ Nat = λ x. λ p. λ q. ●.",
            "Close the absurd case with δ - (ρ q - p)",
        ),
        (VEC + "_ ◂ Vec ·Nat zero = ●.", "Fill with vnil ·Nat"),
        ("_ ◂ ∀ A: ★. ∀ B: ★. (A ➔ B) ➔ B = Λ A. Λ B. λ f. ●.", "Refine with f ●"),
        (
            ORDER + "_ ◂ Π x: Nat. Π y: Nat. {le x (max x y) ≃ true} = λ x. λ y. ●.",
            "Split le x y into cases, keeping the equation",
        ),
        (
            CHURCH + "_ ◂ Π k: N. {plus k z ≃ k} ➔ {plus (s k) z ≃ s k} = λ k. λ e. ●.",
            "Rewrite with ρ+ e - β",
        ),
        (
            CHURCH
            + "_ ◂ (Π n: N. {plus n z ≃ n}) ➔ "
            + "Π k: N. {plus (s k) (s z) ≃ s (plus (plus k (s z)) z)} = λ h. λ k. ●.",
            "Fill with ς (h (plus (s k) (s z)))",
        ),
        ("_ ◂ ∀ A: ★. ∀ B: ★. (ι _: A. B) ➔ B = Λ A. Λ B. λ p. ●.", "Fill with p.2"),
        (NAT + ADD + "_ ◂ Nat = suc ad‸d.", "Refine with add ● ●"),
        (NAT + ADD + "_ ◂ Nat = ad‸d zero.", "Refine with add zero ●"),
        (
            CHURCH
            + "_ ◂ (∀ P: N ➔ ★. P z ➔ (∀ n: N. P n ➔ P (s n)) ➔ Π n: N. P n) ➔ "
            + "Π k: N. {plus k z ≃ k} = λ ind. λ k. ‸ind.",
            "Refine with ind ·(λ x: N. {plus x z ≃ x}) ● ● k",
        ),
        (
            NAT
            + "_ ◂ Π f: Nat ➔ Nat ➔ Nat. Π a: Nat. Π b: Nat. {a ≃ b} ➔ "
            + "{f a b ≃ f a a} = λ f. λ a. λ b. λ e. ●.",
            "Rewrite with ρ e - β",
        ),
        (
            NAT + "_ ◂ Π f: Nat ➔ Nat. Π a: Nat. {a ≃ f a} ➔ {suc a ≃ suc (f a)} = λ f. λ a. λ e. ●.",
            "Rewrite with ρ e @x. {suc x ≃ suc (f a)} - β",
        ),
    ],
)
async def test_the_first_offer_is_the_step_to_take(editor, text, title):
    offered = await offers(editor, text)
    assert list(offered)[:1] == [title]
    assert await codes(editor, offered[title]) <= {"hole"}


async def test_encoded_data_is_split_by_a_principle_in_scope(editor):
    text = "import encoded.\n_ ◂ Π n: Tally. {plus n (i o) ≃ i (plus n o)} = λ n. ●."
    title, after = next(iter((await offers(editor, text, encoded=ENCODED)).items()))
    assert (title, words(after).rpartition("λ n. ")[2]) == ("Split n by indTally", "θ<n> indTally ● ● n.")


async def test_a_constructor_is_no_call_to_split(editor):
    text = NAT + ADD + "_ ◂ ∀ P: Nat ➔ ★. Π a: Nat. P (add (suc a) a) = Λ P. λ a. ●."
    assert [each for each in await offers(editor, text) if "keeping the equation" in each] == []


async def test_a_lemma_is_spelled_by_its_import(editor):
    library = "module lib (A: ★) (f: A ➔ A) {law: Π a: A. {f a ≃ a}}.\ng ◂ A ➔ A = λ a. f (f a).\n"
    library += "same ◂ ∀ a: A. {g a ≃ a} = Λ a. ρ+ (law (f a)) - ρ (law a) - β."
    text = "module main (B: ★) (h: B ➔ B) {p: Π b: B. {h b ≃ b}}.\nimport lib as L ·B h -p.\n"
    offered = await offers(
        editor, text + "_ ◂ ∀ P: B ➔ ★. Π b: B. P (L.g (L.g b)) = Λ P. λ b. ●.", lib=library
    )
    assert "Rewrite with ρ (L.same -(L.g b)) - ●" in offered


async def test_a_function_is_found_by_its_type(editor):
    offered = await offers(editor, LISTS + NAT + "_ ◂ List ·Nat ➔ List ·Nat = ●.")
    assert "Fill with reverse ·Nat" in offered


async def test_an_erased_index_is_put_back(editor):
    text = (
        VEC
        + "h ◂ ∀ n: Nat. Vec ·Nat n ➔ Nat = Λ n. λ v.\n"
        + "μ ih. v { vnil ➔ zero | vcons -m a r ➔ ih -m r }.\n"
    )
    text += "_ ◂ (∀ n: Nat. Π v: Vec ·Nat n. {h v ≃ zero}) ➔ "
    text += "∀ k: Nat. Π w: Vec ·Nat k. {h (vcons zero w) ≃ zero} ="
    assert "Fill with p -(suc k) (vcons -k zero w)" in await offers(editor, text + " λ p. Λ k. λ w. ●.")


async def test_a_split_is_written_in_the_dialect_of_the_file(editor):
    text = NAT + "p ◂ Nat ➔ Nat = λ n. μ' n { zero ➔ n | suc k ➔ k }.\nq ◂ Nat ➔ Nat = λ m. ●."
    assert "λ m. μ' m {" in words((await offers(editor, text))["Split m into cases (μ')"])


async def test_a_hole_becomes_a_lemma_above_the_comment(editor):
    text = (
        NAT
        + ADD
        + "-- Why.\nc ◂ Nat ➔ Π n: Nat. {add n zero ≃ n} = λ u. λ n. μ ih. n { zero ➔ β | suc k ➔ ● }."
    )
    title, after = list((await offers(editor, text)).items())[-1]
    assert title == "Make a lemma above: cLemma ◂ Π k: Nat. {suc (add k zero) ≃ suc k}"
    assert "= λ k. ●. -- Why. c ◂" in words(after)
    assert "suc k ➔ cLemma (to/Nat -isType/ih k)" in words(after)
    assert await codes(editor, after) == {"hole"}


@pytest.mark.parametrize(
    ("binders", "offered"), [("λ e. λ _.", True), ("λ _. λ u.", False), ("λ e. λ e.", False)]
)
async def test_no_lemma_leaves_out_a_hypothesis_that_has_no_name(editor, binders, offered):
    text = NAT + f"t ◂ Π a: Nat. {{a ≃ zero}} ➔ Nat ➔ {{suc zero ≃ suc a}} = λ a. {binders} ●."
    lemmas = [each for each in await offers(editor, text) if each.startswith("Make a lemma")]
    assert lemmas == ["Make a lemma above: tLemma ◂ Π a: Nat. {a ≃ zero} ➔ {suc zero ≃ suc a}"] * offered


@pytest.mark.parametrize(
    ("statement", "case", "term"),
    [
        ("{le a a ≃ true}", "●", "ih n"),
        ("{true ≃ le a (suc a)}", "●", "ih n"),
        ("{le a a ≃ true}", "ς ●", "ς (ih n)"),
        ("Π b: Nat. {le a (add a b) ≃ true}", "λ b. ●", "ih n b"),
        ("Holds (le a a)", "●", "ih n"),
    ],
)
async def test_a_hypothesis_that_fits_once_the_goal_is_computed_is_used_as_it_is(
    editor, statement, case, term
):
    text = f"t ◂ Π a: Nat. {statement} = λ a. μ ih. a {{ zero ➔ ● | suc n ➔ {case.replace('●', '‸●')} }}."
    titles = list(await offers(editor, ORDER + ADD + "data Holds: Bool ➔ ★ = yes: Holds true.\n" + text))
    assert titles[0] == f"Fill with {term}"
    assert not [each for each in titles if each.startswith("Rewrite") and "(ih n" in each]


async def test_a_lemma_takes_no_variable_for_the_sake_of_a_module_parameter(editor):
    text = "module m (A: ★) (d: A).\ndata U: ★ = u: U.\nt ◂ U ➔ Π a: A. {a ≃ d} = λ v. λ a. ●."
    assert "Make a lemma above: tLemma ◂ Π a: A. {a ≃ d}" in await offers(editor, text)


async def test_a_lemma_of_the_workspace_comes_with_its_import(editor):
    text = "import nat.\n_ ◂ Π a: Nat. {add a zero ≃ a} = λ a. ●."
    files = {"nat": NAT + ADD, "facts": "import nat.\n" + ADD_ZERO}
    await offers(editor, text, **files)
    await editor.request(lsp.WORKSPACE_SYMBOL, query="addZero")  # which waits for the workspace
    title, after = next(iter((await offers(editor, text)).items()))
    assert title == "Fill with addZero a, and add import facts"
    assert await codes(editor, after) == set()


def test_the_work_does_not_grow_with_the_names_in_scope(tmp_path, monkeypatch):
    def steps(count):
        noise = "".join(
            f"n{i} ◂ Nat = zero.\ne{i} ◂ Π n: Nat. {{add zero n ≃ n}} = λ n. β.\n" for i in range(count)
        )
        buffer = Buffer(tmp_path / "main.ced").set(
            with_header(ARITHMETIC + noise + "_ ◂ Π a: Nat. {suc (add a zero) ≃ suc a} = λ a. ●.")
        )
        budgets, start = [], Budget.__init__
        with monkeypatch.context() as patch:
            patch.setattr(
                Budget, "__init__", lambda self, *a, **k: budgets.append(self) or start(self, *a, **k)
            )
            assert next(iter(buffer.actions())) == "Rewrite with ρ (addZero a) - β"
        return sum(each.spent for each in budgets)

    assert steps(1000) == steps(100) < 200_000
