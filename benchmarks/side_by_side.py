"""Cold checks by this tree and by the last release that had one kernel, under the same conditions."""

from __future__ import annotations

import io
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from benchmarks.measuring import COMMAND, cost

RELEASE = "f53cebd"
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


def seconds(trees: tuple[Path, Path], library: Path, runs: int) -> tuple[float, float]:
    """The best CPU time of each tree. They take turns, so that both meet the same load."""
    new, old = zip(*([_check(tree, library) for tree in trees] for _ in range(runs)), strict=True)
    return min(new), min(old)


def _check(tree: Path, library: Path) -> float:
    path = os.pathsep.join(str(tree / each) for each in _PACKAGES)
    environment = os.environ | {"PYTHONPATH": path, "PYTHONDONTWRITEBYTECODE": "1"}
    command = (*COMMAND, "check", "-I", str(library), str(library))
    return cost(command, environment, errors_allowed=True).seconds
