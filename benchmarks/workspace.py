"""A server that checks a workspace of closed files."""

from __future__ import annotations

import statistics
from pathlib import Path
from typing import NamedTuple

from benchmarks import workloads
from benchmarks.client import Client

_DEFINITIONS = 20


class Load(NamedTuple):
    megabytes: float
    edit_during: float
    edit_after: float


def load(folder: Path, modules: int) -> Load:
    """Memory once every file is checked, and the median milliseconds of an edit before and after that."""
    files = [workloads.definitions(folder / f"part{number}", _DEFINITIONS) for number in range(modules)]
    with Client(folder) as client:
        client.open(files[0])

        def edits() -> float:
            return 1000 * statistics.median(client.edit(files[0], (1, 0), 0, " ")[0] for _ in range(21))

        during = edits()
        client.rest()
        return Load(client.megabytes(), during, edits())
