"""Where the standard library is. The builds run this file on its own, so it imports nothing of ours.

`std/paper` has the modules of the corpus on which casts and every encoding rest. A checkout reads them from
`corpus/`, and the wheel and the VSIX carry copies.
"""

from __future__ import annotations

import os

NAME = "std"
# Pyodide sets this again as it starts, since its image was made elsewhere.
FOLDER = os.path.dirname(os.path.realpath(__file__))
_PAPER_MODULES = ("utils/top", "view", "cast", "mono", "recType")


def _paper() -> str:
    return os.path.join(FOLDER, NAME, "paper")


def _paper_paths() -> dict[str, str]:
    return {os.path.join(_paper(), *f"{each}.ced".split("/")): each for each in _PAPER_MODULES}


def holds(real: str) -> bool:
    return real.startswith(FOLDER + os.sep)


def is_installed() -> bool:
    """False in a checkout."""
    return os.path.isdir(_paper())


def source(path: str) -> str:
    """The file that has the text of a module."""
    if not holds(path) or path not in _paper_paths() or is_installed():
        return path
    return os.path.normpath(os.path.join(FOLDER, *[os.pardir] * 3, "corpus")) + path.removeprefix(_paper())


def import_path(path: str) -> str:
    """What an import calls a module, such as `std/nat`."""
    return os.path.relpath(path, FOLDER).removesuffix(".ced").replace(os.sep, "/")


def part_with(path: str) -> str:
    """The module to import for what this one declares."""
    return os.path.join(FOLDER, NAME, "cast.ced") if path in _paper_paths() else path


def find(segments: list[str], beside: str = "") -> str | None:
    """The module that an import names, in a file whose folder is `beside`."""
    for folder in (beside, FOLDER) if holds(beside + os.sep) else (FOLDER,) * (segments[0] == NAME):
        path = os.path.normpath(os.path.join(folder, *segments)) + ".ced"
        # A disk that ignores letter case must find no more than another.
        if path in modules():
            return path
    return None


def modules() -> list[str]:
    parts = [os.path.join(FOLDER, NAME, each) for each in os.listdir(os.path.join(FOLDER, NAME))]
    return [
        os.path.join(FOLDER, f"{NAME}.ced"),
        *sorted(it for it in parts if it.endswith(".ced")),
        *_paper_paths(),
    ]


def read(path: str) -> str:
    with open(source(path), encoding="utf-8") as file:
        return file.read()


def paper_texts() -> dict[str, str]:
    return {module: read(path) for path, module in _paper_paths().items()}


def copy_paper(packages: str) -> None:
    """Put the copies into the package `cedille` that is being built in `packages`."""
    for path in _paper_paths():
        copy = os.path.join(packages, "cedille", "library", os.path.relpath(path, FOLDER))
        os.makedirs(os.path.dirname(copy), exist_ok=True)
        with open(copy, "w", encoding="utf-8", newline="") as file:
            file.write(read(path))
