"""Mutual definitions, projections and local functions are shown by their names."""

import random

import pytest

from cedille.reduction.machine import Strategy
from tests.check.test_messages import details
from tests.server.test_hover import hover
from tests.server.test_panel import names, panel, written
from tests.support.actions import Buffer
from tests.support.checking import messages
from tests.support.evaluating import STRATEGIES, convertible, evaluate, evaluator, module_of
from tests.support.proving import attempt

MARK = "{-# extended #-}\n"
BASE = f"""{MARK}module base.
data Bool: ★ = yes: Bool | no: Bool.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Seq (A: ★): ★ = end: Seq | then: A ➔ Seq ➔ Seq.
plus : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, b ➔ suc (plus a b).
infixl 6 + = plus.
"""
LIBRARY = f"""{MARK}module lib. import public base. import public stepping 2.
data Two (A: ★) (B: ★): ★ = two (fst: A) (snd: B).
data Tree (A: ★): ★ = node: A ➔ Forest ➔ Tree & Forest: ★ = none: Forest | grow: Tree ➔ Forest ➔ Forest.
data Ev: Nat ➔ ★ = e0: Ev 0 | eS: ∀ n: Nat. Od n ➔ Ev (suc n)
& Od: Nat ➔ ★ = oS: ∀ n: Nat. Ev n ➔ Od (suc n).
even : Nat ➔ Bool | 0 ➔ yes | suc k ➔ odd k & odd : Nat ➔ Bool | 0 ➔ no | suc k ➔ even k.
size : ∀ A: ★. Tree A ➔ Nat | node _ f ➔ suc (sizes f)
& sizes : ∀ A: ★. Forest A ➔ Nat | none ➔ 0 | grow t f ➔ size t + sizes f.
hop : Nat ➔ Nat ➔ Nat ➔ Nat | a, 0, _ ➔ a | _, 1, b ➔ b | a, suc (suc k), b ➔ suc (skip k (a + b))
& skip : Nat ➔ Nat ➔ Nat | 0, a ➔ a | suc k, a ➔ hop a k 1.
turn : Seq Nat ➔ Seq Nat
  = λ s. [go : Seq Nat ➔ Seq Nat ➔ Seq Nat | end, r ➔ r | then x t, r ➔ go t (then x r)] - go s end.
count : Seq Nat ➔ Nat | s ➔ [go : Seq Nat ➔ Nat | end ➔ 0 | then _ t ➔ suc (go t)] - suc (go s).
"""
STEPPING = f"""{MARK}import base. module stepping (by: Nat).
data Left: ★ = left: Right ➔ Left & Right: ★ = stop: Right | right: Left ➔ Right.
up : Nat ➔ Nat | 0 ➔ by | suc k ➔ suc (down k) & down : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ up k.
"""
FILES = {"base": BASE, "lib": LIBRARY, "stepping": STEPPING}
HEADER = "module main. import lib.\n"


def said(text, mark=MARK):
    (message,) = messages(mark + HEADER + text, **FILES)
    assert "~" not in message
    assert "μ" not in message
    return message


def module(mark=MARK):
    return module_of(mark + HEADER, **FILES)


@pytest.mark.parametrize(
    ("text", "label", "shown"),
    [
        ("f : Tree Nat ➔ Nat | node x rest ➔ ●.", "rest", "Forest Nat"),
        ("f : Ev 2 ➔ Nat | eS p ➔ ●.", "p", "Od 1"),
        ("f : Nat = node 1.", "found", "Forest Nat ➔ Tree Nat"),
        ("f : Nat = left.", "found", "Right ➔ Left"),
        ("f : Π n: Nat. {even (suc n) ≃ odd (suc n)} = λ n. ●.", "simplified", "{odd n ≃ even n}"),
        ("f : Π n: Nat. {up (suc n) ≃ n} = λ n. ●.", "simplified", "{suc (down n) ≃ n}"),
        ("f : Π n: Nat. {skip (suc (suc n)) 0 ≃ n} = λ n. ●.", "simplified", "{hop 0 (suc n) 1 ≃ n}"),
        ("f : Π n: Nat. {even (suc n) ≃ even n} = λ n. β.", "they first differ at", "odd n"),
        ("f : Π n: Nat. {even (suc n) ≃ no} = λ n. ε ●.", "goal", "{odd n ≃ no}"),
        ("f : Π p: Two Nat Nat. {fst p ≃ fst (two (snd p) 1)} = λ p. β.", "against", "snd p"),
    ],
)
def test_messages(text, label, shown):
    lines = [" ".join(each.split()) for each in said(text).splitlines()]
    assert f"{label}: {shown}" in lines


