import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_each_rule_in_the_table_has_its_function():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    cited = re.findall(r"`([\w/]+\.py):(\w+)`", page)
    assert cited
    for file, function in cited:
        assert f"def {function}(" in (ROOT / "kernel/cedille" / file).read_text(encoding="utf-8")
