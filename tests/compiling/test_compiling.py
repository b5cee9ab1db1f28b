"""What compiles, and what the result says. `compile_texts` holds each result to its source's statements."""

import re
from pathlib import Path

import pytest

from cedille.compiling.exporting import export_compiled
from cedille.project.settings import Limits
from tests.support.checking import errors, load
from tests.support.compiling import compile_texts, refusals
from tests.support.encoding import NAT
from tests.support.exporting import core_status, needs_core

SAMPLES = {each.stem: each.read_text("utf-8") for each in Path(__file__).with_name("samples").glob("*.ced")}
BASE = SAMPLES.pop("base")
NUMBERS = "module numbers.\n" + NAT
START = "import numbers.\nmodule main.\n"
BOXES = "import numbers. module boxes (bound: Nat). data Box: ★ = box: Nat ➔ Box | more: Box ➔ Box."


def words(source, **others):
    return " ".join(compile_texts(START + source, numbers=NUMBERS, **others)["main"].split())


@pytest.mark.parametrize("name", sorted(SAMPLES))
def test_a_sample_compiles(name):
    assert "~mu" in compile_texts(SAMPLES[name], base=BASE)["main"]


@needs_core
@pytest.mark.parametrize("name", sorted(SAMPLES.keys() - {"goals"}))
def test_core_accepts_a_sample(name):
    assert core_status(export_compiled(*load(SAMPLES[name], base=BASE)).text) == 0


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("_ ◂ Nat ➔ Nat = λ n. σ n { suc k ➔ k | zero ➔ n }.", "(Nat~case -Nat~is n (n) (λ k. k))"),
        (
            "_ ◂ {λ n. σ n { suc k ➔ k | zero ➔ n } ≃ λ n. σ n { zero ➔ n | suc k ➔ k }} = β.",
            "(n n (λ k. k))",
        ),
        (
            "_ ◂ ∀ R: ★. Is/Nat ·R ➾ R ➔ Nat = Λ R. Λ w. λ r. σ<w> r { zero ➔ zero | suc s ➔ to/Nat -w s }.",
            "∀ R: ★. Nat~Is ·R ➾ R ➔ Nat = Λ R. Λ w. λ r. (Nat~case -w r (zero) (λ s. Nat~to -w s))",
        ),
        ("_ ◂ Π n: Nat. {n ≃ zero} ➔ {n ≃ n} = λ n. λ e. ρ<2> e - e.", "ρ e @x~. ({n ≃ x~}) - e"),
        ("𝒌k (n: Nat) = {σ n { zero ➔ n | suc k ➔ k } ≃ n} ➔ ★.", "{(n n (λ k. k)) ≃ n} ➔ ★."),
    ],
)
def test_what_a_declaration_becomes(source, expected):
    assert expected in words(source)


def test_a_function_recurs_on_deeper_subterms():
    assert "Nat~mu" in words("""
        half ◂ Nat ➔ Nat = λ n. μ ih. n { zero ➔ zero | suc k ➔ σ k { zero ➔ zero | suc j ➔ suc (ih j) } }.
        _ ◂ Π n: Nat. {half (suc (suc n)) ≃ suc (half n)} = λ n. β.""")


def test_comments_stay_and_so_does_each_nameless_declaration():
    text = words("""-- one
        data Two: ★ = {- two -} a: Two -- three
          | b: Two. -- four
        _ ◂ Two ➔ Two = λ t. σ {- five -} t { -- six
          | b ➔ a -- seven
          | a {- eight -} ➔ b {- nine -} }.
        _ ◂ {λ t. σ t { a ➔ a -- ten
          | b ➔ b } ≃ λ t. σ t { a ➔ a | b ➔ b }} = β.
        _ ◂ Π t: Two. {t ≃ a} ➔ {t ≃ a} = λ t. λ e. ρ {- eleven -} e {- twelve -} - β.""")
    assert text.count("_ ◂") == 3 and "twelve" in text


