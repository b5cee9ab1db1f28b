"""The examples of the language's pages get the verdicts that the pages give them."""

import re
from pathlib import Path

import pytest

from cedille.project.diagnostics import diagnostics
from tests.support.checking import load

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["language.md", "extended.md", "coming-from.md"])
def test_the_examples_have_exactly_the_marked_errors(page):
    main, others, text = "", {}, (DOCS / page).read_text(encoding="utf-8")
    for block in re.findall(r"^```cedille\n(.*?)^```", text, re.M | re.S):
        if file := re.match(r"-- (\S+)\.ced\n", block):
            others[file[1]] = block
        else:
            main += block
    project, module = load(main, **others)
    lines = main.splitlines()
    found = [(lines[main.count("\n", 0, each.start)], each.code) for each in diagnostics(project, module)]
    marked = [(line, line.rpartition(" ")[2]) for line in lines if "-- error: " in line]
    assert marked
    assert found == marked
