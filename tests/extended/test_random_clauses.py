"""Random clauses against an interpreter that takes the first match, and coverage against enumeration."""

from collections import Counter
from itertools import product
from random import Random

import pytest

from tests.support.extended import report

# For each type, its constructors with the types of their arguments. The rows have a length as their index.
TYPES = {
    "Bool": {"yes": [], "no": []},
    "Nat": {"zero": [], "suc": ["Nat"]},
    "Opt ·Bool": {"none": [], "some": ["Bool"]},
    "Seq ·Bool": {"end": [], "then": ["Bool", "Seq ·Bool"]},
    "Row ·Bool 2": {"push": ["Bool", "Row ·Bool 1"]},
    "Row ·Bool 1": {"push": ["Bool", "Row ·Bool 0"]},
    "Row ·Bool 0": {"empty": []},
    "Below 2": {"first": [], "next": ["Below 1"]},
    "Below 1": {"first": []},
}
DEPTH = 2


def values(type_, depth):
    """All to that depth, and one for each constructor below it."""
    found = []
    for name, fields in TYPES[type_].items():
        if depth >= 0 or not found:
            found += [(name, *parts) for parts in product(*[values(each, depth - 1) for each in fields])]
    return found


def pattern(random, type_, depth, bound):
    """A constructor with patterns, or the name of a variable, which `bound` then has with its type."""
    if depth == 0 or random.random() < 0.35:
        bound[name := f"v{len(bound)}"] = type_
        return name
    name = random.choice(list(TYPES[type_]))
    return (name, *[pattern(random, each, depth - 1, bound) for each in TYPES[type_][name]])


def text(tree):
    return tree if isinstance(tree, str) else f"({' '.join(map(text, tree))})" if tree[1:] else tree[0]


def matches(tree, value, found):
    if isinstance(tree, str):
        found[tree] = value
        return True
    return tree[0] == value[0] and all(
        matches(*each, found) for each in zip(tree[1:], value[1:], strict=True)
    )


def clause(random, types, number):
    """Its patterns, the numbers that it adds up, and the arguments of its recursive call if it has one."""
    bound = {}
    patterns = [pattern(random, each, DEPTH, bound) for each in types]
    terms = [number, *(name for name, type_ in bound.items() if type_ == "Nat")]
    last = patterns[-1]
    goes_down = types[-1] in ("Nat", "Seq ·Bool") and isinstance(last, tuple) and last[1:]
    return patterns, terms, [*patterns[:-1], last[-1]] if goes_down and random.random() < 0.7 else None


def source(patterns, terms, call):
    body = f"f {' '.join(map(text, call))}" if call else "0"
    for each in terms:
        body = f"plus {each} ({body})"
    return f"| {', '.join(map(text, patterns))} ➔ {body}"


def filled(tree, found):
    return found[tree] if isinstance(tree, str) else (tree[0], *[filled(each, found) for each in tree[1:]])


def first_match(clauses, arguments):
    for each in clauses:
        found = {}
        if all(matches(*pair, found) for pair in zip(each[0], arguments, strict=True)):
            return each, found
    return None, None


def result(clauses, arguments):
    (_, (number, *names), call), found = first_match(clauses, arguments)
    rest = result(clauses, [filled(each, found) for each in call]) if call else 0
    return number + sum(text(found[each]).count("suc") for each in names) + rest


@pytest.mark.parametrize("seed", range(3))
def test_random_clauses(seed):
    random, seen = Random(seed), Counter()
    for _ in range(40):
        types = random.choices(list(TYPES), [3, 6, 2, 5, 2, 1, 0, 2, 0], k=random.randint(1, 3))
        inputs = list(product(*[values(each, DEPTH) for each in types]))
        clauses = [clause(random, types, number) for number in range(random.randint(1, 5))]
        if random.random() < 0.6:  # make it right
            clauses.append(([f"w{each}" for each in range(len(types))], [7], None))
            taken = [first_match(clauses, each)[0] for each in inputs]
            clauses = [each for each in clauses if any(each is it for it in taken)]
        taken = [first_match(clauses, each)[0] for each in inputs]
        expected = Counter(
            missing=None in taken, unused=sum(all(each is not it for it in taken) for each in clauses)
        )
        program = f"f : {' ➔ '.join(types)} ➔ Nat\n" + "\n".join(source(*each) for each in clauses) + ".\n"
        if not +expected:
            for each in random.sample(inputs, min(len(inputs), 12)):
                program += f"_ : {{f {' '.join(map(text, each))} ≃ {result(clauses, each)}}} = β.\n"
        found, marked = report(program)
        assert {each.code for each in found} <= {"case"}, marked
        assert (
            Counter("missing" if "there is no" in each.message else "unused" for each in found) == +expected
        ), marked
        seen.update(+expected or ["right"])
    assert min(seen["missing"], seen["unused"], seen["right"]) >= 2
