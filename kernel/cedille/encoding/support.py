"""The modules of the corpus on which every encoding rests.

A checkout reads them from `corpus/`. The wheel and the VSIX carry copies, which their builds make by running
this file on its own, so it imports nothing of ours.
"""

from __future__ import annotations

import shutil
from pathlib import Path

MODULES = ("utils/top", "view", "cast", "mono", "recType")
_COPIES = Path("cedille", "encoding", "corpus")
_PACKAGES = Path(__file__).resolve().parents[2]


def _source(module: str) -> Path:
    folder = _PACKAGES / _COPIES
    return (folder if folder.is_dir() else _PACKAGES.parent / "corpus") / f"{module}.ced"


def support_texts() -> dict[str, str]:
    return {module: _source(module).read_text(encoding="utf-8") for module in MODULES}


def copy_support(packages: Path) -> None:
    """Put the copies into the package `cedille` that is being built in `packages`."""
    for module in MODULES:
        copy = packages / _COPIES / f"{module}.ced"
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(_source(module), copy)