def test_only_the_stages_that_are_used_are_written():
    source = "_ ◂ Nat ➔ Nat = λ n. σ n { zero ➔ n | suc k ➔ k }.\n" * 2
    texts = compile_texts(
        START + source + "import pure.", numbers=NUMBERS, pure="module pure. T ◂ ★ = ∀ X: ★. X."
    )
    assert re.findall(r"^Nat~(case|sigma|mu) ", "".join(texts.values()), re.M) == ["case"]
    assert texts["pure"] == "module pure. T ◂ ★ = ∀ X: ★. X."


def test_a_development_with_no_datatype_stays_as_it_is():
    assert compile_texts("module main. T ◂ ★ = ∀ X: ★. X.") == {"main": "module main. T ◂ ★ = ∀ X: ★. X."}


def test_what_was_opaque_or_distinct_stays_so():
    source = "opaque one = suc zero. data Twin: ★ = z: Twin | s: Twin ➔ Twin."
    texts = compile_texts(START + source, numbers=NUMBERS)
    texts["main"] += " _ ◂ {one ≃ suc zero} = β. _ ◂ Twin = zero. _ ◂ {one ≃ s z} = open one - β."
    assert errors(**texts) == [("conversion", "β"), ("type", "zero")]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("_ ◂ ∀ Nat~Is: ★ ➔ ★. Is/Nat ·Nat = Λ F. is/Nat.", "∀ Nat~Is: ★ ➔ ★. Nat~~Is ·Nat ="),
        ("Nat~mu = zero. Nat~~mu ◂ Nat = μ ih. zero { zero ➔ zero | suc k ➔ ih k }.", "(Nat~~~mu zero"),
        (
            "Type~ih ◂ ★ = Nat. "
            "_ ◂ Nat = μ ih. zero { zero ➔ χ Type~ih - zero | suc k ➔ ih (χ Type/ih - k) }.",
            "ih (χ Type~~ih - k)",
        ),
        ("data A: ★ = b: A. data A~b: ★ = c: A~b.", "A~b~~F ◂"),
        (
            "_ ◂ Π n: Nat. Nat ➔ {n ≃ n} = λ n. [m = n] - λ n. σ m { zero ➔ β | suc k ➔ β }.",
            "λ n. [m = n] - λ n",
        ),
    ],
)
def test_no_new_name_captures_or_is_captured(source, expected):
    assert expected in words(source)


def test_no_new_qualifier_captures_a_name_that_is_found_by_its_header():
    lib = "module Pure. castRefl ◂ ∀ X: ★. X ➔ X ➔ X = Λ X. λ a. λ b. a."
    text = words("import lib. data U: ★ = u: U. _ ◂ {Pure.castRefl ≃ λ a. λ b. a} = β.", lib=lib)
    assert "import support/pure as Pure2." in text


def test_the_names_of_the_stages_and_their_support_may_be_the_users_own():
    texts = compile_texts(
        """import support/pure as Pure.
        module main (R: ★) (Cast: R).
        data Top (X: ★) (w: R): ★ = sub: X ➔ Top | layer: Top ➔ Top | ih: Top | cast: Pure.P ➔ Top.
        View ◂ Top ·R Cast ➔ R = λ P. μ self. P
          { sub x ➔ x | layer y ➔ self y | ih ➔ Cast | cast _ ➔ Cast }.""",
        **{"support/pure": "module pure. P ◂ ★ = ∀ X: ★. X."},
    )
    assert texts["support/pure"] == "module pure. P ◂ ★ = ∀ X: ★. X." and "support2/pure" in texts


