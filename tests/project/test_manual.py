"""The manual names the whole public surface, its links lead somewhere, and its examples run."""

import json
import re
import shlex
import tomllib
from pathlib import Path

import pytest

from cedille.analysis.navigation.unused import UNUSED_IMPORT
from cedille.check.problems import Code
from cedille.project.diagnostics import IMPORT_CASE, NETWORK_SHARE, OPEN_COMMENT, SKIPPED_BLOCK
from cedille_ls.cli import main
from cedille_ls.serving.publishing import CHECKING
from cedille_ls.serving.request import all_features
from cedille_ls.serving.saving import CHANGED, GONE
from cedille_ls.serving.settings import EditorSettings, read_settings

ROOT = Path(__file__).parents[2]
PAGES = {
    each: each.read_text(encoding="utf-8")
    for each in (ROOT / "README.md", ROOT / "corpus" / "README.md", *sorted((ROOT / "docs").glob("*.md")))
}


def section(page, heading):
    return PAGES[ROOT / "docs" / f"{page}.md"].split(f"\n## {heading}\n")[1].split("\n## ")[0]


def test_the_settings_and_their_defaults():
    tables = section("editors", "Settings").partition("VS Code alone")[0] + section("command-line", "Limits")
    rows = re.findall(r"\| `(\w[\w.]+)` \| `(.+?)` \|", tables)
    assert read_settings({name: json.loads(default) for name, default in rows}) == (EditorSettings(), [])
    assert len(read_settings({name: "bad" for name, _ in rows})[1]) == len(rows) == 12


def test_the_codes():
    cells = re.findall(r"^\| (`.*?`) \|", section("language", "Diagnostics"), re.M)
    codes = [
        *Code,
        OPEN_COMMENT,
        SKIPPED_BLOCK,
        IMPORT_CASE,
        NETWORK_SHARE,
        UNUSED_IMPORT,
        CHECKING,
        GONE.code,
        CHANGED.code,
    ]
    assert sorted(re.findall(r"[\w-]+", " ".join(cells))) == sorted(codes)


def test_the_requests():
    own = {each.method for each in all_features() if each.method.startswith("cedille/")}
    assert set(re.findall(r"^### `(.+)`", section("protocol", "Requests"), re.M)) == own


def test_the_commands(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    offered = re.findall(r"^    (\w+) ", capsys.readouterr().out, re.M)
    table = PAGES[ROOT / "docs" / "command-line.md"].partition("\n## ")[0]
    assert sorted(re.findall(r"^\| `([a-z]+)[ `]", table, re.M)) == sorted(offered)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_the_links(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#\s]*)(?:#([^)]*))?\)", PAGES[page]):
        target = (page.parent / path).resolve() if path else page
        assert target.exists(), path
        headings = re.findall(r"^#+ (.*)", PAGES.get(target, ""), re.M)
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings
        ]


@pytest.mark.parametrize(
    "page", [each for each in PAGES if "```console" in PAGES[each]], ids=lambda page: page.name
)
def test_the_examples(page, tmp_path, monkeypatch, capsys):
    """A listing that opens with a file's name is added to that file. A command prints what follows it."""
    (tmp_path / "corpus").symlink_to(ROOT / "corpus")
    (tmp_path / page.name).write_text(PAGES[page], encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", PAGES[page], re.M | re.S):
        if language in ("cedille", "text") and (named := re.match(r"-- (\S+\.ced)\n", block)):
            with open(named[1], "a", encoding="utf-8") as file:
                file.write(block)
        for run in block.split("$ cedille-ls ")[1:] if language == "console" else ():
            command, _, output = run.partition("\n")
            main(shlex.split(command))
            assert capsys.readouterr().out == output, command


def test_the_page_of_the_wheel_needs_no_repository():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert not re.findall(r"\]\((?!http).*", PAGES[ROOT / project["readme"]])


def test_the_notices_are_those_of_the_pyodide_that_ships():
    extension = ROOT / "vscode-extension"
    notices = (extension / "NOTICES.md").read_text(encoding="utf-8")
    manifest = json.loads((extension / "package.json").read_text(encoding="utf-8"))
    assert manifest["devDependencies"]["pyodide"] in notices
    for text in (extension / "pyodide-licences").iterdir():
        assert f"`{text.name}`" in notices
        assert "<year>" not in text.read_text(encoding="utf-8")


def test_the_tutorial_checks():
    assert main(["check", "--strict", str(ROOT / "docs" / "tutorial.ced.md")]) == 0


@pytest.mark.parametrize("encoding", ["scott", "parigot"])
def test_the_types_that_encode_gives(encoding, tmp_path, monkeypatch):
    text = section("encodings", "From `data` to λ-terms")
    declaration, types = re.search(r"`(data Tree.*?)`.*?```\n(.*?)```", text, re.S).groups()
    claims = [f"_ ◂ {type_} = {name}." for name, type_ in re.findall(r"(\w+) ◂ (.*)", types)]
    assert len(claims) == 3
    monkeypatch.chdir(tmp_path)
    Path("trees.ced").write_text(f"module trees. {declaration}.", encoding="utf-8")
    Path("user.ced").write_text(" ".join(["module user (A: ★). import out/Tree ·A.", *claims]), "utf-8")
    assert main(["encode", "--as", encoding, "trees.ced", "--out", "out"]) == 0
    assert main(["check", "-I", "out", "user.ced"]) == 0
