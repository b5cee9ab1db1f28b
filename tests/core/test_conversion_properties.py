"""Conversion and δ in each kernel alone, held against a naive reducer on random untyped terms."""

from collections import Counter
from contextlib import suppress
from itertools import product
from random import Random

import pytest
from hypothesis import given, settings

from tests.core import naive
from tests.support.choices import choices
from tests.support.unguarded import first_kernel_off, second_kernel_off
from tests.support.verdicts import report

FREE = ["a", "b"]
PARAMETERS = "(a: Top) (b: Top)"


@pytest.fixture(params=["conversion", "disagreement"])
def refusal(request):
    """The code with which the one kernel that is left on refuses."""
    with second_kernel_off() if request.param == "conversion" else first_kernel_off():
        yield request.param


def expanded(random, term):
    """A convertible term: β- and η-redexes are put in at random places."""
    if isinstance(term, tuple):
        term = (term[0], *[expanded(random, part) for part in term[1:]])
    match random.randrange(20):
        case 18:
            return "λ", ("@", naive.shift(term, 1), 0)
        case 19:
            return "@", ("λ", naive.shift(term, 1)), naive.random_term(random, 4, 1)
    return term


def changed(random, term):
    """The same but for one leaf."""
    if not isinstance(term, tuple):
        return random.choice([0, 1, ("λ", 0)])
    index = random.randrange(1, len(term))
    return *term[:index], changed(random, term[index]), *term[index + 1 :]


def pairs(random, count, matches):
    """Pairs of terms that have normal forms."""
    while count:
        left = naive.random_term(random, random.randrange(3, 30), len(FREE), matches)
        try:
            right = random.choice([left, naive.normal_form(left)])
            right = changed(random, right) if random.random() < 0.6 else right
            right = expanded(random, right)
            yield left, right, naive.normal_form(left) == naive.normal_form(right)
        except naive.TooLong:
            continue
        count -= 1


def verdicts(random, template, cases):
    """For each pair of terms, its declaration and the codes of the errors in it."""
    lines = [
        template.format(f"{{{naive.write(random, left, FREE)} ≃ {naive.write(random, right, FREE)}}}")
        for left, right, *_ in cases
    ]
    found, marked = report("\n".join(lines), PARAMETERS)
    codes = iter(each.code for each in found)
    return [(line, [next(codes) for _ in range(line.count("⟦"))]) for line in marked.splitlines()]


@pytest.mark.parametrize("matches", [False, True])
def test_beta_agrees_with_a_naive_reducer(refusal, matches):
    random = Random(1)
    cases = list(pairs(random, 300, matches))
    for (line, codes), (*_, equal) in zip(verdicts(random, "_ ◂ {} = β.", cases), cases, strict=True):
        assert codes == ([] if equal else [refusal]), line
    assert min(Counter(equal for *_, equal in cases).values()) > 50


@pytest.mark.parametrize("matches", [False, True])
def test_delta_separates_no_terms_that_an_instance_makes_convertible(refusal, matches):
    random = Random(2)
    cases = list(pairs(random, 300, matches))
    values = [("λ", 0), ("λ", ("λ", 1)), ("λ", ("λ", 0)), "zero", ("@", "suc", "zero")]
    separated = 0
    answers = verdicts(random, "_ ◂ {} ➔ False = λ proof. δ - proof.", cases)
    for (line, codes), (left, right, equal) in zip(answers, cases, strict=True):
        assert codes in ([], [refusal]), line
        if codes:
            continue
        separated += 1
        assert not equal, line
        for value in values:
            instances = [naive.substitute(naive.substitute(side, value), value) for side in (left, right)]
            with suppress(naive.TooLong):
                assert naive.normal_form(instances[0]) != naive.normal_form(instances[1]), line
    assert separated > 5


def test_delta_separates_all_closed_normal_forms_that_differ(refusal):
    random = Random(3)
    cases = [
        (("λ", ("λ", left)), ("λ", ("λ", right)), equal) for left, right, equal in pairs(random, 200, False)
    ]
    answers = verdicts(random, "_ ◂ {} ➔ False = λ proof. δ - proof.", cases)
    for (line, codes), (*_, equal) in zip(answers, cases, strict=True):
        assert codes == ([refusal] if equal else []), line


def relatives(random):
    """Terms of which some are convertible: a term, reducts and expansions of it, and a near miss."""
    term = naive.random_term(random, random.randrange(3, 20), len(FREE), matches=True)
    near = changed(random, term)
    family = [term, expanded(random, term), expanded(random, expanded(random, naive.step(term) or term))]
    return [*family, near, expanded(random, near)]


def relation(random, terms):
    """Whether `β` proves each two of the terms equal, or None where the steps run out."""
    cases = list(product(terms, repeat=2))
    answers = [codes for _, codes in verdicts(random, "_ ◂ {} = β.", cases)]
    return {
        case: None if codes == ["limit"] else not codes for case, codes in zip(cases, answers, strict=True)
    }


def test_conversion_is_an_equivalence_and_the_same_in_both_kernels():
    seen = Counter()

    @settings(max_examples=40)
    @given(choices(300).map(relatives))
    def for_any(terms):
        random = Random(4)  # only names the binders
        with second_kernel_off():
            equal = relation(random, terms)
        with first_kernel_off():
            second = relation(random, terms)
        assert all({equal[pair], second[pair]} != {True, False} for pair in equal)
        for related in (equal, second):
            for a, b, c in product(terms, repeat=3):
                assert related[a, a], a
                assert not (related[a, b] and related[b, a] is False), (a, b)
                assert not (related[a, b] and related[b, c] and related[a, c] is False), (a, b, c)
        seen.update(equal[a, b] for a, b in equal if a != b)

    for_any()
    assert min(seen[True], seen[False]) > 100