@pytest.mark.parametrize(
    ("imported", "header", "type_", "prefix"),
    [
        ("boxes", "", "Π n: Nat. Box n", ""),
        ("boxes", "", "∀ n: Nat. Box n", ""),
        ("boxes as B", "{n: Nat}", "B.Box n", "B."),
        ("boxes zero", "", "Box", ""),
        ("boxes as B n", "(n: Nat)", "B.Box", "B."),
        ("passing zero", "", "Box", ""),
    ],
)
def test_a_datatype_of_a_module_with_a_parameter(imported, header, type_, prefix):
    binder = {"Π": "λ n. ", "∀": "Λ n. "}.get(type_[0], "")
    match = "μ ih. b { @box k ➔ k | @more r ➔ σ r { @box j ➔ j | @more s ➔ ih s } }".replace("@", prefix)
    texts = compile_texts(
        f"import numbers. module main {header}. import {imported}. _ ◂ {type_} ➔ Nat = {binder}λ b. {match}.",
        numbers=NUMBERS,
        boxes=BOXES,
        passing="import numbers. module passing (n: Nat). import public boxes n.",
    )
    assert f"{prefix}Box~mu" in texts["main"]


def test_a_header_and_an_import_may_have_matches():
    texts = compile_texts(
        """import numbers.
        module main (p: Π n: Nat. {σ n { zero ➔ n | suc k ➔ n } ≃ n}) (R: ★) {w: Is/Nat ·R}.
        import boxes (σ zero @(λ _: Nat. Nat) { zero ➔ zero | suc k ➔ k }).
        _ ◂ R ➔ Box ➔ R = λ r. λ b. σ b { box _ ➔ r | more _ ➔ σ<w> r { zero ➔ r | suc k ➔ k } }.""",
        numbers=NUMBERS,
        boxes=BOXES,
    )
    assert "{w: Nat~Is ·R}" in texts["main"]


def test_a_datatype_that_is_not_in_scope_gets_an_import():
    texts = compile_texts(
        "import lib. module main. _ ◂ Π n: N. {twice n ≃ n} ➔ {twice (twice n) ≃ n} = λ n. λ e. ρ+ e - e.",
        numbers=NUMBERS,
        lib="""import numbers. module lib. N ◂ ★ = Nat.
        twice ◂ N ➔ N = λ n. μ ih. n { zero ➔ zero | suc k ➔ suc (suc (ih k)) }.""",
    )
    assert "import numbers as Numbers." in texts["main"]


def test_clauses_records_and_mutual_definitions():
    source = """{-# extended #-} import numbers. module main.
        data Task: ★ = one: Task | group: Plan ➔ Task & Plan: ★ = done: Plan | next: Task ➔ Plan ➔ Plan.
        depth : Task ➔ Nat | one ➔ 0 | group p ➔ suc (first p)
        & first : Plan ➔ Nat | done ➔ 0 | next t _ ➔ depth t.
        data Zero: ★ = zeroed (number: Nat) (proof: {number ≃ 0}).
        _ : {λ t p. depth (group (next t p)) ≃ λ t p. suc (depth t)} = β."""
    assert "Task~Family~mu" in compile_texts(source, numbers=NUMBERS)["main"]


def test_each_refusal_is_at_its_match():
    matches = ["σ (ρ e - v) { v0 ➔ zero }", "μ ih. i { tagged ➔ λ x. x }"]
    source = f"""data V: Nat ➔ ★ = v0: V zero. data Tag: ★ ➔ ★ = tagged: Tag ·Nat.
        _ ◂ ∀ n: Nat. Π t: Nat. {{t t ≃ n}} ➔ V n ➔ Nat = Λ n. λ t. λ e. λ v. {matches[0]}.
        _ ◂ ∀ n: Nat. Π i: Tag ·(V zero). {{n ≃ i i}} ➔ V n ➔ V n = Λ n. λ i. λ e. ρ e - {matches[1]}."""
    found = refusals(START + source, numbers=NUMBERS)
    assert [each[:2] for each in found] == [("compile", each) for each in matches]
    assert "`t t`" in found[0][2] and "give it a motive" in found[1][2]


def test_too_many_constructors_are_refused_before_any_is_encoded():
    source = f"module main. data Wide: ★ = {' | '.join(f'w{at}: Wide' for at in range(201))}."
    [(code, place, message)] = refusals(source, Limits(steps=50_000))
    assert (code, place) == ("limit", "Wide") and "at most 200" in message
