"""What the search over the rules finds, and how it reads."""

import pytest

from cedille.proving.prover import _site_at
from tests.support.checking import load
from tests.support.proving import attempt, proof

ENCODED = """
module encoded.
Raw ◂ ★ = ∀ X: ★. X ➔ (X ➔ X) ➔ X.
rawO ◂ Raw = Λ X. λ o. λ i. o.
rawI ◂ Raw ➔ Raw = λ n. Λ X. λ o. λ i. i (n o i).
Tally ◂ ★ = ι n: Raw. ι _: {n rawO rawI ≃ n}.
  ∀ X: ★. ∀ Q: X ➔ ★. ∀ o: X. ∀ i: X ➔ X. Q o ➔ (∀ x: X. Q x ➔ Q (i x)) ➔ Q (n o i).
o ◂ Tally = [rawO, [β{rawO}, Λ X. Λ Q. Λ z. Λ s. λ a. λ f. a]].
i ◂ Tally ➔ Tally
  = λ n. [rawI n.1, [ρ+ n.2.1 - β{rawI n},
      Λ X. Λ Q. Λ z. Λ s. λ a. λ f. f -(n.1 z s) (n.2.2 ·X ·Q -z -s a f)]].
indTally ◂ ∀ P: Tally ➔ ★. P o ➔ (∀ n: Tally. P n ➔ P (i n)) ➔ Π n: Tally. P n
  = Λ P. λ a. λ f. λ n. ρ ς n.2.1 - n.2.2 ·Tally ·P -o -i a f.
plus ◂ Tally ➔ Tally ➔ Tally = λ m. λ n. m.1 n i.
twice ◂ Tally ➔ Tally = λ m. m.1 o (λ r: Tally. i (i r)).
Switch ◂ ★ = ∀ X: ★. X ➔ X ➔ X.
on ◂ Switch = Λ X. λ a. λ b. a.
off ◂ Switch = Λ X. λ a. λ b. b.
Known ◂ ★ = ι s: Switch. ∀ P: Switch ➔ ★. P on ➔ P off ➔ P s.
flip ◂ Switch ➔ Switch = λ s. s off on.
"""
ROWS = """
data Row (A: ★): Count ➔ ★ = stop: Row none | next: ∀ n: Count. A ➔ Row n ➔ Row (more n).
data Both (A: ★) (B: ★): ★ = both: A ➔ B ➔ Both.
data Either (A: ★) (B: ★): ★ = this: A ➔ Either | that: B ➔ Either.
over ◂ ∀ A: ★. ∀ n: Count. (A ➔ A) ➔ Row ·A n ➔ Row ·A n
  = Λ A. Λ n. λ f. λ r. μ go. r { stop ➔ stop ·A | next -k x rest ➔ next -k (f x) (go -k rest) }.
width ◂ ∀ A: ★. ∀ n: Count. Row ·A n ➔ Count
  = Λ A. Λ n. λ r. μ go. r @(λ k: Count. λ _: Row ·A k. Count)
    { stop ➔ none | next -k x rest ➔ more (go -k rest) }.
"""


def encoded(statement, lemmas=""):
    text = proof(f"import encoded.\nmodule main.\n{lemmas}\ngoal ◂ {statement} = ●.", encoded=ENCODED)
    return text.rpartition("goal ◂")[2].partition(" = ")[2].removesuffix(".")


def found(statement, **keywords):
    return proof(f"{ROWS}goal ◂ {statement} = ●.", **keywords).rpartition(" = ")[2].removesuffix(".")


def test_induction_goes_through_the_principle_in_scope_with_no_motive_or_guide():
    text = encoded("Π n: Tally. {plus n (i o) ≃ i (plus n o)}")
    assert text == "λ n. θ<n> indTally β (Λ n'. λ ih. ρ+ ih - β) n"


def test_a_value_may_be_its_own_principle():
    assert encoded("Π s: Known. {flip (flip s) ≃ s}") == "λ s. θ<s> s.2 β β"


def test_lemmas_about_encoded_data_are_matched_after_computing():
    lemmas = "shift ◂ Π m: Tally. ∀ n: Tally. {plus m (i n) ≃ i (plus m n)} = ●."
    lemmas += "\nshifted ◂ Π m: Tally. {plus m (i m) ≃ i (plus m m)} = ●."
    assert "shift" in encoded("Π m: Tally. Π n: Tally. {plus (i m) (i n) ≃ i (i (plus m n))}", lemmas)


