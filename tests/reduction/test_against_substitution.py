"""Every step, count and size equals that of a reducer that substitutes, on random terms.

Its terms are tuples with de Bruijn indices: ("var", i), ("name", text), ("lam", body), ("app", f, a) and
("match", is_recursive, scrutinee, zero_case, suc_case).
"""

from functools import cache

import pytest
from hypothesis import given, settings

from cedille.analysis.evaluating.evaluator import LimitReached
from cedille.core.terms import Apply, Lambda, Match
from cedille.reduction.machine import Strategy
from tests.support.choices import choices
from tests.support.evaluating import STRATEGIES, convertible, evaluator, module_of

SOURCE = """module main (f: ∀ X: ★. X) (g: ∀ X: ★. X).
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
Top ◂ ★ = { λ x. x ≃ λ x. x }.
"""
DEFINITIONS = {
    "id": "λ x. x",
    "true": "λ x. λ y. x",
    "none": "λ s. λ z. z",
    "next": "λ n. λ s. λ z. s (n s z)",
    "both": "λ n. λ z. λ s. s n (n z s)",
    "pair": "λ a. λ b. λ p. p a b",
    "twice": "next (next none)",
    "open-ended": "id (λ x. f (id x))",
    "one": "suc (id zero)",
}
NAMES = [*DEFINITIONS, "f", "g", "zero", "suc"]
MOST_STEPS, MOST_NODES = 30, 400


@pytest.fixture(scope="module")
def module():
    return module_of(
        SOURCE + "".join(f"{name} ◂ Top = β{{ {body} }}.\n" for name, body in DEFINITIONS.items())
    )


@cache
def parse(module, text):
    """With every name unfolded."""

    def convert(term, bound):
        if isinstance(term, Lambda):
            return ("lam", convert(term.body, [term.variable, *bound]))
        if isinstance(term, Match):
            bodies = [convert(case.body, [*case.kept, *term.recursion, *bound]) for case in term.cases]
            return ("match", bool(term.recursion), convert(term.scrutinee, bound), *bodies)
        if not isinstance(term, Apply):
            return ("var", bound.index(term)) if term in bound else ("name", term.name)
        inner = getattr(term.function, "function", None)
        if getattr(inner, "parameters", None):  # a name, which stands for `definition f g`
            return (
                parse(module, DEFINITIONS[inner.name]) if inner.name in DEFINITIONS else ("name", inner.name)
            )
        return ("app", convert(term.function, bound), convert(term.argument, bound))

    return convert(evaluator(module, text).term, [])


def children(term):
    """The position of each subterm, and how many binders are around it."""
    if term[0] == "match":
        return [(2, 0), (3, int(term[1])), (4, term[1] + 1)]
    return {"lam": [(1, 1)], "app": [(1, 0), (2, 0)]}.get(term[0], [])


def map_variables(term, change, depth=0):
    if term[0] == "var":
        return change(term[1], depth) if term[1] >= depth else term
    parts = list(term)
    for position, binders in children(term):
        parts[position] = map_variables(term[position], change, depth + binders)
    return tuple(parts)


def shift(term, by):
    return map_variables(term, lambda index, _: ("var", index + by))


def substitute(body, value):
    return map_variables(body, lambda i, depth: shift(value, depth) if i == depth else ("var", i - 1))


def contract(term):
    if term[0] == "app" and term[1][0] == "lam":
        return substitute(term[1][1], term[2])
    if term[0] != "match":
        return None
    _, recursive, scrutinee, body, if_suc = term
    if scrutinee[:2] == ("app", ("name", "suc")):
        body = substitute(if_suc, shift(scrutinee[2], int(recursive)))
    elif scrutinee != ("name", "zero"):
        return None
    return substitute(body, ("lam", ("match", True, ("var", 0), *shift(term, 1)[3:]))) if recursive else body


def step(term, strategy):
    """The term after one step, or None."""
    if strategy != "cbv" and (contracted := contract(term)):
        return contracted
    positions = [position for position, _ in children(term)]
    if strategy != "normal":
        positions = {"app": [1, 2] if strategy == "cbv" else [1], "match": [2]}.get(term[0], [])
    for position in positions:
        if stepped := step(term[position], strategy):
            return (*term[:position], stepped, *term[position + 1 :])
    return contract(term)


def size(term):
    """A constructor is applied to the two parameters of its module."""
    if term in (("name", "zero"), ("name", "suc")):
        return 5
    return 1 + sum(size(term[position]) for position, _ in children(term))


def random_term(rng, bound, depth):
    kind = rng.choice(["leaf", *["lam"] * 3, *["app"] * 4, *["redex"] * 3, "match"]) if depth else "leaf"
    if kind == "leaf":
        return rng.choice(bound if bound and rng.random() < 0.65 else NAMES)
    x, y = rng.sample(["x", "y", "z", "s"], 2)

    def under(*names):
        return f"({random_term(rng, [*bound, *names], depth - 1)})"

    if kind == "match":
        subject = rng.choice([under(), "zero", "one", f"(suc {under()})"])
        start, recursion = rng.choice([("σ", []), (f"μ {y}.", [y])])
        return f"{start} {subject} {{ zero ➔ {under(*recursion)} | suc {x} ➔ {under(*recursion, x)} }}"
    if kind == "app":
        return f"{under()} {under()}"
    return f"λ {x}. {under(x)}" if kind == "lam" else f"(λ {x}. {under(x)}) {under()}"


TERMS = choices(400).map(lambda rng: random_term(rng, [], rng.randrange(2, 6)))


def history_of(module, text, strategy):
    """The terms that it goes through, and whether the last is a result."""
    history = [parse(module, text)]
    while (after := step(history[-1], strategy)) and len(history) <= MOST_STEPS:
        if size(after) > MOST_NODES:
            break
        history.append(after)
    return history, after is None


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_counts_sizes_and_results(module, strategy):
    lengths = []

    @settings(max_examples=200)
    @given(TERMS)
    def for_any(text):
        history, finished = history_of(module, text, strategy)
        if not finished:
            return
        lengths.append(len(history))
        raw = evaluator(module, text).result(Strategy(strategy), raw=True)
        assert (raw.steps, raw.size) == (len(history) - 1, size(history[-1]))
        assert parse(module, raw.term) == history[-1]
        folded = evaluator(module, text).result(Strategy(strategy))
        assert (folded.steps, folded.size) == (raw.steps, raw.size)
        if strategy == "normal" or has_normal_form(module, raw.term):
            assert convertible(module, folded.term, raw.term)

    for_any()
    assert max(lengths) > 10


def has_normal_form(module, text):
    try:
        return bool(evaluator(module, text, steps=20_000).result(Strategy.NORMAL, raw=True))
    except LimitReached:
        return False


@pytest.mark.parametrize("strategy", STRATEGIES)
@settings(max_examples=25)
@given(text=TERMS)
def test_each_step_shows_the_term_and_a_redex(module, strategy, text):
    history, finished = history_of(module, text, strategy)
    steps = evaluator(module, text).steps(Strategy(strategy))
    for number, (expected, shown) in enumerate(zip(history, steps, strict=False)):
        assert shown.step == number
        assert parse(module, shown.before + (shown.redex or "") + shown.after) == expected
        assert (shown.redex is None) == (finished and number == len(history) - 1)
    direct = next(evaluator(module, text).steps(Strategy(strategy), len(history) - 1))
    assert parse(module, direct.before + (direct.redex or "") + direct.after) == history[-1]
