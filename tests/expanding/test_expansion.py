"""What an extended declaration becomes. Each result is checked as a plain file."""

import re
from pathlib import Path

import pytest

from cedille.editing.copying import Uncopyable, copies
from cedille.expanding.modules import expanded
from cedille.project.diagnostics import diagnostics
from cedille.syntax.mark import has_mark
from tests.support.checking import errors, load
from tests.support.extended import PRELUDE

TESTS = Path(__file__).parents[1]
HEADER = "import prelude.\nmodule main.\n"


def expand(text, **others):
    project, module = load(text, **others)
    assert not diagnostics(project, module)
    limits = project.settings.limits
    texts = copies(project, [("main.ced", module)], lambda each, path: expanded(each, path, limits)).texts
    texts = {path.removesuffix(".ced"): each for path, each in texts.items()}
    assert not any(map(has_mark, texts.values()))
    assert errors(**texts) == []
    return texts["main"]


def plain(source, **others):
    return expand("{-# extended #-}\n" + HEADER + source, prelude=PRELUDE, **others).removeprefix(HEADER)


def words(source, **others):
    return " ".join(plain(source, **others).split())


@pytest.mark.parametrize("path", sorted(TESTS.glob("extended/samples/*.ced")), ids=lambda path: path.stem)
def test_a_sample_keeps_its_declarations_and_comments(path):
    source = path.read_text(encoding="utf-8")
    text = expand(source)
    names = re.compile(r"^(?!variable |infix)(?:data |& )?([\w'~]+)", re.M).findall
    projections = re.findall(r"\((\w+): [^★]", source)
    assert [each for each in names(text) if "~" not in each and each not in projections] == names(source)
    assert re.findall("--.*", text) == re.findall("--.*", source)


def test_the_examples_of_the_manual():
    page = (TESTS.parent / "docs" / "extended.md").read_text(encoding="utf-8")
    source = "".join(re.findall(r"```cedille\n(.*?)```", page, re.S))
    assert "μ ih." in expand(re.sub(r".*-- error.*", "", source))


def test_what_is_plain_stays_exactly():
    source = "-- a\nodd  ◂ Nat➔Nat=λ n.  μ' n{zero➔n {- b -}|suc k➔k} . -- c\n\n\n_ = odd."
    assert plain(source) == source


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "_ :  {plus 1 0≃2} ➾ Nat = Λ _. 0.",
            "_ :  {plus (suc zero) zero≃suc (suc zero)} ➾ Nat = Λ _. zero.",
        ),
        (
            "k : ∀ A B:★. A ➔ B ➔ A = Λ A B. λ a {- x -} b. a.",
            "k : ∀ A: ★. ∀ B:★. A ➔ B ➔ A = Λ A. Λ B. λ a. λ {- x -} b. a.",
        ),
        ("data D: ★ = d: Π a b: Below 0. D.", "data D: ★ = d: Π a: Below zero. Π b: Below zero. D."),
        ("𝒌r (i: Below 1) = Below 0 ➔ ★.", "𝒌r (i: Below (suc zero)) = Below zero ➔ ★."),
    ],
)
def test_notation_is_spelt_out_in_place(source, expected):
    assert plain(source) == expected


def test_clauses_keep_their_statement_and_names_and_their_comments_go_above():
    source = "-- Doubles.\ntwice : (Nat)➔Nat\n  | 0 ➔ 0 -- base\n"
    source += "  | suc less ➔ {- step -} suc (suc (twice less)). -- end"
    assert plain(source).splitlines() == [
        *("-- Doubles.", "-- base", "{- step -}", "twice : (Nat)➔Nat", "  = λ n."),
        *("    μ ih. n {", "    | zero ➔ zero", "    | suc less ➔ suc (suc (ih less))", "    }. -- end"),
    ]


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ plus k (f k).", "plus (to/Nat -isType/ih k) (ih k)"),
        ("f : ∀ S T: ★. (ι g: S ➔ T. {g ≃ λ x. x}) ➾ S ➔ T = Λ S T c. λ s. s.", "(c.1 s) {| s |}"),
        ("f : ∀ A: ★. A ➔ Row ·A 1 = λ a. push a empty.", "= Λ A. λ a. push -zero a (empty ·A)."),
        ("f : ∀ n: Nat. Row ·Nat (suc n) ➔ Nat | push a _ ➔ a.", "| empty ➔ Λ eq. δ - eq"),
        ("T : ★ = Same ·(Below 1) first first.", "(first -zero) (first -zero)."),
        ("data D: Below 1 ➔ ★ = d: D first.", "d: D (first -zero)."),
        ("f : Opt ·Nat ➔ Nat = λ o. σ o { some zero ➔ 1 | _ ➔ 0 }.", "| suc _ ➔ zero"),
        ("f : Opt ·Nat ➔ Nat = λ o. μ' o { none ➔ 0 | some 0 ➔ 1 | some _ ➔ 2 }.", "some n ➔ μ' n {"),
    ],
)
def test_it_writes_what_plain_cedille_needs(source, part):
    assert part in words(source)


