"""What the search by induction proves, and how its proofs read."""

import re

import pytest

from cedille.proving.equational.rewriter import Rewriter
from tests.support.proving import attempt, proof

LISTS = "∀ A: ★. Π xs: Chain ·A."


@pytest.mark.parametrize(
    "statement",
    [
        "Π m: Count. Π n: Count. {product m n ≃ product n m}",
        f"{LISTS} {{turn (turn xs) ≃ xs}}",
        f"{LISTS} {{size (turn xs) ≃ size xs}}",
        f"{LISTS} ∀ B: ★. Π f: A ➔ B. {{each f (turn xs) ≃ turn (each f xs)}}",
        f"{LISTS} {{each (λ x. x) xs ≃ xs}}",
        f"{LISTS} Π p: A ➔ Flag. {{atMost (size (keep p xs)) (size xs) ≃ up}}",
        f"{LISTS} Π p: A ➔ Flag. {{keep p (keep p xs) ≃ keep p xs}}",
        f"{LISTS} Π f: A ➔ A. Π g: A ➔ A. (Π x: A. {{f x ≃ g x}}) ➔ {{each f xs ≃ each g xs}}",
        "Π m: Count. Π n: Count. {more (more m) ≃ more (more n)} ➔ {m ≃ n}",
        "Π m: Count. {more m ≃ none} ➔ ∀ X: ★. X",
        "Π m: Count. {more m ≃ m} ➔ ∀ X: ★. X",
        "Π m: Count. Π n: Count. {sum m n ≃ none} ➔ {n ≃ none}",
        "Π m: Count. ∀ n: Count. ∀ k: Count. {sum m n ≃ sum m k} ➾ {n ≃ k}",
        "Π m: Count. Π n: Count. {atMost m n ≃ up} ➾ {atMost n m ≃ up} ➾ {m ≃ n}",
        "Π m: Count. ({m ≃ none} ➔ ∀ X: ★. X) ➔ {atMost (more none) m ≃ up}",
        "Π m: Count. {sum m (sum m m) ≃ sum (sum m m) m}",
    ],
)
def test_it_proves(statement):
    proof(f"goal ◂ {statement} = ●.")


def test_a_simple_induction_has_no_motive_and_no_guide_and_a_case_to_a_line():
    [answer], _ = attempt("_ ◂ Π n: Count. {sum n none ≃ n} = ●.")
    assert answer.lemmas == ()
    assert [line.strip() for line in answer.text.splitlines()] == [
        *("λ n.", "μ ih. n {", "| none ➔ β", "| more n' ➔ ρ+ (ih n') - β", "}")
    ]


def test_lemmas_go_above_the_comment_of_the_declaration_under_fresh_names():
    text = proof(
        "sumNone = none.\n\n-- It commutes.\n"
        "_ ◂ Π m: Count. Π n: Count. {sum m n ≃ sum n m} = ●.\nsumMore = none."
    )
    assert re.findall(r"(\S+) ◂|(-- It)", text) == [
        ("sumNone2", ""),
        ("sumMore2", ""),
        ("", "-- It"),
        ("_", ""),
    ]


def test_every_lemma_is_used():
    [answer], text = attempt("_ ◂ Π m: Count. Π n: Count. {product m n ≃ product n m} = ●.")
    assert all(len(re.findall(rf"\b{each.split()[0]}\b", text)) > 1 for each in answer.lemmas)


def test_a_lemma_in_scope_is_used_also_one_just_proved_but_not_one_with_a_hole():
    source = """
        right ◂ Π n: Count. {sum n none ≃ n} = ●.
        step ◂ Π m: Count. Π n: Count. {sum m (more n) ≃ more (sum m n)} = ●.
        wrong ◂ Π m: Count. Π n: Count. {sum m n ≃ n} = ●.
        _ ◂ Π m: Count. Π n: Count. {sum m n ≃ sum n m} = ●.
    """
    answers, _ = attempt(source)
    assert [each.result for each in answers] == ["proved", "proved", "refuted", "proved"]
    assert answers[-1].lemmas == ()
    assert set(re.findall("right|step|wrong", answers[-1].text)) == {"right", "step"}


def test_an_accumulator_is_generalised():
    proof("""
        onto ◂ ∀ A: ★. Chain ·A ➔ Chain ·A ➔ Chain ·A
          = Λ A. λ xs. μ go. xs { end ➔ λ ys. ys | link x rest ➔ λ ys. go rest (link x ys) }.
        _ ◂ ∀ A: ★. Π xs: Chain ·A. {onto xs end ≃ turn xs} = ●.
    """)


def test_a_premise_between_two_calls_is_split_on_what_they_wait_for():
    proof(
        """
        morse ◂ Chain ·Flag ➔ Chain ·Flag = λ xs. μ go. xs {
          | end ➔ end ·Flag
          | link x rest ➔ σ x { up ➔ link up (link up (go rest)) | down ➔ link down (go rest) }
          }.
        _ ◂ Π xs: Chain ·Flag. Π ys: Chain ·Flag. {morse xs ≃ morse ys} ➔ {xs ≃ ys} = ●.""",
        effort=100_000,
    )


