"""docs/protocol.md names the whole public surface."""

import json
import re
from pathlib import Path

from cedille.analysis.navigation.unused import UNUSED_IMPORT
from cedille.check.problems import Code
from cedille.project.diagnostics import IMPORT_CASE, OPEN_COMMENT
from cedille_ls.serving.publishing import CHECKING
from cedille_ls.serving.request import all_features
from cedille_ls.serving.settings import EditorSettings, read_settings

MANUAL = (Path(__file__).parents[2] / "docs" / "protocol.md").read_text(encoding="utf-8")


def section(heading):
    return MANUAL.split(f"\n## {heading}\n")[1].split("\n## ")[0]


def test_the_defaults():
    rows = re.findall(r"^\| `([\w.]+)` \| `(.+?)` \|", section("Settings"), re.M)
    assert read_settings({name: json.loads(default) for name, default in rows}) == (EditorSettings(), [])
    assert len(read_settings({name: "bad" for name, _ in rows})[1]) == len(rows) == 10


def test_the_codes():
    assert set(re.findall(r"^\| `(.+?)`", section("Diagnostics"), re.M)) == {
        *Code,
        OPEN_COMMENT,
        IMPORT_CASE,
        UNUSED_IMPORT,
        CHECKING,
    }


def test_the_requests():
    own = {each.method for each in all_features() if each.method.startswith("cedille/")}
    assert set(re.findall(r"^### `(.+)`", section("Requests"), re.M)) == own