def test_two_members_differ_as_wholes():
    assert said("f : Seq (Tree Nat) ➔ Seq (Forest Nat) = λ s. s.").splitlines()[1:] == [
        *("expected: Seq (Forest Nat)", "              ^^^^^^^^^^^^"),
        *("found:    Seq (Tree Nat)", "              ^^^^^^^^^^"),
    ]


def test_a_call_that_is_stuck_as_it_is_written_is_not_simplified():
    assert "simplified" not in details(said("f : Π n: Nat. {hop n (suc n) 2 ≃ n} = λ n. ●."))


def test_a_plain_importer_is_shown_the_members():
    assert details(said("f : Nat = grow.", ""))["found"] == "∀ A: ★. Tree ·A ➔ Forest ·A ➔ Forest ·A"
    assert "`Tree` or `Forest`" in said("f : Tree ·Nat ➔ Nat = λ t. σ t { zero ➔ zero }.", "")
    assert evaluate(module(""), "λ n. λ f. f (even (suc n))").term == "λ n. λ f. f (odd n)"


@pytest.mark.parametrize(
    ("term", "strategy", "result"),
    [
        ("λ t. size (node 1 (grow t none))", "normal", "λ t. suc (size t + 0)"),
        ("λ n. hop n (suc n) 2", "normal", "λ n. hop n (suc n) 2"),
        ("λ n. skip (suc n)", "normal", "λ n. λ a. hop a n 1"),
        ("hop 1 5 2", "cbn", "suc (skip 3 (1 + 2))"),
        ("up 3", "cbn", "suc (down 2)"),
        ("hop 1 5 2", "cbv", "6"),
        ("even", "normal", "λ x. σ x { | zero ➔ yes | suc k ➔ odd k }"),
        ("up", "cbv", "λ x. σ x { | zero ➔ 2 | suc k ➔ suc (down k) }"),
        ("λ p. fst p + snd p", "normal", "λ p. fst p + snd p"),
        ("λ s. turn (then 1 s)", "normal", "λ s. turn (then 1 s)"),
        ("λ s. then (count (then 1 s) + 1) s", "normal", "λ s. then (count (then 1 s) + 1) s"),
    ],
)
def test_eval(term, strategy, result):
    assert evaluate(module(), term, strategy).term == result


def random_number(rng, depth):
    if depth == 0:
        return rng.choice(["0", "1", "3", "n", "m"])
    head, count = rng.choice([("suc", 1), ("suc", 1), ("up", 1), ("down", 1), ("hop", 3), ("skip", 2)])
    return f"({head} {' '.join(random_number(rng, rng.randrange(depth)) for _ in range(count))})"


@pytest.mark.parametrize("seed", range(12))
def test_random_calls_show_no_tag_and_stay_the_same_term(seed):
    rng = random.Random(seed)
    call = rng.choice(["even", "hop", "hop n", "skip", "up"]) + " " + random_number(rng, 3)
    for source in (f"λ n. λ m. {call}", f"(λ n. λ m. {call}) 2 1"):
        texts = [evaluate(module(), source, each).term for each in STRATEGIES]
        for strategy in Strategy:
            steps = zip(range(20), evaluator(module(), source).steps(strategy), strict=False)
            texts += [step.before + (step.redex or "") + step.after for _, step in steps]
        for text in texts:
            assert "~" not in text, source
            assert convertible(module(), source, text), (source, text)
        assert "μ" not in texts[0], source


LOCAL = "f : Nat ➔ Nat = λ n. [go : Nat ➔ Nat ➔ Nat | {}] - [_ : {} = ●] - 0."


@pytest.mark.parametrize(
    ("clauses", "goal", "simplified"),
    [
        ("0, r ➔ r | suc k, r ➔ go k (n + r)", "{go (suc n) 0 ≃ n}", "{go n (n + 0) ≃ n}"),
        ("r, 0 ➔ r | r, suc k ➔ suc (go r k)", "{go 1 (suc n) ≃ n}", "{suc (go 1 n) ≃ n}"),
        ("suc (suc k), r ➔ go k r | _, r ➔ r", "{go (3 + n) 0 ≃ n}", "{go (suc n) 0 ≃ n}"),
    ],
)
def test_a_local_function_in_scope_is_shown_as_its_call(clauses, goal, simplified):
    assert details(said(LOCAL.format(clauses, goal)))["simplified"] == simplified


