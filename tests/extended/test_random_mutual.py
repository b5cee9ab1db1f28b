"""Random mutual functions against an interpreter, and their termination against trying every choice."""

from collections import Counter
from itertools import product
from random import Random

import pytest

from tests.extended.test_random_clauses import filled, first_match, text
from tests.support.extended import report

JOINED = """
data Red: ★ = dot: Red | wrap: Blue ➔ Red | fork: Red ➔ Blue ➔ Red
& Blue: ★ = gap: Blue | link: Red ➔ Blue ➔ Blue.
"""
TYPES = {
    "Nat": {"zero": [], "suc": ["Nat"]},
    "Red": {"dot": [], "wrap": ["Blue"], "fork": ["Red", "Blue"]},
    "Blue": {"gap": [], "link": ["Red", "Blue"]},
}


def value(random, type_, depth):
    name = random.choice(list(TYPES[type_])[-2:] if depth else list(TYPES[type_])[:1])
    return (name, *[value(random, each, depth - 1) for each in TYPES[type_][name]])


def pattern(random, type_, depth, bound, *, is_split=False):
    """`bound` gets each variable with its type."""
    if not is_split and (depth == 0 or random.random() < 0.6):
        bound[name := f"v{len(bound)}"] = type_
        return name
    name = random.choice(list(TYPES[type_])[1:])
    return (name, *[pattern(random, each, depth - 1, bound) for each in TYPES[type_][name]])


def below(tree):
    """The variables that are subterms of a pattern."""
    parts = () if isinstance(tree, str) else tree[1:]
    return [name for each in parts for name in ([each] if isinstance(each, str) else below(each))]


def function(random, types, signatures):
    """One clause with calls, each a callee and variables, and one for all else."""
    bound = {}
    patterns = [pattern(random, each, 2, bound, is_split=random.random() < 0.8) for each in types]
    if all(isinstance(each, str) for each in patterns):
        return function(random, types, signatures)
    calls = []
    for callee in random.choices(list(signatures), k=2):
        options = [[name for name in bound if bound[name] == each] for each in signatures[callee]]
        calls += [(callee, [random.choice(each) for each in options])] if all(options) else []
    return [(patterns, random.randint(1, 2), calls), ([f"w{at}" for at in range(len(types))], 1, [])]


def source(name, types, clauses):
    lines = [f"{name} : {' ➔ '.join(types)} ➔ Nat"]
    for patterns, body, calls in clauses:
        for callee, arguments in calls:
            body = f"plus ({callee} {' '.join(arguments)}) ({body})"
        lines.append(f"| {', '.join(map(text, patterns))} ➔ {body}")
    return "\n".join(lines)


def goes_down(functions, signatures):
    for places in product(*[range(len(each)) for each in signatures.values()]):
        place = dict(zip(signatures, places, strict=True))
        if all(
            arguments[place[callee]] in below(patterns[place[caller]])
            for caller, clauses in functions.items()
            for patterns, _, calls in clauses
            for callee, arguments in calls
        ):
            return True
    return False


def result(functions, name, arguments):
    (_, number, calls), found = first_match(functions[name], arguments)
    return number + sum(result(functions, it, [filled(each, found) for each in given]) for it, given in calls)


@pytest.mark.parametrize("seed", range(3))
def test_random_mutual_functions(seed):
    random, seen = Random(seed), Counter()
    for _ in range(20):
        family = random.choice([["Nat"], ["Red", "Blue"]])
        signatures = {
            name: random.choices(family, k=random.randint(1, 2)) for name in "fgh"[: random.randint(2, 3)]
        }
        functions = {name: function(random, types, signatures) for name, types in signatures.items()}
        program = JOINED + "\n& ".join(source(it, signatures[it], functions[it]) for it in functions) + ".\n"
        ends = goes_down(functions, signatures)
        for name in list(functions) * 3 if ends else ():
            given = [value(random, each, random.randint(2, 4)) for each in signatures[name]]
            program += (
                f"_ : {{{name} {' '.join(map(text, given))} ≃ {result(functions, name, given)}}} = β.\n"
            )
        found, marked = report(program)
        assert [each.code for each in found] == ([] if ends else ["termination"]), marked
        seen[ends] += 1
    assert min(seen[True], seen[False]) >= 3