def test_a_constructor_in_a_flat_pattern_is_still_matched():
    text = words("data U: ★ = u: U.\nf : Two ·U ·U ➔ Nat = λ p. σ p { two u _ ➔ 0 }.")
    assert "| u ➔ zero" in text


@pytest.mark.parametrize(
    "source",
    [
        "ih : Nat = 0.\neq : Nat = 1.\nf : ∀ n: Nat. Row ·Nat (suc n) ➔ Nat ➔ Nat"
        " | push x _, 0 ➔ plus ih eq | r, suc x ➔ f r x.",
        "f : Nat ➔ Nat ➔ Nat | 0, ih ➔ ih | suc m, 0 ➔ f m m | suc m, suc n ➔ f m (f (suc m) (n)).",
        "f : Nat ➔ Nat ➔ Nat | plus, 0 ➔ plus | _, suc n ➔ plus n n.",
        "data Tree: ★ = node: Seq ·Tree ➔ Tree.\nsize : Tree ➔ Nat | node s ➔ suc (total (each size s)).",
    ],
)
def test_no_name_is_captured(source):
    assert "✝" not in plain(source)


@pytest.mark.parametrize(
    "source",
    [
        "f : ∀ P: Seq ·Nat ➔ ★. ∀ s: Seq ·Nat. ∀ n: Nat. {s ≃ end} ➔ Below (suc n) ➔ P end ➔ P s"
        " | e, i, p ➔ ρ e - σ i { first ➔ p | next _ ➔ σ i { first ➔ p | _ ➔ p } }.",
        "f : ∀ P: Below 2 ➔ ★. ∀ i: Below 2. {i ≃ next first} ➔ Row ·Nat 1 ➔ P (next first) ➔ P i"
        " | e, r, p ➔ ρ e - σ r { push _ _ ➔ p }.",
        "less : Nat ➔ Nat ➔ Nat | 0, _ ➔ 0 | m, 0 ➔ m | suc m, suc n ➔ less m n.\n"
        "f : ∀ a b c: Nat. {c ≃ suc a} ➔ Row ·Nat 1 ➔ Below (less a b) ➔ Below (less c (suc b))"
        " | e, r, i ➔ ρ+ e - σ r { push _ _ ➔ i }.",
        "f : Π n: Nat. Row ·Nat 1 ➔ Same ·Nat n n"
        " = λ n r. μ go. n { zero ➔ same 0 | suc k ➔ σ r { push _ _ ➔ same (suc k) } }.",
    ],
)
def test_an_untyped_term_in_a_motive_gets_its_annotations(source):
    assert "@(λ" in words(source)


def test_what_is_not_in_scope_is_imported_under_a_qualifier():
    rows = "import prelude.\nmodule rows.\nR : ★ = Row ·Nat zero.\nr : R = empty ·Nat.\n"
    rows += "use : ∀ n: Nat. Row ·Nat n ➔ R = Λ n. λ _. r."
    text = expand(
        "{-# extended #-}\nmodule main. -- a\nimport rows.\nx : R = use r.", prelude=PRELUDE, rows=rows
    )
    assert text == "module main. -- a\nimport prelude as Prelude.\nimport rows.\nx : R = use -Prelude.zero r."