def test_a_local_function_out_of_scope_is_shown_as_the_call_around_it():
    shown = details(said("f : Π s: Seq Nat. {turn (then 1 s) ≃ count (then 2 s)} = λ s. β."))
    assert shown == {"left": "turn (then 1 s)", "right": "count (then 2 s)"}


@pytest.mark.parametrize(
    ("text", "erasure"),
    [
        ("f = ‸odd.", "λ x. σ x { | zero ➔ no | suc k ➔ even k }"),
        ("f = ‸up.", "λ x. σ x { | zero ➔ 2 | suc k ➔ suc (down k) }"),
        (
            "‸f : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ g k & g : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ f k.",
            "λ x. σ x { | zero ➔ 1 | suc k ➔ g k }",
        ),
        ("F = ‸Forest.", None),
    ],
)
async def test_a_hover_shows_a_function_by_its_own_cases(editor, text, erasure):
    editor.open(MARK + HEADER + text, **FILES)
    shown = await hover(editor)
    assert shown.get("erasure") == erasure
    assert not {"normal form", "definition"} & set(shown)


@pytest.mark.parametrize(
    "claim",
    [
        "Π n: Nat. {even n ≃ odd n}",
        "Π n: Nat. {even (n + n) ≃ yes}",
        "Π n m: Nat. {skip n m ≃ skip n (m + 0)}",
        "Π n: Nat. {odd (suc (n + n)) ≃ even (suc (suc (n + n)))}",
    ],
)
def test_the_prover_names_the_members(claim):
    (answer,), text = attempt(f"{MARK}{HEADER}_ : {claim} = ●.", effort=200_000, **FILES)
    assert "~" not in answer.text + text


async def test_the_panel_unfolds_a_function_to_its_own_cases(editor):
    editor.open(MARK + HEADER + "_ : Π n: Nat. Od n ➔ {odd n ≃ yes} = λ n. ‸●.", **FILES)
    goal = (await panel(editor))["sequent"]["goal"]
    assert names(goal) == ["odd"]
    found = await panel(editor, unfold={goal["id"]: ["odd"]})
    assert written(found["sequent"]["goal"]) == "Od n ➔ {σ n { | zero ➔ no | suc k ➔ even k } ≃ yes}"


async def test_the_editor_reduces_a_local_function_to_its_call(editor):
    local = "[go : Nat ➔ Nat ➔ Nat | 0, r ➔ r | suc k, r ➔ go k (suc r)]"
    editor.open(f"{MARK}{HEADER}f : Nat ➔ Nat = λ n. {local} - ‸go (suc n) 0‸.", **FILES)
    for mode in ("head", "normal"):
        assert (await editor.request("cedille/reduce", **editor.selection, mode=mode))["term"] == "go n 1"


def test_an_action_writes_the_members(tmp_path):
    for name, text in FILES.items():
        (tmp_path / f"{name}.ced").write_text(text, encoding="utf-8")
    offered = Buffer(tmp_path / "main.ced").set(f"{MARK}{HEADER}‸g = grow ·Nat.").actions()
    assert any("Tree Nat ➔ Forest Nat ➔ Forest Nat" in each for each in offered.values())


@pytest.mark.parametrize(
    ("term", "result"),
    [
        ("sizes", "λ x. σ x { | none ➔ 0 | grow x x' ➔ size x + sizes x' }"),
        ("λ f. σ f { none ➔ 0 | grow _ _ ➔ 1 }", "λ f. σ f { | none ➔ 0 | grow _ _ ➔ 1 }"),
        ("weigh", "λ x. λ k. σ x { | node x f ➔ λ k. weighAll f k } k"),
    ],
)
def test_a_match_shows_the_cases_of_its_own_type(term, result):
    weigh = """weigh : Tree Nat ➔ Nat ➔ Nat | node _ f, k ➔ weighAll f k
    & weighAll : Forest Nat ➔ Nat ➔ Nat | none, k ➔ k | grow t _, k ➔ weigh t k."""
    assert evaluate(module_of(MARK + HEADER + weigh, **FILES), term).term == result
