"""Cold checks by this tree and by an earlier release, under the same conditions."""

from __future__ import annotations

import io
import os
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.measuring import COMMAND, cost, start

RELEASE = "4082338"
ROOT = Path(__file__).resolve().parents[1]
LIBRARIES = {
    "cedille": ("cedille-tests", "encodings", "issues", "language-overview", "lib", "new-lib"),
    "cedille-developments": (
        *("constructor-subtyping", "efficient-mendler", "efficient-mendler-codata"),
        *("efficient-mendler-prime", "generic-reuse", "idem-quotients"),
    ),
}
_PACKAGES = ("kernel", "server")


def copy_trees(folder: Path) -> tuple[Path, Path] | None:
    """This tree and the release, with no bytecode. None if the history lacks the release."""
    try:
        archive = subprocess.check_output(
            ["git", "-C", ROOT, "archive", RELEASE, *_PACKAGES], stderr=subprocess.DEVNULL
        )
    except (OSError, subprocess.CalledProcessError):
        return None
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder / "old")
    for each in _PACKAGES:
        shutil.copytree(ROOT / each, folder / "new" / each, ignore=shutil.ignore_patterns("__pycache__"))
    return folder / "new", folder / "old"


def cache_bytecode(trees: tuple[Path, Path]) -> None:
    subprocess.run([sys.executable, "-m", "compileall", "-q", *trees], check=True)


def seconds(
    trees: tuple[Path, Path], library: Path, runs: int, *, errors_allowed: bool
) -> tuple[float, float]:
    """The CPU time of each tree, in the run with the median ratio.

    A core's speed can halve from one second to the next, so the two run at once and share one.
    """
    pairs = []
    with _one_core():
        for _ in range(runs):
            checks = [_start_check(tree, library) for tree in trees]
            new, old = (cost(each, errors_allowed=errors_allowed).seconds for each in checks)
            pairs.append((new, old))
    return sorted(pairs, key=lambda pair: pair[0] / pair[1])[runs // 2]


@contextmanager
def _one_core() -> Iterator[None]:
    """Only Linux lets a process choose."""
    if sys.platform == "linux":
        cores = os.sched_getaffinity(0)
        os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        if sys.platform == "linux":
            os.sched_setaffinity(0, cores)


def _start_check(tree: Path, library: Path) -> subprocess.Popen[bytes]:
    path = os.pathsep.join(str(tree / each) for each in _PACKAGES)
    environment = os.environ | {"PYTHONPATH": path, "PYTHONDONTWRITEBYTECODE": "1"}
    return start((*COMMAND, "check", "-I", str(library), str(library)), environment)
