"""The mutation tool, on a toy kernel whose mutants meet each fate."""

import subprocess
import sys
from pathlib import Path

from tests.mutants import weakenings
from tests.mutants.probes import mutate
from tests.support.platforms import not_on_windows

pytestmark = not_on_windows("fork")

TOY = """
def check(ctx, n):
    if n < 0 or n > 9:
        ctx.report("out of range")
    require_even(ctx, n)


def require_even(ctx, n):
    if n % 2:
        ctx.report("odd")


def is_power(n) -> bool:
    while n != 1:
        if n % 2:
            return False
        n //= 2
    return True
"""
TESTS = """
import toy


class Errors(list):
    report = list.append


def errors(n):
    toy.check(found := Errors(), n)
    return found


def test_range():
    assert errors(-2) == ["out of range"]


def test_parity():
    assert errors(3) == ["odd"]


def test_powers():
    assert toy.is_power(4) and not toy.is_power(-1)
"""
DRIVER = """
import sys
from pathlib import Path
from tests.mutants import trials, weakenings
from tests.mutants.campaign import Kernel, campaign

root, *listed = sys.argv[1:]
sys.path.insert(0, root)
trials.GRACE = 0.5
kernel = Kernel("toy", Path(root), {"toy.py": [weakenings.conditions, weakenings.premises]}, [Path(root)])
sys.exit(len(campaign([kernel], dict.fromkeys(listed, "a reason"))[1]))
"""
UNTESTED = "toy.py:check: n > 9 => False"


def run(folder, *listed, tests=TESTS):
    (folder / "toy.py").write_text(TOY)
    (folder / "test_toy.py").write_text(tests)
    command = [sys.executable, "-c", DRIVER, str(folder.resolve()), *listed]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert (folder / "toy.py").read_text() == TOY
    return done.returncode, done.stdout + done.stderr


def test_a_mutant_is_named_by_its_condition_and_only_weakens():
    mutants, _ = mutate("toy.py", TOY, [weakenings.conditions, weakenings.premises])
    assert [each.name.removeprefix("toy.py:") for each in mutants] == [
        "check: n < 0 or n > 9 => False",
        "check: n < 0 => False",
        "check: n > 9 => False",
        "check: require_even(ctx, n) => skipped",
        "require_even: n % 2 => False",
        "is_power: n % 2 => False",
    ]


def test_a_survivor_fails_the_run_and_a_hang_is_a_kill(tmp_path):
    amiss, said = run(tmp_path)
    assert amiss == 1, said
    assert f"SURVIVED  {UNTESTED}" in said
    assert "hung      toy.py:is_power" in said
    assert "toy: 6 mutants, 5 killed (1 by a hang), 0 harmless, 1 survived" in said


def test_a_listing_excuses_a_survivor_and_nothing_else(tmp_path):
    amiss, said = run(tmp_path, UNTESTED, "toy.py:check: n < 0 => False", "toy.py:gone")
    assert amiss == 2, said
    assert "STALE     toy.py:check: n < 0 => False" in said
    assert "STALE     toy.py:gone" in said
    assert "1 harmless, 0 survived" in said


def test_a_test_that_fails_anyway_kills_nothing(tmp_path):
    amiss, said = run(tmp_path, tests=TESTS.replace('["odd"]', "[]"))
    assert amiss and "fail without any mutant" in said and "killed" not in said
