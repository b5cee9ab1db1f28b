"""Follows docs/tutorial.md: types its listings, chooses the actions in bold, and sees what it shows."""

import re
from pathlib import Path

from tests.support.actions import Buffer
from tests.support.checking import CORPUS, CURSOR

ROOT = Path(CORPUS).resolve()


def test_the_tutorial_can_be_followed():
    page = (ROOT.parent / "docs" / "tutorial.md").read_text(encoding="utf-8")
    listings = re.findall(r"^```\w+\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    signature, goal, proof, fixpoint, operations, claim, theorem, negative, reason = listings
    prove, add_import, introduce, fill = re.findall(r"\*\*(.+?)\*\*", page)
    buffer = Buffer(ROOT / "tree.ced")

    def choose(title, text):
        return buffer.set(text).actions()[title]

    assert buffer.set(signature).diagnostics() == []
    text = choose(prove, f"{signature}\n{goal}")
    assert text == f"{signature}\n{proof}"
    text = choose(add_import, f"{text}\n{fixpoint.replace('Rec', CURSOR + 'Rec')}")
    text = choose(fill, choose(introduce, f"{text}\n{operations}\n{claim}"))
    assert text.endswith(theorem)
    assert buffer.set(text).diagnostics() == []
    [hole] = buffer.set(f"{text}\n{negative}").diagnostics()
    assert hole.message.endswith(reason.rstrip())
    assert prove not in buffer.actions()