@pytest.mark.parametrize(
    "statement",
    [
        "Π m: Tally. Π n: Tally. {twice (plus m n) ≃ plus (twice m) (twice n)}",
        "Π m: Tally. {i m ≃ o} ➾ ∀ X: ★. X",
        "Π s: Switch. {s ≃ on} ➔ {s ≃ off} ➔ {o ≃ i o}",
        "∀ n: Tally. {n rawO rawI ≃ n}",
        "Π s: Known. {flip s ≃ on} ➔ {s ≃ off}",
    ],
)
def test_it_proves_of_encoded_data(statement):
    encoded(statement)


def test_a_stuck_call_is_split_on():
    text = encoded("Π p: Tally ➔ Known. Π n: Tally. {flip (flip (p n)) ≃ p n}")
    assert "(p n).2" in text


def test_a_hypothesis_that_never_computes_does_no_harm():
    assert encoded("{(λ x. x x) (λ x. x x) ≃ o} ➔ Π s: Known. {flip (flip s) ≃ s}").endswith("β β")


def test_a_false_statement_about_encoded_data_gives_the_case_and_a_sketch():
    source = "import encoded.\nmodule main.\n_ ◂ Π n: Tally. {twice n ≃ n} = ●."
    [found], _ = attempt(source, effort=400_000, alone=True, encoded=ENCODED)
    assert found.result == "unknown"
    assert found.text.splitlines() == [
        "stuck at {twice (i n') ≃ i n'}",
        "by induction on `n`, in the case `i`",
        "knowing ih: {twice n' ≃ n'}",
    ]
    assert [" ".join(each.text.split()) for each in found.sketch] == [
        "λ n. θ<n> indTally β (Λ n'. λ ih. ●) n"
    ]


@pytest.mark.parametrize("conclusion", ["{a ≃ b}", "Same ·A b a"])
def test_a_hypothesis_about_all_properties_is_given_one(conclusion):
    same = "Same ◂ Π A: ★. A ➔ A ➔ ★ = λ A: ★. λ a: A. λ b: A. ∀ P: A ➔ ★. P a ➔ P b."
    proof(f"module main. {same} _ ◂ ∀ A: ★. ∀ a: A. ∀ b: A. Same ·A a b ➔ {conclusion} = ●.")


@pytest.mark.parametrize(
    "statement",
    [
        "∀ A: ★. ∀ n: Count. Π r: Row ·A n. {width r ≃ n}",
        "∀ A: ★. ∀ n: Count. Π f: A ➔ A. Π r: Row ·A n. {width (over f r) ≃ width r}",
        "∀ A: ★. ∀ n: Count. Π f: A ➔ A. (Π x: A. {f x ≃ x}) ➔ Π r: Row ·A n. {over f r ≃ r}",
        "∀ A: ★. Π r: Row ·A none. {r ≃ stop}",
        "∀ A: ★. ∀ n: Count. Π a: A. Π b: A. Π r: Row ·A n. {next a r ≃ next b r} ➾ {a ≃ b}",
    ],
)
def test_it_proves_of_indexed_data(statement):
    found(statement)


@pytest.mark.parametrize(
    ("type_", "term"),
    [
        ("∀ A: ★. ∀ B: ★. ∀ C: ★. (B ➔ C) ➔ (A ➔ B) ➔ A ➔ C", "Λ A. Λ B. Λ C. λ f. λ g. λ a. f (g a)"),
        ("∀ A: ★. ∀ B: ★. Both ·A ·B ➔ Both ·B ·A", "Λ A. Λ B. λ b. σ b { | both a b ➔ both b a }"),
        ("∀ A: ★. (A ➔ A) ➔ A ➔ A", "Λ A. λ f. f"),
        ("∀ A: ★. A ➔ Chain ·A", "Λ A. λ a. link a (end ·A)"),
        ("∀ A: ★. ∀ B: ★. (ι _: A. B) ➔ ι _: B. A", "Λ A. Λ B. λ p. [ p.2, p.1 ]"),
        ("∀ A: ★. Π a: A. ι x: A. {x ≃ a}", "Λ A. λ a. [ a, β{| a |} ]"),
        (
            "∀ A: ★. ∀ P: A ➔ ★. ∀ a: A. ∀ b: A. {a ≃ b} ➾ P b ➔ P a",
            "Λ A. Λ P. Λ a. Λ b. Λ eq. λ p. ρ eq - p",
        ),
    ],
)
def test_plain_terms_use_their_arguments(type_, term):
    assert found(type_, alone=True) == term


