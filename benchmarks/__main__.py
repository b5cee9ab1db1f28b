"""`make bench`: each figure, its baseline from the same run, and whether it reaches its target."""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmarks import commands, keystrokes, side_by_side, workloads, workspace
from benchmarks.client import Client
from benchmarks.measuring import COMMAND, best, cold_check, in_turns, unit

CORPUS = Path(__file__).resolve().parents[1] / "corpus"
LIBRARIES = (
    ("cedille/new-lib/stdlib.ced", 1.3),
    ("cedille-developments/generic-reuse/EverythingTerm.ced", 2.5),
)
GROUPS = (
    "edits",
    "release",
    "release-uncached",
    "libraries",
    "std",
    "extended",
    "scaling",
    "commands",
    "compile",
    "memory",
    "workspace",
    "looping",
)


@dataclass(frozen=True)
class Row:
    work: str
    figure: float
    baseline: float
    measure: str
    most: float

    @property
    def holds(self) -> bool:
        return self.figure / self.baseline <= self.most

    def __str__(self) -> str:
        figure, baseline = (f"{each:.4g} {self.measure}" for each in (self.figure, self.baseline))
        verdict = "ok" if self.holds else "MISSED"
        ratio = self.figure / self.baseline
        return f"{self.work:<58}{figure:>11}{baseline:>11}{ratio:>9.3g}{self.most:>8.3g}  {verdict}"


def _place(file: Path, line_start: str, target: str) -> tuple[int, int]:
    lines = file.read_text(encoding="utf-8").split("\n")
    number = next(number for number, line in enumerate(lines) if line.startswith(line_start))
    return number, lines[number].rindex(target)


def edits(scratch: Path) -> Iterator[Row]:
    for mode in ("plain", "extended"):
        for kind, seconds, opening in keystrokes.costs(scratch / mode, extended=mode == "extended"):
            yield Row(f"a keystroke {kind}, {mode} / opening", 1000 * seconds, 1000 * opening, "ms", 1 / 70)


def release(scratch: Path, folder: Path | None, runs: int, *, cached: bool) -> Iterator[Row]:
    trees = side_by_side.copy_trees(scratch / f"cached-{cached}")
    if trees is None:
        print(f"Not compared with {side_by_side.RELEASE}: the git history here does not have it.")
        return
    if cached:
        side_by_side.cache_bytecode(trees)
    computations = [
        workloads.commuted_product(scratch / "multiplication", 200).parent,
        workloads.insertion_sort(scratch / "sorting", 80).parent,
    ]
    public = []
    if folder:
        public = [folder / root / name for root, names in side_by_side.LIBRARIES.items() for name in names]
    for each in (*computations, CORPUS, *public):
        work = f"{each.name} / {side_by_side.RELEASE}, {'with' if cached else 'no'} bytecode"
        seconds = side_by_side.seconds(trees, each, runs, errors_allowed=each in public)
        yield Row(work, *seconds, "s", 0.7 if each in computations else 1.1)


def libraries(folder: Path | None) -> Iterator[Row]:
    if folder is None:
        return
    baseline = unit()
    for name, most in LIBRARIES:
        yield Row(
            f"cold check of {Path(name).name} / unit",
            cold_check(folder / name, 5).seconds,
            baseline,
            "s",
            most,
        )


def standard_library(scratch: Path) -> Iterator[Row]:
    for dialect, mark in (("plain", ""), ("extended", workloads.MARK)):
        own, importing = workloads.two_sums(scratch / dialect, mark)
        work = f"cold check with std / with its own `add`, {dialect}"
        yield Row(work, *in_turns(9, importing, own), "s", 1.5)
    with Client(scratch / "empty") as client:
        client.open(own)
        before = client.cpu_seconds()
        client.open(importing)
        opening = client.cpu_seconds() - before
    yield Row("opening a file with std in the editor / unit", opening, unit(), "s", 3)


def extended_files(scratch: Path) -> Iterator[Row]:
    for file in sorted(Path(__file__).with_name("developments").glob("*.ced")):
        subprocess.run(
            [*COMMAND, "expand", file, "--out", scratch / "expanded"], check=True, capture_output=True
        )
        seconds = in_turns(5, file, scratch / "expanded" / file.name)
        yield Row(f"cold check of {file.name} / its expansion", *seconds, "s", 2)


