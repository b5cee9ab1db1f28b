"""Copy the server and the libraries it needs into the folder that the VSIX carries.

The libraries come from the running environment, so the VSIX has the versions that were tested.
"""

import shutil
import sys
from importlib import metadata
from pathlib import Path
from runpy import run_path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).resolve().parent.parent
PROJECT = "cedille-ls"
PACKAGES = [ROOT / "kernel" / "cedille", ROOT / "server" / "cedille_ls"]
# Compiled, and Parsimonious falls back to `re` without it.
OPTIONAL = {"regex"}
# The bundle must also serve the oldest Python, whichever one builds it.
OLDEST_PYTHON = {"python_version": "3.11", "python_full_version": "3.11.0", "extra": ""}
COMPILED_SUFFIXES = {".so", ".pyd", ".dylib"}


def libraries_needed_by(distribution: str) -> set[str]:
    requirements = map(Requirement, metadata.requires(distribution) or [])
    direct = {
        str(canonicalize_name(requirement.name))
        for requirement in requirements
        if requirement.marker is None or requirement.marker.evaluate(OLDEST_PYTHON)
    } - OPTIONAL
    return direct.union(*map(libraries_needed_by, direct))


def copy_library(name: str, bundle: Path) -> None:
    for file in metadata.files(name) or []:
        if file.suffix in COMPILED_SUFFIXES:
            sys.exit(f"{name} is not pure Python ({file}), so one VSIX cannot carry it.")
        if {"..", "__pycache__", "tests"}.isdisjoint(file.parts):
            (bundle / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file.locate(), bundle / file)


def copy_project(bundle: Path) -> None:
    for package in PACKAGES:
        shutil.copytree(package, bundle / package.name, ignore=shutil.ignore_patterns("__pycache__"))
    run_path(str(PACKAGES[0] / "library" / "__init__.py"))["copy_paper"](str(bundle))
    # The record of an editable install names the checkout, and keeps the version that it was made at.
    version = run_path(str(PACKAGES[1] / "__init__.py"))["__version__"]
    record = bundle / f"cedille_ls-{version}.dist-info"
    record.mkdir()
    (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {PROJECT}\nVersion: {version}\n")


def main(bundle: Path) -> None:
    shutil.rmtree(bundle, ignore_errors=True)
    copy_project(bundle)
    for name in libraries_needed_by(PROJECT):
        copy_library(name, bundle)


if __name__ == "__main__":
    main(ROOT / "vscode-extension" / "bundled")
