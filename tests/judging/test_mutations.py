"""Damaged sources end in ordinary errors, and whatever is still accepted is whole."""

import os
from pathlib import Path
from random import Random

from cedille.core.erasure import free_variables
from cedille.core.terms import Definition, Hole
from cedille.core.traversal import scopes
from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Limits, Settings
from cedille.syntax import DEFAULT_NESTING
from cedille.syntax.document import Document
from cedille.syntax.recovery import scan
from tests.support.checking import CORPUS, load
from tests.support.verdicts import PRELUDE

SYMBOLS = [
    *"λΛΠ∀ιβςχφδρθμσε●★➔➾≃◂·-.:=,@|()[]{}<>+_",
    *(".1", ".2", "μ'", "εl-", "{|", "|}", "𝒌", "1", "data", "import", "module", "opaque", "open", "as"),
]


def mutated(random, text):
    """`text` with one token dropped, doubled or replaced, most often by a name from nearby."""
    tokens = list(scan(text, 0))
    names = [token for token in tokens if token[0][0].isascii() and token[0][0].isalpha()]
    if random.random() < 0.6:
        index = random.randrange(len(names))
        token, new = names[index], random.choice(names[max(0, index - 15) : index + 15])[0]
    else:
        token = random.choice(tokens)
        new = random.choice(["", f"{token[0]} {token[0]}", *random.sample(SYMBOLS, 2)])
    return f"{text[: token.start()]} {new} {text[token.end() :]}"


def has_hole(term):
    return isinstance(term, Hole) or any(has_hole(part) for _, part in scopes(term, erased=False))


def errors_after_edit(project, path, text):
    project.set_buffer(path, text)
    module = project.check([path])[-1]
    found = diagnostics(project, module)
    assert [each.message for each in found if each.code == "internal"] == [], text
    assert bool(found) == (module in project.failed), text
    for unit in module.units:
        for alias in unit.defines.values():
            if isinstance(definition := alias.target, Definition) and definition.module == module.path:
                for part in filter(None, (definition.classifier, definition.body)):
                    assert not free_variables(part), (definition.name, text)
                    assert found or not has_hole(part), (definition.name, text)
    return found


def mutate_corpus(seed, count):
    """How many of the changes were refused."""
    random, root = Random(seed), os.path.realpath(CORPUS)
    project = Project(Settings(workspace_folders=(root,), limits=Limits(steps=500_000)))
    files = [path for path in sorted(Path(root).rglob("*.ced")) if "=" in path.read_text(encoding="utf-8")]
    refused = 0
    for path in random.choices(files, k=count):
        text = path.read_text(encoding="utf-8")
        refused += bool(errors_after_edit(project, str(path), mutated(random, text)))
        assert errors_after_edit(project, str(path), text) == []
    return refused


def test_one_token_changes_to_the_corpus():
    assert 140 < mutate_corpus(seed=1, count=200) < 200


def test_one_token_changes_to_datatypes():
    random, (project, module) = Random(2), load(PRELUDE, Limits(steps=100_000))
    refused = [errors_after_edit(project, module.path, mutated(random, PRELUDE)) for _ in range(300)]
    assert 200 < sum(map(bool, refused)) < 300


def test_any_text_is_cut_into_declarations():
    random = Random(3)
    words = [
        *SYMBOLS,
        *["x", "A.b", " ", " ", "\n", "\nx = "] * 8,
        "{-",
        "-}",
        "--",
        "\r",
        "\0",
        "\ud800",
        "->",
    ]
    for _ in range(1500):
        text = "".join(random.choices(words, k=random.randrange(25)))
        document = Document(DEFAULT_NESTING)
        document.update(text)
        end = 0
        for start, piece in zip(document.starts, document.pieces, strict=True):
            assert start >= end and piece.text and text.startswith(piece.text, start), text
            end = start + len(piece.text)
            failure = piece.failure
            assert 0 <= failure.start < failure.end <= len(piece.text) if failure else piece.tree, text
