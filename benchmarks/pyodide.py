"""`python -m benchmarks.pyodide`, after `make vsix`: the bundled server on Pyodide and on native Python."""

from __future__ import annotations

import resource
import sys
import tempfile
from pathlib import Path

from benchmarks import workloads
from benchmarks.client import Client

ROOT = Path(__file__).resolve().parents[1]
NATIVE = (sys.executable, "-I", "-S", str(ROOT / "vscode-extension/launch_server.py"))
PYODIDE = ("node", str(ROOT / "vscode-extension/dist/pyodide/main.js"))
RUNS = 3


def _children_seconds() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _seconds(command: tuple[str, ...], folder: Path) -> float:
    """The CPU time of a new server, until it has checked all of `folder`."""
    before = _children_seconds()
    with Client(folder, command=command) as client:
        client.rest()
    return _children_seconds() - before


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        (empty := Path(name, "empty")).mkdir()
        folders = {
            "start-up": empty,
            "the corpus": ROOT / "corpus",
            "1,000 definitions": workloads.definitions(Path(name, "definitions"), 1_000).parent,
        }
        print(f"{'':<20}{'Pyodide':>9}{'native':>9}{'ratio':>7}")
        for work, folder in folders.items():
            runs = [(_seconds(PYODIDE, folder), _seconds(NATIVE, folder)) for _ in range(RUNS)]
            pyodide, native = map(min, zip(*runs, strict=True))
            print(f"{work:<20}{pyodide:>7.2f} s{native:>7.2f} s{pyodide / native:>7.1f}", flush=True)


if __name__ == "__main__":
    main()
