"""The lines in docs/editors.md, run in the real editors."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.platforms import needs_linux_tools

pytestmark = needs_linux_tools

HERE = Path(__file__).parent
MANUAL = (HERE.parent.parent / "docs" / "editors.md").read_text(encoding="utf-8")
TWICE = "twice ◂ ∀ X: ★. (X ➔ X) ➔ X ➔ X = Λ X. λ f. λ x. f (f x)."
FILES = {
    "library.ced": f"module library.\n𝒌a = ★. 𝒌b = ★. {TWICE}\nid ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.\n",
    "main.ced": "module main.\nimport library.\n"
    "𝒌c = 𝒌a ➔ 𝒌b. a ◂ ∀ X: 𝒌a. X ➔ X = Λ X. twice ·X (missing ·X).\n",
}
COMMANDS = {
    "lua": ["nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "main.ced", "-S", HERE / "drive.lua"],
    "elisp": ["emacs", "--batch", "-f", "package-initialize", "-l", "init.elisp", "-l", HERE / "drive.el"],
}


@pytest.mark.parametrize("language", COMMANDS, ids=["neovim", "emacs"])
def test_the_manual_leads_to_a_diagnostic_a_hover_and_a_jump(language, tmp_path):
    [lines] = re.findall(rf"^```{language}\n(.*?)^```", MANUAL, re.M | re.S)
    project = tmp_path / "my 𝒌 (1)"
    project.mkdir()
    for name, text in {**FILES, f"init.{language}": lines}.items():
        (project / name).write_text(text, encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")} | {
        "HOME": str(tmp_path),
        "LC_ALL": "C.UTF-8",
        "PATH": os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]]),
    }

    subprocess.run(
        COMMANDS[language], cwd=project, env=environment, stdin=subprocess.DEVNULL, timeout=600, check=True
    )

    seen = json.loads((project / "seen.json").read_text(encoding="utf-8"))
    assert "`missing` is not in scope" in seen["message"]
    assert seen["marked"] == "missing"
    assert "twice : ∀ X: ★. (X ➔ X) ➔ X ➔ X" in seen["hover"]
    assert "λ f. λ x. f (f x)" in seen["hover"]
    assert (seen["file"], seen["rest_of_line"]) == ("library.ced", TWICE)