def test_modules_with_arguments():
    stacks = """{-# extended #-} import prelude. module stacks (A: ★) (default: A) {unused: A}.
        data Stack: Nat ➔ ★ = bottom: Stack 0 | on: ∀ n: Nat. A ➔ Stack n ➔ Stack (suc n).
        top : ∀ n: Nat. Stack n ➔ A | bottom ➔ default | on a _ ➔ a."""
    source = """import stacks as S ·Nat 1 -0.
        under : ∀ n: Nat. S.Stack (suc n) ➔ Nat | S.on _ s ➔ S.top s.
        _ : {under (S.on 0 S.bottom) ≃ 1} = β."""
    text = words(source, stacks=stacks)
    assert text.startswith("import stacks as S ·Nat (suc zero) -zero.") and text.count("import") == 1


@pytest.mark.parametrize(
    ("term", "untyped", "goal", "proof"),
    [
        ("n", "(λ x. x x) (λ x. zero)", "P 0 ➔ P n", "ρ e @x. P x - σ r { push _ _ ➔ p }"),
        ("n", "λ x. x x", "P n ➔ P n", "ρ e - σ r { push _ _ ➔ ρ ς e - p }"),
        (
            "plus n 1",
            "zero zero",
            "P (suc (plus n 1)) ➔ P (suc (plus n 1))",
            "ρ e - σ r { push _ _ ➔ ρ ς e - p }",
        ),
    ],
)
def test_a_term_with_no_type_gets_that_of_the_one_it_replaced(term, untyped, goal, proof):
    source = f"f : ∀ P: Nat ➔ ★. ∀ n: Nat. {{{term} ≃ {untyped}}} ➔ Row ·Nat 1 ➔ {goal} | e, r, p ➔ {proof}."
    assert "φ e - " in words(source)


def test_a_declaration_with_no_plain_form_gets_an_error_at_its_name():
    source = """
        f : ∀ P: Nat ➔ ★. Row ·Nat 1 ➔ P 0 ➔ P 0
          | r, p ➔ ρ (β<(λ y. y y) (λ y. y) 0>) @x. P ((λ y. y y) (λ y. x)) - σ r { push _ _ ➔ p }."""
    with pytest.raises(Uncopyable) as refusal:
        plain(source)
    [(module, [error])] = refusal.value.errors.items()
    assert (error.code, module.text[error.start : error.end]) == ("expand", "f")


def test_a_name_is_opened_in_a_module_with_parameters():
    source = "opaque o = a. f : Nat ➔ {o ≃ a} | _ ➔ open o - β."
    text = expand(f"{{-# extended #-}} import prelude. module main (a: Nat). {source}", prelude=PRELUDE)
    assert "open o - β" in text


def test_a_recursive_call_that_lacks_an_argument_may_stand_where_no_type_is_expected():
    source = "f : Π n: Nat. {n ≃ n} ➔ Nat | 0, _ ➔ 0 | suc n, _ ➔ (ρ (χ {n ≃ n} - β) - f n) β."
    assert "χ" in words(source)


def test_a_match_under_a_rewrite_that_has_unfolded_a_recursion():
    source = """data Any: Seq ·Nat ➔ ★ = any: ∀ s: Seq ·Nat. Any s.
        skip : (Nat ➔ Bool) ➔ Seq ·Nat ➔ Seq ·Nat | _, end ➔ end
          | p, then a s ➔ σ p a { yes ➔ s | no ➔ then a (skip p s) }.
        f : Π p: Nat ➔ Bool. Π a b: Nat. Π s: Seq ·Nat. Any (skip p (then a (then b s)))
          | p, a, b, s ➔ σ e: p a { yes ➔ any | no ➔ ρ+ e - σ d: p b { yes ➔ ρ+ d - any | no ➔ any } }."""
    assert "σ (p b)" in words(source)


def test_a_match_on_an_index_of_a_subterm_that_a_derivation_has_decided():
    source = """data Tm: ★ = var: Nat ➔ Tm | twice: Tm ➔ Tm.
        data In: Nat ➔ Nat ➔ ★ = newest: ∀ k: Nat. In (suc k) 0.
        data Ok: Nat ➔ Tm ➔ ★ = known: ∀ k i: Nat. In k i ➔ Ok k (var i)
          | both: ∀ k: Nat. ∀ t: Tm. Ok k t ➔ Ok k (twice t).
        data Any: Tm ➔ ★ = any: ∀ t: Tm. Any t.
        f : Π t: Tm. Ok 0 t ➔ Any t
          | var _, _ ➔ any | twice t, both h ➔ σ h { both _ ➔ σ f t h { any ➔ any } }."""
    assert "μ ih" in words(source)