@pytest.mark.parametrize(
    "type_",
    [
        "∀ A: ★. ∀ B: ★. Either ·A ·B ➔ Either ·B ·A",
        "∀ A: ★. ∀ B: ★. Π a: A. ∀ b: B. {b ≃ a} ➾ ι _: A. B",
        "∀ A: ★. ∀ B: ★. Π a: A. ∀ b: B. {b ≃ a} ➾ B",
        "∀ A: ★. ∀ B: ★. ∀ n: Count. Row ·(ι _: A. B) (more n) ➔ B",
        "∀ P: Count ➔ ★. (ι _: P none. P none) ➔ (∀ n: Count. P n ➔ P (more n)) ➔ Π n: Count. P n",
    ],
)
def test_it_builds(type_):
    found(type_)


@pytest.mark.parametrize("type_", ["∀ A: ★. A ➾ A", "∀ A: ★. ∀ B: ★. A ➔ B ➔ ι _: A. B"])
def test_a_type_with_no_term_stays_unknown(type_):
    assert attempt(f"_ ◂ {type_} = ●.", effort=200_000)[0][0].result == "unknown"


def test_monotonicity():
    proof(
        """
        Cast ◂ ★ ➔ ★ ➔ ★ = λ A: ★. λ B: ★. ι f: A ➔ B. {f ≃ λ x. x}.
        Mono ◂ (★ ➔ ★) ➔ ★ = λ F: ★ ➔ ★. ∀ X: ★. ∀ Y: ★. Cast ·X ·Y ➔ Cast ·(F ·X) ·(F ·Y).
        _ ◂ Mono ·(λ X: ★. (X ➔ Count) ➔ X) = ●.
        """
    )


@pytest.mark.parametrize("type_", ["∀ A: ★. ∀ B: ★. (A ➔ B) ➔ A ➔ B", "∀ A: ★. ∀ B: ★. A ➔ B ➔ Both ·A ·B"])
def test_a_few_thousand_steps_find_the_obvious(type_):
    found(type_, effort=8_000)


def test_a_lemma_that_moves_a_property_along_an_equation_is_no_principle():
    lemma = "move ◂ ∀ A: ★. ∀ P: A ➔ ★. ∀ x: A. ∀ y: A. {x ≃ y} ➔ P x ➔ P y"
    lemma += " = Λ A. Λ P. Λ x. Λ y. λ e. λ p. ρ ς e - p."
    assert encoded("Π s: Known. {flip (flip s) ≃ s}", lemma) == "λ s. θ<s> s.2 β β"


def test_of_the_standard_library_only_what_bears_on_the_module_is_used():
    text = "{-# extended #-}\nimport std.\nmodule main.\n_ : Π n: Nat. {n + n ≃ n} = ●."
    _, module = load(text)
    unit = module.units[-1]
    site = _site_at(module, unit, unit.piece.text.index("●"), lambda: None)
    usable = {
        it for it in ("addComm", "mulComm", "lengthAppend") if site.is_usable(site.here.top_level[it].target)
    }
    assert usable == {"addComm"}


def test_a_function_that_is_another_at_some_evidence_is_written_by_its_own_name():
    proof(
        """
        lessAt ◂ ∀ R: ★. Is/Count ·R ➾ R ➔ R = Λ R. Λ is. λ n. σ<is> n { none ➔ n | more k ➔ k }.
        less = lessAt ·Count -is/Count.
        fewer ◂ Count ➔ Count ➔ Count = λ k. μ go. k { none ➔ λ n. n | more j ➔ λ n. go j (less n) }.
        data Below: Count ➔ Count ➔ ★
          = same: ∀ n: Count. Below n n | lower: Π m: Count. ∀ n: Count. Below (less m) n ➔ Below m n.
        _ ◂ Π k: Count. Π n: Count. Below n (fewer k n) = ●.
        """
    )
