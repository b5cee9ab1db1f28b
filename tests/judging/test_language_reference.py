"""The examples of docs/language.md get the verdicts that the page gives them."""

import re
from pathlib import Path

from cedille.project.diagnostics import diagnostics
from tests.support.checking import load

PAGE = (Path(__file__).parents[2] / "docs" / "language.md").read_text(encoding="utf-8")


def test_the_examples_have_exactly_the_marked_errors():
    main, others = "", {}
    for block in re.findall(r"^```cedille\n(.*?)^```", PAGE, re.M | re.S):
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
