"""What the paper says about cost, measured on the corpus, and that docs/encodings.md reports it."""

import itertools

import pytest

from benchmarks import encodings
from benchmarks.encodings import numeral_size, predecessor_steps
from cedille.reduction.machine import Strategy
from tests.support.evaluating import evaluate, module_of
from tests.support.platforms import ON_WINDOWS

NORMAL, BY_NAME, BY_VALUE = Strategy
NUMBERS = range(2, 12)
MANUAL = (encodings.ROOT / "docs" / "encodings.md").read_text(encoding="utf-8")


def differences(figures):
    return [after - before for before, after in itertools.pairwise(figures)]


def growth(measure, encoding, strategy):
    steps = differences([measure(encoding, strategy, n) for n in NUMBERS])
    if len(set(steps)) == 1:
        return "linear" if steps[0] > 0 else "constant"
    return "exponential" if differences(steps) == steps[:-1] else "neither"


@pytest.mark.parametrize("strategy", Strategy)
@pytest.mark.parametrize("name", ["roll", "unroll"])
def test_roll_and_unroll_reduce_to_the_identity(name, strategy):
    result = encodings.evaluate("recType", name, strategy)
    assert (result.term, result.steps) == ("λ x. x", 1)


@pytest.mark.parametrize("strategy", Strategy)
def test_scott_numerals_grow_linearly(strategy):
    assert growth(numeral_size, "Scott", strategy) == "linear"


@pytest.mark.parametrize("strategy", [BY_NAME, BY_VALUE])
def test_the_scott_predecessor_is_constant(strategy):
    assert growth(predecessor_steps, "Scott", strategy) == "constant"


def test_parigot_numerals_grow_exponentially_unless_left_unevaluated():
    assert [growth(numeral_size, "Parigot", each) for each in Strategy] == [
        "exponential",
        "linear",
        "exponential",
    ]


def test_the_parigot_predecessor_is_constant_by_name_only():
    assert growth(predecessor_steps, "Parigot", BY_NAME) == "constant"
    assert growth(predecessor_steps, "Parigot", BY_VALUE) == "linear"


@pytest.mark.parametrize("strategy", Strategy)
@pytest.mark.parametrize("module", encodings.ENCODINGS.values())
def test_what_is_measured_is_the_predecessor(module, strategy):
    assert encodings.evaluate(module, f"pred ({encodings.numeral(5)})", strategy).term.count("suc") == 4


def test_the_generic_parigot_destructor_is_slow_by_value_and_not_by_name():
    lists = module_of(MANUAL.split("```cedille\n")[1].split("```")[0])

    def steps(_, strategy, length):
        elements = "cons unit (" * length + "nil" + ")" * length
        before = evaluate(lists, elements, strategy).steps if strategy is BY_VALUE else 0
        return evaluate(lists, f"P.outD ({elements})", strategy).steps - before

    assert [growth(steps, None, each) for each in (BY_NAME, BY_VALUE)] == ["constant", "linear"]
    slope = steps(None, BY_VALUE, 2) - steps(None, BY_VALUE, 1)
    assert f"takes {steps(None, BY_NAME, 2)} steps by name" in MANUAL
    assert f"{slope} more steps for each element" in MANUAL


@pytest.mark.skipif(ON_WINDOWS, reason="matplotlib is not installed there")
def test_one_command_gives_the_tables_and_plots_of_the_manual(tmp_path, capsys):
    encodings.main(["--plots", str(tmp_path)])
    rows = [line for line in capsys.readouterr().out.splitlines() if line.startswith("|")]
    assert len(rows) > 10 and set(rows) <= set(MANUAL.splitlines())
    plots = sorted(tmp_path.iterdir())
    assert len(plots) == 2
    for plot in plots:
        assert plot.read_bytes().startswith(b"\x89PNG") and f"(images/{plot.name})" in MANUAL
