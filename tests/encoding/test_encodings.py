"""Which datatypes get what, as their clients see it."""

import re
from functools import cache
from pathlib import Path

import pytest

from tests.support.checking import CORPUS
from tests.support.encoding import LIST, NAT, client_errors, encoded, obstacles
from tests.support.evaluating import evaluate, module_of
from tests.support.exporting import assert_accepted, exported

SAMPLES = Path(__file__).parent / "samples"
ENCODINGS = ["scott", "parigot"]
HEAD = "module main.\n"


@cache
def sample(name, encoding="scott"):
    return encoded((SAMPLES / f"{name}.ced").read_text(encoding="utf-8"), encoding)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_client_computes_and_proves_and_keeps_its_own_names(encoding):
    client = """
        import Nat. import Tree. import Empty. module main.
        Rec = zero. cast = zero. TreeF = zero. rollTree = zero. Stages = zero.
        mirror ◂ Tree ·Nat ➔ Tree ·Nat = recTree ·Nat (leaf ·Nat) (λ a. λ _. λ _. λ l. λ r. node a r l).
        _ ◂ Π t: Tree ·Nat. {mirror (mirror t) ≃ t}
          = indTree ·Nat ·(λ t: Tree ·Nat. {mirror (mirror t) ≃ t}) β
              (λ a. λ l. λ r. λ el. λ er.
                ρ el @x. {node a x (mirror (mirror r)) ≃ node a l r} -
                ρ er @x. {node a l x ≃ node a l r} - β).
        _ ◂ Π n: Nat. {suc n ≃ zero} ➔ Empty = λ n. λ e. δ - e.
        _ ◂ Empty ➔ Nat = recEmpty ·Nat.
        wrong ◂ {mirror (node zero leaf (node zero leaf leaf)) ≃ node zero leaf (node zero leaf leaf)} = β.
    """
    assert client_errors(client, sample("both", encoding)) == [("conversion", "β")]


def test_rose_trees_have_the_papers_induction():
    client = """
        import List. module main (A: ★). import Rose ·A.
        _ ◂ ∀ P: Rose ➔ ★. ∀ Q: List ·Rose ➔ ★.
            Q (nil ·Rose) ➔ (Π t: Rose. P t ➔ Π ts: List ·Rose. Q ts ➔ Q (cons t ts)) ➔
            (Π x: A. Π ts: List ·Rose. Q ts ➔ P (rose x ts)) ➔ Π t: Rose. P t
          = indRose.
        _ ◂ { λ n. λ c. λ f. λ x. λ t. indRose n c f (rose x (cons t nil))
            ≃ λ n. λ c. λ f. λ x. λ t. f x (cons t nil) (c t (indRose n c f t) nil n) } = β.
    """
    assert client_errors(client, sample("scott")) == []


def test_other_occurrences_have_cases_alone():
    client = """
        import Nat. import Cont. import Wild. import Level. import Twins. import Bush. module main.
        _ ◂ ∀ A: ★. ∀ P: Cont ·A ➔ ★. P (done ·A) ➔ (Π k: (Cont ·A ➔ A) ➔ A. P (cont k)) ➔ Π c: Cont ·A. P c
          = caseCont.
        _ = caseWild. _ = caseLevel. _ = indTwins. _ = indBush. _ = indCont. _ = indWild. _ = indLevel.
    """
    missing = [("scope", name) for name in ("indCont", "indWild", "indLevel")]
    assert client_errors(client, sample("scott")) == missing


@pytest.mark.parametrize(
    ("name", "encoding", "imported"),
    [("scott", "scott", "Expr Wild Level Twins Bush"), ("both", "parigot", "Tagged Judged Empty")],
)
def test_the_output_is_pure_commented_and_exports(name, encoding, imported):
    modules = sample(name, encoding)
    for text in modules.values():
        assert not re.search(r"\bdata\b|[μσ●]", text)
        assert not re.search(r"\n\n(?!import|module|_ |--|\{-)", text)
    imports = "".join(f"import {each}.\n" for each in imported.split())
    assert_accepted(exported(imports + HEAD, **modules))


def test_the_support_modules_are_the_corpus():
    support = {name: text for name, text in sample("both").items() if name.startswith("support/")}
    assert len(support) == 5
    for name, text in support.items():
        assert text == Path(CORPUS, f"{name.removeprefix('support/')}.ced").read_text(encoding="utf-8")