def test_trees():
    proof("""
        mirror ◂ ∀ A: ★. Bush ·A ➔ Bush ·A
          = Λ A. λ t. μ go. t { bud ➔ bud ·A | fork l x r ➔ fork (go r) x (go l) }.
        leaves ◂ ∀ A: ★. Bush ·A ➔ Chain ·A
          = Λ A. λ t. μ go. t { bud ➔ end ·A | fork l x r ➔ join (go l) (link x (go r)) }.
        _ ◂ ∀ A: ★. Π t: Bush ·A. {leaves (mirror t) ≃ turn (leaves t)} = ●.
    """)


def test_a_hole_inside_an_induction_uses_its_hypothesis():
    text = proof(
        "_ ◂ Π m: Count. Π n: Count. {sum m n ≃ sum n m} = λ m. λ n. μ rec. m { none ➔ ● | more k ➔ ● }."
    )
    assert "(rec k)" in text


def test_a_hole_under_binders_and_lets_and_as_an_argument():
    proof("""
        use ◂ ∀ A: ★. A ➔ A ➔ A = Λ A. λ a. λ b. a.
        _ ◂ Π n: Count. {n ≃ none} ➔ {sum n n ≃ n} = λ n. λ e. [m = sum n n] - use ·{m ≃ n} ● ●.
    """)


def test_module_parameters_and_their_laws():
    source = """
        data Pile: ★ = flat: Pile | on: A ➔ Pile ➔ Pile.
        stack ◂ Pile ➔ Pile ➔ Pile = λ p. λ q. μ go. p { flat ➔ q | on x rest ➔ on x (go rest) }.
        total ◂ Pile ➔ A = λ p. μ go. p { flat ➔ unit | on x rest ➔ op x (go rest) }.
        _ ◂ Π p: Pile. Π q: Pile. {total (stack p q) ≃ op (total p) (total q)} = ●.
        _ ◂ Π p: Pile. Π q: Pile. Π r: Pile. {total (stack (stack p q) r) ≃ total (stack p (stack q r))} = ●.
    """
    laws = "{left: Π x: A. {op unit x ≃ x}} (assoc: Π x: A. Π y: A. Π z: A. {op (op x y) z ≃ op x (op y z)})"
    proof(source, f"(A: ★) (unit: A) (op: A ➔ A ➔ A) {laws}")


def test_qualified_imports_with_arguments_and_the_other_dialect():
    padded = """
        import library.
        module padded (A: ★) (filler: A).
        pad ◂ Count ➔ Chain ·A = λ n. μ go. n { none ➔ end ·A | more k ➔ link filler (go k) }.
        isEnd ◂ Chain ·A ➔ Flag = λ xs. μ' xs { end ➔ up | link x rest ➔ down }.
    """
    source = """
        import library as L.
        import padded as P ·L.Flag L.up.
        module main.
        _ ◂ Π n: L.Count. {L.turn (P.pad n) ≃ P.pad n} = ●.
        _ ◂ Π n: L.Count. {P.isEnd (P.pad n) ≃ L.atMost n L.none} = ●.
    """
    assert "L.more" in proof(source, padded=padded)


def test_a_function_whose_helper_has_no_name_here():
    twice = "import library.\nmodule twice.\ndouble ◂ Count ➔ Count = λ n. sum n n."
    source = "import twice.\nimport numbers.\nmodule main.\n_ ◂ {double none ≃ none} = ●."
    proof(source, twice=twice, numbers="module numbers.\ndata Tally: ★ = none: Tally | more: Tally ➔ Tally.")


def test_erased_arguments():
    proof("""
        tagged ◂ ∀ tag: Flag. Count ➔ Count
          = Λ tag. λ n. μ go. n { none ➔ none | more k ➔ more (more (go k)) }.
        _ ◂ Π n: Count. {sum (tagged n) none ≃ sum n n} = ●.
    """)


def test_the_same_input_gives_the_same_proof():
    source = "_ ◂ Π m: Count. Π n: Count. {product m n ≃ product n m} = ●."
    assert proof(source) == proof(source)


def test_it_writes_the_dialect_of_the_file():
    text = proof("""
        other ◂ Flag ➔ Flag = λ f. μ' f { up ➔ down | down ➔ up }.
        _ ◂ Π f: Flag. {other (other f) ≃ f} = ●.
    """)
    assert (text.count("μ' f"), text.count("σ")) == (2, 0)


def test_lemmas_that_cannot_apply_are_not_read(monkeypatch):
    others = "".join(
        f"f{at} ◂ Count ➔ Count = λ n. n.\nl{at} ◂ Π n: Count. {{f{at} (sum none n) ≃ f{at} n}} = λ n. β.\n"
        for at in range(5)
    )
    read, use = [], Rewriter.use
    monkeypatch.setattr(Rewriter, "use", lambda self, lemmas: (use(self, lemmas), read.extend(self.lemmas)))
    proof(f"{others}goal ◂ Π n: Count. {{sum n none ≃ n}} = ●.")
    assert read == []
