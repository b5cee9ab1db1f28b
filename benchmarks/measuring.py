"""The cost of running a command."""

from __future__ import annotations

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

COMMAND = (sys.executable, "-m", "cedille_ls")
_MAXRSS_PER_MEGABYTE = 1 << (20 if sys.platform == "darwin" else 10)


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def start(command: tuple[str, ...], environment: dict[str, str] | None = None) -> subprocess.Popen[bytes]:
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)


def cost(process: subprocess.Popen[bytes], *, errors_allowed: bool = False) -> Cost:
    """With `errors_allowed` a check may find errors, but must still get as far as its summary."""
    assert process.stdout is not None
    with process.stdout as output:
        finished = any(line.startswith(b"Checked ") for line in output.readlines())
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode and not (errors_allowed and finished):
        raise SystemExit(f"{process.args!r} failed with status {process.returncode}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / _MAXRSS_PER_MEGABYTE)


def best(runs: int, *command: str) -> Cost:
    """CPU time and peak memory of the quickest run."""
    return min((cost(start(command)) for _ in range(runs)), key=lambda each: each.seconds)


def unit() -> float:
    return best(5, sys.executable, "-c", "for i in range(30_000_000): pass").seconds


def cold_check(file: Path, runs: int = 3) -> Cost:
    return best(runs, *COMMAND, "check", str(file))


def in_turns(runs: int, first: Path, second: Path) -> tuple[float, float]:
    """The seconds of the quickest cold check of each. They take turns, so that a slow spell meets both."""
    pairs = [(cold_check(first, 1).seconds, cold_check(second, 1).seconds) for _ in range(runs)]
    return min(each for each, _ in pairs), min(each for _, each in pairs)
