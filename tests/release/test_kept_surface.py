"""Each flag, setting, command and request of 0.2.0 is still there, and what it wrote is taken as ours."""

import json
import re
from pathlib import Path

import pytest

from cedille_ls.cli import main
from cedille_ls.serving.client import APPLY_EDITS, ENCODE, PROVE, PROVE_ALL
from cedille_ls.serving.request import all_features

COMMON = "--format --max-file-size --max-nesting --max-steps -I"
FLAGS = {
    "check": COMMON,
    "eval": f"{COMMON} --raw --strategy --trace",
    "prove": f"{COMMON} --effort --write",
    "export": COMMON,
    "encode": f"{COMMON} --as --out",
    "format": f"{COMMON} --check",
    "html": f"{COMMON} --out",
    "serve": "--clientProcessId",
}
SETTINGS = """importPaths checkWorkspace exclude maxSteps maxNesting maxFileSize proverEffort symbolInput
inlayHints.typeArguments inlayHints.binderTypes abbreviations pythonPath serverPath"""
EDITOR_COMMANDS = """showGoalPanel nextHole previousHole proveHole proveFile erase headNormalise normalise
restartServer showLog"""
SERVER_COMMANDS = "applyEdits encode prove proveAll"
REQUESTS = {
    "cedille/": "goal panel reduce step",
    "workspace/": "executeCommand symbol willRenameFiles",
    "textDocument/": """codeAction completion definition documentHighlight documentSymbol foldingRange
    formatting hover inlayHint onTypeFormatting prepareRename rangeFormatting references rename
    selectionRange semanticTokens/full semanticTokens/full/delta semanticTokens/range signatureHelp""",
}
ENCODED = """\
-- Written by cedille-ls encode. sha256:eb7a398fe348f897c65b639a51bb691b6504dcf4c0235e56a9a40c9946a1cf0a
-- A type for every λ-term, by the Kleene trick (Section 2.3).

module utils/top.

-- Any term `t` proves a true equation, as `β{ t }`. So this type holds all
-- terms, even those with no normal form.
Top ◂ ★ = { λ x. x ≃ λ x. x }.
"""
PAGES = {
    "cedille.css": "/* cedille.css is written by cedille-ls html */\nold",
    "gone.html": "<!DOCTYPE html><!-- gone.html is written by cedille-ls html -->\nold",
}


def named(words, prefix="cedille."):
    return {prefix + each for each in words.split()}


@pytest.mark.parametrize("command", FLAGS)
def test_the_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert named(FLAGS[command], "") <= set(re.findall(r"--?\w[\w-]*", capsys.readouterr().out))


def test_the_settings_and_commands_of_the_extension():
    manifest = Path(__file__).parents[2] / "vscode-extension" / "package.json"
    contributed = json.loads(manifest.read_text(encoding="utf-8"))["contributes"]
    assert named(SETTINGS) <= contributed["configuration"]["properties"].keys()
    assert named(EDITOR_COMMANDS) <= {each["command"] for each in contributed["commands"]}


def test_the_requests():
    wanted = {name for prefix, words in REQUESTS.items() for name in named(words, prefix)}
    assert wanted <= {each.method for each in all_features()}
    assert named(SERVER_COMMANDS) == {APPLY_EDITS, ENCODE, PROVE, PROVE_ALL}


@pytest.fixture
def source(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("u.ced").write_text("module u.\ndata U: ★ = u: U.\n", encoding="utf-8")
    return "u.ced"


@pytest.mark.parametrize(("addition", "status"), [("", 0), ("-- mine\n", 1)])
def test_a_module_that_encode_wrote_checks_and_is_replaced_unless_it_was_edited(source, addition, status):
    old = Path("out", "support", "utils", "top.ced")
    old.parent.mkdir(parents=True)
    old.write_bytes((ENCODED + addition).encode())
    assert main(["check", str(old)]) == 0
    assert main(["encode", source, "--out", "out"]) == status


def test_the_files_that_html_wrote_are_replaced_or_removed(source):
    Path("site").mkdir()
    for name, text in PAGES.items():
        Path("site", name).write_bytes(text.encode())
    assert main(["html", source, "--out", "site"]) == 0
    assert not Path("site", "gone.html").exists()
    assert not Path("site", "cedille.css").read_text(encoding="utf-8").endswith("old")