def scaling(scratch: Path) -> Iterator[Row]:
    for name, write, size in (
        ("definitions", workloads.definitions, 10_000),
        ("modules in a chain", workloads.import_chain, 1_000),
        ("as a Church numeral", workloads.numeral, 100_000),
    ):
        small, large = (cold_check(write(scratch / f"{write.__name__}{n}", n)) for n in (size // 10, size))
        yield Row(f"{size:,} {name} / a tenth: CPU", large.seconds, small.seconds, "s", 12)
        yield Row(f"{size:,} {name} / a tenth: memory", large.megabytes, small.megabytes, "MB", 12)


def each_command(scratch: Path) -> Iterator[Row]:
    for work, large, usual in commands.costs(scratch / "commands"):
        yield Row(f"{work} / a tenth", large, usual, "s", 15)


def compiling(scratch: Path) -> Iterator[Row]:
    for name, write, size in (
        ("definitions", workloads.recursions, 2_000),
        ("datatypes", workloads.datatypes, 100),
    ):
        seconds, sizes = [], []
        for count in (size, size // 10):
            out = scratch / f"compiled-{name}{count}"
            file = write(scratch / f"{write.__name__}{count}", count)
            seconds.append(best(1, *COMMAND, "compile", str(file), "--out", str(out)).seconds)
            sizes.append(sum(each.stat().st_size for each in out.rglob("*.ced")) / 1000)
        yield Row(f"compiling {size:,} {name} / a tenth: CPU", seconds[0], seconds[1], "s", 12)
        yield Row(f"compiling {size:,} {name} / a tenth: output", sizes[0], sizes[1], "kB", 12)


def memory() -> Iterator[Row]:
    """One edit in fifty changes the meaning of `Cast`, on which most of the corpus depends."""
    file = CORPUS / "cast.ced"
    place = _place(file, "Cast ", "Cast")
    with Client(CORPUS) as client:
        for each in sorted(CORPUS.rglob("*.ced")):
            client.open(each)
        yield Row("server with the corpus open / 200 MB", client.megabytes(), 200, "MB", 1)
        sizes = []
        for rounds in (100, 1_000):
            for number in range(rounds):
                text = "opaque " if number % 50 == 0 else f"extra{number} ◂ ★ = ∀ X: ★. X . "
                client.edit(file, place, 0, text)
                client.edit(file, place, len(text), "")
            sizes.append(client.megabytes())
        yield Row("server after 2,000 more edits / before them", sizes[1], sizes[0], "MB", 1.05)


def closed_files(scratch: Path) -> Iterator[Row]:
    small, large = (workspace.load(scratch / f"workspace{count}", count) for count in (100, 1_000))
    yield Row("server with 1,000 closed modules / 100: memory", large.megabytes, small.megabytes, "MB", 10)
    yield Row("edit while they are checked / 200 ms", large.edit_during, 200, "ms", 1)
    yield Row("edit after they are checked / 200 ms", large.edit_after, 200, "ms", 1)


def looping(scratch: Path) -> Iterator[Row]:
    file = workloads.definitions(scratch / "loop", 40)
    loop = "_ ◂ {(λ x. x x) (λ x. x x) ≃ λ x. x} = β .\nwrong = nothing .\n"
    file.write_text(file.read_text(encoding="utf-8").replace("step5 ◂", loop + "step5 ◂"), encoding="utf-8")
    hovers, answers = [], []
    with Client(file.parent) as client:
        client.open(file, final=False)
        for _ in range(10):
            time.sleep(0.1)
            hovers.append(client.hover(file, _place(file, "step15 ", "zero")))
            answers.append(client.edit(file, _place(file, "wrong ", "nothing"), 0, "x", final=False)[0])
    yield Row("slowest hover beside a loop / 200 ms", 1000 * max(hovers), 200, "ms", 1)
    yield Row("slowest edit beside a loop / 200 ms", 1000 * max(answers), 200, "ms", 1)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "--libraries", type=Path, help="a folder with checkouts cedille and cedille-developments"
    )
    parser.add_argument("--only", nargs="+", choices=GROUPS, default=GROUPS, help="the groups of rows to run")
    parser.add_argument(
        "--runs", type=int, default=5, help="runs of each side of a comparison with the release"
    )
    arguments = parser.parse_args()
    folder = arguments.libraries
    missed = 0
    print(f"{'work / baseline':<58}{'figure':>11}{'baseline':>11}{'ratio':>9}{'at most':>8}")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name).resolve()
        groups = {
            "edits": edits(scratch),
            "release": release(scratch, folder, arguments.runs, cached=True),
            "release-uncached": release(scratch, folder, arguments.runs, cached=False),
            "libraries": libraries(folder),
            "std": standard_library(scratch),
            "extended": extended_files(scratch),
            "scaling": scaling(scratch),
            "commands": each_command(scratch),
            "compile": compiling(scratch),
            "memory": memory(),
            "workspace": closed_files(scratch),
            "looping": looping(scratch),
        }
        for group in dict.fromkeys(arguments.only):
            for row in groups[group]:
                print(row, flush=True)
                missed += not row.holds
    if not folder:
        print("The public libraries were not measured: name their folder with LIBRARIES=.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
