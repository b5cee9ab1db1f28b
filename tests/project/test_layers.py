"""Imports run one way, and the inner layers do no I/O."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

KERNEL = Path(__file__).parents[2] / "kernel" / "cedille"
CHECKER = {"syntax", "core", "printing", "check", "extended", "verifier", "judging", "library"}
READERS = CHECKER | {"reduction", "project", "analysis"}
MAY_IMPORT = {
    "syntax": set(),
    "core": set(),
    "library": set(),
    "verifier": set(),
    "reduction": {"core", "printing"},
    "printing": {"core"},
    "check": {"syntax", "core", "printing", "library"},
    "extended": {"syntax", "core", "printing", "check"},
    "judging": CHECKER,
    "project": CHECKER - {"verifier"},
    "analysis": READERS,
    "writing": READERS - {"verifier"},
    "editing": READERS | {"writing"},
    "encoding": READERS | {"writing", "editing"},
    "expanding": READERS | {"writing", "editing"},
    "compiling": READERS | {"writing", "editing", "encoding", "expanding"},
    "proving": READERS | {"writing", "editing", "encoding", "expanding"},
    "assists": READERS | {"writing", "editing", "encoding", "expanding", "proving"},
}


def nodes(layer):
    files = list((KERNEL / layer).rglob("*.py"))
    assert files
    return [node for file in files for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))]


def imported(layer):
    names = set()
    for node in nodes(layer):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            names |= {f"{node.module}.{alias.name}" for alias in node.names}
    return [name.split(".") for name in names]


def test_every_layer_has_a_rule():
    assert {each.parent.name for each in KERNEL.glob("*/__init__.py")} == set(MAY_IMPORT)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_one_way(layer):
    names = imported(layer)
    assert {name[1] for name in names if name[0] == "cedille"} <= MAY_IMPORT[layer] | {layer}
    assert not {name[0] for name in names} & {"cedille_ls", "pygls", "lsprotocol"}


@pytest.mark.parametrize("layer", ["core", "reduction", "check", "verifier", "judging"])
def test_the_inner_layers_do_no_io(layer):
    names = imported(layer)
    assert not {name[0] for name in names} & {"os", "io", "socket", "subprocess", "logging", "shutil"}
    assert ["pathlib", "Path"] not in names
    assert not {node.id for node in nodes(layer) if isinstance(node, ast.Name)} & {"open", "print", "input"}


def test_nothing_in_the_verifier_escapes_the_type_checker():
    used = {name[-1] for name in imported("verifier")}
    used |= {node.attr for node in nodes("verifier") if isinstance(node, ast.Attribute)}
    assert not used & {"Any", "cast", "no_type_check", "*"}
    for file in (KERNEL / "verifier").rglob("*.py"):
        assert not re.search(r"#\s*(type:\s*ignore|mypy:)", file.read_text(encoding="utf-8")), file.name


def test_check_loads_no_protocol_library(tmp_path):
    (tmp_path / "a.ced").write_text("module a .")
    script = (
        "import sys; from cedille_ls.cli import main\n"
        "assert main(['check', sys.argv[1]]) == 0\n"
        "assert not {'pygls', 'lsprotocol'} & sys.modules.keys()"
    )
    assert subprocess.run([sys.executable, "-c", script, tmp_path], capture_output=True).returncode == 0


def loaded_by_a_check(folder):
    """Not what Python has loaded before, as it does for an editable install."""
    script = (
        "import sys; before = set(sys.modules); from cedille_ls.cli import main\n"
        "main(['check', sys.argv[1]]); print(*set(sys.modules) - before)"
    )
    return subprocess.check_output([sys.executable, "-c", script, folder]).decode().split()


@pytest.mark.parametrize(
    ("body", "unneeded"),
    [
        ("Λ X. λ x. x", ["cedille.printing.text", "cedille.printing.refolding", "cedille.editing", "json"]),
        ("Λ X. λ x. x", ["cedille.writing.transaction", "cedille_ls.commands.wildcards"]),
        ("Λ X. λ x. x", ["cedille.project.faults", "cedille.project.meaning", "cedille.syntax.broken"]),
        ("Λ X. λ x. x", ["parsimonious.grammar", "regex"]),
        ("Λ X. λ x. ●", ["cedille.encoding.monotonicity.coercion", "pathlib"]),
        ("Λ X. λ x. X", ["cedille.extended", "cedille.syntax.extended_building"]),
    ],
)
def test_check_loads_only_what_its_verdict_needs(tmp_path, body, unneeded):
    (tmp_path / "a.ced").write_text(f"module a. id ◂ ∀ X: ★. X ➔ X = {body}.", encoding="utf-8")
    loaded = loaded_by_a_check(tmp_path)
    assert "cedille.verifier" in loaded
    assert not {"cedille.verifier.printing", *unneeded} & set(loaded)


def test_a_plain_file_loads_nothing_of_the_extended_language_or_the_other_commands(tmp_path):
    text = "module a. data N: ★ = z: N | s: N ➔ N. p ◂ N ➔ N = λ n. σ n { z ➔ ● | s m ➔ s }."
    (tmp_path / "a.ced").write_text(text, encoding="utf-8")
    loaded = loaded_by_a_check(tmp_path)
    assert "cedille.printing.text" in loaded
    unneeded = (
        *("cedille.extended", "cedille.syntax.extended", "cedille.syntax.generated", "markdown_it"),
        *("cedille.printing.operators", "cedille.printing.mutual"),
        *("cedille.project.literate", "cedille.project.library"),
        *(
            "cedille.expanding",
            "cedille.compiling",
            "cedille.proving",
            "cedille.assists",
            "cedille.reduction",
        ),
    )
    assert not [each for each in loaded if each.startswith(unneeded)]


def test_reading_the_arguments_loads_no_parser():
    """The command line puts off garbage collection only then, and loading the parser would set it off."""
    script = "import sys, cedille_ls.cli; assert 'cedille.syntax.parser' not in sys.modules"
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    "order", ["cedille.syntax.parser, parsimonious", "parsimonious, cedille.syntax.parser"]
)
def test_parsimonious_stays_whole_for_a_program_that_uses_it_too(order):
    script = (
        f"import {order}\n"
        "assert parsimonious.expressions.Sequence and parsimonious.nodes.Node\n"
        "assert parsimonious.Grammar('word = ~\"[a-z]+\"').parse('abc').text == 'abc'\n"
        "assert cedille.syntax.parser.parse_expression('abc').text == 'abc'"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
