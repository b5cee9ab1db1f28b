"""The cost of Scott and Parigot numerals, measured on the corpus. See docs/encodings.md.

Prints a table and draws the plots: `python -m benchmarks.encodings`.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from cedille.analysis.evaluating.evaluator import Evaluator, Result
from cedille.analysis.evaluating.given_term import read_term
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.settings import Limits
from cedille.reduction.machine import Strategy

ROOT = Path(__file__).resolve().parent.parent
ENCODINGS = {"Scott": "scott/concrete/nat", "Parigot": "parigot/concrete/nat"}
TABULATED = (1, 2, 3, 4, 8, 16, 32)
PLOTTED = range(1, 17)

_LABELS = {Strategy.NORMAL: "normal form", Strategy.BY_NAME: "by name", Strategy.BY_VALUE: "by value"}
_COLOURS = {Strategy.NORMAL: "#009e73", Strategy.BY_NAME: "#0072b2", Strategy.BY_VALUE: "#d55e00"}
_MARKERS = {Strategy.NORMAL: "o", Strategy.BY_NAME: "s", Strategy.BY_VALUE: "x"}


@cache
def _module(name: str) -> Module:
    project, path = Project(tracing=False), str(ROOT / "corpus" / f"{name}.ced")
    project.check([path])
    if project.failed:
        raise SystemExit(f"{path} has errors; `cedille-ls check` shows them")
    return project.module(path)


def evaluate(module: str, term: str, strategy: Strategy) -> Result:
    """What `cedille-ls eval` gives for a module of the corpus."""
    found = read_term(_module(module), term, Limits())
    if not isinstance(found, Evaluator):
        raise SystemExit(f"{term}: {found[0].message}")
    return found.result(strategy)


def numeral(n: int) -> str:
    return "suc (" * n + "zero" + ")" * n


def numeral_size(encoding: str, strategy: Strategy, n: int) -> int:
    return evaluate(ENCODINGS[encoding], numeral(n), strategy).size


def predecessor_steps(encoding: str, strategy: Strategy, n: int) -> int:
    """By value the numeral is evaluated before `pred` sees it; those steps are left out."""
    module = ENCODINGS[encoding]
    before = evaluate(module, numeral(n), strategy).steps if strategy is Strategy.BY_VALUE else 0
    return evaluate(module, f"pred ({numeral(n)})", strategy).steps - before


@dataclass(frozen=True)
class Measurement:
    name: str
    title: str
    strategies: tuple[Strategy, ...]
    measure: Callable[[str, Strategy, int], int]
    logarithmic: tuple[str, ...] = ()


MEASUREMENTS = (
    Measurement("size", "size of the numeral n", tuple(Strategy), numeral_size, logarithmic=("Parigot",)),
    Measurement("predecessor", "β-steps of pred n", (Strategy.BY_NAME, Strategy.BY_VALUE), predecessor_steps),
)


def table(measurement: Measurement) -> str:
    rows = [[measurement.title, *map(str, TABULATED)], ["---", *["---:"] * len(TABULATED)]]
    for encoding in ENCODINGS:
        for strategy in measurement.strategies:
            figures = [f"{measurement.measure(encoding, strategy, n):,}" for n in TABULATED]
            rows.append([f"{encoding}, {_LABELS[strategy]}", *figures])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def draw(measurement: Measurement, folder: Path) -> Path:
    from matplotlib.figure import Figure  # slow to import, and the tables do not need it

    figure = Figure(figsize=(8, 3.2), layout="constrained")
    panels = figure.subplots(1, len(ENCODINGS), sharey=not measurement.logarithmic)
    for axes, encoding in zip(panels, ENCODINGS, strict=True):
        for strategy in measurement.strategies:
            figures = [measurement.measure(encoding, strategy, n) for n in PLOTTED]
            style = {"color": _COLOURS[strategy], "marker": _MARKERS[strategy], "label": _LABELS[strategy]}
            axes.plot(PLOTTED, figures, fillstyle="none", **style)
        scale = "log" if encoding in measurement.logarithmic else "linear"
        label = measurement.title + (" (log scale)" if scale == "log" else "")
        axes.set(title=encoding, xlabel="n", ylabel=label, yscale=scale, xticks=PLOTTED[1::2])
        axes.grid(alpha=0.3)
        axes.legend(loc="upper left")
    panels[0].set_ylim(bottom=0)
    path = folder / f"encodings-{measurement.name}.png"
    figure.savefig(path, dpi=110, metadata={"Software": None})
    return path


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.encodings", description=__doc__)
    parser.add_argument("--plots", type=Path, default=ROOT / "docs" / "images", metavar="DIR")
    folder = parser.parse_args(argv).plots
    folder.mkdir(parents=True, exist_ok=True)
    for measurement in MEASUREMENTS:
        print(f"{table(measurement)}\n\nDrew {draw(measurement, folder)}\n")


if __name__ == "__main__":
    main()
