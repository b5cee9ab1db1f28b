"""The CPU time of each command on an input of a usual size, and on ten times that, without its start-up."""

from __future__ import annotations

import gc
import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks import workloads
from benchmarks.client import Client
from cedille_ls import cli

DIALECTS = ("plain", "extended", "literate")
_LEAST = 2  # what a command takes at this size is subtracted
_RUNS = 3  # at the small sizes; the first also loads the code


class Job(NamedTuple):
    """`write` makes an input of a size. In `words`, `FILE` stands for that, and `OUT` for a new folder."""

    words: tuple[str, ...]
    write: Callable[..., Path] = workloads.recursions
    usual: int = 40


JOBS = (
    Job(("check", "FILE")),
    Job(("format", "FILE"), usual=100),
    Job(("eval", "FILE", "down0 (suc (suc zero))")),
    Job(("prove", "FILE"), workloads.holes, 10),
    Job(("expand", "FILE", "--out", "OUT"), usual=20),
    Job(("compile", "FILE", "--out", "OUT"), usual=20),
    Job(("encode", "FILE", "--out", "OUT"), workloads.datatypes, 4),
    Job(("export", "FILE"), usual=20),
    Job(("html", "FILE", "--out", "OUT")),
    Job(("serve",), usual=100),
)


def _input(folder: Path, job: Job, dialect: str, size: int) -> Path:
    file = job.write(folder, size, extended=dialect == "extended")
    return workloads.literate(file) if dialect == "literate" else file


def _run(job: Job, dialect: str, size: int) -> float:
    """In this process, since the start of a new one varies by as much as a usual input takes."""
    with (
        TemporaryDirectory() as name,
        open(os.devnull, "w") as nowhere,
        redirect_stdout(nowhere),
        redirect_stderr(nowhere),
    ):
        places = {"FILE": str(_input(Path(name), job, dialect, size)), "OUT": str(Path(name) / "out")}
        gc.collect()
        before = time.process_time()
        if status := cli.main([places.get(word, word) for word in job.words]):
            raise SystemExit(f"{job.words[0]} failed on {dialect} input with status {status}")
        return time.process_time() - before


def _open(client: Client, file: Path) -> float:
    before = client.cpu_seconds()
    if client.open(file):
        raise SystemExit(f"{file.name} has errors")
    client.request("textDocument/semanticTokens/full", textDocument={"uri": file.as_uri()})
    return client.cpu_seconds() - before


def _seconds(scratch: Path, job: Job, dialect: str, sizes: tuple[int, ...]) -> list[float]:
    if job.words != ("serve",):
        with ProcessPoolExecutor(1) as fresh:
            return list(fresh.map(partial(_run, job, dialect), sizes))
    with Client(scratch / "empty") as client:
        folders = [scratch / f"{dialect}{number}" for number in range(len(sizes))]
        return [
            _open(client, _input(it, job, dialect, size)) for it, size in zip(folders, sizes, strict=True)
        ]


def costs(scratch: Path) -> Iterator[tuple[str, float, float]]:
    """For each command and dialect, the seconds at ten times the usual size, and at that size."""
    for job in JOBS:
        for dialect in DIALECTS:
            small = (_LEAST, _LEAST + job.usual)
            *pairs, large = _seconds(scratch, job, dialect, (*small * _RUNS, _LEAST + 10 * job.usual))
            start_up, usual = min(pairs[0::2]), min(pairs[1::2])
            yield f"{job.words[0]}, {dialect}, size {10 * job.usual}", large - start_up, usual - start_up
