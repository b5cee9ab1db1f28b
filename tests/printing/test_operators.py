"""What an extended file is shown is written with its operators, and reads back."""

import random
import re

import pytest

from cedille.analysis.probe import allow_extended_forms, scratch_context
from cedille.check import judgements as judge
from cedille.check.context import Typing
from cedille.core.alpha_equivalence import alike
from cedille.core.budget import Budget
from cedille.core.erasure import erase
from cedille.printing.text import show
from cedille.reduction.machine import Strategy
from cedille.syntax.parser import ParseFailure, parse_expression
from tests.check.test_messages import details
from tests.support.actions import Buffer
from tests.support.checking import messages
from tests.support.evaluating import evaluate, evaluator, module_of
from tests.support.proving import attempt, proof

MARK = "{-# extended #-}\n"
LIBRARY = f"""{MARK}module lib.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Seq (A: ★): ★ = end: Seq | then: A ➔ Seq ➔ Seq.
data Two (A: ★) (B: ★): ★ = two: A ➔ B ➔ Two.
data Row (A: ★): Nat ➔ ★ = empty: Row 0.
data Under: Nat ➔ Nat ➔ ★ = .
Never : ★ ➔ ★ = λ A: ★. A ➔ ∀ X: ★. X.
plus : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, b ➔ suc (plus a b).
times : Nat ➔ Nat ➔ Nat | 0, _ ➔ 0 | suc a, b ➔ plus b (times a b).
after : ∀ A B C: ★. (B ➔ C) ➔ (A ➔ B) ➔ A ➔ C = λ f g x. f (g x).
"""
OPERATORS = f"""{MARK}module ops. import public lib.
infixl 6 + = plus. infixl 7 * = times. infixr 5 ∷ = then. infixr 3 × = Two. infix 4 ≺ = Under.
infixr 9 ∘ = after.
"""
SHIFTED = f"""{MARK}import lib. module shifted (A: ★) (by: Nat).
shift : Nat ➔ Nat ➔ Nat | 0, b ➔ plus by b | suc a, b ➔ shift a b.
Both : ★ ➔ ★ ➔ ★ = λ B C: ★. A ➔ Two B C.
infixl 2 ⊕ = shift. infixr 2 ⊗ = Both.
"""
FILES = {"lib": LIBRARY, "ops": OPERATORS, "shifted": SHIFTED}
HEADER = f"{MARK}module main. import ops.\n"


def said(text, header=HEADER, **others):
    return messages(header + text, **FILES, **others)


def goal(type_, header=HEADER, **others):
    (message,) = said(f"_ : Π a b: Nat. {type_} = λ a b. ●.", header, **others)
    return details(message)["goal"]


@pytest.mark.parametrize(
    "type_",
    [
        "{a + b + a * b ≃ a + (b + a) * 2}",
        "{a + (b + 1) ∷ b ∷ end ≃ (a ∷ end) ∷ end}",
        "{plus a ≃ (suc ∘ plus b) a}",
        "{(λ x. x) ∘ suc ≃ suc ∘ λ x. x + a}",
        "a + 1 ≺ b × (Nat ➔ Nat) × {a ≃ b} ➔ (Nat × Nat) × ∀ X: ★. X",
        "Row (Seq Nat) a ➔ Seq (Nat ➔ Nat) ➔ Never {a ≃ b}",
        "∀ P: {a ≃ a} ➔ ★ ➔ ★. P β {a ≃ b}",
        "{a ≃ σ b { | end ➔ 0 | x ∷ _ ➔ x + 1 }}",
    ],
)
def test_a_goal_is_shown_as_a_person_would_write_it(type_):
    assert goal(type_) == type_


def test_calls_by_name_are_shown_with_operators():
    assert goal("Two ·(Under (plus a b) a) ·(Seq ·Nat)") == "a + b ≺ a × Seq Nat"


def test_a_plain_file_is_shown_none():
    (message,) = said("_ : Π a: Nat. Seq ·(Under (plus a a) a) = λ a. ●.", "module main. import ops.")
    assert details(message)["goal"] == "Seq ·(Under (plus a a) a)"


def test_the_operators_are_those_of_the_place():
    hole = "_ : Π a: Nat. Under (plus a a) (times a a) = λ a. ●.\n"
    found = said(f"{hole} infixl 1 + = times. {hole}", f"{MARK}import ops. module main.")
    assert [details(each)["goal"] for each in found] == ["a + a ≺ a * a", "plus a a ≺ a * a"]


def test_an_ambiguous_operator_is_not_used():
    other = f"{MARK}module other. import lib. infixl 6 + = times."
    assert goal("{plus a b ≃ times a b}", HEADER + "import other.", other=other) == "{plus a b ≃ a * b}"


def test_an_operator_may_stand_for_a_parameter():
    header = f"{MARK}import lib. module main (join: Nat ➔ Nat ➔ Nat). infixl 5 ⊔ = join."
    assert goal("{join (join a b) a ≃ a}", header) == "{a ⊔ b ⊔ a ≃ a}"


def test_a_mismatch_is_marked_within_operators():
    (message,) = said("_ : Π a b: Nat. a ≺ (a + b) * a ➔ a ≺ (a + a) * a = λ a b p. p.")
    assert details(message)["expected"] == "a ≺ (a + a) * a"
    assert message.splitlines()[2].index("^") == message.splitlines()[1].index("a)")


def test_missing_patterns():
    (message,) = said("f : Seq Nat ➔ Nat | end ➔ 0 | _ ∷ end ➔ 1.")
    assert message.splitlines()[1:] == ["| _ ∷ _ ∷ _"]


