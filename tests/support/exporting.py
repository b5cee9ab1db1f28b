"""Exporting source text, and having the result judged: by our checker, and by Cedille Core if it is there."""

import os
import shutil
import subprocess
import tempfile
import textwrap
from pathlib import Path

import pytest

from cedille.core.budget import DEFAULT_STEPS
from cedille.project.diagnostics import diagnostics
from cedille.writing.cedille_core.modules import Refusal, export
from tests.support.checking import errors, load

CORE = os.environ.get("CEDILLE_CORE") or shutil.which("cedille-core")
CORE_TYPE_ERROR = 4
needs_core = pytest.mark.skipif(not CORE, reason="cedille-core is not on PATH, and CEDILLE_CORE is not set")

BASE = """module base.
Flag ◂ ★ = ∀ X: ★. X ➔ X ➔ X.
on ◂ Flag = Λ X. λ a. λ b. a.
off ◂ Flag = Λ X. λ a. λ b. b.
id ◂ ∀ A: ★. A ➔ A = Λ A. λ a. a.
flip ◂ Flag ➔ Flag = λ f. f off on.
Void ◂ ★ = ∀ X: ★. X.
"""


def exported(main, steps=DEFAULT_STEPS, **others):
    project, module = load(textwrap.dedent(main), base=BASE, **others)
    assert module not in project.failed, diagnostics(project, module)
    return export(project.check([module.path]), steps).text


def refusal(main, steps=DEFAULT_STEPS, **others):
    """The code, the marked source text and the message."""
    with pytest.raises(Refusal) as raised:
        exported(main, steps, **others)
    found = raised.value.diagnostic
    return found.code, raised.value.module.text[found.start : found.end], found.message


def core_status(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "export.cdle")
        path.write_bytes(text.encode())
        environment = os.environ | {"LC_ALL": "C.UTF-8"}
        return subprocess.run([CORE, "-b", path], env=environment, timeout=120).returncode


def assert_accepted(text):
    """An export is Cedille too, and one that needs none of what Core lacks."""
    assert not set("◂➔➾χεθ●𝒌\r") & set(text)
    assert errors(text) == []
    assert not CORE or core_status(text) == 0