def test_definitions_imports_and_module_parameters_come_along():
    library = """module library (T: ★) (t: T).
        data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
        two = suc (suc zero).
        Same ◂ T ➔ ★ = λ x: T. {x ≃ t}.
        𝒌family = Nat ➔ ★."""
    source = """
        module main (A: ★) {a: A} (b: A).
        import library as L ·A b.
        Binary ◂ ★ ➔ ★ = λ X: ★. [Y ◂ ★ = X] - Y ➔ Y ➔ X.
        data Nat (A: ★): L.𝒌family = zero: L.Same a ➔ A ➔ Nat L.two | both: Binary ·(Nat L.two).
    """
    client = """
        module main (A: ★) {a: A} (b: A) (B: ★).
        import Nat ·A -a b ·B.
        import Nat-2 as L ·A b.
        two = L.suc (L.suc L.zero).
        _ ◂ {a ≃ b} ➔ B ➔ Nat two = zero.
        _ ◂ ∀ P: Π n: L.Nat. Nat n ➔ ★. (Π e: {a ≃ b}. Π x: B. P two (zero e x)) ➔
            (Π l: Nat two. Π r: Nat two. P two l ➔ P two r ➔ P two (both l r)) ➔ ∀ n: L.Nat. Π v: Nat n. P n v
          = indNat.
    """
    assert client_errors(client, encoded(source, library=library)) == []


def test_an_imported_family_is_scotts_where_parigot_is_asked_for():
    library = f"module library.\n{NAT}data Fin: Nat ➔ ★ = first: ∀ n: Nat. Fin (suc n)."
    modules = encoded(f"import library. {HEAD}data Box: ★ = box: Fin zero ➔ Box.", "parigot", library=library)
    assert [modules[name].split()[2] for name in ("Box", "Nat", "Fin")] == ["Parigot", "Parigot", "Scott"]


@pytest.mark.parametrize(
    ("declaration", "marked", "reason"),
    [
        ("data D: ★ = c: Nat ➔ (Nat ➔ D) ➔ D.", "(Nat ➔ D)", "extensionality"),
        ("data D: ★ = c: Π d: D. Π ds: List ·D. D.", "List ·D", "inside `List`"),
        ("data D: ★ = c: ((D ➔ Nat) ➔ Nat) ➔ D.", "((D ➔ Nat) ➔ Nat)", "functor laws"),
        ("data D: Nat ➔ ★ = c: D zero.", "Nat ➔ ★", "indices"),
    ],
)
def test_parigot_says_why_not_and_that_scott_does(declaration, marked, reason):
    [(found, message)] = obstacles(
        f"import library. {HEAD}{declaration}", "parigot", library=HEAD + NAT + LIST
    )
    assert found == marked
    assert reason in message and "Scott encoding covers it" in message


@pytest.mark.parametrize(
    ("declaration", "marked", "reason"),
    [
        (
            "data D: ★ = c: Nat ➔ {one ≃ zero} ➔ D.",
            "{one ≃ zero}",
            "needs `one`, which needs `pred`, which uses `σ`",
        ),
        ("data D: Nat ➔ ★ = c: Nat ➔ D (pred zero).", "D (pred zero)", "needs `pred`"),
        ("data D (e: {one ≃ one}): ★ = c: D.", "{one ≃ one}", "needs `one`"),
        ("data D: ★ = c: Is/Nat ·Nat ➔ D.", "Is/Nat ·Nat", "uses `Is/Nat`"),
        ("data D: ★ = c: D | indD: D.", "indD", "rename this constructor"),
        (
            "data Eq (A: ★) (a: A): A ➔ ★ = refl: Eq a.\ndata D: ★ = c: Π d: D. (Eq ·D d d ➔ Nat) ➔ D.",
            "(Eq ·D d d ➔ Nat)",
            "would not check",
        ),
    ],
)
def test_what_is_in_the_way_is_marked(declaration, marked, reason):
    definitions = "pred ◂ Nat ➔ Nat = λ n. σ n { zero ➔ zero | suc m ➔ m }. same = pred. one = same zero.\n"
    [(found, message)] = obstacles(HEAD + NAT + definitions + declaration)
    assert found == marked
    assert reason in message


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_size_is_at_most_quadratic(encoding):
    def size(count):
        constructors = " | ".join(f"c{number}: D ➔ D ➔ D" for number in range(count))
        modules = encoded(f"{HEAD}data D: ★ = {constructors}.", encoding)
        return len(modules["D"].split()) + len(modules["stages/D"].split())

    assert size(10) < 4 * size(5)


def test_generated_numerals_have_the_papers_costs():
    def measured(encoding, term, strategy):
        client = f"import Nat. {HEAD}pred ◂ Nat ➔ Nat = caseNat ·(λ _: Nat. Nat) zero (λ m. m)."
        module = module_of(
            client, **{k: v for k, v in sample("both", encoding).items() if "Nat" in k or "support" in k}
        )
        numerals = ["(suc " * n + "zero" + ")" * n for n in (2, 4, 6)]
        return [evaluate(module, term.format(each), strategy, raw=True) for each in numerals]

    assert [each.size for each in measured("scott", "{}", "normal")] == [4 * n + 3 for n in (2, 4, 6)]
    assert [each.size for each in measured("parigot", "{}", "normal")] == [6 * 2**n - 3 for n in (2, 4, 6)]
    for encoding in ENCODINGS:
        assert len({each.steps for each in measured(encoding, "pred {}", "cbn")}) == 1
