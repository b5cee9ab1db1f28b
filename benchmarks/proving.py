"""`python -m benchmarks.proving`: what `prove` makes of each of our statements, given no lemma."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import COMMAND

STATEMENTS = Path(__file__).with_name("statements")
RIGHT = {"true.txt": "proved", "false.txt": "refuted"}


def _childrens_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def attempt(statement: str) -> tuple[str, float]:
    """The result, and the CPU seconds of the whole command."""
    before = _childrens_seconds()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "goal.ced")
        file.write_text(f"import definitions.\nmodule goal.\ngoal ◂ {statement} = ●.\n", encoding="utf-8")
        run = subprocess.run(
            (*COMMAND, "prove", "--format=json", "-I", STATEMENTS, file), stdout=subprocess.PIPE
        )
    return json.loads(run.stdout)[0]["result"], _childrens_seconds() - before


def main() -> int:
    wrong = 0
    for name, right in RIGHT.items():
        results = []
        for statement in (STATEMENTS / name).read_text(encoding="utf-8").splitlines():
            results.append(attempt(statement))
            print(f"{results[-1][0]:<8}{results[-1][1]:5.1f} s  {statement}", flush=True)
        words, seconds = zip(*results, strict=True)
        wrong += sum(each not in (right, "unknown") for each in words)
        print(f"{right} {words.count(right)} of {len(words)}; the slowest took {max(seconds):.1f} s")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
