"""The package and the extension are released together."""

import json
from pathlib import Path

from cedille_ls import __version__

EXTENSION = Path(__file__).parents[2] / "vscode-extension"


def test_the_extension_and_its_lock_file_have_the_version_of_the_package():
    manifest, lock = (
        json.loads((EXTENSION / name).read_bytes()) for name in ("package.json", "package-lock.json")
    )
    assert {manifest["version"], lock["version"], lock["packages"][""]["version"]} == {__version__}