@pytest.mark.parametrize(
    ("term", "result"),
    [
        ("1 + 2 * 3 ∷ 0 ∷ end", "7 ∷ 0 ∷ end"),
        ("λ n. 2 * (n + 1)", "λ n. n + 1 + (n + 1 + 0)"),
        ("[two a b = two 1 2] - a + b", "3"),
        ("{1 + 1 ≃⟨ β ⟩ 2}", "λ x. x"),
        ("[go : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ 2 * go k] - go 3", "8"),
    ],
)
def test_eval(term, result):
    assert evaluate(module_of(HEADER, **FILES), term).term == result


def test_a_step_marks_an_operator_with_its_operands():
    def first(term):
        step = next(evaluator(module_of(HEADER, **FILES), term).steps(Strategy.NORMAL))
        return f"{step.before}⟦{step.redex}⟧{step.after}"

    assert first("0 ∷ 1 + 2 ∷ end") == "0 ∷ ⟦1 + 2⟧ ∷ end"
    assert first("(suc ∘ suc) 1") == "(⟦suc ∘ suc⟧) 1"


def test_a_long_row_fills_its_lines():
    module = module_of(HEADER, **FILES)
    term = evaluator(module, " ∷ ".join(["10"] * 40) + " ∷ end").term
    assert [line[:6] for line in show(term, module.spellings()).splitlines()] == ["10 ∷ 1", *["  ∷ 10"] * 2]


def random_module(rng):
    names = ["plus", "plus", "times", "then", "after", "Two", "Two", "Under", "Row", "S.shift", "S.Both"]
    lines = [
        f"{rng.choice(['infix', 'infixl', 'infixr'])} {rng.choice([0, 2, 2, 9])} {symbol} = {name}."
        for symbol, name in zip(rng.sample("+*^%∘×≺∷⊓⊔⊞", 9), rng.sample(names, 9), strict=True)
    ]
    other = f"{MARK}module other. import lib. import shifted ·Nat 2."
    imports = "import lib. import shifted as S ·Nat 1. import other."
    return module_of(f"{MARK}module main. {imports} " + " ".join(lines), other=other, **FILES)


def random_term(rng, depth, bound=()):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["0", "2", "end", "plus", *bound])
    if rng.random() < 0.15:
        return f"(λ x{depth}. {random_term(rng, depth - 1, (*bound, f'x{depth}'))})"
    head = rng.choice(["plus", "times", "then", "after", "S.shift", "suc", *bound])
    arguments = [random_term(rng, depth - 1, bound) for _ in range(rng.choice([1, 2, 2, 2, 2, 3]))]
    return f"({head} {' '.join(arguments)})"


def random_type(rng, depth):
    form = rng.choice(
        ["Two ·T ·T", "S.Both ·T ·T", "Row ·T t", "Under t t", "Never ·T", "T ➔ T", "∀ X: ★. T", "{t ≃ t}"]
    )
    parts = {"T": lambda: random_type(rng, depth - 1), "t": lambda: random_term(rng, 2)}
    return "(" + re.sub(r"\b[Tt]\b", lambda it: parts[it[0]](), form) + ")" if depth else "Nat"


def read(module, text, is_type):
    ctx = scratch_context(module.scope(len(module.units)), Budget()).loosened(Typing.GUIDE)
    allow_extended_forms(ctx.session)
    try:
        node = parse_expression(text, extended=True)
    except ParseFailure:
        return None
    term = judge.type_(ctx, node, None)[0] if is_type else erase(judge.untyped(ctx, node))
    return None if ctx.session.problems else term


def without_a_pair(text):
    """Each way to drop the parentheses around something that is not a `λ` as an argument."""
    opened = []
    for at, character in enumerate(text):
        if character == "(":
            opened.append(at)
        elif character == ")":
            start = opened.pop()
            if not (text[start + 1] in "λ∀" and re.search(r"[\w)}] $", text[:start])):
                yield text[:start] + text[start + 1 : at] + text[at + 1 :]


@pytest.mark.parametrize("seed", range(12))
def test_random_terms_and_types_read_back_and_need_their_parentheses(seed):
    rng = random.Random(seed)
    module = random_module(rng)
    for is_type in [False, True] * 8:
        source = random_type(rng, 2) if is_type else random_term(rng, 3)
        term = read(module, source, is_type)
        assert term, source
        for width in (30, None):
            text = show(term, module.spellings(), (), width)
            again = read(module, text, is_type)
            assert again and alike(again, term), (source, text)
        for shorter in without_a_pair(text):
            other = read(module, shorter, is_type)
            assert not (other and alike(other, term)), (text, shorter)


def test_a_counterexample():
    claim = "_ : Π s: Seq (Nat × Nat). Π p: Nat × Nat. {p ∷ p ∷ s ≃ p ∷ s} = ●."
    (answer,), _ = attempt(HEADER + claim, **FILES)
    assert answer.text.splitlines()[-2:] == [
        "the left side is two 0 0 ∷ two 0 0 ∷ end",
        "the right side is two 0 0 ∷ end",
    ]


def test_the_prover_writes_its_lemmas_with_operators():
    text = proof(HEADER + "_ : Π a b: Nat. {a + b ≃ b + a} = ●.", **FILES)
    assert "n + 0 ≃ n" in text
    assert "(plus " not in text


def test_an_action_writes_operators_and_no_dots(tmp_path):
    for name, text in FILES.items():
        (tmp_path / f"{name}.ced").write_text(text, encoding="utf-8")
    known = "f : Π a: Nat. Two ·(Seq ·Nat) ·(Under (plus a a) a) ➔ Nat = λ a p. a.\n"
    offered = Buffer(tmp_path / "main.ced").set(f"{HEADER}{known}‸g = f.").actions()
    assert any("Π a: Nat. Seq Nat × a + a ≺ a ➔ Nat" in each for each in offered.values())
