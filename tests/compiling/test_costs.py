"""The steps and sizes that `eval` counts for compiled programs, and the size of the output."""

from functools import cache

import pytest

from tests.support.compiling import compile_texts
from tests.support.encoding import LIST, NAT
from tests.support.evaluating import STRATEGIES, evaluate, module_of

SOURCE = f"""module main.
{NAT}{LIST}data Bool: ★ = true: Bool | false: Bool.
pred ◂ Nat ➔ Nat = λ n. σ n {{ zero ➔ zero | suc k ➔ k }}.
isZero ◂ Nat ➔ Bool = λ n. μ ih. n {{ zero ➔ true | suc k ➔ false }}.
leq ◂ Nat ➔ Nat ➔ Bool = λ m. μ ih. m {{
  zero ➔ λ n. true | suc j ➔ λ n. σ n {{ zero ➔ false | suc k ➔ ih j k }} }}.
insert ◂ Nat ➔ List ·Nat ➔ List ·Nat = λ n. λ l. μ ih. l {{
  | nil ➔ cons n (nil ·Nat)
  | cons m r ➔ σ (leq n m)
    {{ true ➔ cons n (cons m (to/List ·Nat -isType/ih r)) | false ➔ cons m (ih r) }} }}.
sort ◂ List ·Nat ➔ List ·Nat = λ l. μ ih. l {{ nil ➔ nil ·Nat | cons n r ➔ insert n (ih r) }}.
"""


@cache
def compiled():
    return module_of(**compile_texts(SOURCE))


def numeral(n):
    return "(suc " * n + "zero" + ")" * n


def numerals(numbers):
    return "".join(f"(cons {numeral(n)} " for n in numbers) + "nil" + ")" * len(numbers)


@pytest.mark.parametrize("function", ["pred", "isZero"])
def test_a_match_takes_constant_steps(function):
    def steps(term, strategy):
        return evaluate(compiled(), term, strategy).steps

    numbers = [numeral(n) for n in (2, 8, 64)]
    assert len({steps(f"{function} {each}", "cbn") for each in numbers}) == 1
    assert len({steps(f"{function} {each}", "cbv") - steps(each, "cbv") for each in numbers}) == 1


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_value_takes_linear_space(strategy):
    first, second, third = (evaluate(compiled(), numeral(n), strategy).size for n in (10, 20, 40))
    assert third - second == 2 * (second - first) > 0


@pytest.mark.parametrize(("strategy", "lengths"), [("cbv", (4, 8, 16)), ("normal", (3, 6))])
def test_a_sort_is_within_a_constant_factor_of_its_source(strategy, lengths):
    for length in lengths:
        term = f"sort {numerals(range(length)[::-1])}"
        source, result = (evaluate(each, term, strategy) for each in (module_of(SOURCE), compiled()))
        assert result.size == evaluate(compiled(), numerals(range(length)), strategy).size
        assert result.steps <= 8 * source.steps


def test_each_function_adds_the_same_text():
    function = "_ ◂ Nat ➔ Nat = λ n. μ ih. n { zero ➔ zero | suc k ➔ σ k { zero ➔ n | suc j ➔ ih j } }.\n"
    one, ten = (sum(map(len, compile_texts(f"module main.\n{NAT}{function * n}").values())) for n in (1, 10))
    assert ten - one < 9 * 3 * len(function)
