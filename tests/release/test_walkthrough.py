"""The extension's walkthrough, followed word for word.

All that is to be typed stands in the steps' descriptions, since VS Code hides their media beside a file.
"""

import json
import re
from pathlib import Path

from cedille_ls.cli import main
from tests.support.actions import Buffer

ROOT = Path(__file__).parents[2]
EXTENSION = ROOT / "vscode-extension"
[WALKTHROUGH] = json.loads((EXTENSION / "package.json").read_bytes())["contributes"]["walkthroughs"]
STEPS = {step["id"]: step["description"] for step in WALKTHROUGH["steps"]}
CODE = {
    name: "".join(f"{line}\n" for line in re.findall(r"^``(.*)``$", text, re.M))
    for name, text in STEPS.items()
}
DEFINITIONS = CODE["start"] + CODE["symbols"]
MENDING = re.search(r"change ``(.*)`` to ``(.*)``", STEPS["refute"]).groups()


def page(name):
    return (EXTENSION / "walkthrough" / f"{name}.md").read_text(encoding="utf-8")


def finished():
    return DEFINITIONS + re.search(r"```cedille\n([^`]*)", page("proof"))[1]


def test_all_of_its_cedille_is_tested_here():
    assert [name for name, code in CODE.items() if code] == ["start", "symbols", "hole", "prove", "encode"]


def test_the_actions_that_it_names_write_the_proof_that_it_shows(tmp_path):
    buffer, text = Buffer(tmp_path / "first.ced"), DEFINITIONS + CODE["hole"].replace(*MENDING)
    for title in re.findall(r"^\d\. \*\*(.*)\*\*", STEPS["actions"], re.M):
        [text] = [after for each, after in buffer.set(text).actions().items() if each.startswith(title)]
    assert text.split() == finished().split()
    assert buffer.set(text).diagnostics() == []


def test_the_prover_answers_as_it_says(tmp_path, capsys):
    path = tmp_path / "first.ced"
    path.write_text(DEFINITIONS + CODE["hole"], encoding="utf-8")
    main(["prove", "--format", "json", str(path)])
    [false] = json.loads(capsys.readouterr().out)
    assert false["result"] == "refuted"
    assert f"``{false['text'].splitlines()[0]}``" in STEPS["refute"]
    path.write_text(finished() + CODE["prove"] + CODE["encode"], encoding="utf-8")
    assert main(["prove", "--write", str(path)]) == 0
    assert main(["encode", str(path), "--out", str(tmp_path / "out")]) == 0


def test_it_teaches_the_keys_of_every_symbol_that_it_asks_for():
    symbols = json.loads((ROOT / "kernel/cedille/analysis/describing/symbols.json").read_bytes())
    typed = {name: each["symbol"] for each in symbols for name in each["abbreviations"]}
    taught = dict(re.findall(r"``\\(.)`` for (.)", "".join(STEPS.values())))
    assert taught == dict(re.findall(r"^\| `\\(.)` \| `(.)`", page("symbols"), re.M))
    assert taught.items() <= typed.items()
    assert set(taught.values()) == {each for each in "".join(CODE.values()) if not each.isascii()}
